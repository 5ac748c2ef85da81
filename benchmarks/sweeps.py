"""Times whole sweeps against `import cadquery`: `uv run python benchmarks/sweeps.py`. Linux only."""

import argparse
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from processes import IMPORT, ROLLWRIGHT, UNIT, Taken, compile_source, measure, medians_of

EXAMPLES = Path(__file__).parent.parent / "examples"
# Three axes of ten values each, so no two of the 1,000 rows are alike.
GRIDS = {
    "bagasse-conveyor": ("capacity=15 to 60 by 5 t/h", "length=20 to 65 by 5 m", "incline=5 to 23 by 2 deg"),
    "die-cutter": ("die.width=160 to 340 by 20 mm", "die.length=400 to 580 by 20 mm", "rolls.speed=42 to 60 by 2 rpm"),
}
BUILT = "die-cutter", ("die.width=200 to 340 by 20 mm",)


def sweep(example: str, axes: tuple[str, ...], *options: str, cores: int = 2, memory: bool = False) -> Taken:
    """Into an empty folder, or it would resume."""
    with tempfile.TemporaryDirectory() as folder:
        spec, grid = str(EXAMPLES / f"{example}.toml"), [f"--vary={axis}" for axis in axes]
        taken = measure([*ROLLWRIGHT, "sweep", spec, *grid, *options, "-o", folder], cores, memory, allowed=(0, 1))
        if ",error," in Path(folder, "summary.csv").read_text(encoding="utf-8-sig"):
            sys.exit(f"a row of {example} ended in an error")
    return taken


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", choices=[*GRIDS, "build"], help="One example's sized rows, or the builds")
    chosen = parser.parse_args()
    compile_source()
    jobs: dict[str, Callable[..., Taken]] = {IMPORT: partial(measure, UNIT)}
    for example, axes in GRIDS.items():
        if chosen.only in (None, example):
            jobs[f"100 rows sized, {example}"] = partial(sweep, example, axes[:2])
            jobs[f"1,000 rows sized, {example}"] = partial(sweep, example, axes)
    builds = [f"8 rows built on {cores}, {BUILT[0]}" for cores in ("one core", "two cores")]
    if chosen.only in (None, "build"):
        jobs |= {name: partial(sweep, *BUILT, "--build", cores=cores) for cores, name in enumerate(builds, start=1)}
    # This turn is not timed: only a sweep on one core leaves a core free for the watching.
    peaks = {name: job(memory=True).megabytes for name, job in jobs.items()}
    seconds = medians_of(jobs, chosen.runs)
    print("| Work | Seconds | Times the import | Peak MB of all processes |\n|---|---|---|---|")
    for name, taken in seconds.items():
        print(f"| {name} | {taken:.1f} | {taken / seconds[IMPORT]:.1f} | {peaks[name]:.0f} |")
    if builds[0] in seconds:
        print(f"\nTwo cores build {seconds[builds[0]] / seconds[builds[1]]:.2f} times as fast as one.")


if __name__ == "__main__":
    main()
