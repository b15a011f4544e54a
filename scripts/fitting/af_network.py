"""Fits the network of crates/beats/src/af/network.rs by gradient descent.

Arrays have the shape (interval, clip, unit). A layer is a matrix whose first row is the biases.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

WIDTH = 24
WINDOWS = (1, 2, 4, 8, 16, 64)
PEAK_RATE = 0.006
WEIGHT_DECAY = 0.05
LARGEST_GRADIENT = 1.0

Array = NDArray[np.float32]


@dataclass(frozen=True)
class Batch:
    """Clips of one length. `weight` is zero where the label is in doubt."""

    features: Array
    af: Array
    weight: Array


def window_means(states: Array, window: int) -> tuple[Array, Array]:
    """The means before and after each interval, with zeros beyond the ends."""
    sums = np.zeros((len(states) + 2 * window, *states.shape[1:]), np.float32)
    np.divide(states, window, out=sums[window:-window])
    for doubling in range(window.bit_length() - 1):
        sums = sums[: -(2**doubling)] + sums[2**doubling :]
    return sums[: len(states)], sums[window + 1 :]


def window_means_gradient(before: Array, after: Array, window: int) -> Array:
    sums = np.zeros((len(before) + window + 1, *before.shape[1:]), np.float32)
    sums[: len(before)] = before
    sums[window + 1 :] += after
    sums = sums[1:-1]
    for doubling in range(window.bit_length() - 1):
        sums = sums[: -(2**doubling)] + sums[2**doubling :]
    return sums / np.float32(window)


def flat(values: Array) -> Array:
    return values.reshape(-1, values.shape[-1])


def respond(layer: Array, inputs: Sequence[Array]) -> Array:
    parts = np.split(layer[1:], len(inputs))
    sums = flat(inputs[0]) @ parts[0]
    for values, part in zip(inputs[1:], parts[1:], strict=True):
        sums += flat(values) @ part
    sums += layer[0]
    return np.asarray(np.maximum(sums, 0, out=sums).reshape(*inputs[0].shape[:2], WIDTH))


def layer_gradient(inputs: Sequence[Array], slopes: Array) -> Array:
    biases = np.ones(len(slopes), np.float32) @ slopes
    return np.vstack([biases, *(flat(values).T @ slopes for values in inputs)])


def log_odds(layers: Sequence[Array], features: Array) -> Array:
    states = respond(layers[0], [features])
    for layer, window in zip(layers[1:-1], WINDOWS, strict=True):
        states = states + respond(layer, (states, *window_means(states, window)))
    return np.asarray(states @ layers[-1][1] + layers[-1][0, 0])


def gradients(layers: Sequence[Array], batch: Batch) -> list[Array]:
    """Of the mean cross-entropy, for each layer."""
    first = states = respond(layers[0], [batch.features])
    trace = []
    for layer, window in zip(layers[1:-1], WINDOWS, strict=True):
        inputs = (states, *window_means(states, window))
        response = respond(layer, inputs)
        trace.append((layer, window, inputs, response))
        states = states + response
    outputs = flat(states) @ layers[-1][1] + layers[-1][0, 0]
    errors = (expit(outputs) - batch.af.ravel()) * batch.weight.ravel() / len(outputs)
    # Errors that vanish would become subnormal numbers, which are slow.
    errors[np.abs(errors) < 1e-12] = 0

    found = [np.zeros_like(layers[-1])]
    found[0][0, 0], found[0][1] = errors.sum(), errors @ flat(states)
    upstream = np.outer(errors, layers[-1][1]).reshape(states.shape)
    for layer, window, inputs, response in reversed(trace):
        slopes = flat(upstream * (response > 0))
        found.append(layer_gradient(inputs, slopes))
        own, before, after = (
            (slopes @ part.T.copy()).reshape(states.shape) for part in np.split(layer[1:], 3)
        )
        upstream += own
        upstream += window_means_gradient(before, after, window)
    found.append(layer_gradient([batch.features], flat(upstream * (first > 0))))
    return found[::-1]


def fit(next_batch: Callable[[], Batch], steps: int, random: np.random.Generator) -> list[Array]:
    """AdamW (Loshchilov and Hutter), with a rate that rises briefly and then falls to zero."""

    def start(inputs: int, gain: float) -> Array:
        weights = random.normal(0, gain / np.sqrt(inputs), (inputs, WIDTH))
        return np.vstack([np.zeros(WIDTH), weights]).astype(np.float32)

    layers = [
        start(next_batch().features.shape[-1], 1),
        *(start(3 * WIDTH, 0.4) for _ in WINDOWS),
        start(1, 0.05),
    ]
    means = [np.zeros_like(layer) for layer in layers]
    squares = [np.zeros_like(layer) for layer in layers]
    for step in range(1, steps):
        found = gradients(layers, next_batch())
        norm = float(np.sqrt(sum(np.vdot(each, each) for each in found)))
        rate = PEAK_RATE * min(step / 100, 1 - step / steps)
        for layer, gradient, mean, square in zip(layers, found, means, squares, strict=True):
            gradient /= max(1, norm / LARGEST_GRADIENT)
            mean += 0.1 * (gradient - mean)
            square += 0.01 * (gradient**2 - square)
            layer[1:] *= 1 - rate * WEIGHT_DECAY
            layer -= rate * mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-8)
    return layers
