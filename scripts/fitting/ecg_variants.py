"""Labelled ECGs to fit on: each record as it is, and as other recorders and hearts give it."""

import importlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from validation.beat_classes import Labels, Letters
from validation.mitdb import Record, Values

WHOLE = "whole"
# The variants that hold nothing but a lively sinus rhythm.
HEALTHY = ("arrhythmia", "breathing", "effort")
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


def complex_sizes(ecg: Ecg) -> Values:
    second = round(ecg.rate_hz)
    seconds = ecg.millivolts[: len(ecg.millivolts) // second * second].reshape(-1, second, 2)
    return np.asarray(np.median(np.ptp(seconds, axis=1), axis=0))


def with_noise(ecg: Ecg, noise: Values, random: np.random.Generator) -> Ecg:
    """Bursts of up to 20 s, in either lead or both, with up to 0.3 of the complexes' size."""
    count = len(ecg.millivolts)
    places = np.arange(count) * NOISE_RATE_HZ / ecg.rate_hz + random.integers(len(noise))
    noise = noise[places.astype(int) % len(noise)] / noise.std(axis=0)
    second = round(ecg.rate_hz)
    sizes = complex_sizes(ecg)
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
    old_knots, new_knots = (
        (s[:, None] + [-RIGID_S[0], RIGID_S[1]]).ravel() for s in (old_s, new_s)
    )
    wanted_s = np.interp(np.arange(0, new_knots[-1], 1 / ecg.rate_hz), new_knots, old_knots)
    known_s = np.arange(len(ecg.millivolts)) / ecg.rate_hz
    leads = [np.interp(wanted_s, known_s, lead) for lead in ecg.millivolts.T]
    return Ecg(
        "arrhythmia", ecg.rate_hz, np.column_stack(leads), Labels(new_s, np.full(count, "N"))
    )


def bell(times_s: Values, centre_s: float, width_s: float) -> Values:
    return np.exp(-0.5 * ((times_s - centre_s) / width_s) ** 2)


def with_postures(ecg: Ecg, random: np.random.Generator) -> Ecg:
    """The heart's axis turns and its signal grows or shrinks, every few seconds or minutes."""
    changes_s = np.cumsum(2 + 60 * random.random(100) ** 2)
    knots_s = (changes_s[:, None] + [0, 1.5]).ravel()
    times_s = np.arange(len(ecg.millivolts)) / ecg.rate_hz
    mixtures = np.repeat(np.eye(2).ravel() + random.normal(0, 0.3, (101, 4)), 2, axis=0)[1:-1]
    mixture = np.column_stack([np.interp(times_s, knots_s, part) for part in mixtures.T])
    millivolts = ecg.millivolts - np.median(ecg.millivolts, axis=0)
    mixed = np.einsum("tij,tj->ti", mixture.reshape(-1, 2, 2), millivolts)
    return replace(ecg, millivolts=mixed)


def with_passing_block(ecg: Ecg, random: np.random.Generator) -> Ecg:
    """Spells of bundle branch block: a late, broad deflection, and a T wave that opposes it."""
    offsets = np.arange(round(0.4 * ecg.rate_hz)) - round(0.04 * ecg.rate_hz)
    offsets_s = offsets / ecg.rate_hz
    late = bell(offsets_s, random.uniform(0.03, 0.07), random.uniform(0.015, 0.025))
    wave = (late - 0.2 * bell(offsets_s, 0.24, 0.045))[:, None] * complex_sizes(ecg)
    wave *= random.choice([-1, 1], 2) * random.uniform(0.2, 0.8, 2)
    spells = np.cumsum(4 + 60 * random.random(200) ** 2)
    spell_of_beat = np.searchsorted(spells, np.arange(len(ecg.labels.times_s)))
    is_blocked = spell_of_beat % 3 > random.integers(2)
    millivolts = ecg.millivolts.copy()
    for time_s in ecg.labels.times_s[is_blocked & np.isin(ecg.labels.classes, ["N", "S"])][1:-2]:
        millivolts[round(time_s * ecg.rate_hz) + offsets] += wave
    return replace(ecg, millivolts=millivolts)


def ectopic_rhythm(count: int, origin: str, random: np.random.Generator) -> tuple[Values, Letters]:
    """Each interval as a share of the sinus node's, and the class of the beat that ends it."""
    coupling = random.uniform(0.45, 0.8 if origin == "S" else 0.95)
    pause = 1 + 0.5 * random.random() ** 2 if origin == "S" else random.uniform(1, 2 - coupling)
    # From a rare event to more ectopic beats than sinus ones.
    longest_lull, longest_run = random.choice([2, 8, 30, 30]), random.choice([4, 9, 20])
    shares: list[float] = []
    while len(shares) < count:
        shares += [1] * random.integers(longest_lull)
        kind = random.choice(["single", "bigeminy", "trigeminy", "run", "run"])
        for _ in range(1 if kind == "single" else random.integers(1, 5 if kind == "run" else 12)):
            length = random.integers(2, longest_run) if kind == "run" else 1
            shares += [*np.minimum(coupling * random.normal(1, 0.04, length), 0.99), pause]
            shares += [1] * (kind == "trigeminy")
    return np.array(shares[:count]), np.where(np.array(shares[:count]) < 1, origin, "N")


def breathing(count: int, random: np.random.Generator) -> Values:
    """Each interval as a share of the mean. The heart speeds up gently and slows at once."""
    phases = np.cumsum(2 * np.pi / random.uniform(3.5, 9) * random.normal(1, 0.2, count))
    swing = np.sin(phases + 0.5 * np.sin(phases))
    depths = np.interp(np.arange(count), np.arange(0, count, 8), random.random((count + 7) // 8))
    return np.exp(
        swing * (0.4 + depths) * random.uniform(0.05, 0.25) + random.normal(0, 0.01, count)
    )


def effort(count: int, random: np.random.Generator) -> Values:
    """Each interval as a share of that at rest, through short bouts and their recoveries."""
    shares: list[float] = []
    level = 1.0
    while len(shares) < count:
        for goal in (random.uniform(0.42, 0.7), 1):
            haste = random.uniform(0.03, 0.25)
            for _ in range(random.integers(15, 60)):
                level += haste * (goal - level)
                shares.append(level)
    levels = np.array(shares[:count])
    return np.asarray(levels * breathing(count, random) ** (levels**3))


@dataclass(frozen=True)
class Heart:
    """The beats of an ECG, cut out to be laid over each other in another rhythm."""

    rate_hz: float
    offsets: NDArray[np.int64]
    interval_s: float
    sinus: Values
    """For each beat, its samples at the offsets in each lead."""
    ventricular: Values

    @classmethod
    def of(cls, ecg: Ecg) -> "Heart | None":
        """None without enough of a steady sinus rhythm."""
        labels = ecg.labels
        is_sinus = (labels.classes == "N") & labels.scored("S", labels.times_s)
        sinus = np.flatnonzero(np.convolve(is_sinus, np.ones(3), "same") == 3)
        intervals_s = np.diff(labels.times_s, prepend=0)
        if len(sinus) < 100 or np.median(np.abs(np.diff(np.log(intervals_s[sinus])))) > 0.05:
            return None
        interval_s = float(np.median(intervals_s[sinus]))
        length = round(min(interval_s, 0.8) * ecg.rate_hz)
        offsets = np.arange(length) - round(0.37 * length)

        def cut(beats: NDArray[np.int64], start: int) -> Values:
            places = np.round(labels.times_s[beats] * ecg.rate_hz).astype(int)[:, None] + offsets
            waves = np.take(ecg.millivolts, places[:, start:], 0, mode="clip")
            waves = waves - np.linspace(waves[:, 0], waves[:, -1], length - start, axis=1)
            return np.pad(waves, [(0, 0), (start, 0), (0, 0)])

        # Before a ventricular complex lies the T wave of another beat.
        is_alone = (labels.classes == "V") & (np.roll(intervals_s, -1) > interval_s)
        ventricular = cut(np.flatnonzero(is_alone), round(0.2 * length))
        return cls(ecg.rate_hz, offsets, interval_s, cut(sinus, 0), ventricular)

    def beating(self, variant: str, shares: Values, classes: Letters, waves: Values) -> Ecg:
        times_s = 1 + np.cumsum(np.maximum(self.interval_s * shares, 0.33))
        millivolts = np.zeros((round((times_s[-1] + 1) * self.rate_hz), 2))
        for time_s, wave in zip(times_s, waves, strict=True):
            millivolts[round(time_s * self.rate_hz) + self.offsets] += wave
        return Ecg(variant, self.rate_hz, millivolts, Labels(times_s, classes))

    def with_p_waves(self, changes: Values) -> Values:
        """The sinus beats, each with its P wave changed by a share in each lead."""
        is_p_wave = np.interp(self.offsets / self.rate_hz, [-0.09, -0.06], [1, 0])
        return self.sinus * (1 + is_p_wave[:, None] * changes[:, None, :])


def other_rhythms(heart: Heart, random: np.random.Generator) -> Iterator[Ecg]:
    count = len(heart.sinus)
    all_sinus = np.full(count, "N")

    def calm() -> Values:
        return np.asarray(breathing(count, random) ** 0.25)

    shares, classes = ectopic_rhythm(count, "S", random)
    waves = heart.with_p_waves(np.outer(classes == "S", random.uniform(-2, 0, 2)))
    slowing = 1 + random.random() ** 2
    yield heart.beating("atrial beats", slowing * shares * calm(), classes, waves)
    if len(heart.ventricular):
        shares, classes = ectopic_rhythm(count, "V", random)
        waves = np.resize(heart.ventricular, heart.sinus.shape)
        waves = np.where((classes == "V")[:, None, None], waves, heart.sinus)
        yield heart.beating("ventricular beats", shares * calm(), classes, waves)
    # The pacemaker shifts within the sinus node as the rate changes, and the P wave with it.
    shares = breathing(count, random)
    waves = heart.with_p_waves(np.outer(np.log(shares), random.normal(-0.5, 1, 2)))
    yield heart.beating("breathing", shares * random.uniform(0.9, 1.7), all_sinus, waves)
    shares = effort(count, random)
    waves = heart.with_p_waves(np.outer(1 - shares, random.uniform(0, 1.5, 2)))
    yield heart.beating("effort", shares, all_sinus, waves)
    is_dropped = random.random(count) < random.uniform(0.03, 0.4)
    shares = calm() * np.where(is_dropped, random.uniform(1.75, 2), 1)
    yield heart.beating("dropped beats", shares, all_sinus, heart.sinus)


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
    yield some_leads(with_postures(part("postures", 400), random))
    yield some_leads(with_passing_block(part("block", 400, random.uniform(1, 1.3)), random))
    for _ in range(3):
        heart = Heart.of(part(WHOLE, 200))
        for rebuilt in other_rhythms(heart, random) if heart else ():
            is_noisy = random.random() < (0.7 if rebuilt.variant == "effort" else 0.2)
            noise = sources.noises[random.integers(2)]
            yield some_leads(with_noise(rebuilt, noise, random) if is_noisy else rebuilt)
    for _ in range(STRIPS):
        yield some_leads(part("strip", STRIP_S))
    for index in random.choice(len(sources.arrhythmias_s), 8):
        # Up to half as deep again, as in the young.
        run = sources.arrhythmias_s[index]
        deeper = run.mean() * (run / run.mean()) ** random.uniform(1, 1.5)
        if moved := with_sinus_arrhythmia(part(WHOLE, 900), deeper):
            yield some_leads(moved)
