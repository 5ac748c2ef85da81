"""Times every example against `import cadquery` in the same run: `uv run python benchmarks/run.py`."""

import argparse
import re
import statistics
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

from comparisons import TIMED_OUT, freecad, has_freecad, part_sheets, plain_cadquery
from processes import IMPORT, ROLLWRIGHT, UNIT, Taken, compile_source, measure, medians_of

EXAMPLES = Path(__file__).parent.parent / "examples"
BAGASSE = EXAMPLES / "bagasse-conveyor.toml"
SHORT, LONG = (f"Bagasse at 3°, {length} m: `build --only model`" for length in (40, 400))
MODEL, WHOLE, CHECK = (f"bagasse-conveyor: `{work}`" for work in ("build --only model", "build", "check"))


def jobs_in(folder: Path) -> dict[str, list[str]]:
    jobs = {IMPORT: UNIT}
    for spec in sorted(EXAMPLES.glob("*.toml")):
        build = [*ROLLWRIGHT, "build", str(spec), "-o", str(folder / spec.stem)]
        jobs[f"{spec.stem}: `size`"] = [*ROLLWRIGHT, "size", str(spec)]
        jobs[f"{spec.stem}: `build --only model`"] = [*build, "--only", "model"]
        jobs[f"{spec.stem}: `build`"] = build
    jobs[CHECK] = [*ROLLWRIGHT, "check", str(folder / BAGASSE.stem / "assembly.step")]
    for name, length in (SHORT, 40), (LONG, 400):
        settings = "--set", "incline=3 deg", "--set", f"length={length} m"
        jobs[name] = [*ROLLWRIGHT, "build", str(BAGASSE), "-o", str(folder / str(length)), "--only", "model", *settings]
    jobs["Bagasse at 3°, 400 m: `check`"] = [*ROLLWRIGHT, "check", str(folder / "400" / "assembly.step")]
    return jobs


def compare(folder: Path, jobs: dict[str, list[str]], runs: int, limit: int) -> None:
    """Once each, on the bagasse conveyor. Ours runs just before and just after, as a shared machine's pace drifts."""
    print("\n| Otherwise | Seconds | Ours | Times ours | Its last line |\n|---|---|---|---|---|")

    def timed(command: list[str]) -> Taken:
        return measure(command, allowed=(0, TIMED_OUT))

    def beside(ours: str, theirs: list[str]) -> tuple[float, Taken]:
        before = [measure(jobs[ours]).seconds for _ in range(runs)]
        taken = timed(theirs)
        return statistics.median(before + [measure(jobs[ours]).seconds for _ in range(runs)]), taken

    def row(name: str, ours: float, *theirs: Taken) -> None:
        over, total = "over " if any(each.status for each in theirs) else "", sum(each.seconds for each in theirs)
        figures = f"{over}{total:.1f} | {ours:.1f} | {over}{total / ours:.1f}"
        print(f"| {name} | {figures} | {'; '.join(each.last_line for each in theirs)} |", flush=True)

    row("Plain cadquery, one pose", *beside(MODEL, plain_cadquery("one", BAGASSE, folder / "plain", limit)))
    row("Plain cadquery, all poses", *beside(MODEL, plain_cadquery("all", BAGASSE, folder / "plain", limit)))
    if not has_freecad():
        print("| FreeCAD | | | | Not installed: apt install freecad-python3 |")
        return
    check, overlaps = beside(CHECK, freecad("overlaps", folder / BAGASSE.stem, folder / "freecad", limit))
    views = by_its_own_clock(timed(freecad("views", folder / BAGASSE.stem, folder / "freecad", limit)))
    sheets = by_its_own_clock(measure(part_sheets(BAGASSE, folder / "sheets")))
    row("FreeCAD, overlaps and views", check + sheets.seconds, overlaps, views)
    row("Its overlaps alone", check, overlaps)
    row("Its views alone", sheets.seconds, views)


def by_its_own_clock(taken: Taken) -> Taken:
    """Without the time that it took to start and to get its solids."""
    said, _, seconds = taken.last_line.partition(", seconds: ")
    return replace(taken, seconds=float(seconds), last_line=said) if seconds else taken


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", default="", metavar="PATTERN", help="The rows whose names match it")
    parser.add_argument("--limit", type=int, default=600, help="Seconds for each comparison. 0 leaves them out")
    chosen = parser.parse_args()
    compile_source()
    with tempfile.TemporaryDirectory() as name:
        jobs = {
            job: command for job, command in jobs_in(Path(name)).items() if job == IMPORT or re.search(chosen.only, job)
        }
        # This turn warms the system's file cache too.
        peaks = {job: measure(command, memory=True).megabytes for job, command in jobs.items()}
        seconds = medians_of({job: partial(measure, command) for job, command in jobs.items()}, chosen.runs)
        print("| Work | Seconds | Times the import | Peak MB |\n|---|---|---|---|")
        for job, taken in seconds.items():
            print(f"| {job} | {taken:.2f} | {taken / seconds[IMPORT]:.2f} | {peaks[job]:.0f} |", flush=True)
        if SHORT in seconds and LONG in seconds:
            print(f"\n400 m takes {seconds[LONG] / seconds[SHORT]:.2f} times as long as 40 m.")
        if chosen.limit and {MODEL, WHOLE, CHECK} <= set(seconds):
            compare(Path(name), jobs, chosen.runs, chosen.limit)


if __name__ == "__main__":
    main()
