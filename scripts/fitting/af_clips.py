"""Clips of labelled intervals to fit on, varied so that a few patients stand for many."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d, uniform_filter1d
from validation.rhythms import AF, FLUTTER, UNREADABLE, Flags, Series, Values

from .af_models import coarse_fibrillation, false_triggers, sinus_arrhythmia, test_signal, wander

RESOLUTIONS_MS = (1, 1, 2, 1000 / 360, 4, 5, 1000 / 128, 1000 / 128)
COARSE_RESOLUTIONS_MS = (10, 35)


@dataclass(frozen=True)
class Clip:
    """Each array has an entry for each interval."""

    intervals_ms: Values
    af: Flags
    certain: Flags
    ends_wide: Flags

    @classmethod
    def sinus(cls, intervals_ms: Values) -> "Clip":
        never = np.zeros(len(intervals_ms), bool)
        return cls(intervals_ms, never, ~never, never)

    def __len__(self) -> int:
        return len(self.intervals_ms)

    def __getitem__(self, part: slice | NDArray[np.intp]) -> "Clip":
        return Clip(*(values[part] for values in vars(self).values()))

    def __add__(self, other: "Clip") -> "Clip":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Clip(*map(np.concatenate, pairs))


def runs(flags: Flags) -> NDArray[np.intp]:
    """The start and the end of each run."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def step_sizes(intervals_ms: Values) -> Values:
    return np.abs(np.diff(np.log(intervals_ms), prepend=np.log(intervals_ms[0])))


class Source:
    """One patient. Clips come most often from onsets, and from irregular rhythm that is not AF."""

    def __init__(self, series: Series) -> None:
        intervals_ms, rhythm = 1000 * np.diff(series.times_s), series.rhythm[1:]
        # Flutter with a varying block is better taken for AF than for sinus rhythm.
        af = np.isin(rhythm, (AF, FLUTTER))
        steps = step_sizes(intervals_ms)
        # Intervals cannot show flutter or pacing that stays steady for long.
        steady = uniform_filter1d((steps > 0.04) * 1.0, 65) < 0.15
        certain = (rhythm != UNREADABLE) & ~(af & steady)
        # A label of bradycardia or of ventricular beats interrupts that of AF, which goes on.
        for start, end in runs(~af):
            if start > 0 and end < len(af) and "N" not in rhythm[start:end]:
                certain[start:end] = False
        self.whole = Clip(intervals_ms, af, certain, series.ventricular_or_paced[1:])
        irregular = uniform_filter1d((steps > 0.08) * 1.0, 32)
        changes = uniform_filter1d(np.diff(af, prepend=af[0]) * 1.0, 128) > 1e-9
        self.interest = np.cumsum(np.where(af, 0.4, 0.08 + 2 * irregular) + changes)

    def clip(self, length: int, random: Generator) -> Clip:
        middle = int(np.searchsorted(self.interest, random.uniform(0, self.interest[-1])))
        start = max(0, min(middle - int(random.integers(length)), len(self.whole) - length))
        return self.whole[start : start + length]


Groups = Sequence[tuple[Sequence[Source], float]]
"""Patients with their share of the clips. The rest of the clips are generated."""


def with_variability(clip: Clip, factor: float) -> Clip:
    levels = np.log(clip.intervals_ms)
    trend = gaussian_filter1d(levels, 12)
    return replace(clip, intervals_ms=np.exp(trend + factor * (levels - trend)))


def with_ectopy(clip: Clip, random: Generator) -> Clip:
    """Premature beats from one focus: alone or in runs, with a full or a partial pause."""
    intervals_ms = clip.intervals_ms.copy()
    share, coupling = random.uniform(0.03, 0.4), random.uniform(0.5, 0.85)
    scatter, again = random.uniform(0.01, 0.1), random.choice([0, 0, 0.15, 0.35])
    made_up = random.choice([1, random.uniform(0, 0.8)])
    chances = share * np.exp(0.5 * wander(len(clip), 15, random))
    free = 0
    for start in np.flatnonzero(random.random(len(clip)) < chances):
        end = start + random.geometric(1 - again)
        if start >= free and end < len(clip):
            early = (coupling * np.exp(random.normal(0, scatter, end - start))).clip(max=0.95)
            intervals_ms[start:end] *= early
            intervals_ms[end] *= 1 + made_up * (1 - early[-1])
            free = end + 1
    return replace(clip, intervals_ms=intervals_ms)


def with_ventricular_beats(clip: Clip, random: Generator) -> Clip:
    """From several foci, singly and in runs. Only their class tells them from AF."""
    wide = random.random(len(clip)) < random.uniform(0.05, 0.35 if clip.af.any() else 0.55)
    earliest, longest_pause = random.uniform(0.45, 0.75), random.uniform(1.15, 1.6)
    early = random.uniform(earliest, random.uniform(earliest + 0.1, 1), len(clip))
    pause = np.where(np.roll(wide, 1), random.uniform(1, longest_pause, len(clip)), 1)
    intervals_ms = clip.intervals_ms * np.where(wide, early, pause)
    return replace(clip, intervals_ms=intervals_ms, ends_wide=clip.ends_wide | wide)


