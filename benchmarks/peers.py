#!/usr/bin/env python3
"""Times stokrig side by side with SciPy and scikit-learn, and prints the ratios as Markdown.

In each round the sides of a comparison take turns, each in a new process, on one thread and on all. A side's time in
a round is the median of its samples at its better thread count. For Cholesky, our backends choose their
own number of threads by the size. A ratio is the median of the rounds' ratios.
"""

import argparse
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
THREADS = sorted({1, os.cpu_count()})
# These two pin OpenBLAS to an older kernel, which would be unfair to it.
ENVIRONMENT = {k: v for k, v in os.environ.items() if k not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}
# scikit-learn has no trend, so both sides fit the same likelihood without one.
MODEL = "--response y --variance variance --count runs --isotropic --noise sample --trend none --solver dense".split()
HEADER = "| work | stokrig | against | its time | ratio | range of rounds |\n" + "| --- " * 6 + "|"


def run(command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, **options)
    if done.returncode:
        sys.exit(f"failed: {' '.join(map(str, command))}\n{done.stdout}{done.stderr}")
    return done.stdout


def launcher_options():
    """Those of the stokrig command, for a warm JVM: it keeps its own compile thresholds, as in bench."""
    modes = Path("/sys/kernel/mm/transparent_hugepage/enabled")
    on_request = modes.exists() and "[madvise]" in modes.read_text()
    lines = (ROOT / "cli/src/main/launch/jvm.options").read_text().splitlines()
    return [line for line in lines if line.startswith("-") and "Threshold" not in line] + ["-XX:+UseTransparentHugePages"] * on_request


class Comparison:
    def __init__(self, folder, options):
        self.folder = folder
        self.options = options
        self.notes = set()

    def stokrig(self, *arguments):
        return run([ROOT / "stokrig", *arguments], env=ENVIRONMENT, cwd=self.folder)

    def data(self, m):
        """A smooth response on the unit cube, with ten runs' worth of unequal noise at each point."""
        file = self.folder / f"runs{m}.csv"
        if not file.exists():
            draw = random.Random(m)
            lines = ["x1,x2,x3,y,variance,runs"]
            for _ in range(m):
                a, b, c = draw.random(), draw.random(), draw.random()
                variance = 0.1 * (0.5 + a)
                y = draw.gauss(math.sin(6 * a) * math.cos(4 * b) + a * math.exp(c), math.sqrt(variance / 10))
                lines.append(f"{a},{b},{c},{y},{variance},10")
            file.write_text("\n".join(lines) + "\n")
        return file

    def fit(self, m, *options):
        return self.stokrig("fit", self.data(m), *MODEL, "--out", f"model{m}.json", *options)

    def cold(self, m, *options):
        self.data(m)
        start = time.perf_counter()
        self.fit(m, *options)
        return time.perf_counter() - start

    def jmh(self, method, backend, m, threads, jvm=()):
        home = os.environ.get("JAVA_HOME")
        result = self.folder / "jmh.json"
        slow = method != "select" and (m > 1000 or method != "cholesky")
        run(
            [Path(home, "bin", "java") if home else "java", *launcher_options(), *jvm]
            + ["--add-modules=jdk.incubator.vector", "-cp", ROOT / "cli/target/launcher/stokrig.jar"]
            + ["org.openjdk.jmh.Main", rf"\.{method}$", "-f", 1, "-foe", "true", "-rf", "json", "-rff", result]
            + ["-p", f"backend={backend}", "-p", f"m={m}", "-p", f"threads={threads}", "-w", "1s", "-r", "200ms"]
            + (["-wi", 0, "-i", 1] if m > 1000 and backend in ("ejml", "jblas") else ["-wi", 2, "-i", 3 if slow else 5]),
            env=ENVIRONMENT,
        )
        return statistics.median(json.loads(result.read_text())[0]["primaryMetric"]["rawData"][0]) / 1e3

    def ours(self, method, backend, m, threads=THREADS, jvm=()):
        return lambda: min(self.jmh(method, backend, m, count, jvm) for count in threads)

    def peer(self, task, m):
        def once(threads):
            python = sys.executable if task == "cholesky" else self.options.sklearn_python
            answer = json.loads(
                run(
                    [python, ROOT / "benchmarks/peer_tasks.py", task, self.data(m)],
                    env={**ENVIRONMENT, "OPENBLAS_NUM_THREADS": str(threads)},
                )
            )
            self.notes.update(answer["notes"])
            return answer["seconds"]

        return lambda: min(once(count) for count in THREADS)

    def compare(self, work, own, rivals):
        """Prints one row for each rival."""
        sides = [("stokrig", own), *rivals.items()]
        times = {name: [] for name, _ in sides}
        for turn in range(self.options.rounds):
            for name, side in sides[turn % len(sides) :] + sides[: turn % len(sides)]:
                times[name].append(side())
        for name in rivals:
            ratios = sorted(theirs / ours for ours, theirs in zip(times["stokrig"], times[name]))
            ours, theirs = (f"{1e3 * statistics.median(times[side]):.4g} ms" for side in ("stokrig", name))
            spread = f"{ratios[0]:.2f} to {ratios[-1]:.2f}"
            print(f"| {work} | {ours} | {name} | {theirs} | {statistics.median(ratios):.2f} | {spread} |", flush=True)

    def on_same_data(self, m):
        """The JVM option that makes JMH time the fit that scikit-learn gets."""
        design = json.loads(self.fit(m, "--json"))["designs"][0]
        self.notes.add(f"stokrig's log-likelihood at m = {m}: {design['logLikelihood']:.4f}")
        return [f"-Dstokrig.bench.model={self.folder}/model{m}.json"]


