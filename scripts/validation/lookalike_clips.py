"""Clips of ECGs and of what is mistaken for one, in a part for tuning and a part held out."""

import importlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np

from . import mitdb, noise_stress
from .mitdb import Record, Values

TAU = 2 * np.pi
SAMPLES = "biosignalsnotebooks/notebook_files/osf_files/signal_samples"
NOVA = "biosignalsnotebooks/external_packages/novainstrumentation/data"
# Whether it is held out, the file, its rate in Hz, its column and its separator.
PULSE_WAVES = [
    (False, "heartpy/data/data.csv", 100, 0, ","),
    (False, "heartpy/data/data2.csv", 117, 1, ","),
    (False, "heartpy/data/data3.csv", 100, 1, ","),
    (False, f"{SAMPLES}/bvp_sample.txt", 1000, 2, None),
    (False, f"{SAMPLES}/signal_sample_single_hub_BVP_2018_7_4.bat", 1000, -1, None),
    (False, f"{SAMPLES}/signal_sample_single_hub_fSpO2_2018_9_3.txt", 1000, -1, None),
    (True, "systole/datasets/ppg.npy", 75, 0, None),
    (True, "e2epyppg/data/201902020222_Data.csv", 20, 1, None),
    *((True, f"ppg_pre/sample/ppg{number}.csv", 200, 1, ",") for number in range(3)),
]
OTHERS = [
    *((False, f"{SAMPLES}/sync_acc_2.txt", 1000, column, None) for column in (-1, -2, -3)),
    (False, f"{SAMPLES}/signal_sample_single_hub_RESPIRATION_2018_7_5.txt", 1000, -1, None),
    (False, f"{SAMPLES}/sync_acoustic_1.txt", 1000, -1, None),
    (True, f"{SAMPLES}/signal_sample_single_hub_cACC_2017_1_20.txt", 1000, -1, None),
    (True, f"{SAMPLES}/sync_acc_1.txt", 1000, -1, None),
    (True, "systole/datasets/Task1_Respiration.npy", 1000, 0, None),
    (True, "systole/datasets/Task1_EDA.npy", 1000, 0, None),
]


@dataclass(frozen=True)
class Clip:
    group: str
    held_out: bool
    name: str
    rate_hz: int
    samples: Values


def resampled(samples: Values, from_hz: int, to_hz: int) -> Values:
    resample = importlib.import_module("scipy.signal").resample_poly
    return np.asarray(resample(samples - samples.mean(), to_hz, from_hz, padtype="line"))


def filtered(samples: Values, rate_hz: float, hz: float | list[float], kind: str) -> Values:
    signal = importlib.import_module("scipy.signal")
    sections = signal.butter(2, hz, kind, fs=rate_hz, output="sos")
    return np.asarray(signal.sosfiltfilt(sections, samples))


def tiled(cycle: Values, count: int) -> Values:
    return np.tile(cycle - np.linspace(cycle[0], cycle[-1], len(cycle)), count)


def ecgs(data: Path) -> Iterator[Clip]:
    """Each record, and then each lead by itself. Every second patient is held out."""
    noises = {name: Record(data / "nstdb" / name).millivolts()[:, 0] for name in ("em", "ma", "bw")}
    found = [Record(dat.with_suffix("")) for dat in sorted(data.glob("szdb/*.dat"))]
    found += mitdb.records(data) + mitdb.records(data, mitdb.SUPRAVENTRICULAR)
    for number, record in enumerate(found):
        hz, held_out, leads = record.rate_hz(), number % 2 == 0, record.millivolts()
        yield Clip("ECG, whole", held_out, record.path.name, hz, leads)
        for place, lead in enumerate(leads.T):
            name = f"{record.path.name}/{place}"
            yield Clip("ECG, one lead", held_out, name, hz, lead)
            for at_s in range(30, 1700, 240):
                yield Clip(
                    "ECG, 10 s", held_out, f"{name} {at_s}", hz, lead[at_s * hz :][: 10 * hz]
                )
            minute = lead[600 * hz : 660 * hz]
            for cut in (10, 15, 25):
                clip = filtered(minute, hz, cut, "lowpass")
                yield Clip("ECG, low-passed", held_out, f"{name} {cut}", hz, clip)
            clip = filtered(minute, hz, [8, 25], "bandpass")
            yield Clip("ECG, band-passed", held_out, name, hz, clip)
            for low in (25, 32, 64):
                yield Clip(f"ECG, at {low} Hz", held_out, name, low, resampled(minute, hz, low))
            height = np.median(np.ptp(minute.reshape(30, -1), axis=1))
            for (kind, noise), db in product(noises.items(), (12, 6, 0)):
                part = resampled(noise[number * 8000 :][: 60 * 360], 360, hz)
                size = np.median(part.reshape(60, -1).std(axis=1))
                clip = minute + part * height / 8**0.5 / size * noise_stress.gain(db)
                yield Clip("ECG, in noise", held_out, f"{name} {kind} {db}", hz, clip)
        if record.path.with_suffix(".atr").exists():
            yield from of_annotated(record, held_out, leads)


