"""The records of the MIT-BIH arrhythmia databases, read by the Python package wfdb."""

import importlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .product import ValidationError
from .section import Dataset

ARRHYTHMIA = Dataset(
    "mitdb",
    "MIT-BIH Arrhythmia Database (Moody and Mark)",
    "mitdb",
    "`*.hea`, `*.dat` and `*.atr`",
)
SUPRAVENTRICULAR = Dataset(
    "svdb",
    "MIT-BIH Supraventricular Arrhythmia Database (Greenwald)",
    "svdb",
    "`*.hea`, `*.dat` and `*.atr`",
)
RATE_HZ = 360
STEPS_PER_MV = 1000
GREATEST_STEPS = 32_767
NORMAL = set("NLRB")
BEATS = NORMAL | set("aVFJASEj/Qef")

Values = NDArray[np.float64]


@dataclass(frozen=True)
class Labels:
    """The cardiologists' beats."""

    times_s: Values
    normal: NDArray[np.bool_]
    flutter_s: list[tuple[float, float]]

    def outside_flutter(self, times_s: Values) -> Values:
        for start, end in self.flutter_s:
            times_s = times_s[(times_s < start) | (times_s > end)]
        return times_s


@dataclass(frozen=True)
class Record:
    path: Path

    def files(self, suffix: str) -> list[Path]:
        return [self.path.with_suffix(".hea"), self.path.with_suffix(suffix)]

    def rate_hz(self) -> int:
        return int(importlib.import_module("wfdb").rdheader(str(self.path)).fs)

    def millivolts(self) -> Values:
        """A column for each lead."""
        return np.asarray(importlib.import_module("wfdb").rdrecord(str(self.path)).p_signal)

    def labels(self) -> Labels:
        marks = importlib.import_module("wfdb").rdann(str(self.path), "atr")

        def times_s(symbols: set[str]) -> Values:
            return np.asarray(marks.sample[np.isin(marks.symbol, list(symbols))] / marks.fs)

        flutter = zip(times_s({"["}), [*times_s({"]"}), np.inf], strict=False)
        return Labels(times_s(BEATS), np.isin(times_s(BEATS), times_s(NORMAL)), list(flutter))


def records(data: Path, dataset: Dataset = ARRHYTHMIA) -> list[Record]:
    found = sorted((data / dataset.folder).glob("*.dat"))
    if not found:
        raise ValidationError(f"{data / dataset.folder} holds no records; see {dataset.url}")
    return [Record(signal.with_suffix("")) for signal in found]


def held_out(found: Sequence[Record]) -> list[Record]:
    """Every fourth record of a database. No method is fitted or tuned on these patients."""
    # Records 201 and 202 are of one patient, who is among the others.
    return [record for record in found[3::4] if record.path.name not in ("201", "202")]


def write(path: Path, rate_hz: int, leads: int, pieces: Iterable[Values]) -> Record:
    """A new record from pieces in mV, which are never in memory together."""
    header, signal = Record(path).files(".dat")
    with signal.open("wb") as file:
        for piece in pieces:
            steps = np.round(piece * STEPS_PER_MV).clip(-GREATEST_STEPS, GREATEST_STEPS)
            file.write(steps.astype("<i2").tobytes())
    lines = [f"{path.name} {leads} {rate_hz}", *[f"{signal.name} 16 {STEPS_PER_MV}"] * leads]
    header.write_text("\n".join(lines) + "\n")
    return Record(path)
