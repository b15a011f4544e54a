"""Fits the network that finds atrial fibrillation, and writes its weights into the source tree."""

import argparse
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from numpy.random import Generator
from validation import datasets, mitdb, rhythms
from validation.product import ROOT, ValidationError
from validation.rhythms import Series
from validation.section import Dataset

from . import af_network
from .af_clips import Groups, Source, varied_clip
from .af_features import features
from .af_network import Array, Batch

FOLDER = ROOT / "crates/beats/src/af"

# Each database's share of the clips. The rest are generated. svdb is no source of other rhythms:
# it has no rhythm labels, and some of its records are as irregular as AF.
SHARES = {
    rhythms.LONG_TERM: 0.35,
    rhythms.PAROXYSMAL: 0.13,
    rhythms.SURGICAL: 0.18,
    rhythms.SINUS: 0.07,
    datasets.HEALTHY: 0.05,
    datasets.HEART_FAILURE: 0.03,
    mitdb.ARRHYTHMIA: 0.03,
}
STEPS = 5000


def batch(groups: Groups, random: Generator) -> Batch:
    length, count = (random.integers(10, 100), 40) if random.random() < 0.12 else (256, 16)
    clips = [varied_clip(groups, int(length), random) for _ in range(count)]
    columns = zip(*(vars(clip).values() for clip in clips), strict=True)
    intervals_ms, af, certain, wide = (np.column_stack(column) for column in columns)
    inputs = features(intervals_ms, wide, np.roll(wide, 1, axis=0))
    return Batch(inputs, af.astype(np.float32), certain.astype(np.float32))


def fit(cohorts: Mapping[Dataset, Sequence[Series]]) -> list[Array]:
    random = np.random.default_rng(0)
    groups = [(list(map(Source, cohorts[dataset])), share) for dataset, share in SHARES.items()]
    return af_network.fit(lambda: batch(groups, random), STEPS, random)


def write(layers: Sequence[Array]) -> None:
    """The weights, and a series with its log odds, by which a test holds Rust to this script."""
    np.vstack(layers).astype("<f4").tofile(FOLDER / "weights.bin")
    random = np.random.default_rng(0)
    intervals_ms = np.concatenate([random.normal(900, 20, 100), random.uniform(400, 1000, 100)])
    wide = np.arange(len(intervals_ms))[:, None] % 17 == 5
    columns = (intervals_ms[:, None], wide, np.roll(wide, 1))
    rows = np.hstack([*columns, af_network.log_odds(layers, features(*columns))])
    rows.astype("<f4").tofile(FOLDER / "expected.bin")


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/fit-af", description=__doc__)
    parser.add_argument("data", type=Path, help="the data folder, as for scripts/validate")
    data = parser.parse_args().data
    try:
        cohorts = {
            dataset: [each.read() for each in rhythms.patients(data, dataset) if not each.held_out]
            for dataset in SHARES
        }
    except ValidationError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    write(fit(cohorts))
    print(f"Wrote the weights into {FOLDER}", file=sys.stderr)
    return 0


if __name__ == "__main__":
    sys.exit(main())