def of_annotated(record: Record, held_out: bool, leads: Values) -> Iterator[Clip]:
    hz, name, labels = record.rate_hz(), record.path.name, record.labels()
    marks = importlib.import_module("wfdb").rdann(str(record.path), "atr")
    ectopic = marks.sample[(np.array(marks.symbol) == "V") & (marks.sample > hz)]
    for place, lead in enumerate(leads.T):
        for at, per_minute in product(ectopic[:-1][:1], (120, 150, 200)):
            cycle = lead[at - hz // 8 :][: hz * 60 // per_minute]
            clip = tiled(cycle, per_minute // 2)
            yield Clip(
                "ECG, one V beat repeated", held_out, f"{name}/{place} {per_minute}", hz, clip
            )
        for start, end in labels.flutter_s:
            if end - start > 5:
                clip = lead[int(start * hz) : int(end * hz)]
                yield Clip("ECG, flutter", held_out, f"{name}/{place} {start:.0f}", hz, clip)
    times_s = labels.times_s[(labels.times_s > 300) & (labels.times_s < 420)]
    per_minute = 60 / np.median(np.diff(times_s))
    for wrong in (12, 17, 26, 340, 400, 500, 700):
        group, rate_hz = "too slow" if wrong < 30 else "too fast", 1000 * wrong / per_minute
        clip = resampled(leads[300 * hz : 420 * hz, 0], hz, 1000)
        if rate_hz >= 100:
            yield Clip(f"{group}, wrong rate", held_out, f"{name} {wrong}", round(rate_hz), clip)


def train(
    seed: int, hz: int, seconds: int, per_minute: float, bells: list[tuple[float, float, float]]
) -> Values:
    """Each bell has its time in the beat, its width and its height."""
    random, times_s = np.random.default_rng(seed), np.arange(seconds * hz) / hz
    samples, beat_s = np.zeros(len(times_s)), 0.3
    while beat_s < seconds:
        near = slice(max(0, int((beat_s - 1) * hz)), int((beat_s + 2) * hz))
        for at_s, width_s, height in bells:
            samples[near] += height * np.exp(
                -0.5 * ((times_s[near] - beat_s - at_s) / width_s) ** 2
            )
        beat_s += 60 / per_minute * (1 + 0.02 * np.sin(1.5 * beat_s) + 0.015 * random.normal())
    return samples


def noisy(samples: Values, hz: int, seed: int, share: float) -> Values:
    """With white noise of a share of the height, and ten times as much drift."""
    drift = 10 * np.sin(TAU * 0.22 * np.arange(len(samples)) / hz)
    noise = np.random.default_rng(seed).normal(size=len(samples))
    return np.asarray(samples + share * np.ptp(samples) * (noise + drift))


def synthetic_hearts() -> Iterator[Clip]:
    rates = (10, 13, 16, 19, 22, 30, 160, 200, 250, 290, 310, 330, 360, 400, 450, 500, 600, 750)
    cases = product(rates, (128, 250, 500, 1000, 2000), (0.01, 0.03, 0.06), (0.25, 0.8))
    for seed, (per_minute, hz, share, t_mv) in enumerate(cases):
        qrs = 1.0 if per_minute < 150 else 0.7 if per_minute < 300 else 140 / per_minute
        qt = min(1.2, (60 / per_minute) ** 0.5) if per_minute < 300 else 50 / per_minute
        bells = [(-0.16 * qt - 0.02 * qrs, 0.022 * qt, 0.12), (0.29 * qt, 0.05 * qt, t_mv)]
        bells += [(0.0, 0.01 * qrs, 1.0), (0.028 * qrs, 0.009 * qrs, -0.3)]
        clip = noisy(
            train(seed, hz, 30 if per_minute > 100 else 90, per_minute, bells), hz, seed, share
        )
        group = "too slow" if per_minute < 20 else "too fast" if per_minute > 300 else "ECG"
        name = f"{per_minute} {hz} {share} {t_mv}"
        yield Clip(f"{group}, synthetic", seed % 4 in (0, 3), name, hz, clip)


def synthetic_pulses() -> Iterator[Clip]:
    simulate = importlib.import_module("neurokit2").ppg_simulate
    cases = product((40, 60, 80, 110, 140, 180), (25, 32, 64, 100, 250, 1000), (0.003, 0.03))
    for seed, (per_minute, hz, share) in enumerate(cases):
        name, sign = f"{per_minute} {hz} {share}", 1 if seed % 3 else -1
        scale = min(1.0, 70 / per_minute) ** 0.6
        shapes = {
            "dicrotic": [(0.0, 0.06, 1.0), (0.3, 0.08, 0.45)],
            "plain": [(0.0, 0.055, 0.8), (0.11, 0.09, 0.6), (0.28, 0.15, 0.35)],
            "arterial": [(0, 0.03, 0.7), (0.07, 0.05, 0.8), (0.17, 0.05, 0.5), (0.36, 0.1, 0.35)],
        }
        for shape, bells in shapes.items():
            bells = [(at_s * scale, width_s * scale, height) for at_s, width_s, height in bells]
            clip = sign * noisy(train(seed, hz, 40, per_minute, bells), hz, seed, share)
            yield Clip("pulse, synthetic", False, f"{shape} {name}", hz, np.round(500 + 200 * clip))
        clip = simulate(40, hz, per_minute, motion_amplitude=3 * share, random_state=seed)
        yield Clip(
            "pulse, synthetic", True, f"NeuroKit {name}", hz, sign * noisy(clip, hz, seed, share)
        )


def synthetic_others() -> Iterator[Clip]:
    for seed, (hz, share, per_s) in enumerate(
        product((250, 2000), (0.001, 0.02), (0.9, 1.3, 2, 2.8))
    ):
        phase = TAU * per_s * np.arange(40 * hz) / hz
        random = np.random.default_rng(seed)
        sounds = train(seed, hz, 40, 40 * per_s + 20, [(0, 0.02, 1), (0.3, 0.014, 0.7)])
        syllables = train(seed, hz, 40, 90 * per_s, [(0, 0.04, 1)]) * (np.sin(phase / 5) > -0.3)
        band = filtered(random.normal(size=len(phase)), hz, [25, 100], "bandpass")
        signals = {
            "sine": np.sin(phase),
            "breathing": np.abs(np.sin(phase / 12)) ** 1.5,
            "square": np.sign(np.sin(phase / 2)),
            "counter": phase % TAU,
            "running": np.maximum(np.sin(phase), 0) + 0.1 * np.sin(3 * phase),
            "heart tones": sounds * np.sin(phase / per_s * (35 + 3 * seed)),
            "heart sounds": sounds * band,
            "speech": syllables * random.normal(size=len(phase)),
        }
        for name, clip in signals.items():
            clip = clip + share * np.ptp(clip) * random.normal(size=len(clip))
            yield Clip(
                "other, synthetic", seed % 4 in (0, 3), f"{name} {hz} {share} {per_s}", hz, clip
            )


def recorded(data: Path, packages: Path) -> Iterator[Clip]:
    """Up to ten stretches of 30 s from each file, upright and inverted, and at lower rates."""
    monitor = importlib.import_module("wfdb").rdrecord(str(data / "formats/wfdb-multisegment/041s"))
    signals = dict(zip(monitor.sig_name, monitor.p_signal.T, strict=True))
    sources = [("pulse", name != "ABP", name, 125, signals[name]) for name in ("ABP", "PLETH")]
    sources.append(("pulse", True, "bvp.txt", 256, np.loadtxt(packages / NOVA / "bvp.txt")[1]))
    for group, files in (("pulse", PULSE_WAVES), ("other", OTHERS)):
        for held_out, file, hz, column, separator in files:
            path = packages / file
            if path.suffix == ".npy":
                samples = np.load(path)
            else:
                samples = np.genfromtxt(path, delimiter=separator, usecols=[column], skip_header=3)
            sources.append((group, held_out, path.name, hz, samples[~np.isnan(samples)] * 1.0))
    for group, held_out, name, hz, samples in sources:
        for at_s in range(0, min(300, len(samples) // hz - 14), 30):
            clip = samples[at_s * hz :][: 30 * hz]
            for wrong in (0.5, 2, 4) if group == "pulse" else ():
                signal = resampled(clip, hz, 200)
                yield Clip(
                    "pulse, wrong rate",
                    held_out,
                    f"{name} {at_s} {wrong}",
                    round(200 * wrong),
                    signal,
                )
            rates = {hz, 25, 32, 64, 128} if group == "pulse" else {hz}
            for to_hz, sign in product(sorted(rates), (1, -1)):
                signal = sign * resampled(clip, hz, to_hz)
                yield Clip(f"{group}, recorded", held_out, f"{name} {at_s} {to_hz}", to_hz, signal)


def bare_columns(data: Path) -> Iterator[Clip]:
    """A converter's counts in the range of intervals, and true intervals. None is held out."""
    for record in mitdb.records(data) + mitdb.records(data, mitdb.SUPRAVENTRICULAR):
        hz, name = record.rate_hz(), record.path.name
        lead = record.millivolts()[900 * hz : 1140 * hz, 0]
        for to_hz in (36, 64, 128, 250, 500):
            counts = 1024 + 200 * resampled(lead, hz, to_hz)
            yield Clip(f"bare counts at {to_hz:3} Hz", False, name, to_hz, counts)
        yield Clip("bare intervals", False, name, 0, 1000 * np.diff(record.labels().times_s))


def clips(data: Path, packages: Path) -> Iterator[Clip]:
    yield from ecgs(data)
    yield from synthetic_hearts()
    yield from recorded(data, packages)
    yield from synthetic_pulses()
    yield from synthetic_others()
