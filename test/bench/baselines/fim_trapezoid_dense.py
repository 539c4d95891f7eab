"""Example 1 of Li, Li and Hon as the paper solves it: [A^2 + dt (A Q - nu I)] u + c0 x + c1 = A^2 w."""

import numpy as np
from scipy.linalg.lapack import dgesv

from cole_hopf import sine_wave_error
from harness import report

NU, N, DT, END = 0.01, 81, 1e-4, 3


def solve():
    x, h = np.linspace(0, 1, N, retstep=True)
    cells = np.tri(N, N - 1, -1)
    ends_of_cells = np.eye(N - 1, N) + np.eye(N - 1, N, 1)
    once = cells @ ends_of_cells * h / 2
    twice = once @ once
    constant = twice - DT * NU * np.eye(N)
    # (Q u)_k sums m_j (u_{j+1} - u_j) over the cells before k, so A Q needs no matrix product in a step.
    summed = np.zeros((N, N + 1))
    summed[:, 1:N] = DT * once @ cells

    system = np.zeros((N + 2, N + 2))
    system[:N, N], system[:N, N + 1] = x, 1
    system[N, 0] = system[N + 1, N - 1] = 1
    right, means = np.zeros(N + 2), np.zeros(N + 1)
    u = np.sin(np.pi * x)
    for _ in range(round(END / DT)):
        means[1:N] = (u[:-1] + u[1:]) / 2
        weighted = summed * means
        system[:N, :N] = constant + weighted[:, :-1] - weighted[:, 1:]
        right[:N] = twice @ u
        u = dgesv(system, right)[2][:N]
    return x, u


if __name__ == "__main__":
    report(solve, lambda result: sine_wave_error(*result, END, NU))
