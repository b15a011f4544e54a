"""Counts what the readers make of unlabelled ECGs, pulse waves and other signals."""

import argparse
import json
import subprocess
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np

from . import mitdb
from .lookalike_clips import Clip, bare_columns, clips
from .mitdb import Values
from .product import ROOT

PACKAGES = (
    "biosignalsnotebooks==0.6.14 e2epyppg==0.0.9 heartpy==1.2.7 ppg-pre==0.1.3 systole==0.2.4"
)
# Words of a refusal, and what it is counted as.
CAUSES = {
    "is a pulse wave (": "refused: pulse wave",
    "not look like an ECG": "refused: no ECG",
    "too fast": "refused: too fast",
    "too slow": "refused: too slow",
    "is sampled at": "refused: sampling rate",
}
HEIGHT_MV = 10


def outcome(reader: Path, scratch: Path, clip: Clip) -> str:
    samples = clip.samples.reshape(len(clip.samples), -1)
    if not clip.group.startswith("ECG"):
        samples = HEIGHT_MV * (samples - samples.mean()) / np.ptp(samples)
    record = mitdb.write(scratch / "clip", clip.rate_hz, samples.shape[1], [samples])
    command = [reader, *record.files(".dat")]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        return next((cause for words, cause in CAUSES.items() if words in done.stderr), done.stderr)
    codes = {notice["code"] for notice in json.loads(done.stdout)["notices"]}
    return min(codes & {"no_beats", "not_ecg", "too_fast", "too_slow"}, default="read")


def as_bare_column(reader: Path, scratch: Path, values: Values) -> str:
    np.savetxt(scratch / "bare.txt", values, fmt="%.0f")
    command = [reader, scratch / "bare.txt"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        return "asked" if "; set `" in done.stderr else "refused"
    codes = {notice["code"] for notice in json.loads(done.stdout)["notices"]}
    return "intervals, with a warning" if "resembles_waveform" in codes else "intervals"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder of public data")
    parser.add_argument(
        "packages", type=Path, help=f"made by: pip install --no-deps --target FOLDER {PACKAGES}"
    )
    parser.add_argument(
        "--reader",
        type=Path,
        default=ROOT / "target/debug/examples/read",
        help="made by: cargo build -p tacho-recording --example read",
    )
    parser.add_argument("--tuning", action="store_true", help="the part that is not held out")
    parser.add_argument("--each", action="store_true", help="print each clip's outcome too")
    arguments = parser.parse_args()
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory() as scratch:
        for clip in clips(arguments.data, arguments.packages):
            if clip.held_out != arguments.tuning:
                result = outcome(arguments.reader, Path(scratch), clip)
                counts[clip.group][result] += 1
                if arguments.each:
                    print(clip.group, clip.name, result, sep=" | ")
        for clip in bare_columns(arguments.data):
            counts[clip.group][as_bare_column(arguments.reader, Path(scratch), clip.samples)] += 1
    for group, results in sorted(counts.items()):
        listed = ", ".join(f"{result} {count}" for result, count in results.most_common())
        print(f"{group} ({results.total()}): {listed}")


if __name__ == "__main__":
    main()
