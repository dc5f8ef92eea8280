#!/usr/bin/env python3
"""Times whole default fits on --backend auto, with a profile and without, against the best named backend.

The commands take turns, each in a new process, and a time is the median of the rounds. A backend that takes over 1.5
times the best in its first round gets no further one. The result is printed as Markdown.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.dont_write_bytecode = True
from defaults import noisy_ripple, table
from peers import ROOT

CASES = ["1x50", "1x200", "1x400", "1x1100", "1x2000", "5x150", "12x350", "20x400"]
CLEAR_LOSS = 1.5


def fit(launcher, data, options):
    """The seconds of one command, and the backend that it took."""
    command = [launcher, "fit", data, "--design", "design", "--response", "y", "--out", "model.json"]
    command += ["--json", *options]
    environment = {name: value for name, value in os.environ.items() if name != "STOKRIG_PROFILE"}
    start = time.perf_counter()
    done = subprocess.run(command, cwd=data.parent, env=environment, check=True, capture_output=True, text=True)
    return time.perf_counter() - start, json.loads(done.stdout)["backend"]


def compare(launcher, data, backends, profile, rounds):
    sides = {"built-in": [], "profile": ["--profile", profile], **{name: ["--backend", name] for name in backends}}
    times, taken = {side: [] for side in sides}, {}
    for turn in range(rounds):
        least = min(min(times[name], default=0) for name in backends)
        running = [side for side in sides if side not in backends or min(times[side], default=0) <= CLEAR_LOSS * least]
        for side in running[::-1] if turn % 2 else running:
            seconds, taken[side] = fit(launcher, data, sides[side])
            times[side].append(seconds)
    medians = {side: statistics.median(seconds) for side, seconds in times.items()}
    print(data.name, {side: round(seconds, 2) for side, seconds in medians.items()}, file=sys.stderr)
    best = min(backends, key=medians.get)
    autos = [f"`{taken[side]}`, {medians[side] / medians[best]:.2f}" for side in ("built-in", "profile")]
    return [f"`{best}`, {medians[best]:.2f} s", *autos]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("profile", type=Path, help="the backends.json of a plain bench on this machine")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--cases", nargs="+", default=CASES, metavar="KxM", help="designs by points")
    parser.add_argument("--launcher", type=Path, default=ROOT / "stokrig")
    options = parser.parse_args()
    backends = [one["name"] for one in json.loads(options.profile.read_text())["backends"] if one["available"]]
    print("| designs × points | the best backend | `auto` without a profile | `auto` with one |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        for case in options.cases:
            designs, m = map(int, case.split("x"))
            data = table(Path(folder), noisy_ripple, m, 3, 5, designs)
            cells = compare(options.launcher.resolve(), data, backends, options.profile.resolve(), options.rounds)
            print(f"| {designs} × {m} | " + " | ".join(cells) + " |", flush=True)


if __name__ == "__main__":
    main()
