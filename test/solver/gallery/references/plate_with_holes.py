"""u(1, 0.5, 1) of plate-with-holes, by a Laplace transform in time.

The transform solves p U = U_xx + U_yy. It is fitted to the conditions by least squares, as a sum of the multipoles
K_m(r sqrt(p)) exp(i m theta) of each hole and of sources around the plate. Talbot's contour brings it back.
"""

import numpy as np
from scipy.special import kv

from convergence import report

HOLES = [(0.5 + 0.27j, 0.15, 0), (0.7 + 0.72j, 0.15, 0), (1.4 + 0.45j, 0.25, 2)]  # Centre, radius and Biot number.
CORNERS = [0, 2, 2 + 1j, 1j]
PROBE, TIME, NODES = 1 + 0.5j, 1, 16


def around(corners, count):
    """Points along a polygon's edges, with the outward normal and the number of the edge."""
    share = (np.arange(count) + 0.5) / count
    edges = list(zip(corners, np.roll(corners, -1)))
    points = np.concatenate([a + share * (b - a) for a, b in edges])
    normals = np.repeat([-1j * (b - a) / abs(b - a) for a, b in edges], count)
    return points, normals, np.repeat(np.arange(len(edges)), count)


def basis(k, z, normal, order):
    """The values of all the functions at the points z, and their derivatives along the normals."""
    gap = 0.07
    sources = around([c + gap * d for c, d in zip(CORNERS, [-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j])], 6 * order)[0]
    m = np.concatenate([np.zeros(len(sources), int)] + [np.arange(-order, order + 1)] * len(HOLES))
    centres = np.concatenate([sources] + [np.full(2 * order + 1, c) for c, _, _ in HOLES])
    offset = z[:, None] - centres
    r, turn = abs(offset), offset / abs(offset)
    along = normal[:, None] / turn
    values = kv(m, k * r)
    radial = -k * kv(abs(m) - 1, k * r) - abs(m) / r * values
    return values * turn**m, (radial * along.real + 1j * m / r * values * along.imag) * turn**m


def transform(p, order):
    points, normals, edges = around(CORNERS, 12 * order)
    values, slopes = basis(np.sqrt(p), points, normals, order)
    rows, right = [np.where((edges == 3)[:, None], values, slopes)], [(edges == 3) * (1 / p - 1 / (p + 20))]
    turn = np.exp(2j * np.pi * np.arange(4 * order) / (4 * order))
    for centre, radius, biot in HOLES:
        values, slopes = basis(np.sqrt(p), centre + radius * turn, -turn, order)
        rows.append(slopes + biot * values)
        right.append(0 * turn)
    matrix = np.vstack(rows)
    scales = np.linalg.norm(matrix, axis=0)
    weights = np.linalg.lstsq(matrix / scales, np.concatenate(right), rcond=1e-13)[0] / scales
    return basis(np.sqrt(p), np.array([PROBE]), np.array([1]), order)[0][0] @ weights


def value(order):
    """The midpoint rule on Talbot's cotangent contour."""
    theta = (np.arange(NODES // 2) + 0.5) * 2 * np.pi / NODES
    angle = 0.6407 * theta
    p = NODES / TIME * (-0.6122 + 0.5017 * theta / np.tan(angle) + 0.2645j * theta)
    dp = NODES / TIME * (0.5017 / np.tan(angle) - 0.5017 * angle / np.sin(angle) ** 2 + 0.2645j)
    return 2 / NODES * sum(np.exp(a * TIME) * transform(a, order) * b for a, b in zip(p, dp)).imag


ORDERS = [8, 12, 16]
report("u(1, 0.5, 1)", ORDERS, [value(order) for order in ORDERS])
