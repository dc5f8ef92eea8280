"""The peers' side of peers.py: times one task on a table of runs, and prints the result as JSON."""

import json
import statistics
import sys
import time

import numpy as np
import scipy
from scipy.linalg import lapack
from scipy.spatial.distance import cdist


def median_seconds(job, seconds=1.0):
    """After one call to warm up, at least three more."""
    job()
    times = []
    while len(times) < 3 or sum(times) < seconds:
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def cholesky(x, y, noise):
    s = np.sqrt(5) * cdist(x, x)
    matrix = np.asfortranarray((1 + s + s * s / 3) * np.exp(-s) + np.diag(noise))
    work = matrix.copy(order="F")

    def factor():
        # As on our side, the time includes reading the matrix into storage that is already there.
        np.copyto(work, matrix)
        assert lapack.dpotrf(work, lower=1, clean=0, overwrite_a=1)[1] == 0

    return median_seconds(factor), []


def regressor(noise, **options):
    from sklearn.gaussian_process import GaussianProcessRegressor
    from sklearn.gaussian_process.kernels import ConstantKernel, Matern

    return GaussianProcessRegressor(ConstantKernel() * Matern(nu=2.5), alpha=noise, **options)


def estimate(x, y, noise):
    model = regressor(noise)
    start = time.perf_counter()
    model.fit(x, y)
    seconds = time.perf_counter() - start
    return seconds, [f"scikit-learn's log-likelihood at m = {len(y)}: {model.log_marginal_likelihood_value_:.4f}"]


def predict(x, y, noise):
    model = regressor(noise, optimizer=None).fit(x, y)
    points = np.random.default_rng(0).random((10_000, x.shape[1]))
    return median_seconds(lambda: model.predict(points, return_std=True)), []


def select(x, y, noise):
    models = [regressor(noise, optimizer=None).fit(x, y + design) for design in range(10)]
    point = np.full((1, x.shape[1]), 0.5)
    return median_seconds(lambda: [model.predict(point, return_std=True) for model in models]), []


def libraries():
    """The versions, and the kernel that each loaded OpenBLAS chose, where Linux lists what is loaded."""
    import ctypes
    import pathlib

    maps = pathlib.Path("/proc/self/maps")
    paths = {line.split()[-1] for line in maps.read_text().splitlines() if "openblas" in line} if maps.exists() else ()
    found = set()
    for library in map(ctypes.CDLL, paths):
        for name in ("openblas_get_config", "scipy_openblas_get_config"):
            if hasattr(library, name):
                getattr(library, name).restype = ctypes.c_char_p
                found.add(getattr(library, name)().decode())
    sklearn = f"scikit-learn {sys.modules['sklearn'].__version__}, " if "sklearn" in sys.modules else ""
    return f"{sklearn}SciPy {scipy.__version__}: {'; '.join(sorted(found)) or 'its BLAS was not identified'}"


def main(task, file):
    table = np.loadtxt(file, delimiter=",", skiprows=1)
    tasks = {job.__name__: job for job in (cholesky, estimate, predict, select)}
    seconds, notes = tasks[task](table[:, :3], table[:, 3], table[:, 4] / table[:, 5])
    print(json.dumps({"seconds": seconds, "notes": notes + [libraries()]}))


if __name__ == "__main__":
    main(*sys.argv[1:])
