"""Fits the trees that class the beats of an ECG, on the patients that are not held out."""

import argparse
import importlib
import re
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from validation.beat_classes import DATASETS, FORGIVEN, Letters, Mask, Score, patients
from validation.mitdb import Values
from validation.product import ROOT, ValidationError

from .beat_tables import Matrix, Table, build_program, tables
from .ecg_variants import HEALTHY, WHOLE

# As in crates/ecg/src/classes/forest.rs.
DEPTH = 5
LEAVES = 1 << DEPTH
# As in crates/ecg/src/classes/verdict.rs.
FAMILY_SHARE = 0.5
PLAIN, FREQUENT, V_GAIN, S_GAIN = 3, 0.03, 1, 2
# As in crates/ecg/src/classes/evidence.rs.
PREMATURE = -0.12

TREES = 160
# A patient's further beats of a class teach less and less, beyond this many.
AMPLE = 150
# Nearly all beats are ordinary. This share of those stands for them all.
ORDINARY_SHARE = 0.06
# A false ectopic beat takes true variability from a healthy heart, so it costs this much more.
HEALTHY_WEIGHT = 3


@dataclass(frozen=True)
class Task:
    name: str
    file: str
    least_leaf: float
    """The weight of doubtful examples that a leaf needs. More gives smoother trees."""
    rising: str = ""
    falling: str = ""
    """Patterns for the features with which the odds may only rise, and only fall."""

    def direction(self, feature: str) -> int:
        rises, falls = (bool(re.fullmatch(it, feature)) for it in (self.rising, self.falling))
        return rises - falls

    def concerns(self, table: Table, labels: Letters) -> Mask:
        concerned = table.labels.scored(self.name, table.times_s)
        concerned &= ~np.isin(labels, FORGIVEN[self.name])
        if self.name == "S":
            # svdb has no rhythm labels, and calls a beat in AF normal however early it is.
            concerned &= ~(table.in_af & (labels == "N"))
            concerned &= ~np.isin(labels, ["V", "F"]) & ~table.in_tachycardia
        return concerned


VENTRICULAR = Task(
    "V",
    "ventricular.trees",
    least_leaf=15,
    rising=r"(family_|dominant_)?((least|most|slope|whole|p)_)?distance"
    r"|\w*(residue|broadening|widening|added_discordance|premature_share)"
    r"|distance_to_(scatter|noise|disorder)|t_to_scatter|most_growth",
    falling=r"\w*correlation|family_(lateness|entry|noise)|noise|scatter|disorder",
)
SUPRAVENTRICULAR = Task("S", "supraventricular.trees", least_leaf=5)
TASKS = (VENTRICULAR, SUPRAVENTRICULAR)


def examples(task: Task, table: Table) -> tuple[Matrix, Mask, Values]:
    """The features, the answers and the weights."""
    labels = table.labels.of(table.times_s)
    answers = labels == task.name
    is_odd = (table.column("distance") > 0.1) | (labels != "N")
    if task.name == "S":
        is_odd |= np.minimum(table.column("lateness"), table.column("to_entry")) < -0.07
    weights = np.where(is_odd, 1, 1 / ORDINARY_SHARE)
    is_kept = np.random.default_rng(len(labels)).random(len(labels)) * weights < 1
    is_kept &= task.concerns(table, labels)
    for kind in (answers, is_odd & ~answers):
        weights[kind] *= (1 + (kind & is_kept).sum() / AMPLE) ** -0.5
    weights[is_odd] *= HEALTHY_WEIGHT if table.variant in HEALTHY else 1
    weights[~is_odd] *= 0.5
    return table.features[is_kept], answers[is_kept], weights[is_kept]


def fit(task: Task, among: Sequence[Table]) -> Any:
    lightgbm = importlib.import_module("lightgbm")
    parts = zip(*(examples(task, table) for table in among), strict=True)
    features, answers, weights = map(np.concatenate, parts)
    settings = {
        "objective": "binary",
        "max_depth": DEPTH,
        "num_leaves": LEAVES,
        "learning_rate": 0.1,
        "feature_fraction": 0.2,
        "min_sum_hessian_in_leaf": task.least_leaf,
        "lambda_l2": 4 * task.least_leaf,
        "max_bin": 63,
        "monotone_constraints": [task.direction(name) for name in among[0].names],
        "use_missing": False,
        "deterministic": True,
        "force_col_wise": True,
        "num_threads": 1,
        "verbose": -1,
    }
    return lightgbm.train(settings, lightgbm.Dataset(features, answers, weight=weights), TREES)


