"""The exact solution of Burgers' equation for u = sin(pi x) at t = 0, with u = 0 at x = 0 and x = 1."""

import numpy as np


def sine_wave(x, t, nu):
    """A weighted mean of the initial data. Unlike the Fourier series, it is accurate at any viscosity."""
    s = np.linspace(-6, 7, 26001)
    exponent = -(-np.cos(np.pi * s) / np.pi + (x[:, None] - s) ** 2 / (2 * t)) / (2 * nu)
    weights = np.exp(exponent - exponent.max(axis=1, keepdims=True))
    return weights @ np.sin(np.pi * s) / weights.sum(axis=1)


def sine_wave_error(x, u, t, nu):
    return np.abs(u - sine_wave(x, t, nu)).max()
