"""What one Holter costs: time to take in, to analyse, to review and to back up, and room."""

import math
import random
import time
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any

from .installation import Installation, LoadError

SAMPLE_ECG = Path(__file__).parents[2] / "samples/ecg.edf"
LEADS = 3


@dataclass(frozen=True)
class Relabelling:
    beats: int
    shown_s: float
    stored_bytes: int


@dataclass(frozen=True)
class Cost:
    recording: str
    beats: int
    estimators: int
    panel_s: float
    intervals_upload_s: float
    # With the results of the panel.
    intervals_stored_bytes: int
    ecg_file_bytes: int
    ecg_upload_s: float
    ecg_stored_bytes: int
    backup_bytes_per_s: float
    relabelling: Relabelling


def intervals(hours: float) -> bytes:
    """A day's rhythm, breathing, and noise at four time scales, as a 128 Hz recorder sees them."""
    noise, drifts = random.Random(1), dict.fromkeys((3, 30, 300, 3000), 0.0)
    lines, now_s = [], 0.0
    while now_s < hours * 3600:
        for beats, drift in drifts.items():
            drifts[beats] = drift * (1 - 1 / beats) + noise.gauss(0, 0.035 / math.sqrt(beats))
        rhythms = 0.1 * math.sin(now_s / 86_400 * math.tau) + 0.02 * math.sin(now_s / 4 * math.tau)
        interval_s = round((0.85 + rhythms + sum(drifts.values())) * 128) / 128
        lines.append(f"{interval_s * 1000:.1f}\n")
        now_s += interval_s
    return "".join(lines).encode()


def ecg(hours: float) -> bytes:
    """An EDF file that repeats the sample's lead, from another point in each of its leads."""
    sample = SAMPLE_ECG.read_bytes()
    header_bytes, seconds, signals = (
        int(sample[184:192]),
        int(sample[236:244]),
        int(sample[252:256]),
    )
    fields, start = [], 256
    for width in (16, 80, 8, 8, 8, 8, 8, 80, 8, 32):
        fields.append(sample[start : start + width])
        start += width * signals
    step, lead_bytes = (len(sample) - header_bytes) // seconds, 2 * int(fields[8])
    records = [sample[at : at + lead_bytes] for at in range(header_bytes, len(sample), step)]
    length = round(hours * 3600)
    sizes = f"{256 * (LEADS + 1):<52}{length:<8}{1:<8}{LEADS:<4}".encode()
    labels = (f"ECG V{lead + 1}".ljust(16).encode() for lead in range(LEADS))
    header = [sample[:184], sizes, *labels, *(field * LEADS for field in fields[1:])]
    body = (records[(at + 100 * lead) % seconds] for at in range(length) for lead in range(LEADS))
    return b"".join([*header, *body])


def span_s(analyses: list[Any]) -> float:
    """From the first start to the last end."""
    first = min(datetime.fromisoformat(each["started_at"]) for each in analyses)
    last = max(datetime.fromisoformat(each["finished_at"]) for each in analyses)
    return (last - first).total_seconds()


def relabel(tacho: Installation, recording: str) -> Relabelling:
    """The largest template, and then all that the review page reads of the new revision."""

    def stored() -> int:
        tables = ("beat_revisions", "beat_edits")
        sums = (f"(SELECT coalesce(sum(pg_column_size(t)), 0) FROM {name} t)" for name in tables)
        return int(tacho.sql(f"SELECT {' + '.join(sums)}"))

    path = f"/recordings/{recording}"
    largest = tacho.send(f"{path}/templates", None)["templates"][0]
    edit = {"action": "relabel_template", "template": largest["template"], "class": "S"}
    before, started = stored(), time.perf_counter()
    tacho.post(f"{path}/revisions", edits=[edit])
    parts = ("templates", "ecg?to_s=10&leads=all", "tachogram", "events", "edits")
    templates, *_ = [tacho.send(f"{path}/{part}", None) for part in parts]
    shown_s = time.perf_counter() - started
    if templates["templates"][0]["class"] != edit["class"]:
        raise LoadError("the template kept its class")
    return Relabelling(largest["beats"], shown_s, stored() - before)


def measure(tacho: Installation, day: bytes, hours: float) -> Cost:
    def stored() -> int:
        return int(tacho.sql("SELECT pg_database_size(current_database())"))

    def upload(name: str, content: bytes) -> tuple[Any, float]:
        started = time.perf_counter()
        return tacho.upload(name, name, content), time.perf_counter() - started

    empty = stored()
    recording, intervals_upload_s = upload("day.txt", day)
    panel = tacho.post(f"/recordings/{recording['id']}/panel")["analyses"]
    with tacho.workers(1, threads=1):
        ended = [tacho.succeeded(analysis["id"]) for analysis in panel]
    with_intervals = stored()

    raw = ecg(hours)
    detected, ecg_upload_s = upload("day.edf", raw)
    if detected["revision"]["quality"]["intervals"] < hours * 2000:
        raise LoadError("too few beats were found in the generated ECG")
    with_ecg = stored()
    started = time.perf_counter()
    tacho.run(tacho.binary, "backup", str(tacho.folder / "all.dump"))
    backup_s = time.perf_counter() - started
    return Cost(
        recording=recording["id"],
        beats=recording["revision"]["quality"]["intervals"],
        estimators=len(ended),
        panel_s=span_s(ended),
        intervals_upload_s=intervals_upload_s,
        intervals_stored_bytes=with_intervals - empty,
        ecg_file_bytes=len(raw),
        ecg_upload_s=ecg_upload_s,
        ecg_stored_bytes=with_ecg - with_intervals,
        backup_bytes_per_s=with_ecg / backup_s,
        relabelling=relabel(tacho, detected["id"]),
    )
