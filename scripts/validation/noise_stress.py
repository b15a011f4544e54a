"""Electrode motion, mixed into clean records as in the MIT-BIH Noise Stress Test Database."""

import importlib
from pathlib import Path

import numpy as np

from . import mitdb
from .mitdb import Labels, Record, Values
from .section import Dataset

NOISE = Dataset(
    "nstdb",
    "MIT-BIH Noise Stress Test Database (Moody, Muldrow and Mark)",
    "nstdb",
    "`em.hea` and `em.dat`",
)
RATIOS_DB = (24, 18, 12, 6, 0, -6)
CLEAN_START_S = 300
BURST_S = 120
# Sizes are measured on this many beats or seconds, less this share at either extreme.
MEASURED = 300
TRIMMED = 0.05
HALF_COMPLEX_S = 0.05


def typical(sizes: Values) -> Values:
    return np.asarray(importlib.import_module("scipy.stats").trim_mean(sizes, TRIMMED))


def signal_power(leads: Values, rate_hz: int, labels: Labels) -> Values:
    """For each lead, that of a sine wave as high as the normal complexes."""
    times_s = labels.times_s[labels.normal] if labels.normal.any() else labels.times_s
    reach = round(HALF_COMPLEX_S * rate_hz)
    places = np.round(times_s[:MEASURED] * rate_hz).astype(int)
    heights = [np.ptp(leads[max(at - reach, 0) : at + reach + 1], axis=0) for at in places]
    return typical(np.array(heights)) ** 2 / 8


def noise_power(noise: Values, rate_hz: int) -> Values:
    """For each lead, about the mean of each second, so that slow drift does not count."""
    return typical(noise[: MEASURED * rate_hz].reshape(MEASURED, rate_hz, -1).std(axis=1)) ** 2


def bursts(data: Path, record: Record) -> Values:
    """The noise to add for 0 dB: after a clean start, two minutes of every four."""
    leads, rate_hz = record.millivolts(), record.rate_hz()
    resample = importlib.import_module("scipy.signal").resample_poly
    noise = resample(Record(data / NOISE.folder / "em").millivolts(), rate_hz, mitdb.RATE_HZ)
    noise *= np.sqrt(signal_power(leads, rate_hz, record.labels()) / noise_power(noise, rate_hz))
    since_s = np.arange(len(leads)) / rate_hz - CLEAN_START_S
    is_on = (since_s >= 0) & (since_s % (2 * BURST_S) < BURST_S)
    # Adding up the changes leaves no step where a burst starts or ends.
    changes = np.diff(noise[: len(leads)], axis=0, prepend=noise[:1])
    return np.asarray(np.cumsum(changes * is_on[:, None], axis=0))


def gain(ratio_db: float) -> float:
    return float(10 ** (-ratio_db / 20))
