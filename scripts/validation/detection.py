"""The beats that Tacho finds in an ECG, against cardiologists' labels."""

import importlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from . import mitdb, noise_stress
from .markdown import Claim, claims, figure, paragraph, table
from .mitdb import Labels, Record, Values
from .product import in_parallel
from .section import Section, Study

DATASETS = (mitdb.ARRHYTHMIA, mitdb.SUPRAVENTRICULAR)
TOLERANCE_S = 0.15
CLEAN_TARGETS = (0.998, 0.999)
NOISY_TARGETS = (0.88, 0.98)
NEARLY_ALL = 0.95
RMSSD_WITHIN = 0.05
FIRST_LEAD = ("--channel", "1")
SHARES = ("Missed", "Extra", "Sensitivity", "Positive predictivity")

Detect = Callable[[Record], Values]


@dataclass(frozen=True)
class Score:
    found: int
    missed: int
    extra: int

    @classmethod
    def of(cls, labels: Labels, detected_s: Values) -> "Score":
        """Each detection may match one label."""
        known, detected = labels.outside_flutter(labels.times_s), labels.outside_flutter(detected_s)
        found = place = 0
        for time_s in known:
            while place < len(detected) and detected[place] < time_s - TOLERANCE_S:
                place += 1
            if place < len(detected) and detected[place] <= time_s + TOLERANCE_S:
                found, place = found + 1, place + 1
        return cls(found, len(known) - found, len(detected) - found)

    @classmethod
    def total(cls, scores: Sequence["Score"]) -> "Score":
        return cls(*map(sum, zip(*((s.found, s.missed, s.extra) for s in scores), strict=True)))

    @property
    def sensitivity(self) -> float:
        return self.found / (self.found + self.missed)

    @property
    def predictivity(self) -> float:
        return self.found / max(self.found + self.extra, 1)

    def cells(self) -> tuple[object, ...]:
        return self.missed, self.extra, f"{self.sensitivity:.2%}", f"{self.predictivity:.2%}"

    def claim(self, where: str, targets: tuple[float, float]) -> Claim:
        shares = self.sensitivity, self.predictivity
        return Claim(
            f"{where}: sensitivity {targets[0]:.1%}, positive predictivity {targets[1]:.1%}",
            " and ".join(f"{share:.2%}" for share in shares),
            [share >= target for share, target in zip(shares, targets, strict=True)],
        )


@dataclass(frozen=True)
class Stressed:
    """One record in one strength of noise."""

    score: Score
    outside_spans: Score
    unreadable_share: float


@dataclass(frozen=True)
class Rmssd:
    labelled_ms: float
    detected_ms: float
    timing_error: float

    @property
    def error(self) -> float:
        return self.detected_ms / self.labelled_ms - 1


def beats_s(study: Study, record: Record, flags: Sequence[str] = ()) -> Values:
    return np.array(study.tacho.inspect(record.files(".dat"), flags)["beat_times_s"])


def variants(study: Study) -> dict[str, Detect]:
    def altered(rate_hz: int, sign: int) -> Detect:
        def detect(record: Record) -> Values:
            lead = resample(sign * record.millivolts()[:, 0], rate_hz, mitdb.RATE_HZ)
            return beats_s(study, mitdb.write(study.scratch / record.path.name, rate_hz, 1, [lead]))

        return detect

    def neurokit(record: Record) -> Values:
        cleaned = peer.ecg_clean(record.millivolts()[:, 0], mitdb.RATE_HZ)
        return np.asarray(peer.ecg_peaks(cleaned, mitdb.RATE_HZ)[1]["ECG_R_Peaks"] / mitdb.RATE_HZ)

    resample = importlib.import_module("scipy.signal").resample_poly
    peer = importlib.import_module("neurokit2")
    return {
        "Both leads": lambda record: beats_s(study, record),
        "First lead": lambda record: beats_s(study, record, FIRST_LEAD),
        "First lead, inverted": altered(mitdb.RATE_HZ, -1),
        "First lead at 125 Hz": altered(125, 1),
        "First lead at 1,024 Hz": altered(1024, 1),
        "Second lead": lambda record: beats_s(study, record, ("--channel", "2")),
        f"First lead, by NeuroKit2 {peer.__version__} with its defaults": neurokit,
    }


