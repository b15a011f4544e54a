"""The features of the beats that Tacho finds in an ECG, with the cardiologists' label of each."""

import os
import subprocess
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from validation.beat_classes import Labels, Letters, Mask, Patient
from validation.mitdb import Values
from validation.product import ROOT

from .ecg_variants import Ecg, Sources, variants

# The columns that `beat_features` writes before the features.
LEADING = ("time_s", "class", "family", "in_tachycardia", "in_af")

Matrix = NDArray[np.float32]


@dataclass(frozen=True)
class Table:
    patient: Patient
    variant: str
    labels: Labels
    times_s: Values
    classes: Letters
    """As the built program gives them."""
    families: NDArray[np.int64]
    in_tachycardia: Mask
    in_af: Mask
    """As Tacho finds it. A beat there is not S."""
    names: list[str]
    features: Matrix
    """A row for each beat."""

    def column(self, name: str) -> Matrix:
        return self.features[:, self.names.index(name)]


def build_program() -> Path:
    """The dev profile optimises this crate."""
    command = ["cargo", "build", "-p", "tacho-ecg", "--example", "beat_features"]
    subprocess.run(command, cwd=ROOT, check=True)
    return ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug/examples/beat_features"


def measure(program: Path, patient: Patient, ecg: Ecg) -> Table | None:
    """None when no beat is found."""
    command = [str(program), str(ecg.rate_hz), str(ecg.millivolts.shape[1])]
    samples = ecg.millivolts.T.astype("<f4").tobytes()
    done = subprocess.run(command, input=samples, stdout=subprocess.PIPE, check=True)
    if not done.stdout:
        return None
    heading, numbers = done.stdout.split(b"\n", 1)
    names = heading.decode().split()
    rows = np.frombuffer(numbers, "<f4").reshape(-1, len(names))
    return Table(
        patient,
        ecg.variant,
        ecg.labels,
        rows[:, 0].astype(float),
        np.array(list("NSVPQ"))[rows[:, 1].astype(int)],
        rows[:, 2].astype(np.int64),
        rows[:, 3] > 0,
        rows[:, 4] > 0,
        names[len(LEADING) :],
        rows[:, len(LEADING) :],
    )


def tables(program: Path, data: Path, patients: Sequence[Patient]) -> Iterator[Table]:
    """One for each variant of each patient. Paced patients are left to the rules for pacing."""
    sources = Sources.read(data)
    for patient in patients:
        ecg = Ecg.read(patient.record)
        if not ecg.labels.is_paced:
            random = np.random.default_rng(int(patient.record.path.name))
            found = (measure(program, patient, it) for it in variants(ecg, sources, random))
            yield from filter(None, found)
