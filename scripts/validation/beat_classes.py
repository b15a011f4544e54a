"""The classes that Tacho gives the beats of an ECG, against cardiologists' labels."""

import importlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .markdown import Claim, claims, figure, paragraph, table
from .mitdb import ARRHYTHMIA, Record, Values
from .product import ValidationError, in_parallel
from .section import Dataset, Section, Study

SUPRAVENTRICULAR = Dataset(
    "svdb",
    "MIT-BIH Supraventricular Arrhythmia Database (Greenwald)",
    "svdb",
    "`*.hea`, `*.dat` and `*.atr`",
)
DATASETS = (ARRHYTHMIA, SUPRAVENTRICULAR)
TOLERANCE_S = 0.15
V_TARGETS = {ARRHYTHMIA: (0.93, 0.93), SUPRAVENTRICULAR: (0.85, 0.85)}
S_TARGETS = (0.70, 0.65)
PACED_TARGET = 0.9

# WFDB's beat types, by class. F is the fusion of a ventricular beat with a normal one.
TYPES = {"N": "NLRB", "S": "AaJSejn", "V": "VEr", "F": "F", "P": "/f", "Q": "Q?"}
CLASS_OF = {symbol: name for name, symbols in TYPES.items() for symbol in symbols}
NO_BEAT = "-"
# The labels that do not count against a class.
FORGIVEN = {"V": ["F", "Q"], "S": ["Q"], "P": ["Q"], "N": ["Q"]}

Letters = NDArray[np.str_]
Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Labels:
    """The cardiologists' beats, and the rhythms in which some are not scored."""

    times_s: Values
    classes: Letters
    ventricular_flutter_s: Sequence[tuple[float, float]] = ()
    af_s: Sequence[tuple[float, float]] = ()

    @classmethod
    def read(cls, record: Record) -> "Labels":
        marks = importlib.import_module("wfdb").rdann(str(record.path), "atr")
        times_s, symbols = marks.sample / marks.fs, np.array(marks.symbol)
        is_beat = np.isin(symbols, list(CLASS_OF))
        flutter = zip(times_s[symbols == "["], [*times_s[symbols == "]"], np.inf], strict=False)
        changes = np.flatnonzero(symbols == "+")
        rhythms = zip(changes, [*times_s[changes[1:]], np.inf], strict=False)
        return cls(
            times_s[is_beat],
            np.array([CLASS_OF[symbol] for symbol in symbols[is_beat]]),
            list(flutter),
            [(times_s[at], end) for at, end in rhythms if marks.aux_note[at].startswith("(AF")],
        )

    @property
    def is_paced(self) -> bool:
        return "P" in self.classes

    def of(self, detected_s: Values) -> Letters:
        """The label of each detected beat. Each goes to the nearest beat within the tolerance."""
        found = np.full(len(detected_s), NO_BEAT)
        if len(detected_s):
            nearest = np.searchsorted((detected_s[1:] + detected_s[:-1]) / 2, self.times_s)
            is_near = np.abs(detected_s[nearest] - self.times_s) <= TOLERANCE_S
            found[nearest[is_near]] = self.classes[is_near]
        return found

    def scored(self, name: str, times_s: Values) -> Mask:
        """Which of the times count for a class."""
        counts = np.ones(len(times_s), dtype=bool)
        for start, end in (*self.ventricular_flutter_s, *(self.af_s if name == "S" else ())):
            counts &= (times_s < start) | (times_s > end)
        return counts


@dataclass(frozen=True)
class Score:
    right: int
    labelled: int
    given: int

    @classmethod
    def of(cls, name: str, labels: Labels, detected_s: Values, classes: Letters) -> "Score":
        given = labels.of(detected_s)[(classes == name) & labels.scored(name, detected_s)]
        labelled = labels.classes[labels.scored(name, labels.times_s)] == name
        counted = np.isin(given, FORGIVEN[name], invert=True)
        return cls(int((given == name).sum()), int(labelled.sum()), int(counted.sum()))

    @classmethod
    def total(cls, scores: Iterable["Score"]) -> "Score":
        rows = [(0, 0, 0), *((each.right, each.labelled, each.given) for each in scores)]
        return cls(*map(sum, zip(*rows, strict=True)))

    @property
    def shares(self) -> tuple[float | None, float | None]:
        """Sensitivity and positive predictivity."""
        return (
            self.right / self.labelled if self.labelled else None,
            self.right / self.given if self.given else None,
        )

    def __str__(self) -> str:
        return " and ".join(figure(share, ".1%") for share in self.shares)


@dataclass(frozen=True)
class Patient:
    dataset: Dataset
    record: Record
    is_held_out: bool