def timing_error(labels: Labels, detected_s: Values) -> float:
    """The error of RMSSD without correction, over the same normal beats in both series."""
    places = np.searchsorted(detected_s, labels.times_s - TOLERANCE_S)
    matches_s = detected_s[places.clip(max=len(detected_s) - 1)]
    usable = labels.normal & (np.abs(matches_s - labels.times_s) <= TOLERANCE_S)
    threes = usable[:-2] & usable[1:-1] & usable[2:]
    ours, theirs = (np.linalg.norm(np.diff(s, 2)[threes]) for s in (matches_s, labels.times_s))
    return float(ours / theirs - 1)


def compare_rmssd(study: Study, record: Record, labels: Labels) -> Rmssd | None:
    """None where the rhythm leaves no RMSSD."""
    labelled_ms, detected_ms = (
        study.tacho.run("hrv", record.files(suffix))[0].value("rmssd")
        for suffix in (".atr", ".dat")
    )
    if labelled_ms is None or detected_ms is None:
        return None
    return Rmssd(labelled_ms, detected_ms, timing_error(labels, beats_s(study, record)))


def stress(study: Study, record: Record, labels: Labels) -> list[Stressed]:
    """One for each ratio of signal to noise."""
    leads, rate_hz = record.millivolts(), record.rate_hz()
    noise = noise_stress.bursts(study.data, record)

    def at(ratio_db: int) -> Stressed:
        mixed = leads + noise_stress.gain(ratio_db) * noise
        path = study.scratch / f"noisy{record.path.name}"
        found = study.tacho.inspect(mitdb.write(path, rate_hz, 2, [mixed]).files(".dat"))
        times_s = outside_s = np.array(found["beat_times_s"])
        spans = [(s["from_s"], s["to_s"]) for s in found["spans"] if s["kind"] == "noise"]
        for start, end in spans:
            outside_s = outside_s[(outside_s <= start) | (outside_s >= end)]
        share = sum(end - start for start, end in spans) * rate_hz / len(leads)
        return Stressed(Score.of(labels, times_s), Score.of(labels, outside_s), share)

    return [at(ratio_db) for ratio_db in noise_stress.RATIOS_DB]


def rmssd_claim(rmssd: Sequence[Rmssd]) -> Claim:
    errors = [abs(each.error) for each in rmssd]
    return Claim(
        f"RMSSD is within {RMSSD_WITHIN:.0%} where at least {NEARLY_ALL:.0%} of beats are normal",
        f"{len(errors)} records; the largest error is {figure(max(errors, default=None), '.1%')}",
        [error <= RMSSD_WITHIN for error in errors],
    )


def noise_table(stressed: Sequence[Sequence[Stressed]]) -> str:
    def row(name: str, runs: Sequence[Stressed]) -> tuple[object, ...]:
        outside = Score.total([run.outside_spans for run in runs])
        return (
            name,
            *Score.total([run.score for run in runs]).cells(),
            f"{np.mean([run.unreadable_share for run in runs]):.1%}",
            f"{outside.sensitivity:.2%} and {outside.predictivity:.2%}",
        )

    levels = zip(noise_stress.RATIOS_DB, zip(*stressed, strict=True), strict=True)
    rows = [row(f"{ratio_db} dB", runs) for ratio_db, runs in levels]
    rows.append(row("All", [run for runs in stressed for run in runs]))
    return table(("Signal to noise", *SHARES, "Time in noise spans", "Outside them alone"), rows)


