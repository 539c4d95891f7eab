"""Burgers' equation with nu = 0.01 to 1e-8: Chebyshev collocation with SciPy's Radau, on ever more nodes."""

import numpy as np
from scipy.fft import dct
from scipy.integrate import solve_ivp

from cole_hopf import sine_wave_error
from harness import report

NU, END, TOLERANCE = 0.01, 3.0, 1e-8


def run(n):
    x = (1 - np.cos(np.pi * np.arange(n + 1) / n)) / 2
    weights = (-1.0) ** np.arange(n + 1) * np.r_[2, np.ones(n - 1), 2]
    d = np.outer(weights, 1 / weights) / (x[:, None] - x + np.eye(n + 1))
    d -= np.diag(d.sum(axis=1))
    first, second = d[1:-1, 1:-1], NU * (d @ d)[1:-1, 1:-1]
    solution = solve_ivp(
        lambda t, u: second @ u - u * (first @ u),
        (0, END),
        np.sin(np.pi * x[1:-1]),
        method="Radau",
        jac=lambda t, u: second - u[:, None] * first - np.diag(first @ u),
        rtol=TOLERANCE,
        atol=TOLERANCE,
    )
    history = np.pad(solution.y, ((1, 1), (0, 0)))
    tail = np.abs(dct(history, type=1, axis=0)[-(n // 10) :]).max() / n
    return x, history[:, -1], tail


def solve():
    n = 32
    while True:
        x, u, tail = run(n)
        if tail < TOLERANCE:
            return x, u
        n = n * 3 // 2


if __name__ == "__main__":
    report(solve, lambda result: sine_wave_error(*result, END, NU))
