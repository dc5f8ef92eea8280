#!/usr/bin/env python3
"""Times what users run, the default fit and its answers, against another checkout, and prints the ratios as Markdown.

The two sides take turns, each in a new process. A ratio is the median of the rounds' ratios.
"""

import argparse
import math
import os
import random
import sys
import tempfile
import time
from pathlib import Path

sys.dont_write_bytecode = True
from peers import ENVIRONMENT, HEADER, ROOT, Comparison, launcher_options, run


def ripple(x):
    return math.sin(5 * x[0]) * math.cos(3 * x[1]) + x[2] ** 2


def friedman(x):
    return 10 * math.sin(math.pi * x[0] * x[1]) + 20 * (x[2] - 0.5) ** 2 + 10 * x[3] + 5 * x[4]


def noisy_ripple(x, draw):
    return draw.gauss(ripple(x), 0.1 + 0.2 * x[0])


def noisy_friedman(x, draw):
    return draw.gauss(friedman(x), 0.5 + x[3])


def skewed(x, draw):
    return math.exp(draw.gauss(2 * ripple(x) - 0.32, 0.8))


def table(folder, simulate, m, d, n, designs=1):
    """Writes n runs at each of m uniform points in d covariates."""
    file = folder / f"{simulate.__name__}-{m}-{d}.csv"
    draw = random.Random(m)
    lines = [",".join(["design", *(f"x{j + 1}" for j in range(d)), "y"])]
    for design in range(designs):
        for _ in range(m):
            x = [round(draw.random(), 9) for _ in range(d)]
            lines += [",".join(map(str, [f"d{design}", *x, round(simulate(x, draw), 9)])) for _ in range(n)]
    file.write_text("\n".join(lines) + "\n")
    return file


def fit(checkout, data, *options):
    """A side that times the whole command."""

    def seconds():
        start = time.perf_counter()
        command = [checkout / "stokrig", "fit", data, "--design", "design", "--response", "y", *options]
        run([*command, "--out", model(checkout, data)], env=ENVIRONMENT, cwd=data.parent)
        return time.perf_counter() - start

    return seconds


def model(checkout, data):
    return data.with_suffix(".ours.json" if checkout == ROOT else ".theirs.json")


def answer(checkout, task, data, backend="simd"):
    """A side that times one kind of answer from a default fit, in a warm JVM."""
    home = os.environ.get("JAVA_HOME")
    java = [Path(home, "bin", "java") if home else "java", *launcher_options(), "--add-modules=jdk.incubator.vector"]
    if not model(checkout, data).exists():
        fit(checkout, data)()
    program = ["-cp", checkout / "cli/target/launcher/stokrig.jar", ROOT / "benchmarks/Answers.java"]
    return lambda: float(run([*java, *program, task, model(checkout, data), backend], env=ENVIRONMENT))


def fits(comparison, other):
    for simulate, m, d, n in ((noisy_ripple, 3000, 6, 5), (noisy_friedman, 2000, 7, 3), (noisy_ripple, 1000, 3, 5)):
        data = table(comparison.folder, simulate, m, d, n)
        comparison.compare(f"`fit`, m = {m}, d = {d}", fit(ROOT, data), {"the other checkout": fit(other, data)})


def small(comparison, other):
    for m, d, designs in ((80, 1, 10), (60, 3, 1)):
        data = table(comparison.folder, lambda x, draw: noisy_ripple(x * 3, draw), m, d, 10, designs)
        work = f"`fit`, k = {designs}, m = {m}, d = {d}"
        comparison.compare(work, fit(ROOT, data), {"the other checkout": fit(other, data)})


def readme(comparison, other):
    def commands(checkout):
        script = """"$0" simulate queue --m 80 --n 10 --out runs.csv &&
            "$0" fit runs.csv --design design --response y --out model.json &&
            echo 2.5 | "$0" select model.json - --delta 0.01"""
        start = time.perf_counter()
        run(["sh", "-c", script, checkout / "stokrig"], env=ENVIRONMENT, cwd=comparison.folder)
        return time.perf_counter() - start

    comparison.compare("the README's three commands", lambda: commands(ROOT), {"the other checkout": lambda: commands(other)})


def link(comparison, _):
    for m in (200, 1500):
        data = table(comparison.folder, skewed, m, 3, 5)
        comparison.compare(f"`fit` with a link, m = {m}", fit(ROOT, data), {"`--link none`": fit(ROOT, data, "--link", "none")})


def predict(comparison, other):
    data = table(comparison.folder, noisy_ripple, 1000, 3, 5)
    rivals = {"the other checkout": answer(other, "predict", data), "with `total_mse`": answer(ROOT, "intervals", data)}
    comparison.compare("`mean` and `mse` at 10,000 points, m = 1000", answer(ROOT, "predict", data), rivals)


def select(comparison, other):
    data = table(comparison.folder, noisy_ripple, 100, 3, 5, designs=10)
    for backend in ("simd", "ejml"):
        rivals = {"the other checkout": answer(other, "select", data, backend)}
        comparison.compare(f"one `select` on {backend}, k = 10, m = 100", answer(ROOT, "select", data, backend), rivals)


def main():
    parts = {part.__name__: part for part in (fits, small, readme, link, predict, select)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("other", type=Path, help="a checkout of the commit to compare with")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    options = parser.parse_args()
    other = options.other.resolve()
    for checkout in (ROOT, other):
        run([checkout / "stokrig", "backends"], env=ENVIRONMENT)
    print(HEADER)
    with tempfile.TemporaryDirectory() as folder:
        for name in options.only:
            parts[name](Comparison(Path(folder), options), other)


if __name__ == "__main__":
    main()
