"""Times a whole process from cold, with all that it starts. Linux only."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

IMPORT = "`import cadquery`"
UNIT = [sys.executable, "-c", "import cadquery"]
ROLLWRIGHT = [sys.executable, "-m", "rollwright"]


@dataclass(frozen=True)
class Taken:
    seconds: float
    megabytes: float  # the peak of its processes together, with shared pages counted once
    status: int
    last_line: str


def compile_source() -> None:
    """As an installation does, and as the libraries in the unit are. Python may be set not to keep its bytecode."""
    for package in "catalogs", "sizing", "generators", "rollwright":
        compileall.compile_dir(Path(__file__).parent.parent / package, quiet=1)


def measure(command: list[str], cores: int = 2, memory: bool = False, allowed: tuple[int, ...] = (0,)) -> Taken:
    """Watching the `memory` takes up to a tenth of a core."""
    own, peak = sorted(os.sched_getaffinity(0))[:cores], 0
    with tempfile.TemporaryFile("w+") as said:
        start = time.perf_counter()
        process = psutil.Popen(
            command, stdout=said, stderr=subprocess.STDOUT, preexec_fn=lambda: os.sched_setaffinity(0, own)
        )
        while memory and process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_full_info().pss for each in [process, *process.children(True)]))
            time.sleep(0.2)
        status, seconds = int(process.wait()), time.perf_counter() - start
        said.seek(0)
        last_line = said.read().strip().rpartition("\n")[2]
    if status not in allowed:
        sys.exit(f"{' '.join(command)} ended with status {status}: {last_line}")
    return Taken(seconds, peak / 2**20, status, last_line)


def medians_of(jobs: Mapping[str, Callable[[], Taken]], runs: int) -> dict[str, float]:
    """Seconds. The jobs go in turns, with the import timed among them, so that a slow spell falls on all alike."""
    seconds: dict[str, list[float]] = {name: [] for name in (IMPORT, *jobs)}
    for _ in range(runs):
        for index, (name, job) in enumerate(jobs.items()):
            if index % 3 == 0:
                seconds[IMPORT].append(measure(UNIT).seconds)
            seconds[name].append(job().seconds)
    return {name: statistics.median(each) for name, each in seconds.items()}
