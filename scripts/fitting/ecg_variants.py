"""Labelled ECGs to fit on: each record as it is, and as other recorders and hearts would give it."""

import importlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from validation.beat_classes import Labels
from validation.mitdb import Record, Values

WHOLE = "whole"
NOISE_RATE_HZ = 360
STRIPS = 12
STRIP_S = 10
# The time before and after a beat that keeps its length when the beats are moved.
RIGID_S = (0.26, 0.34)


@dataclass(frozen=True)
class Ecg:
    variant: str
    rate_hz: float
    millivolts: Values
    """A column for each lead."""
    labels: Labels

    @classmethod
    def read(cls, record: Record) -> "Ecg":
        signals = importlib.import_module("wfdb").rdrecord(str(record.path))
        return cls(WHOLE, signals.fs, signals.p_signal, Labels.read(record))

    @property
    def seconds(self) -> float:
        return len(self.millivolts) / self.rate_hz

    def retimed(self, variant: str, start_s: float, seconds: float, speed: float = 1) -> "Ecg":
        """A part of the ECG, played at another speed."""

        def spans(spans_s: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
            return [((a - start_s) / speed, (b - start_s) / speed) for a, b in spans_s]

        first, old = round(start_s * self.rate_hz), self.labels
        inside = (old.times_s >= start_s) & (old.times_s < start_s + seconds)
        times_s = (old.times_s[inside] - start_s) / speed
        labels = Labels(
            times_s, old.classes[inside], spans(old.ventricular_flutter_s), spans(old.af_s)
        )
        part = self.millivolts[first : first + round(seconds * self.rate_hz)]
        return Ecg(variant, self.rate_hz * speed, part, labels)


@dataclass(frozen=True)
class Sources:
    """What the variants borrow from other databases."""

    noises: list[Values]
    """Electrode motion and muscle noise, a column for each lead."""
    arrhythmias_s: list[Values]
    """Runs of normal intervals, from the most irregular minutes of healthy hearts."""

    @classmethod
    def read(cls, data: Path) -> "Sources":
        wfdb = importlib.import_module("wfdb")
        noises = [wfdb.rdrecord(str(data / "nstdb" / name)).p_signal for name in ("em", "ma")]
        arrhythmias_s = []
        for path in sorted((data / "nsrdb").glob("*.atr")):
            labels = Labels.read(Record(path.with_suffix("")))
            intervals_s = np.diff(labels.times_s)
            is_normal = (labels.classes[1:] == "N") & (intervals_s > 0.55) & (intervals_s < 1.7)
            firsts = range(0, len(intervals_s) - 200, 200)
            runs = [intervals_s[it : it + 200] for it in firsts if is_normal[it : it + 200].all()]
            runs.sort(key=lambda run: -np.abs(np.diff(np.log(run))).mean())
            arrhythmias_s += runs[:8]
        return cls([noise - noise.mean(axis=0) for noise in noises], arrhythmias_s)


def with_noise(ecg: Ecg, noise: Values, random: np.random.Generator) -> Ecg:
    """Bursts of up to 20 s, in either lead or both, with up to a fifth of the complexes' size."""
    count = len(ecg.millivolts)
    places = np.arange(count) * NOISE_RATE_HZ / ecg.rate_hz + random.integers(len(noise))
    noise = noise[places.astype(int) % len(noise)] / noise.std(axis=0)
    second = round(ecg.rate_hz)
    seconds = ecg.millivolts[: count // second * second].reshape(-1, second, 2)
    sizes = np.median(np.ptp(seconds, axis=1), axis=0)
    levels = np.zeros((count, 2))
    for start in range(0, count, 25 * second):
        leads = [(1, 0), (0, 1), (1, 1), (1, 1)][random.integers(4)]
        end = start + round(second * 20 ** random.uniform(0.1, 1))
        levels[start:end] = sizes * leads * random.uniform(0.05, 0.3)
    smooth = importlib.import_module("scipy.ndimage").uniform_filter1d
    return replace(ecg, millivolts=ecg.millivolts + noise * smooth(levels, second // 2, axis=0))


def with_sinus_arrhythmia(ecg: Ecg, intervals_s: Values) -> Ecg | None:
    """The first run of normal beats that is long enough, moved to other intervals."""
    labels, count = ecg.labels, len(intervals_s) + 1
    is_fit = (labels.classes == "N") & labels.scored("S", labels.times_s)
    is_fit &= np.diff(labels.times_s, prepend=-1) > sum(RIGID_S) + 0.04
    firsts = np.flatnonzero(np.convolve(is_fit, np.ones(count), "valid") == count)
    if len(firsts) == 0:
        return None
    old_s = labels.times_s[firsts[0] :][:count]
    # Squeezing the rest between two beats any further would make spikes of its noise.
    shortest_s = (np.diff(old_s) + 2 * sum(RIGID_S)) / 3
    new_s = np.cumsum([RIGID_S[0], *intervals_s * max((shortest_s / intervals_s).max(), 1)])
    old_knots, new_knots = ((s[:, None] + [-RIGID_S[0], RIGID_S[1]]).ravel() for s in (old_s, new_s))
    wanted_s = np.interp(np.arange(0, new_knots[-1], 1 / ecg.rate_hz), new_knots, old_knots)
    known_s = np.arange(len(ecg.millivolts)) / ecg.rate_hz
    leads = [np.interp(wanted_s, known_s, lead) for lead in ecg.millivolts.T]
    return Ecg("arrhythmia", ecg.rate_hz, np.column_stack(leads), Labels(new_s, np.full(count, "N")))


def variants(ecg: Ecg, sources: Sources, random: np.random.Generator) -> Iterator[Ecg]:
    """Swapping or inverting leads changes no feature, so neither is among them."""

    def part(variant: str, seconds: float, speed: float = 1) -> Ecg:
        return ecg.retimed(variant, random.uniform(0, ecg.seconds - seconds), seconds, speed)

    def some_leads(ecg: Ecg) -> Ecg:
        return replace(ecg, millivolts=ecg.millivolts[:, [[0], [1], [0, 1]][random.integers(3)]])

    yield ecg
    yield replace(ecg, variant="one lead", millivolts=ecg.millivolts[:, [0]])
    yield replace(ecg, variant="one lead", millivolts=ecg.millivolts[:, [1]])
    for count in (1, 2, 2):
        # Electrodes in other places see mixtures of these leads.
        angles = random.uniform(0, np.pi) + np.arange(count) * random.uniform(0.6, 2.5)
        mixed = part("mixed leads", 600)
        sizes = np.diff(mixed.millivolts, axis=0).std(axis=0)
        millivolts = mixed.millivolts / sizes * sizes.mean() @ [np.cos(angles), np.sin(angles)]
        yield replace(mixed, millivolts=millivolts)
    for noise in sources.noises:
        yield some_leads(with_noise(part("noise", 600), noise, random))
    yield some_leads(part("faster", 600, random.uniform(1.2, 1.9)))
    yield some_leads(part("slower", 600, random.uniform(0.8, 0.9)))
    for _ in range(STRIPS):
        yield some_leads(part("strip", STRIP_S))
    for index in random.choice(len(sources.arrhythmias_s), 8):
        # Up to half as deep again, as in the young.
        run = sources.arrhythmias_s[index]
        deeper = run.mean() * (run / run.mean()) ** random.uniform(1, 1.5)
        if moved := with_sinus_arrhythmia(part(WHOLE, 900), deeper):
            yield some_leads(moved)