def nodes(node: dict[str, Any], place: int = 1) -> Iterator[tuple[int, dict[str, Any]]]:
    """The nodes of the complete tree. An early leaf fills all places below it."""
    yield place, node
    if place < LEAVES:
        yield from nodes(node.get("left_child", node), 2 * place)
        yield from nodes(node.get("right_child", node), 2 * place + 1)


def encode(forest: Any) -> Iterator[bytes]:
    for tree in forest.dump_model()["tree_info"]:
        features, numbers = np.zeros(LEAVES, "u1"), np.zeros(2 * LEAVES, "<f4")
        for place, node in nodes(tree["tree_structure"]):
            if place < LEAVES:
                features[place] = node.get("split_feature", 0)
            numbers[place] = node.get("threshold", 0) if place < LEAVES else node["leaf_value"]
        yield features.tobytes() + numbers.tobytes()


def verdict(table: Table, ventricular: Values, supraventricular: Values) -> Letters:
    """From the log odds, as the program decides."""
    plain_s = np.mean((ventricular < 0) & (supraventricular > PLAIN))
    ventricular = ventricular + V_GAIN * min(np.mean(ventricular > PLAIN) / FREQUENT, 1)
    supraventricular = supraventricular + S_GAIN * min(plain_s / FREQUENT, 1)
    sums, counts = np.bincount(table.families, ventricular), np.bincount(table.families)
    pooled = sums[table.families] / counts[table.families]
    is_ventricular = (1 - FAMILY_SHARE) * ventricular + FAMILY_SHARE * pooled > 0
    is_early = np.minimum(table.column("lateness"), table.column("to_last")) < PREMATURE
    is_ventricular &= is_early | (table.column("family_is_normal") == 0)
    seems_so = np.pad(supraventricular > 0, 1)
    is_atrial = seems_so[1:-1] & (seems_so[:-2] | seems_so[2:] | is_early) | table.in_tachycardia
    return np.select([is_ventricular, is_atrial & ~table.in_af], ["V", "S"], "N")


def fold_of(found: Sequence[Table], folds: int) -> NDArray[np.int64]:
    records = [table.patient.record.path.name for table in found]
    return np.unique(records, return_inverse=True)[1] % folds


def unseen_log_odds(task: Task, found: Sequence[Table], folds: int) -> list[Values]:
    """For each table, from trees that were fitted without its patient."""
    places = list(zip(found, fold_of(found, folds), strict=True))
    forests = [fit(task, [it for it, own in places if own != fold]) for fold in range(folds)]
    return [forests[own].predict(it.features, raw_score=True) for it, own in places]


def report(found: Sequence[Table], classes: Sequence[Letters]) -> None:
    def line(title: str, chosen: Sequence[bool]) -> None:
        pairs = [(it, own) for it, own, keep in zip(found, classes, chosen, strict=True) if keep]
        print(f"{title:<18}", end="")
        for name in "VS":
            score = Score.total(Score.of(name, it.labels, it.times_s, own) for it, own in pairs)
            print(f"  {name} {score!s:<17} {score.given - score.right:>5} false", end="")
        print(f"  of {sum(len(own) for _, own in pairs)} beats")

    for dataset in DATASETS:
        line(dataset.folder, [(it.variant, it.patient.dataset) == (WHOLE, dataset) for it in found])
    for variant in dict.fromkeys(table.variant for table in found):
        line(variant, [it.variant == variant for it in found])


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/fit-classes", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with mitdb, svdb, nstdb and nsrdb")
    parser.add_argument(
        "--folds", type=int, help="write nothing, and cross-validate by patient in this many folds"
    )
    arguments = parser.parse_args()
    fitted = [patient for patient in patients(arguments.data) if not patient.is_held_out]
    found = list(tables(build_program(), arguments.data, fitted))
    if arguments.folds:
        odds = [unseen_log_odds(it, found, arguments.folds) for it in TASKS]
        report(found, list(map(verdict, found, *odds)))
        return
    for task in TASKS:
        path = ROOT / "crates/ecg/src/classes" / task.file
        path.write_bytes(b"".join(encode(fit(task, found))))
        print(f"Wrote {path}", file=sys.stderr)


if __name__ == "__main__":
    try:
        main()
    except ValidationError as error:
        sys.exit(f"error: {error}")