def with_detector_errors(clip: Clip, random: Generator) -> Clip:
    times_ms = np.cumsum(clip.intervals_ms)
    missed, extra = random.exponential(0.025, 2) * random.permutation([1, random.random()])
    kept = random.random(len(clip)) >= missed
    # Lost contact takes several beats in a row.
    for start in np.flatnonzero(~kept & (random.random(len(clip)) < 0.3)):
        kept[start : start + random.integers(2, 7)] = False
    false_ms = random.uniform(0, times_ms[-1], random.poisson(extra * len(clip)))
    found_ms = np.union1d(times_ms[kept], [*false_ms, times_ms[-1]])
    labels = clip[np.searchsorted(times_ms, found_ms)]
    return replace(labels, intervals_ms=np.diff(found_ms, prepend=0))


def with_noise_burst(clip: Clip, random: Generator) -> Clip:
    burst = Clip.sinus(false_triggers(int(random.integers(20, 160)), random))
    start = random.integers(len(clip))
    return (clip[:start] + burst + clip[start:])[: len(clip)]


def as_recorded(clip: Clip, random: Generator) -> Clip:
    """At another resolution, so that a database's own does not give its rhythm away."""
    coarse = random.random() < 0.05
    step_ms = random.uniform(*COARSE_RESOLUTIONS_MS) if coarse else random.choice(RESOLUTIONS_MS)
    jitter_ms = random.normal(0, random.exponential(2), len(clip))
    times_ms = np.round((np.cumsum(clip.intervals_ms) + jitter_ms) / step_ms) * step_ms
    return replace(clip, intervals_ms=np.diff(times_ms, prepend=0))


def with_physiology_varied(clip: Clip, random: Generator) -> Clip:
    if clip.af.all():
        clip = with_variability(clip, random.uniform(0.75, 1.15))
    elif not clip.af.any() and np.quantile(step_sizes(clip.intervals_ms), 0.97) < 0.25:
        if random.random() < 0.35:
            clip = with_variability(clip, random.uniform(1, 2.2))
        if random.random() < 0.25:
            clip = with_ectopy(clip, random)
    factor = np.exp(random.normal(0, 0.3 if random.random() < 0.2 else 0.1))
    mean_ms = np.median(clip.intervals_ms)
    factor = np.clip(factor, min(1, 290 / mean_ms), max(1, 2000 / mean_ms))
    return replace(clip, intervals_ms=clip.intervals_ms * factor)


def draw(groups: Groups, length: int, random: Generator) -> Clip:
    chance = random.random()
    for sources, share in groups:
        if (chance := chance - share) < 0:
            clip = sources[int(random.integers(len(sources)))].clip(length, random)
            return with_physiology_varied(clip, random)
    chance = random.random()
    if chance < 0.25:
        return replace(Clip.sinus(coarse_fibrillation(length, random)), af=np.ones(length, bool))
    return Clip.sinus((sinus_arrhythmia if chance < 0.8 else test_signal)(length, random))


def with_inset(clip: Clip, groups: Groups, random: Generator) -> Clip:
    """AF within another rhythm, or the reverse. Real onsets come from few patients."""
    if clip.af.any() and not clip.af.all():
        return clip
    length = int(np.exp(random.uniform(np.log(14), np.log(len(clip) / 2))))
    inset = draw(groups, length, random)
    while (inset.af == clip.af[0]).any():
        inset = draw(groups, length, random)
    start = random.integers(len(clip))
    return (clip[:start] + inset + clip[start:])[: len(clip)]


def with_class_errors(clip: Clip, random: Generator) -> Clip:
    wrong = random.random(len(clip)) < random.exponential(0.02) * random.integers(2)
    return replace(clip, ends_wide=clip.ends_wide ^ wrong)


def varied_clip(groups: Groups, length: int, random: Generator) -> Clip:
    """Exactly `length` intervals that the detector would take. Most come without classes."""
    spare = length + 8 + length // 10
    while True:
        clip = draw(groups, spare, random)
        if length > 100 and random.random() < 0.25:
            clip = with_inset(clip, groups, random)
        if random.random() < 0.25:
            clip = with_ventricular_beats(clip, random) if random.random() < 0.2 else clip
            clip = with_class_errors(clip, random)
        else:
            clip = replace(clip, ends_wide=np.zeros(len(clip), bool))
        if random.random() < 0.15:
            clip = with_detector_errors(clip, random)
        if not clip.af.any() and random.random() < 0.05:
            clip = with_noise_burst(clip, random)
        clip = as_recorded(clip, random)
        clip = clip[np.flatnonzero((clip.intervals_ms >= 200) & (clip.intervals_ms <= 3000))]
        if len(clip) >= length:
            return clip[:length]
