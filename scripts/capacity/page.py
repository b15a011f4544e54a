"""The measured part of docs/capacity.md."""

import os
import platform
import re
from pathlib import Path

from validation.markdown import paragraph, table

from . import sizing
from .crowd import CLIENTS, Crowd
from .holter import LEADS, Cost
from .sizing import size
from .workers import ESTIMATOR, ROUNDS, Batches

PAGE = Path(__file__).parents[2] / "docs/capacity.md"
BEGIN, END = "<!-- measured:begin -->", "<!-- measured:end -->"
MOST_SLOWDOWN, MOST_P99_S, LEAST_SPEEDUP = 2.0, 0.25, 1.8


def ms(seconds: float) -> str:
    return f"{seconds * 1000:.1f} ms"


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"


def machine(cores: int) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return paragraph(
        f"""Measured on {cores} cores of {model[1] if model else platform.machine()} with
        {memory / 2**30:.0f} GiB of memory, shared by the server, the workers, a private cluster
        with its default settings, and the clients."""
    )


def growth(subjects: int, small: dict[str, float], large: dict[str, float]) -> str:
    ratios = {name: large[name] / small[name] for name in small}
    return table(
        ["Read", f"{subjects // 10:,} subjects", f"{subjects:,} subjects", "Ratio", "At most 2"],
        (
            [
                name,
                ms(small[name]),
                ms(large[name]),
                f"{ratio:.2f}",
                verdict(ratio <= MOST_SLOWDOWN),
            ]
            for name, ratio in ratios.items()
        ),
    )


def crowd_row(crowd: Crowd) -> list[object]:
    failures, p99_s = crowd.statuses.total() - crowd.statuses[200], crowd.percentile_s(99)
    return [
        f"{crowd.pause_s:g} s" if crowd.pause_s else "none",
        f"{crowd.per_second():.0f}",
        failures,
        ms(crowd.percentile_s(50)),
        ms(p99_s),
        verdict(failures == 0 and p99_s < MOST_P99_S),
    ]


def render(
    subjects: int,
    timings: list[dict[str, float]],
    crowds: list[Crowd],
    batches: Batches,
    cost: Cost,
    day_source: str,
) -> str:
    cores, speedup = len(os.sched_getaffinity(0)), batches.one_worker_s / batches.two_workers_s
    crowd_headings = ["Mean pause", "Reads a second", "Not 200", "Median", "99th percentile"]
    day = f"{cost.beats:,} RR intervals ({day_source})"
    ecg = f"{LEADS} leads of synthetic ECG, {size(cost.ecg_file_bytes)}"
    edit = cost.relabelling
    costs = [
        [f"Upload of {day}", f"{cost.intervals_upload_s:.2f} s"],
        [f"Their panel of {cost.estimators} estimators, one thread", f"{cost.panel_s:.1f} s"],
        ["Room for them and their results", size(cost.intervals_stored_bytes)],
        [f"Upload of {ecg}, with beat detection", f"{cost.ecg_upload_s:.1f} s"],
        ["Room for it", size(cost.ecg_stored_bytes)],
        [
            f"Relabelling its template of {edit.beats:,} beats, and the five reads that show it",
            f"{edit.shown_s:.2f} s",
        ],
        ["Room for that edit", size(edit.stored_bytes)],
        ["`tacho backup` of that database", f"{size(cost.backup_bytes_per_s)} a second"],
    ]
    parts = [
        machine(cores),
        "### Ten times the data",
        growth(subjects, *timings),
        f"### {CLIENTS} clients, with every core analysing",
        table([*crowd_headings, "No error, and under 250 ms"], map(crowd_row, crowds)),
        "### A second worker",
        paragraph(
            f"""{batches.analyses} `{ESTIMATOR}` analyses of a day take one single-threaded worker
            {batches.one_worker_s:.1f} s, and two {batches.two_workers_s:.1f} s (medians of
            {ROUNDS}): {speedup:.2f} times as fast. The target of {LEAST_SPEEDUP} is
            {verdict(speedup >= LEAST_SPEEDUP)}."""
        ),
        "### One Holter",
        table(["Step", "Cost"], costs),
        "### A region",
        *sizing.render(cost, max(crowd.per_second() for crowd in crowds), cores),
    ]
    return "\n\n".join(parts)


def rewrite(measured: str) -> None:
    text = PAGE.read_text()
    PAGE.write_text(
        f"{text[: text.index(BEGIN)]}{BEGIN}\n\n{measured}\n\n{text[text.index(END) :]}"
    )
