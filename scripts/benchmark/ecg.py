"""Rows on finding the beats of an ECG, through `tacho inspect`."""

import importlib
import os
from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle

import numpy as np
from validation import mitdb

from .measure import Bench, Run
from .row import Agreement, Row, cost

SPEED = 10
HOLTER_RATES_HZ = (128, 360)
HOLTER_LIMIT_MB = 300
HOLTER_SLOWDOWN = 3
HOUR = 3600 * mitdb.RATE_HZ


def pieces(bench: Bench, samples: int) -> Iterator[mitdb.Values]:
    """The two leads of one record after another, until there are enough samples."""
    for record in cycle(mitdb.records(bench.data)):
        piece = record.millivolts()[:samples]
        yield piece
        samples -= len(piece)
        if samples == 0:
            return


def inspect(bench: Bench, record: mitdb.Record) -> Run:
    return bench.median([bench.tacho, "inspect", *record.files(".dat"), "--json"])


def detection(bench: Bench) -> Iterator[Row]:
    """Tacho's time includes reading, classing, correcting and printing; the peer's does not."""
    for minutes in (30, 240):
        lead = np.concatenate([piece[:, 0] for piece in pieces(bench, minutes * HOUR // 60)])
        record = mitdb.write(bench.scratch / f"ecg{minutes}", mitdb.RATE_HZ, 1, [lead])
        array = record.path.with_suffix(".npy")
        np.save(array, lead)
        ours, theirs = inspect(bench, record), bench.peer("neurokit_beats", array, mitdb.RATE_HZ)
        # Neither finds every beat. The validation says who is right.
        same = Agreement.of(len(ours.output["beat_times_s"]), theirs.output, 0.03)
        work = f"Beat detection, {minutes} minutes at {mitdb.RATE_HZ} Hz"
        yield Row.versus(work, ours, "NeuroKit2", theirs, SPEED, same)


def holter(bench: Bench) -> Iterator[Row]:
    """The work for each beat weighs most at a low rate, and that for each sample at a high one."""
    for rate_hz in HOLTER_RATES_HZ:
        yield holter_at(bench, rate_hz)


def holter_at(bench: Bench, rate_hz: int) -> Row:
    """The third lead is the difference of the other two, as lead III is.

    With another build of Tacho in the variable TACHO_BASELINE, the CPU times are compared too.
    """
    resample = importlib.import_module("scipy.signal").resample_poly
    twos = (resample(two, rate_hz, mitdb.RATE_HZ) for two in pieces(bench, 24 * HOUR))
    three = (np.column_stack([two, two[:, 0] - two[:, 1]]) for two in twos)
    record = mitdb.write(bench.scratch / f"holter{rate_hz}", rate_hz, 3, three)
    run = inspect(bench, record)
    beats = len(run.output["beat_times_s"])
    row = Row(
        f"A 24-hour Holter ECG of three leads at {rate_hz} Hz: {beats:,} beats, classed",
        tacho=cost(run.cpu_s, run.peak_mb),
        target=f"under {HOLTER_LIMIT_MB} MB",
        met=run.peak_mb < HOLTER_LIMIT_MB,
    )
    if baseline := os.environ.get("TACHO_BASELINE"):
        theirs = bench.median([baseline, "inspect", *record.files(".dat"), "--json"])
        ratio = run.cpu_s / theirs.cpu_s
        row = replace(
            row,
            against=f"`TACHO_BASELINE`: {cost(theirs.cpu_s, theirs.peak_mb)}",
            outcome=f"{ratio:.1f}x the time",
            target=f"{row.target}, at most {HOLTER_SLOWDOWN}x the time",
            met=row.met and ratio <= HOLTER_SLOWDOWN,
        )
    return row
