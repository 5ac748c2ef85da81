"""Times the studio's answers to an edit, and the report, against `import cadquery` in the same run.

`uv run python benchmarks/studio.py` starts the studio as a user does, and makes the requests that its page makes.
"""

import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.request import Request, urlopen

from processes import compile_source

EXAMPLE = Path(__file__).parent.parent / "examples" / "die-cutter.toml"
WIDTHS = (300, 420, 260, 500, 340, 380, 460, 280)  # mm: each once, so that no solid of it is remembered
UNIT = "import cadquery"
MOST = {"New numbers": 0.1, "New model": 2.0}  # times the import
REPORT = """
import sys, time, pathlib, rollwright
from rollwright import building
spec, folder, seen = rollwright.load(sys.argv[1]), pathlib.Path(sys.argv[2]), []
building.build(spec, folder, False, lambda text: None, lambda *watched: seen.append(watched))
model, record, result = seen[-1]
start = time.perf_counter()
from rollwright.report.files import write_report
write_report(spec, record, result, model, folder)
print(time.perf_counter() - start)
"""


def run(*arguments: str) -> tuple[float, str]:
    start = time.perf_counter()
    said = subprocess.run([sys.executable, *arguments], check=True, capture_output=True, text=True).stdout
    return time.perf_counter() - start, said


def ask(address: str, body: bytes | None = None, method: str | None = None) -> bytes:
    with urlopen(Request(address, body, method=method)) as response:
        return bytes(response.read())


def edit(studio: str, project: str, width: int) -> tuple[float, float, str]:
    """Seconds to the new numbers and to the provisional model's bytes, and the address of the build, which goes on."""
    start = time.perf_counter()
    body = json.dumps({"text": EXAMPLE.read_text(encoding="utf-8"), "typed": {"die.width": str(width)}})
    job = f"{studio}jobs/{json.loads(ask(f'{studio}projects/{project}/edits', body.encode()))['job']}"
    numbers = time.perf_counter() - start
    while not (status := json.loads(ask(job)))["stage"]:
        if status["state"] != "running":
            sys.exit(status["text"])
        time.sleep(0.05)
    ask(f"{job}/files/provisional.json")
    ask(f"{job}/files/provisional.glb")
    return numbers, time.perf_counter() - start, job


def stop(job: str) -> None:
    while json.loads(ask(job, method="DELETE"))["state"] == "running":
        time.sleep(0.05)


def main() -> None:
    command = [sys.executable, "-m", "rollwright", "studio", "--no-browser"]
    argparse.ArgumentParser(description=__doc__).parse_args()
    compile_source()
    times: dict[str, list[float]] = {UNIT: []}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            studio = server.stdout.readline().split()[-1]
            project = ask(f"{studio}projects", b"").decode()
            *_, job = edit(studio, project, 220)
            for after_rest, in_a_build in zip(WIDTHS[::2], WIDTHS[1::2], strict=True):
                stop(job)
                times[UNIT].append(run("-c", UNIT)[0])
                for when, width in ("at rest", after_rest), ("in a build", in_a_build):
                    numbers, model, job = edit(studio, project, width)
                    times.setdefault(f"New numbers, after an edit {when}", []).append(numbers)
                    times.setdefault(f"New model, after an edit {when}", []).append(model)
        finally:
            server.terminate()
    with tempfile.TemporaryDirectory() as folder:
        times["Writing the report"] = [float(run("-c", REPORT, str(EXAMPLE), folder)[1])]
    print("| Work | Seconds | Times the import | Allowed |\n|---|---|---|---|")
    seconds = {name: statistics.median(each) for name, each in times.items()}
    for name, taken in seconds.items():
        print(f"| {name} | {taken:.2f} | {taken / seconds[UNIT]:.3f} | {MOST.get(name.partition(',')[0], '')} |")


if __name__ == "__main__":
    main()
