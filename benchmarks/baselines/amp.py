"""Twelve iterations of AMP in single precision, with all trials in one batch."""

import numpy as np

from serving import serve

ITERATIONS = 12
UPPER_QUARTILE = 0.6744897501960817


def load(rows, columns):
    return np.fromfile("matrix.f32", np.float32).reshape(columns, rows)


def decode(transposed, measurements, k):
    columns, rows = transposed.shape
    prior = np.float32(np.log(k / (columns - k)))
    y = measurements.astype(np.float32)
    x = np.zeros((len(y), columns), np.float32)
    residual = y
    for iteration in range(1, ITERATIONS + 1):
        variance = (np.median(np.abs(residual), axis=1, keepdims=True) / UPPER_QUARTILE) ** 2
        # The posterior mean, in place. The clip keeps slow subnormal numbers out of the product.
        x += residual @ transposed.T
        x *= -1 / variance
        x += 0.5 / variance - prior
        np.exp(np.clip(x, -30, 30, out=x), out=x)
        x += 1
        np.reciprocal(x, out=x)
        if iteration < ITERATIONS:
            spread = x.sum(axis=1) - np.einsum("ij,ij->i", x, x)
            residual = y - x @ transposed + spread[:, None] / (rows * variance) * residual
    return x


if __name__ == "__main__":
    serve(load, decode)
