"""Torsion of the L-shaped bar to 1e-8 by hierarchical finite elements on a mesh graded into the corners.

The script is given its mesh, and so is spared that search. Like Undular it raises the degree from 4 to 10, until
two degrees agree. The bubbles are condensed out in one batch, and SuperLU solves the rest.
"""
import numpy as np
from harness import report
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import splu
from scipy.spatial import Delaunay
from scipy.special import eval_jacobi

CONVEX = [(-1, -1, 0), (1, -1, 1), (1, 0, 2), (0, 1, 2), (-1, 1, 3)]  # x, y and the first quadrant of the fan
PROBE = (-0.5, -0.5)


def graded_mesh():
    """A square grid with rings at the corners, on which the two degrees agree to about 1e-8."""
    points = [(x, y) for x in np.arange(-4, 5) / 4 for y in np.arange(-4, 5) / 4 if x <= 0 or y <= 0]

    def ring(x, y, quadrant, quadrants, radius, parts):
        angles = (quadrant + np.arange(quadrants * parts + 1) / parts) * np.pi / 2
        points.extend(zip(x + radius * np.cos(angles).round(15), y + radius * np.sin(angles).round(15)))

    for x, y, quadrant in CONVEX:
        for k in range(1, 6):
            ring(x, y, quadrant, 1, 0.25 * 0.5**k, 3)
    ring(0, 0, 1, 3, 0.17, 3)
    ring(0, 0, 1, 3, 0.1, 3)
    grid = np.array(points)
    triangles = Delaunay(grid).simplices
    centres = grid[triangles].mean(1)
    triangles = triangles[((centres < 0).any(1)) & (abs(grid[triangles]).sum(2) > 0).all(1)].tolist()

    # Qhull cannot resolve the inner rings, so they are joined by hand.
    outer = list(range(len(points) - 10, len(points)))
    for ratio in [0.55] * 12 + [0.35] * 5 + [0.2] * 4:
        inner = list(range(len(points), len(points) + 10))
        points.extend((ratio * points[k][0], ratio * points[k][1]) for k in outer)
        for k in range(9):
            triangles += [[inner[k], outer[k], outer[k + 1]], [inner[k], outer[k + 1], inner[k + 1]]]
        outer = inner
    triangles += [[points.index((0, 0)), outer[k], outer[k + 1]] for k in range(9)]
    return np.array(points), np.sort(triangles, axis=1)  # sorted corners give every edge one direction


def modes(p, xi, eta):
    l0, l1, l2 = 1 - xi - eta, xi, eta
    columns = [l0, l1, l2]
    for a, b in ((l0, l1), (l1, l2), (l0, l2)):
        columns += [a * b * eval_jacobi(k, 1, 1, b - a) for k in range(p - 1)]
    for i in range(p - 2):
        base = l0 * l1 * l2 * (1 - l2) ** i * eval_jacobi(i, 1, 1, (l1 - l0) / (1 - l2 + 1e-300))
        columns += [base * eval_jacobi(j, 2 * i + 3, 1, 2 * l2 - 1) for j in range(p - 2 - i)]
    return np.array(columns).T


def solve_degree(points, triangles, p):
    nodes, weights = np.polynomial.legendre.leggauss(p + 2)
    s, t = (z.ravel() for z in np.meshgrid((nodes + 1) / 2, (nodes + 1) / 2))
    xi, w = s * (1 - t), np.outer(weights, weights).ravel() * (1 - t) / 4
    by_xi, by_eta = modes(p, xi + 1e-20j, t + 0j).imag * 1e20, modes(p, xi + 0j, t + 1e-20j).imag * 1e20
    mixed = by_xi.T * w @ by_eta
    parts = np.array([by_xi.T * w @ by_xi, mixed + mixed.T, by_eta.T * w @ by_eta])
    a, b = (points[triangles[:, k]] - points[triangles[:, 0]] for k in (1, 2))
    area = abs(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0])
    metric = np.c_[(b * b).sum(1), -(a * b).sum(1), (a * a).sum(1)] / area[:, None]
    stiffness, load = np.tensordot(metric, parts, 1), 2 * np.outer(area, w @ modes(p, xi, t))

    m = 3 * p
    inner = np.linalg.solve(stiffness[:, m:, m:], np.dstack([stiffness[:, m:, :m], load[:, m:]]))
    condensed = np.dstack([stiffness[:, :m, :m], load[:, :m]]) - stiffness[:, :m, m:] @ inner
    sides = triangles[:, [0, 1, 1, 2, 0, 2]].reshape(-1, 2)
    edges, edge_of, uses = np.unique(sides, axis=0, return_inverse=True, return_counts=True)
    on_edges = len(points) + (p - 1) * edge_of.reshape(-1, 1) + np.arange(p - 1)
    numbers = np.c_[triangles, on_edges.reshape(len(triangles), -1)]
    free = np.r_[~np.isin(np.arange(len(points)), edges[uses == 1]), np.repeat(uses == 2, p - 1)]
    places = np.repeat(numbers, m, 1).ravel(), np.tile(numbers, m).ravel()
    system = coo_matrix((condensed[:, :, :m].ravel(), places)).tocsr()[free][:, free].tocsc()
    factors = splu(system, "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    u = np.zeros(len(free))
    u[free] = factors.solve(np.bincount(numbers.ravel(), condensed[:, :, m].ravel())[free])
    bubbles = inner[:, :, m] - np.einsum("eij,ej->ei", inner[:, :, :m], u[numbers])
    lattice = np.array([(i, j) for j in range(11) for i in range(11 - j)]).T / 10
    return np.c_[u[numbers], bubbles] @ modes(p, *lattice).T, u[np.flatnonzero((points == PROBE).all(1))[0]]


def solve():
    mesh = graded_mesh()
    coarse, _ = solve_degree(*mesh, 4)
    for p in (6, 8, 10):
        fine, probe = solve_degree(*mesh, p)
        estimate, coarse = abs(fine - coarse).max(), fine
        if estimate < 1e-8:
            break
    return probe, estimate


def error(result):
    return abs(result[0] - 0.262105924)


if __name__ == "__main__":
    report(solve, error)
