"""u(0.2, -0.4, 15) of fisher-round-a-corner, by central differences on square cells and Heun's steps.

The corner leaves an error in h^(4/3) beside that in h^2, and the extrapolation takes out both.
"""

import numpy as np

from convergence import report

D, END = 0.005, 15


def value(n):
    h = 1 / n
    x, y = np.meshgrid(*[(np.arange(2 * n) + 0.5) * h - 1] * 2, indexing="ij")
    inside = (x < 0) | (y < 0)
    open_x, open_y = inside[1:] & inside[:-1], inside[:, 1:] & inside[:, :-1]

    def rate(u):
        across = np.diff(np.diff(u, axis=0) * open_x, axis=0, prepend=0, append=0)
        up = np.diff(np.diff(u, axis=1) * open_y, axis=1, prepend=0, append=0)
        return D / h**2 * (across + up) + u * (1 - u)

    u = np.exp(-20 * (y - 1) ** 2) * inside
    steps = max(1500, int(5 * END * D / h**2))
    for _ in range(steps):
        ahead = u + END / steps * rate(u)
        u = (u + ahead + END / steps * rate(ahead)) / 2
    i, j = round(1.2 * n), round(0.6 * n)
    return u[i - 1 : i + 1, j - 1 : j + 1].mean()


SIZES = [20, 40, 80, 160]
values = np.array([value(n) for n in SIZES])
for power in [2, 4 / 3]:
    values = values[1:] + np.diff(values) / (2**power - 1)
report("u(0.2, -0.4, 15)", SIZES[2:], values)
