#!/usr/bin/env python3
"""Counts the alarms of bench --against: for a build against itself, and for copies with a planted slowdown.

A copy's Cholesky factorisation ends by spinning for a share of the time that it took. Each JVM draws once whether it is
one of the slow ones. The result is printed as Markdown.
"""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CHOLESKY = "org/stokrig/linalg/Cholesky.java"

# What is planted: its name, the slowdown, and the chance that a JVM has it.
PLANTS = [("nothing", 0, 0), ("15% in every fork", 0.15, 1), ("50% in three forks of four", 0.5, 0.75)]

SLOW_FACTOR = """
    private static final double PLANTED = Math.random() < %s ? %s : 0;

    public final void factor(SymmetricMatrix matrix) {
        long start = System.nanoTime();
        factorAtOnce(matrix);
        long end = start + (long) ((1 + PLANTED) * (System.nanoTime() - start));
        while (System.nanoTime() < end) {
            Thread.onSpinWait();
        }
    }

    private void factorAtOnce(SymmetricMatrix matrix) {"""


def tool(name):
    home = os.environ.get("JAVA_HOME")
    return Path(home, "bin", name) if home else name


def copy_build(checkout, folder):
    """Lays out a checkout's build as the archive does."""
    built, launch = checkout / "cli/target/launcher", checkout / "cli/src/main/launch"
    shutil.copytree(built / "lib", folder / "lib")
    shutil.copytree(launch / "bin", folder / "bin")
    (folder / "conf").mkdir()
    shutil.copy(built / "stokrig.jar", folder)
    shutil.copy(launch / "launch.sh", folder / "lib")
    shutil.copy(launch / "jvm.options", folder / "conf")
    return folder


def plant(checkout, build, slowdown, chance):
    source = (checkout / "core/src/main/java" / CHOLESKY).read_text()
    slow, count = re.subn(r"public (final )?void factor\(SymmetricMatrix matrix\) \{", SLOW_FACTOR % (chance, slowdown), source)
    if count != 1:
        sys.exit(f"{CHOLESKY} no longer has the method in which the slowdown is planted")
    (build / "Cholesky.java").write_text(slow)
    subprocess.run([tool("javac"), "-proc:none", "-cp", "lib/*", "-d", "classes", "Cholesky.java"], cwd=build, check=True)
    subprocess.run([tool("jar"), "uf", next(build.glob("lib/stokrig-core-*.jar")), "-C", build / "classes", "."], check=True)


def gate(build, other, cell, out):
    """Whether one run raised an alarm, with its comparison and its seconds."""
    start = time.perf_counter()
    command = ["sh", build / "bin/stokrig", "bench", "--against", other, *cell.split(), "--out", out, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, env={**os.environ, "XDG_CACHE_HOME": str(out.parent)})
    if done.returncode not in (0, 1):
        sys.exit(done.stderr)
    row = json.loads(done.stdout)["baseline"]["comparisons"][0]
    print(row, file=sys.stderr)
    return done.returncode == 1, row, time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--runs", type=int, nargs=3, default=[20, 10, 10], help="for each of the three kinds")
    parser.add_argument("--cell", default="--only cholesky --sizes 500 --backends ejml", help="bench's options for one cell")
    parser.add_argument("--checkout", type=Path, default=ROOT)
    options = parser.parse_args()
    checkout = options.checkout.resolve()
    subprocess.run([checkout / "stokrig", "--version"], check=True, capture_output=True)
    print("| planted | alarms | median ratio | median pairs of forks | median time |\n| --- | --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        plain = copy_build(checkout, folder / "plain")
        for (what, slowdown, chance), runs in zip(PLANTS, options.runs):
            if runs == 0:
                continue
            build = plain
            if slowdown:
                build = copy_build(checkout, folder / f"slow-{slowdown}")
                plant(checkout, build, slowdown, chance)
            alarms, rows, seconds = zip(*(gate(build, plain, options.cell, folder / "out") for _ in range(runs)))
            ratio, pairs = (statistics.median(row[key] for row in rows) for key in ("ratio", "forks"))
            print(f"| {what} | {sum(alarms)} of {runs} | {ratio:.2f} | {pairs:g} | {statistics.median(seconds):.0f} s |", flush=True)


if __name__ == "__main__":
    main()
