#!/usr/bin/env python3
"""Fits three large problems with default options, as whole commands, and prints their times and errors as Markdown.

Each time is also given in `simd` factorisations at m = 4000, which are timed in the same run. With --against, it
instead times the opening of a model of a million points, here and in another checkout. Needs NumPy.
"""

import argparse
import json
import resource
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
TEST_POINTS = 2000


def rough(x, cells=1024):
    """One path of the process with covariance exp(-10 h), by circulant embedding, read at the nearest node below."""
    lag = np.minimum(np.arange(2 * cells), 2 * cells - np.arange(2 * cells)) / cells
    spectrum = np.fft.rfft2(np.exp(-10 * np.hypot(lag[:, None], lag))).real.clip(0)
    white = np.random.default_rng(3).standard_normal((2 * cells, 2 * cells))
    return np.fft.irfft2(np.sqrt(spectrum) * np.fft.rfft2(white))[tuple((x * cells).astype(int).T)]


def robot_arm(x):
    """The reach of an arm of four segments, from their angles and lengths."""
    angles = np.cumsum(2 * np.pi * x[:, :4], 1)
    return np.hypot((x[:, 4:] * np.cos(angles)).sum(1), (x[:, 4:] * np.sin(angles)).sum(1))


def borehole(x):
    """The flow of water through a borehole between two aquifers."""
    low = np.array([0.05, 100, 63070, 990, 63.1, 700, 1120, 9855])
    high = np.array([0.15, 50000, 115600, 1110, 116, 820, 1680, 12045])
    rw, r, tu, hu, tl, hl, length, kw = (low + x * (high - low)).T
    g = np.log(r / rw)
    return 2 * np.pi * tu * (hu - hl) / (g * (1 + 2 * length * tu / (g * rw * rw * kw) + tu / tl))


# The truth, the covariates, the points, the deviation of the one run at each, and the options of the fit.
PROBLEMS = {
    "rough": (rough, 2, 30_000, 0.1, ["--kernel", "exp"]),
    "robot-arm": (robot_arm, 8, 20_000, 0.025, []),
    "borehole": (borehole, 8, 20_000, 2.0, []),
}


def write(file, columns, names):
    np.savetxt(file, columns, "%.9g", ",", header=",".join(names), comments="")
    return file


def command(checkout, *arguments):
    """Gives the command's output, its seconds on the clock, and its processor seconds."""
    used = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    start = time.perf_counter()
    done = subprocess.run([checkout / "stokrig", *map(str, arguments)], capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode:
        raise SystemExit(done.stderr)
    return done.stdout, seconds, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - used


def factorisation_seconds(checkout, folder):
    command(checkout, "bench", "--only", "cholesky", "--sizes", 4000, "--backends", "simd", "--quick", "--out", folder)
    rows = json.loads((folder / "backends.json").read_text())["measurements"]
    return max(rows, key=lambda row: row["threads"])["seconds"]


def measure(checkout, folder, name, rounds, unit):
    truth, d, m, deviation, options = PROBLEMS[name]
    random = np.random.default_rng(0)
    at, x = random.random((TEST_POINTS, d)), random.random((m, d))
    names = [f"x{j + 1}" for j in range(d)]
    runs = write(folder / "runs.csv", np.c_[x, truth(x) + deviation * random.normal(size=m)], [*names, "y"])
    points, model = write(folder / "points.csv", at, names), folder / "model.json"
    fits = [command(checkout, "fit", runs, "--response", "y", *options, "--json", "--out", model) for _ in range(rounds)]
    answers = [command(checkout, "predict", model, points) for _ in range(rounds)]
    fit, predict = (statistics.median(seconds for _, seconds, _ in timed) for timed in (fits, answers))
    design = json.loads(fits[0][0])["designs"][0]
    size = f"rank {design['rank']}" if design["rank"] else f"{design['neighbours']} neighbours"
    found, true = np.genfromtxt(answers[0][0].splitlines(), delimiter=",", names=True), truth(at)
    error = np.sqrt(np.mean((found["mean"] - true) ** 2))
    covered = np.mean((found["lower"] <= true) & (true <= found["upper"]))
    return (f"| {name} | {m:,} | {d} | `{design['solver']}`, {size} | {error:.3g} | {covered:.1%} "
            f"| {fit:.1f} s ({fit / unit:.0f}) | {predict:.1f} s ({predict / unit:.0f}) |")


def opening(checkouts, folder, rounds, m=1_000_000):
    """Each checkout fits the means of five runs at each point of a line, and predicts one point from its own file."""
    random = np.random.default_rng(0)
    x = random.random(m)
    variance = (0.2 + 0.3 * x) ** 2
    means = np.sin(9 * x) + x + random.normal(size=m) * np.sqrt(variance / 5)
    runs = write(folder / "runs.csv", np.c_[x, means, variance * random.chisquare(4, m) / 4, np.full(m, 5)], "xyvn")
    point = write(folder / "point.csv", [0.5], "x")
    models = [folder / f"model{side}.json" for side in range(len(checkouts))]
    for checkout, model in zip(checkouts, models):
        command(checkout, "fit", runs, "--response", "y", "--variance", "v", "--count", "n", "--out", model)
    timed = [[command(checkout, "predict", model, point)[2] for checkout, model in zip(checkouts, models)]
             for _ in range(rounds)]
    print("| checkout | file | processor seconds |\n| --- | --- | --- |")
    for checkout, model, seconds in zip(checkouts, models, zip(*timed)):
        print(f"| {checkout} | {model.stat().st_size / 1e6:.0f} MB | {statistics.median(seconds):.2f} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--checkout", type=Path, default=ROOT, help="the one to measure; by default this one")
    parser.add_argument("--against", type=Path, help="another checkout")
    parser.add_argument("--rounds", type=int, default=3, help="each time is the median of so many")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if given.against:
            opening([given.checkout.resolve(), given.against.resolve()], folder, given.rounds)
            return
        unit = factorisation_seconds(given.checkout.resolve(), folder)
        print(f"One factorisation takes {unit * 1000:.0f} ms.\n")
        print("| problem | m | d | solver | RMSE | covered | `fit` | `predict` |\n" + "| --- " * 8 + "|")
        for problem in PROBLEMS:
            print(measure(given.checkout.resolve(), folder, problem, given.rounds, unit), flush=True)


if __name__ == "__main__":
    main()
