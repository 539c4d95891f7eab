"""Duangpan's example 3.1 as the thesis solves it: one dense system a step, assembled in O(M^2)."""

import numpy as np
from numpy.polynomial import chebyshev
from scipy.linalg.lapack import dgesv

from cole_hopf import sine_wave_error
from harness import report

NU, M, DT, END = 0.01, 80, 1e-4, 3


def solve():
    z = chebyshev.chebpts1(M)
    x = (z + 1) / 2
    coefficients = np.linalg.inv(chebyshev.chebvander(z, M - 1))
    once = chebyshev.chebvander(z, M) @ chebyshev.chebint(coefficients, lbnd=-1, scl=0.5)
    derivative = chebyshev.chebvander(z, M - 2) @ chebyshev.chebder(coefficients, scl=2)
    twice = once @ once
    constant = twice / DT - NU * np.eye(M)

    system = np.zeros((M + 2, M + 2))
    system[:M, M], system[:M, M + 1] = -x, -1
    system[M:, :M] = chebyshev.chebvander([-1, 1], M - 1) @ coefficients
    right = np.zeros(M + 2)
    u = np.sin(np.pi * x)
    for _ in range(round(END / DT)):
        system[:M, :M] = constant + once * u - twice * (derivative @ u)
        right[:M] = twice @ u / DT
        u = dgesv(system, right)[2][:M]
    return x, u


if __name__ == "__main__":
    report(solve, lambda result: sine_wave_error(*result, END, NU))
