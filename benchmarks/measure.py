"""Timing, and the figures that come of it. Each figure is held against a baseline of the same run."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

EXAMPLES = Path(__file__).parent.parent / "examples"
CQ_ELEMENTS = (sys.executable, "-m", "cq_elements")


class Figure(NamedTuple):
    work: str
    #: What `value` is, such as "× import cadquery" or "MB".
    measure: str
    value: float
    relation: Literal["<=", ">="] = "<="
    target: float | None = None
    #: The raw times behind a ratio.
    note: str = ""

    @property
    def met(self) -> bool:
        if self.target is None:
            return True
        return self.value <= self.target if self.relation == "<=" else self.value >= self.target


class Run(NamedTuple):
    seconds: float
    megabytes: float


def run_process(command: Sequence[object], repeats: int = 3) -> Run:
    """The median wall time and the greatest memory of a command, which must exit 0."""
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            raise subprocess.CalledProcessError(process.returncode, process.args)
        runs.append(Run(time.perf_counter() - start, usage.ru_maxrss / 1000))
    return Run(statistics.median(each.seconds for each in runs), max(each.megabytes for each in runs))


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    """The median wall time of a call in this process."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def seconds_in_turns(*works: Callable[[], object], repeats: int) -> list[float]:
    """The median of each call. They take turns, so that a slow spell of the machine meets them all."""
    turns = [[seconds(work, 1) for work in works] for _ in range(repeats)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


@cache
def import_cadquery_seconds() -> float:
    """The baseline of most figures: a bare `python -c "import cadquery"`."""
    return run_process([sys.executable, "-c", "import cadquery"], repeats=5).seconds
