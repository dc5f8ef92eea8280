// Runs in a loaded report or chart, with every fold open. Gives the number of charts, and what is wrong.
(() => {
  const faults = [];
  const root = document.documentElement;
  document.querySelectorAll("details").forEach((fold) => (fold.open = true));
  if (document.body && root.scrollWidth > root.clientWidth) faults.push("the page scrolls sideways");
  document.querySelectorAll("b, script, img, parsererror").forEach((tag) => faults.push(`a <${tag.localName}> element`));
  document.querySelectorAll("nav a").forEach((link) => {
    if (!document.querySelector(link.hash)) faults.push(`a link to nowhere: ${link.hash}`);
  });

  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
  const charts = [...document.querySelectorAll("svg")];
  if (charts.length === 0) faults.push("no chart");
  for (const chart of charts) {
    const fault = (what) => faults.push(`chart '${chart.querySelector("title")?.textContent}': ${what}`);
    const frame = chart.getBoundingClientRect();
    if (frame.width < 300 || frame.height < 200) fault(`too small, ${frame.width} by ${frame.height}`);
    if (!chart.querySelector("path")) fault("nothing drawn");
    const labels = [...chart.querySelectorAll("text")].map((text) => [text.textContent, text.getBoundingClientRect()]);
    if (labels.length < 5) fault("too few labels");
    labels.forEach(([text, box], i) => {
      if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom) {
        fault(`'${text}' is cut off`);
      }
      labels.slice(0, i).forEach(([other, its]) => overlap(box, its) && fault(`'${text}' overlaps '${other}'`));
    });
  }
  return { charts: charts.length, faults };
})();
