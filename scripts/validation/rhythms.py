"""Beats with their labelled rhythm, and the patients that the AF detector was not fitted on."""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from .product import ValidationError
from .section import Dataset

PAROXYSMAL = Dataset(
    "afdb",
    "MIT-BIH Atrial Fibrillation Database (Moody and Mark)",
    "afdb",
    "`*.hea`, `*.qrs` and `*.atr`",
)
LONG_TERM = Dataset(
    "ltafdb",
    "Long Term AF Database (Petrutiu, Sahakian and Swiryn)",
    "ltafdb",
    "`*.hea` and `*.atr`",
)
SURGICAL = Dataset(
    "vitaldb",
    "VitalDB Arrhythmia Database (Eun et al.; MIT licence)",
    "vitaldb-arrhythmia",
    "`Annotation_file_*.csv`",
)
SINUS = Dataset("nsrdb", "MIT-BIH Normal Sinus Rhythm Database", "nsrdb", "`*.hea` and `*.atr`")
RESTING = Dataset(
    "autonomic-aging",
    "Autonomic Aging (Schumann and Baer; intervals by Paunovic et al.; licence not confirmed)",
    "autonomic-aging-cardiovascular",
    "`rest-5min.csv`: a row for each person, with `id` and the intervals in `rr_ms`",
)

# Codes of WFDB's annotation format.
BEAT_CODES = (*range(1, 14), 25, 30, 34, 35, 38, 41)
VENTRICULAR_OR_PACED_CODES = (5, 6, 10, 12, 38, 41)
SKIP, NOTE = 59, 63

AF = "AFIB"
FLUTTER = "AFL"
UNREADABLE = "unreadable"

Values = NDArray[np.float64]
Flags = NDArray[np.bool_]


@dataclass(frozen=True)
class Series:
    """Each array has an entry for each beat."""

    times_s: Values
    rhythm: NDArray[np.str_]
    ventricular_or_paced: Flags

    @property
    def af(self) -> Flags:
        return np.asarray(self.rhythm == AF)

    @property
    def scored(self) -> Flags:
        return ~np.isin(self.rhythm, (FLUTTER, UNREADABLE))


@dataclass(frozen=True)
class Patient:
    name: str
    held_out: bool
    files: Sequence[Path]
    resting_ms: str = ""

    def read(self) -> Series:
        if self.resting_ms:
            times_s = np.cumsum([0, *map(float, self.resting_ms.split())]) / 1000
            return Series(times_s, np.full(len(times_s), "N"), np.zeros(len(times_s), bool))
        return read_vitaldb(*self.files) if len(self.files) == 1 else read_wfdb(self.files)


def patients(data: Path, dataset: Dataset) -> list[Patient]:
    """In the order of their names. Every third is held out: nothing is fitted or tuned on it."""
    folder = data / dataset.folder
    found: list[tuple[str, list[Path], str]]
    if dataset == RESTING:
        with (folder / "rest-5min.csv").open() as file:
            found = [(row["id"], [], row["rr_ms"]) for row in csv.DictReader(file)]
    elif dataset == SURGICAL:
        found = [(table.stem, [table], "") for table in folder.glob("*.csv")]
    else:
        found = [(header.stem, wfdb_files(header), "") for header in folder.glob("*.hea")]
    if not found:
        raise ValidationError(f"{folder} holds no records; see {dataset.url}")
    return [
        Patient(name, index % 3 == 2, files, resting_ms)
        for index, (name, files, resting_ms) in enumerate(sorted(found))
    ]


def wfdb_files(header: Path) -> list[Path]:
    """The header, then the file of the beats. The last file has the rhythm."""
    files = (header.with_suffix(suffix) for suffix in (".hea", ".qrs", ".ecg", ".ari", ".atr"))
    return [file for file in files if file.is_file()]


def annotations(path: Path) -> Iterator[tuple[int, int, bytes]]:
    """The sample, code and text of each entry. The package wfdb takes seconds over a day's."""
    raw = path.read_bytes()
    words = np.frombuffer(raw, "<u2").tolist()
    place = sample = 0
    while place < len(words) and words[place]:
        code, value = divmod(words[place], 1024)
        place += 1
        if code == SKIP:
            sample += ((words[place] << 16 | words[place + 1]) ^ 2**31) - 2**31
            place += 2
        elif code == NOTE:
            yield sample, code, raw[2 * place : 2 * place + value].rstrip(b"\0")
            place += (value + 1) // 2
        elif code < SKIP:
            sample += value
            yield sample, code, b""


def without_rhythm(patient: Patient, folder: Path) -> list[Path]:
    """A copy of a WFDB record that has the beats with their types, and nothing else."""
    header, beats = (folder / file.name for file in patient.files[:2])
    header.write_bytes(patient.files[0].read_bytes())
    words: list[int] = []
    last = 0
    for sample, code, _ in annotations(patient.files[1]):
        if code in BEAT_CODES:
            step, last = sample - last, sample
            skip = [SKIP << 10, *divmod(step, 2**16), code << 10]
            words += [code << 10 | step] if step < 1024 else skip
    np.array([*words, 0], "<u2").tofile(beats)
    return [header, beats]


def read_wfdb(files: Sequence[Path]) -> Series:
    rate_hz = float(files[0].read_text().split()[2])
    entries = {file: list(annotations(file)) for file in files[1:]}
    samples, codes = np.array([each[:2] for each in entries[files[1]] if each[1] in BEAT_CODES]).T
    notes = [(at, text[1:].decode()) for at, _, text in entries[files[-1]] if text[:1] == b"("]
    names = np.array(["N", *(name for _, name in notes)])
    rhythm = names[np.searchsorted([at for at, _ in notes], samples, "right")]
    return in_order(samples / rate_hz, rhythm, np.isin(codes, VENTRICULAR_OR_PACED_CODES))


def read_vitaldb(table: Path) -> Series:
    """AF and flutter share one label here, so flutter counts as AF."""

    def rhythm(row: dict[str, str]) -> str:
        label = row["rhythm_label"]
        if row["bad_signal_quality"] == "True" or label in ("", "Noise", "Unclassifiable"):
            return UNREADABLE
        return AF if label == "AFIB/AFL" else label

    with table.open(encoding="utf-8-sig") as file:
        rows = [row for row in csv.DictReader(file) if row["beat_type"]]
    return in_order(
        np.array([float(row["time_second"]) for row in rows]),
        np.array([rhythm(row) for row in rows]),
        np.array([row["beat_type"] == "V" for row in rows]),
    )


def in_order(times_s: Values, rhythm: NDArray[np.str_], ventricular_or_paced: Flags) -> Series:
    """One beat at each time, with the first at zero as in a file of bare intervals."""
    times_s, kept = np.unique(times_s, return_index=True)
    return Series(times_s - times_s[0], rhythm[kept], ventricular_or_paced[kept])