def record_table(scores: Mapping[Record, Score], rmssd: Mapping[Record, Rmssd]) -> str:
    def row(record: Record, score: Score) -> tuple[object, ...]:
        cells = [""] * 4
        if each := rmssd.get(record):
            cells = [f"{ms:.1f}" for ms in (each.labelled_ms, each.detected_ms)]
            cells += (f"{error:+.1%}" for error in (each.error, each.timing_error))
        return record.path.name, score.found + score.missed, score.missed, score.extra, *cells

    return table(
        ("Record", "Beats", "Missed", "Extra", "Labelled RMSSD", "Detected", "Error", "Timing"),
        (row(record, score) for record, score in scores.items()),
    )


def measure(study: Study) -> Iterator[str]:
    records, others = (mitdb.records(study.data, dataset) for dataset in DATASETS)
    held, others_held = mitdb.held_out(records), mitdb.held_out(others)
    labels = {record: record.labels() for record in (*records, *others)}

    def scores(detect: Detect, chosen: Sequence[Record]) -> dict[Record, Score]:
        found = zip(chosen, in_parallel(detect, chosen), strict=True)
        return {record: Score.of(labels[record], times_s) for record, times_s in found}

    def total(chosen: Sequence[Record]) -> Score:
        return Score.total([clean[record] for record in chosen])

    signals = {name: scores(detect, records) for name, detect in variants(study).items()}
    clean = signals["Both leads"] | scores(lambda record: beats_s(study, record), others)
    stressed = in_parallel(lambda r: stress(study, r, labels[r]), [*held, *others_held])
    normal = [record for record in records if labels[record].normal.mean() >= NEARLY_ALL]
    compared = in_parallel(lambda record: compare_rmssd(study, record, labels[record]), normal)
    rmssd = {record: each for record, each in zip(normal, compared, strict=True) if each}

    def noisy(part: Sequence[Sequence[Stressed]]) -> Score:
        return Score.total([run.score for runs in part for run in runs])

    yield paragraph(
        f"""The [detector](methods/detection.md) on half-hour records of two leads, beat by beat as
        in ANSI/AAMI EC57. A beat counts as found within {TOLERANCE_S * 1000:.0f} ms of its label.
        Records are scored whole, but for marked ventricular flutter. Every fourth record of each
        database is held out from the tuning of what joins the leads and what is believed in noise.
        The steps within one lead were tuned on 24 records of mitdb, the held-out ones too."""
    )
    yield claims(
        "Target",
        [
            total(held).claim("Held-out mitdb, as recorded", CLEAN_TARGETS),
            noisy(stressed[: len(held)]).claim("Held-out mitdb, in noise", NOISY_TARGETS),
            noisy(stressed[len(held) :]).claim("Held-out svdb, in noise", NOISY_TARGETS),
            rmssd_claim(list(rmssd.values())),
        ],
    )
    groups = {
        "mitdb, held out": held,
        "mitdb, tuned on": [record for record in records if record not in held],
        "svdb, held out": others_held,
        "svdb, tuned on": [record for record in others if record not in others_held],
    }
    yield table(
        ("As recorded", "Records", *SHARES),
        ((name, len(chosen), *total(chosen).cells()) for name, chosen in groups.items()),
    )
    yield paragraph(
        f"""The {len(stressed)} held-out records with electrode motion in both leads, mixed as in
        nstdb: two minutes of every four, after five clean ones. Beats that are found inside a noise
        span count as found, though no interval there is measured. The last column gives
        sensitivity and predictivity without them."""
    )
    yield noise_table(stressed)
    yield paragraph("All records of mitdb. Some second leads barely show the normal beats.")
    yield table(
        ("Signal", *SHARES),
        ((name, *Score.total(list(each.values())).cells()) for name, each in signals.items()),
    )
    yield paragraph(
        """Each record, from both leads. RMSSD is in ms, from `hrv` with the default correction:
        once on the labelled beats and once on the detected ones. Timing is the error of RMSSD with
        no correction at all, over the beats that are labelled normal and were found."""
    )
    yield record_table(signals["Both leads"], rmssd)


SECTION = Section("detection", "Beat detection", (*DATASETS, noise_stress.NOISE), measure)