def cholesky(comparison):
    for m in comparison.options.sizes:
        sides = {name: comparison.ours("cholesky", name, m, THREADS[-1:]) for name in ["simd", *comparison.options.backends]}
        own = sides.pop("simd")
        comparison.compare(f"Cholesky, m = {m}", own, {"SciPy": comparison.peer("cholesky", m), **sides})


def narrow(comparison):
    own, ejml = (comparison.ours("cholesky", name, 1000, [1], ["-XX:UseAVX=2"]) for name in ("simd", "ejml"))
    comparison.compare("Cholesky, m = 1000, AVX2, one thread", own, {"ejml": ejml})


def estimate(comparison):
    own = comparison.ours("estimate", "simd", 1000, jvm=comparison.on_same_data(1000))
    comparison.compare("maximum likelihood, m = 1000", own, {"scikit-learn": comparison.peer("estimate", 1000)})


def predict(comparison):
    own = comparison.ours("predict", "simd", 1000, jvm=comparison.on_same_data(1000))
    comparison.compare("mean and MSE at 10,000 points, m = 1000", own, {"scikit-learn": comparison.peer("predict", 1000)})


def cold(comparison):
    comparison.on_same_data(2000)
    peer = {"scikit-learn's `fit` call": comparison.peer("estimate", 2000)}
    comparison.compare("`stokrig fit`, whole process, m = 2000", lambda: min(comparison.cold(2000, "--threads", t) for t in THREADS), peer)


def small(comparison):
    def median_of_five(*options):
        return lambda: statistics.median(comparison.cold(100, *options) for _ in range(5))

    rivals = {f"`--backend {name}`": median_of_five("--backend", name) for name in ("ejml", "simd")}
    comparison.compare("`stokrig fit`, whole process, m = 100, `auto`", median_of_five(), rivals)


def select(comparison):
    for backend in ("simd", "ejml"):
        peer = {"ten scikit-learn predictions": comparison.peer("select", 100)}
        comparison.compare(f"one `select` on {backend}, k = 10, m = 100", comparison.ours("select", backend, 100, [1]), peer)


def main():
    parts = {part.__name__: part for part in (cholesky, narrow, estimate, predict, cold, small, select)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--only", nargs="+", choices=parts, default=list(parts))
    parser.add_argument("--sizes", nargs="+", type=int, default=[256, 1000, 4000], help="m for cholesky")
    parser.add_argument("--backends", nargs="+", default=["openblas"], help="the rivals of simd for cholesky")
    parser.add_argument("--sklearn-python", default=sys.executable, help="a Python that has scikit-learn")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        comparison = Comparison(Path(folder), options)
        print(comparison.stokrig("backends"))
        print(HEADER)
        for name in options.only:
            parts[name](comparison)
        print("", *sorted(comparison.notes), sep="\n")


if __name__ == "__main__":
    main()