def patients(data: Path) -> list[Patient]:
    """Every fourth record of each database, by name, is kept from the fit."""
    found = []
    for dataset in DATASETS:
        signals = sorted((data / dataset.folder).glob("*.dat"))
        if not signals:
            raise ValidationError(f"{data / dataset.folder} holds no records; see {dataset.url}")
        for index, signal in enumerate(signals):
            found.append(Patient(dataset, Record(signal.with_suffix("")), index % 4 == 3))
    return found


@dataclass(frozen=True)
class Outcome:
    patient: Patient
    is_paced: bool
    scores: dict[str, Score]
    beats: int
    has_paced_span: bool


def read(study: Study, patient: Patient) -> Outcome:
    labels = Labels.read(patient.record)
    found = study.tacho.inspect(patient.record.files(".dat"))
    times_s, classes = np.array(found["beat_times_s"]), np.array(found["beat_classes"], dtype=str)
    scores = {name: Score.of(name, labels, times_s, classes) for name in FORGIVEN}
    has_paced_span = any(span["kind"] == "paced" for span in found["spans"])
    return Outcome(patient, labels.is_paced, scores, len(times_s), has_paced_span)


def targets(outcomes: Sequence[Outcome]) -> Iterator[Claim]:
    def claim(name: str, where: str, among: Sequence[Dataset], least: Sequence[float]) -> Claim:
        total = Score.total(it.scores[name] for it in outcomes if it.patient.dataset in among)
        return Claim(
            f"{name} beats {where}: sensitivity {least[0]:.0%}, predictivity {least[1]:.0%}",
            f"{total}, of {total.labelled:,} beats",
            [
                share >= it
                for share, it in zip(total.shares, least, strict=True)
                if share is not None
            ],
        )

    for dataset, least in V_TARGETS.items():
        yield claim("V", f"of {dataset.folder}", [dataset], least)
    yield claim("S", "outside AF", DATASETS, S_TARGETS)


def pacing(paced: Sequence[Outcome], others: Sequence[Outcome]) -> Iterator[Claim]:
    for outcome in paced:
        score = outcome.scores["P"]
        yield Claim(
            f"Record {outcome.patient.record.path.name} is named as paced",
            f"P beats, with fusion: sensitivity and predictivity {score}",
            [outcome.has_paced_span, score.right >= PACED_TARGET * score.labelled],
        )
    given = sum(outcome.scores["P"].given for outcome in others)
    yield Claim(
        "No other record is named as paced",
        f"{given:,} of {sum(outcome.beats for outcome in others):,} beats are P",
        [not any(outcome.has_paced_span for outcome in others)],
    )


def false_ectopy(outcomes: Sequence[Outcome]) -> str:
    scores = [outcome.scores["N"] for outcome in outcomes]
    total = Score.total(scores)
    shares = [1 - score.right / score.labelled for score in scores if score.labelled]
    return paragraph(
        f"""Each normal beat that is missed or gets another class takes true variability away. That
        befalls {1 - total.right / total.labelled:.2%} of the held-out patients' {total.labelled:,}
        normal beats: {np.median(shares):.2%} in the median patient, and {max(shares):.1%} in the
        worst."""
    )


def row(outcome: Outcome) -> list[object]:
    cells: list[object] = [outcome.patient.record.path.name]
    for score in (outcome.scores["V"], outcome.scores["S"]):
        cells += [score.labelled, score.labelled - score.right, score.given - score.right]
    return cells


def measure(study: Study) -> Iterator[str]:
    outcomes = in_parallel(lambda patient: read(study, patient), patients(study.data))
    unpaced = [outcome for outcome in outcomes if not outcome.is_paced]
    held_out = [outcome for outcome in unpaced if outcome.patient.is_held_out]
    fitted = [outcome for outcome in unpaced if not outcome.patient.is_held_out]
    yield paragraph(
        f"""The [classes](methods/classes.md) of the beats that Tacho finds in {len(outcomes)} raw
        half-hour records, scored beat by beat as in ANSI/AAMI EC57: within
        {TOLERANCE_S * 1000:.0f} ms, and over all beats together. A beat that was not found counts
        as missed, and a false one counts against the class that it was given. Fusion and unknown
        beats do not count against V. Paced records and ventricular flutter are left out, and so
        are labelled AF and atrial flutter for S. The held-out patients had no part in fitting or
        tuning the classes. They are few, and one patient with many ectopic beats can move a figure
        by ten points: [cross-validation](methods/classes.md#fitting-again) on the others gives
        less."""
    )
    yield claims(f"Target, on {len(held_out)} held-out patients", targets(held_out))
    yield claims(f"Target, on the {len(fitted)} patients of the fit", targets(fitted))
    yield false_ectopy(held_out)
    yield paragraph("The rules for pacing were set with the paced records in view.")
    yield claims("Pacing", pacing([each for each in outcomes if each.is_paced], unpaced))
    yield table(
        ("Held-out record", "V beats", "Missed", "False", "S beats", "Missed", "False"),
        map(row, held_out),
    )


SECTION = Section("classes", "Beat classes", DATASETS, measure)
