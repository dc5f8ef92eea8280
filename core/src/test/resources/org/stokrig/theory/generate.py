"""Writes dimensions.csv: effective dimensions from a Nystrom method far finer than the library's.

Run as `python generate.py > dimensions.csv`. It needs NumPy and SciPy, and shares no code with the library.
A row has the dimensions at a = 1e-2, 1e-3 and 1e-4, as far as a rule with half the nodes agrees within 2%.
"""

import itertools

import numpy as np
from scipy.linalg import eigvalsh
from scipy.spatial.distance import cdist
from scipy.stats import norm

CORRELATIONS = {
    "exp": lambda s: np.exp(-s),
    "matern32": lambda s: (1 + 3**0.5 * s) * np.exp(-(3**0.5) * s),
    "matern52": lambda s: (1 + 5**0.5 * s + 5 * s * s / 3) * np.exp(-(5**0.5) * s),
}
# Each law's range, and its density up to a factor.
LAWS = {
    "uniform": (0, 1, np.ones_like),
    "normal": (-1.5, 1.5, norm(0, 0.25).pdf),
    "truncated": (0, 1, norm(0.3, 0.4).pdf),
}
NODES = {1: (1000, 2000), 2: (40, 56), 3: (12, 15)}
PHI = 3


def eigenvalues(kernel, law, dimension, count):
    low, high, density = LAWS[law]
    nodes, weights = np.polynomial.legendre.leggauss(count)
    nodes = low + (high - low) * (nodes + 1) / 2
    weights = weights * density(nodes) / (weights @ density(nodes))
    points = np.array(list(itertools.product(nodes, repeat=dimension)))
    roots = np.sqrt(np.prod(list(itertools.product(weights, repeat=dimension)), axis=1))
    return eigvalsh(CORRELATIONS[kernel](PHI * cdist(points, points)) * np.outer(roots, roots))


print("kernel,law,dimension,1e-2,1e-3,1e-4")
for law, dimension in [(law, 1) for law in LAWS] + [("uniform", 2), ("truncated", 2), ("uniform", 3)]:
    for kernel in CORRELATIONS:
        spectra = [eigenvalues(kernel, law, dimension, count) for count in NODES[dimension]]
        row = [kernel, law, str(dimension)]
        for a in (1e-2, 1e-3, 1e-4):
            coarse, fine = (np.sum(values / (values + a)) for values in spectra)
            if abs(coarse / fine - 1) < 0.02:
                row.append(f"{fine:.6g}")
        print(",".join(row))
