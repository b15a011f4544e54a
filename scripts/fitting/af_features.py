"""The twin of crates/beats/src/af/features.rs, which explains each feature.

Arrays have the shape (interval, clip).
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from validation.rhythms import Flags, Values

from .af_network import Array

NEAR = 4
REACH = 32
TOLERANCES = (0.03, 0.06, 0.1)


def signed(difference: Array) -> Array:
    return np.asarray(1.5 * difference / (np.abs(difference) + 0.08))


def size(difference: Array) -> Array:
    return np.asarray(2 * np.abs(signed(difference)) - 1)


def recurrence(before: Array, level: Array, after: Array) -> list[Array]:
    count, rank, spread, *matches = np.zeros((6, *level.shape), np.float32)
    nearest = np.full((2, *level.shape), 1, np.float32)
    for lag in range(1, min(REACH + 1, len(level))):
        rise = level[lag:] - level[:-lag]
        single = np.abs(rise)
        pair = np.maximum(single, np.abs(before[lag:] - before[:-lag]))
        triple = np.maximum(pair, np.abs(after[lag:] - after[:-lag]))
        above = rise / (single + 0.01)
        alike = [
            np.maximum(1 - distance / tolerance, 0)
            for distance, tolerance in zip((single, pair, triple), TOLERANCES, strict=True)
        ]
        rank[lag:] += above
        rank[:-lag] -= above
        for side in (slice(lag, None), slice(-lag)):
            for total, each in zip((count, spread, *matches), (1, single, *alike), strict=True):
                total[side] += each
            for least, distance in zip(nearest, (pair, triple), strict=True):
                np.minimum(least[side], distance, out=least[side])
    spread /= count
    return [
        2 * rank / count,
        *(3 * np.sqrt(total / count) - 1 for total in matches),
        *(size(2 * least) for least in nearest),
        size(spread),
        *(3 * d / (d + spread + 0.005) - 1 for d in (np.abs(level - before), nearest[1])),
    ]


def features(intervals_ms: Values, ends_wide: Flags, starts_wide: Flags) -> Array:
    level = np.log(intervals_ms / 800).astype(np.float32)
    around = sliding_window_view(np.pad(level, ((NEAR, NEAR), (0, 0)), "reflect"), 2 * NEAR + 1, 0)
    before, after = around[..., NEAR - 1], around[..., NEAR + 1]
    median = np.sort(around)[..., NEAR]
    joined = np.log(np.exp(level) + np.exp(after)) - median
    double = np.float32(np.log(2))
    columns = [
        2 * level,
        2 * median,
        signed(level - median),
        size(level - median),
        signed(level - before),
        signed(after - level),
        *(size(level - around[..., NEAR - lag]) for lag in range(1, NEAR + 1)),
        size((before + after) / 2 - level),
        size(joined - double),
        size(np.minimum(np.abs(joined), np.abs(level - double - median))),
        *recurrence(before, level, after),
        ends_wide,
        starts_wide,
    ]
    return np.stack(columns, axis=-1, dtype=np.float32)
