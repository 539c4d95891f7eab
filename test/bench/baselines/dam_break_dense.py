"""Apisornpanich's dam break on 400 Chebyshev nodes. The depth is eliminated, and each step is one dense LU."""

import numpy as np
from harness import report
from numpy.polynomial import chebyshev
from scipy.linalg import lu_factor, lu_solve
from scipy.optimize import brentq

G, NODES, CFL, END = 9.81, 400, 0.9, 0.1


def solve():
    n = NODES
    z = chebyshev.chebpts1(n)
    x = (z + 1) / 2
    values = chebyshev.chebvander(z, n)
    coefficients = values[:, :n].T * np.r_[1, np.full(n - 1, 2)][:, None] / n
    a = values @ chebyshev.chebint(coefficients, lbnd=-1, scl=0.5)
    d = values[:, : n - 1] @ chebyshev.chebder(coefficients, scl=2)
    w = (-1.0) ** np.arange(n) / np.sqrt(1 - z * z)

    system = np.zeros((n + 2, n + 2))
    system[:n, n + 1] = 1
    system[n:, :n] = chebyshev.chebvander([-1, 1], n - 1) @ coefficients
    block, diagonal = system[:n, :n], np.arange(n)
    h, q, t = np.where(x < 0.5, 1.0, 0.5), np.zeros(n), 0.0
    while t < END - 1e-14:
        u, pressure = q / h, G * h / 2
        longest = CFL / n / np.max(np.abs(u) + np.sqrt(G * h))
        tau = (END - t) / np.ceil((END - t) / longest - 1e-6)
        np.multiply(d, -tau * tau * pressure[:, None], out=block)
        block += a
        block[diagonal, diagonal] += tau * u
        system[:n, n] = tau * pressure * w
        right = np.r_[a @ q - tau * pressure * h, 0, 0]
        unknowns = lu_solve(lu_factor(system.T, check_finite=False), right, trans=1, check_finite=False)
        q = unknowns[:n]
        h = h - tau * (d @ q) + unknowns[n] * w
        t += tau
    return x, h


def error(result):
    """The mean error in the depth, against Stoker's solution."""
    x, h = result
    speed = lambda m: 2 * (np.sqrt(G) - np.sqrt(G * m))
    middle = brentq(lambda m: speed(m) - (m - 0.5) * np.sqrt(G * (m + 0.5) / m), 0.5, 1)
    ray = (x - 0.5) / END
    fan = np.clip((2 * np.sqrt(G) - ray) ** 2 / (9 * G), middle, 1)
    return np.abs(h - np.where(ray < middle * speed(middle) / (middle - 0.5), fan, 0.5)).mean()


if __name__ == "__main__":
    report(solve, error)
