"""The atrial fibrillation that Tacho finds from intervals, against the databases' rhythm labels."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from . import datasets, rhythms
from .markdown import Claim, claims, figure, paragraph, table
from .product import in_parallel
from .rhythms import LONG_TERM, PAROXYSMAL, RESTING, SINUS, SURGICAL, Patient, Series
from .section import Dataset, Section, Study

# Sensitivity and specificity.
TARGETS = {PAROXYSMAL: (0.975, 0.985), LONG_TERM: (0.962, 0.958), SURGICAL: (0.9, 0.93)}
SINUS_SPECIFICITY = 0.997
RESTING_WITH_EPISODE = 0.01
WITHOUT_AF = (SINUS, RESTING, datasets.HEALTHY, datasets.HEART_FAILURE)
RMSSD_WITHIN = 0.15
# The shares of a record's beats between which it is partly in AF.
PARTLY = (0.01, 0.8)
PARTS = {"held out": True, "others": False}


@dataclass(frozen=True)
class Score:
    """Counts of beats, and of the spans that Tacho marked."""

    patient: Patient
    found: int
    missed: int
    rejected: int
    false: int
    episodes: int
    brief: int

    @property
    def af_share(self) -> float:
        af = self.found + self.missed
        return af / max(af + self.rejected + self.false, 1)


Scores = Mapping[Dataset, Sequence[Score]]


def share(count: int, others: int) -> float | None:
    return count / (count + others) if count + others else None


def sensitivity(scores: Sequence[Score]) -> float | None:
    return share(sum(each.found for each in scores), sum(each.missed for each in scores))


def specificity(scores: Sequence[Score]) -> float | None:
    return share(sum(each.rejected for each in scores), sum(each.false for each in scores))


def with_episode(scores: Sequence[Score]) -> int:
    return sum(each.episodes > 0 for each in scores)


def part(scores: Sequence[Score], held_out: bool) -> list[Score]:
    return [each for each in scores if each.patient.held_out == held_out]


def write_intervals(series: Series, path: Path) -> Path:
    np.savetxt(path, 1000 * np.diff(series.times_s), "%.4f", header="RR (ms)", comments="")
    return path


def score(study: Study, patient: Patient) -> Score:
    series = patient.read()
    path = write_intervals(series, study.scratch / f"{patient.name}.txt")
    spans = study.tacho.inspect([path])["spans"]
    path.unlink()
    # A beat belongs to the interval that it ends.
    middles_s = (series.times_s[:-1] + series.times_s[1:]) / 2
    marked = np.zeros(len(middles_s), bool)
    for span in spans:
        if span["kind"] == "af":
            marked[slice(*np.searchsorted(middles_s, (span["from_s"], span["to_s"])))] = True
    af, marked = series.af[1:][series.scored[1:]], marked[series.scored[1:]]
    kinds = [span["kind"] for span in spans]
    return Score(
        patient,
        found=int(np.sum(af & marked)),
        missed=int(np.sum(af & ~marked)),
        rejected=int(np.sum(~af & ~marked)),
        false=int(np.sum(~af & marked)),
        episodes=kinds.count("af"),
        brief=kinds.count("irregular"),
    )


@dataclass(frozen=True)
class Rmssd:
    """In ms, or None where Tacho finds too little sinus rhythm."""

    score: Score
    labelled: float | None
    detected: float | None
    of_bare_intervals: float | None

    def error(self, ms: float | None) -> float | None:
        return ms / self.labelled - 1 if ms and self.labelled else None


def compare_rmssd(study: Study, score: Score) -> Rmssd:
    def rmssd(files: Sequence[Path]) -> float | None:
        return study.tacho.run("hrv", files)[0].value("rmssd")

    patient = score.patient
    unlabelled = rhythms.without_rhythm(patient, study.scratch)
    bare = write_intervals(patient.read(), study.scratch / f"{patient.name}.txt")
    return Rmssd(score, rmssd(patient.files), rmssd(unlabelled), rmssd([bare]))


def at_least(name: str, value: float | None, target: float) -> Claim:
    checks = [] if value is None else [value >= target]
    return Claim(f"{name} is at least {target:.1%}", figure(value, ".2%"), checks)


def all_within(claim: str, errors: Sequence[float | None]) -> Claim:
    checks = [error is not None and abs(error) <= RMSSD_WITHIN for error in errors]
    return Claim(claim, f"{sum(checks)} of {len(checks)} records", checks)


def targets(scores: Scores, rmssd: Sequence[Rmssd]) -> Iterator[Claim]:
    held_out = {dataset: part(each, True) for dataset, each in scores.items()}
    for dataset, (sensitive, specific) in TARGETS.items():
        yield at_least(f"{dataset.folder}: sensitivity", sensitivity(held_out[dataset]), sensitive)
        yield at_least(f"{dataset.folder}: specificity", specificity(held_out[dataset]), specific)
    yield at_least(f"{SINUS.folder}: specificity", specificity(held_out[SINUS]), SINUS_SPECIFICITY)
    count, people = with_episode(held_out[RESTING]), len(held_out[RESTING])
    yield Claim(
        f"{RESTING.folder}: at most {RESTING_WITH_EPISODE:.0%} of people have an episode",
        f"{count} of {people}",
        [count <= RESTING_WITH_EPISODE * people],
    )
    compared = [each for each in rmssd if each.score.patient.held_out and each.labelled]
    yield all_within(
        f"Partly in AF, RMSSD is within {RMSSD_WITHIN:.0%} of that from the labelled rhythm",
        [each.error(each.detected) for each in compared],
    )
    yield all_within(
        "The same from bare intervals, where ectopic beats must be found by their timing too",
        [each.error(each.of_bare_intervals) for each in compared],
    )


def accuracy_rows(scores: Scores) -> Iterator[Sequence[object]]:
    for dataset in TARGETS:
        for name, held_out in PARTS.items():
            chosen = part(scores[dataset], held_out)
            shares = (figure(each(chosen), ".2%") for each in (sensitivity, specificity))
            worst = max(chosen, key=lambda each: each.missed + each.false)
            errors = f"{worst.patient.name}: {worst.missed:,} missed, {worst.false:,} false"
            yield f"{dataset.folder}, {name}", len(chosen), *shares, errors


def false_alarm_rows(scores: Scores) -> Iterator[Sequence[object]]:
    for dataset in WITHOUT_AF:
        for name, held_out in PARTS.items():
            chosen = part(scores[dataset], held_out)
            yield (
                f"{dataset.folder}, {name}",
                len(chosen),
                figure(specificity(chosen), ".2%"),
                with_episode(chosen),
                sum(each.episodes for each in chosen),
                sum(each.brief > 0 for each in chosen),
            )


def rmssd_row(each: Rmssd) -> Sequence[object]:
    patient = each.score.patient
    return (
        f"{patient.files[0].parent.name} {patient.name}",
        "yes" if patient.held_out else "",
        f"{each.score.af_share:.0%}",
        *(figure(ms, ".1f") for ms in (each.labelled, each.detected)),
        *(figure(each.error(ms), "+.1%") for ms in (each.detected, each.of_bare_intervals)),
    )


def measure(study: Study) -> Iterator[str]:
    scores = {
        dataset: in_parallel(partial(score, study), rhythms.patients(study.data, dataset))
        for dataset in SECTION.datasets
    }
    holters = (*scores[PAROXYSMAL], *scores[LONG_TERM])
    partly = [each for each in holters if PARTLY[0] <= each.af_share <= PARTLY[1]]
    rmssd = in_parallel(partial(compare_rmssd, study), partly)

    yield paragraph(
        """The [AF detector](methods/fibrillation.md) is given each record as a text file of bare
        intervals, and is scored beat by beat. Only episodes of 30 s or more count as found, while
        labelled AF of any length counts as missed. Flutter is not scored, except in vitaldb, which
        gives it the label of AF; that database's noisy and unclassified beats are not scored.
        Every third patient, in the order of the names, is held out: nothing was fitted or tuned on
        them. The figures of the others flatter: the thresholds were chosen on them, and so were the
        weights, but for autonomic-aging. One patient can move a database's figure by several
        points. The split holds for the same set of records that `scripts/fit-af` was given."""
    )
    yield claims("Target, on held-out patients", targets(scores, rmssd))
    yield table(
        ("Patients", "Count", "Sensitivity", "Specificity", "Beats in the worst record"),
        accuracy_rows(scores),
    )
    yield paragraph(
        """People in whom no AF is labelled, so that every episode counts as false. A brief span is
        under 30 s: it is no episode, but is kept out of the variability."""
    )
    yield table(
        ("People", "Count", "Specificity", "With an episode", "Episodes", "With a brief span"),
        false_alarm_rows(scores),
    )
    yield paragraph(
        f"""RMSSD in ms from `hrv`, for the records with {PARTLY[0]:.0%} to {PARTLY[1]:.0%} of their
        beats in AF: with the rhythm labels, from the same beats without them, and from bare
        intervals, which lack the beats' types too."""
    )
    yield table(
        ("Record", "Held out", "In AF", "Labelled", "Detected", "Error", "Error, bare intervals"),
        map(rmssd_row, rmssd),
    )


SECTION = Section("fibrillation", "Atrial fibrillation", (*TARGETS, *WITHOUT_AF), measure)
