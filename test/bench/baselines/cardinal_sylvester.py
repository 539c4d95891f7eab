"""Example 3 of Zhu and Nie on 101 × 201 nodes, by SciPy's Sylvester solver and one step of refinement."""

import numpy as np
from harness import report
from numpy.polynomial import chebyshev
from scipy.linalg import get_lapack_funcs, schur
from scipy.special import gamma, roots_jacobi

ALPHA, NODES, TIME_NODES = 0.75, 101, 201
REFERENCE = 0.05994132123  # u(0.5, 0.1), from the series in Mittag-Leffler functions


def basis(n):
    """The Chebyshev zeros on [0, 1], and the matrix from values there to coefficients."""
    z = chebyshev.chebpts1(n)
    return (z + 1) / 2, chebyshev.chebvander(z, n - 1).T * np.r_[1, np.full(n - 1, 2)][:, None] / n


def interpolation(points, coefficients):
    return chebyshev.chebvander(2 * np.asarray(points) - 1, len(coefficients) - 1) @ coefficients


def solve():
    x, in_space = basis(NODES)
    t, in_time = basis(TIME_NODES)
    nodes, weights = roots_jacobi(TIME_NODES // 2 + 1, ALPHA - 1, 0)
    sums = chebyshev.chebvander(np.outer(t, nodes + 1) - 1, TIME_NODES - 1).transpose(2, 0, 1) @ weights
    j = (t**ALPHA / gamma(ALPHA + 1) / weights.sum())[:, None] * (sums.T @ in_time)

    a = chebyshev.chebvander(2 * x - 1, NODES) @ chebyshev.chebint(in_space, lbnd=-1, scl=0.5)
    b = a @ a - np.outer(x, interpolation([1], in_space) @ a @ a)

    # With nu = 1 and kappa = 0 the system is B C − C Jᵀ = R.
    (s, u), (r, v) = schur(b), schur(j)
    (trsyl,) = get_lapack_funcs(("trsyl",), (s,))

    def sylvester(right):
        y, scale, _ = trsyl(s, r, u.T @ right @ v, tranb="T", isgn=-1)
        return u @ y @ v.T / scale

    right = np.outer(x * (1 - x), np.ones(TIME_NODES))
    c = sylvester(right)
    c += sylvester(right - b @ c + c @ j.T)
    return (interpolation([0.5], in_space) @ b @ c @ interpolation([0.1], in_time).T).item()


if __name__ == "__main__":
    report(solve, lambda value: abs(value - REFERENCE))
