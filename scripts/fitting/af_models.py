"""Generated intervals, in ms, for the rhythms of which the databases hold too few."""

import numpy as np
from numpy.random import Generator
from scipy.ndimage import gaussian_filter1d
from scipy.signal import lfilter
from validation.rhythms import Values


def wander(count: int, beats: float, random: Generator) -> Values:
    """Noise of unit variance that changes over about this many beats."""
    smooth = gaussian_filter1d(random.normal(size=count), beats, mode="wrap")
    return np.asarray(smooth * np.sqrt(2 * np.sqrt(np.pi) * beats))


def sinus_arrhythmia(count: int, random: Generator) -> Values:
    """A young heart: uneven breaths, in which the longest beats may stand far out."""
    mean_ms = random.uniform(700, 1400)
    breath_beats = 2.4 + random.gamma(2, 1.1)
    pace = np.exp(random.uniform(0.05, 0.3) * wander(count, random.uniform(1, 3), random))
    phase = 2 * np.pi * np.cumsum(pace / breath_beats)
    breathing = np.sin(phase) + random.uniform(0, 0.4) * np.sin(2 * phase + random.uniform(0, 7))
    depth = np.exp(random.uniform(0.1, 0.45) * wander(count, random.uniform(1, 3), random))
    waves = random.uniform(0.1, 0.7) * wander(count, random.uniform(0.7, 3), random)
    tone = depth * breathing + waves + random.uniform(0.05, 0.4) * random.normal(size=count)
    skew = random.uniform(-0.4, 0.9)
    swings = np.expm1(skew * 2.5 * np.tanh(tone / 2.5)) / skew
    swings *= random.uniform(0.03, 0.15) / swings.std()
    drift = random.uniform(0, 0.06) * wander(count, 20, random)
    return np.asarray(mean_ms * np.exp(swings + drift))


def coarse_fibrillation(count: int, random: Generator) -> Values:
    """Nearly regular atrial waves, of which the AV node passes the first after it has recovered.

    The intervals then gather in bands, as those of ectopy do. Few patients show this.
    """
    cycle_ms, unevenness = random.uniform(150, 260), random.uniform(0.06, 0.3)
    waves_ms = np.cumsum(cycle_ms * np.exp(random.normal(0, unevenness, 20 * count)))
    drift = np.exp(random.uniform(0.03, 0.2) * wander(count, random.uniform(3, 20), random))
    concealed = random.gamma(random.uniform(0.7, 3), random.uniform(0.08, 0.3), count).clip(max=2.5)
    recoveries_ms = random.uniform(240, 480) * drift * (1 + concealed)
    longest_delay_ms = random.uniform(20, 120)
    times_ms, passed_ms = [0.0], 0.0
    for recovery_ms in recoveries_ms:
        ready_ms = passed_ms + recovery_ms
        passed_ms = waves_ms[waves_ms.searchsorted(ready_ms)]
        times_ms.append(passed_ms + longest_delay_ms * np.exp((ready_ms - passed_ms) / 100))
    return np.diff(times_ms)


def false_triggers(count: int, random: Generator) -> Values:
    """A detector in noise: it fires at random once it is ready again, and at times not at all."""
    shape = random.uniform(1, 2.5)
    waits_ms = random.gamma(shape, random.uniform(120, 350) / shape, count)
    silent = random.random(count) < random.uniform(0.02, 0.1)
    return np.where(silent, random.uniform(1000, 3000, count), random.uniform(200, 280) + waits_ms)


def test_signal(count: int, random: Generator) -> Values:
    """Noise or a chaotic map, as people make them to try an estimator."""
    mean_ms = random.uniform(650, 1200)
    if random.random() < 0.6:
        memory = random.choice([0, random.uniform(-0.2, 0.95)])
        noise = random.normal(size=count) if random.random() < 0.6 else random.uniform(-1, 1, count)
        values, largest = lfilter([1], [1, -memory], noise), 0.065
    else:
        bend, memory = (1.4, 0.3) if random.random() < 0.5 else (random.uniform(1.6, 2), 0)
        orbit = list(random.uniform(0, 0.2, 2))
        for _ in range(count + 20):
            orbit.append(1 - bend * orbit[-1] ** 2 + memory * orbit[-2])
        values, largest = np.array(orbit[-count:]), 0.13
    spread = largest * random.uniform(0.3, 1)
    return np.asarray(mean_ms * (1 + spread * (values - values.mean()) / values.std()))
