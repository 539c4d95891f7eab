"""Zabusky and Kruskal's problem to 1e-8: Krogstad's ETDRK4, with a search over nodes and steps by the rules of auto."""

import numpy as np
from numpy.fft import irfft, rfft

from harness import report

MU, END, TOLERANCE = 0.022**2, 3.6 / np.pi, 1e-8
SIZES = [32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024]
FRAMES = 200
# From run(1024, 100000), which differs from run(768, 60000) by less than 1e-11.
PROBES = {0.25: -0.60002042776, 0.65: 2.20026836872, 1.5: -0.68121163741}


def phi(z):
    """exp and the first three phi functions, as means over a circle about z."""
    w = z[:, None] + np.exp(2j * np.pi * (np.arange(32) + 0.5) / 32)
    first = np.expm1(w) / w
    second = (first - 1) / w
    return np.exp(z), first.mean(axis=1), second.mean(axis=1), ((second - 0.5) / w).mean(axis=1)


def run(n, steps):
    """The last spectrum and the largest amplitude of each mode. No spectrum, if the nodes were too few."""
    k = np.pi * np.r_[np.arange(n // 2), 0]
    h = END / steps
    half, psi1, psi2, _ = phi(0.5j * h * MU * k**3)
    whole, phi1, phi2, phi3 = phi(1j * h * MU * k**3)
    g = -0.5j * h * k
    a1, b2, c1, c3 = g * psi1 / 2, g * psi2, g * (phi1 - 2 * phi2), g * 2 * phi2
    v1, v23, v4 = g * (phi1 - 3 * phi2 + 4 * phi3), g * (2 * phi2 - 4 * phi3), g * (4 * phi3 - phi2)
    v = rfft(np.cos(2 * np.pi * np.arange(n) / n))
    envelope = np.zeros(n // 2 + 1)
    for step in range(1, steps + 1):
        n1 = rfft(irfft(v) ** 2)
        a = half * v + a1 * n1
        n2 = rfft(irfft(a) ** 2)
        n3 = rfft(irfft(a + b2 * (n2 - n1)) ** 2)
        v = whole * v
        n4 = rfft(irfft(v + c1 * n1 + c3 * n3) ** 2)
        v += v1 * n1 + v23 * (n2 + n3) + v4 * n4
        if step % 8 == 0:
            envelope = np.maximum(envelope, 2 / n * np.abs(v))
            if not envelope[int(0.4 * n) :].max() <= 2e-3 * envelope.max():
                return None, envelope
    return v / n, envelope


def nodes_for(envelope, level):
    """Extrapolates the decay of the spectrum, by at most a factor of two."""
    n = 2 * (len(envelope) - 1)
    tail, middle = envelope[int(0.4 * n) :].max(), envelope[int(0.2 * n) :].max()
    wanted = n * np.clip(1 + np.log(tail / level) / (2 * np.log(middle / tail)), 1, 2)
    return next(size for size in SIZES if size >= wanted)


def solve():
    n, steps, last, last_steps = 32, FRAMES, None, 0
    while True:
        v, envelope = run(n, steps)
        if v is None:
            n *= 2
            continue
        u = irfft(v) * n
        goal = TOLERANCE * np.abs(u).max()
        ratio, expected = 2, 1e3 * goal
        if last is not None:
            gain = (steps / last_steps) ** 4 - 1
            difference = np.abs(u - irfft(last, n) * n).max()
            if difference / min(20, gain) <= goal:
                return v
            error = difference / gain
            wanted = (error / (8 * goal)) ** 0.25
            if error < 18 * goal:
                wanted = (1 + error / (0.6 * goal)) ** 0.25
            elif wanted > 6:
                wanted = min(4, wanted / 2.5)
            ratio = max(1.5, wanted)
            expected = max(goal, error / ratio**4)
        last, last_steps = v, steps
        n, steps = nodes_for(envelope, expected / 30), FRAMES * int(np.ceil(steps / FRAMES * ratio))


def value(v, x):
    return 2 * (v * np.exp(1j * np.pi * np.arange(len(v)) * x)).real.sum() - v[0].real


if __name__ == "__main__":
    report(solve, lambda v: max(abs(value(v, x) - u) for x, u in PROBES.items()))
