"""The command line."""

import csv
import io
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from catalogs.catalog import TABLES, Catalog
from catalogs.table import cells_of
from rollwright import api, own_process, terminal
from rollwright.errors import BuildError, SpecError
from rollwright.inspection.options import EVERY_PART
from rollwright.inspection.text import inspection_text
from rollwright.kinds import KINDS
from rollwright.loading import Spec, kind_named, load, table_named
from rollwright.reference import starter
from rollwright.result import Result
from rollwright.toml_text import setting

app = typer.Typer(
    help="Sizes, models, weighs and fit-checks small machines. Exit status: 0 holds, 1 a check fails, 2 bad input.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

SpecFile = Annotated[Path, typer.Argument(metavar="SPEC", help="A TOML spec.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="ID=VALUE", help='State a field: --set "die.width=400 mm".')
]


@app.command()
def new(
    kind: Annotated[str, typer.Argument(help=", ".join(KINDS))],
    file: Annotated[Path | None, typer.Argument(help="By default KIND.toml.")] = None,
) -> None:
    """Write a commented starting spec. It never overwrites."""
    kind = kind_named(kind)
    file, text = file or Path(f"{kind}.toml"), starter(kind)
    try:
        with file.open("x", encoding="utf-8") as stream:
            stream.write(text)
    except FileExistsError:
        raise SpecError(f"{file}: exists already, and is left as it is. Give another file name") from None
    except OSError as error:
        raise SpecError(f"{file}: cannot be written: {error.strerror}. Give another file name") from None
    _say(f"Wrote {file}. Edit it, then run: rollwright size {file}")


@app.command()
def size(
    spec: SpecFile,
    as_json: AsJson = False,
    settings: Settings = None,
) -> None:
    """Calculate with estimated masses. It loads no CAD."""
    _finish(api.size(_load(spec, settings)), as_json)


@app.command()
def build(
    spec: SpecFile,
    folder: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="DIR", help="By default outputs/STEM.")
    ] = None,
    only: Annotated[str | None, typer.Option(metavar="model", help="Leave out the drawings.")] = None,
    settings: Settings = None,
) -> None:
    """Size, model, weigh, size again, check the fit, and write every file."""
    own_process.expect_one_model()
    loaded = _load(spec, settings)
    _finish(api.build(loaded, folder, only=only, progress=lambda text: _say(text, err=True)))  # type: ignore[arg-type]


@app.command()
def check(
    file: Annotated[Path, typer.Argument(metavar="FILE.step", help="A part or an assembly from any CAD system.")],
    as_json: AsJson = False,
    density: Annotated[
        list[str] | None,
        typer.Option(metavar="[NAME=]KG/M3", help='For all parts, or by name: --density 2700 --density "bolt*=S45C".'),
    ] = None,
    clearance: Annotated[str | None, typer.Option(metavar="MM", help="List the gaps under this.")] = None,
    picture: Annotated[Path | None, typer.Option(metavar="FILE.png", help="Draw it, with its faults marked.")] = None,
    encoding: Annotated[str | None, typer.Option(metavar="cp1252", help="Of the names. By default a guess.")] = None,
) -> None:
    """Weigh a STEP file, and find its overlaps and loose parts."""
    own_process.expect_one_model()
    densities: dict[str, float | str] = {}
    for name, _, value in (each.rpartition("=") for each in density or []):
        if densities.setdefault(name.strip() or EVERY_PART, value) != value:
            raise SpecError(f"--density: is given twice for {name or 'all parts'}. Keep one")
    found = api.check(file, density=densities, clearance=clearance, picture=picture, encoding=encoding)
    _say(found.to_json() if as_json else inspection_text(found))
    raise typer.Exit(0 if found.ok else 1)


@app.command()
def sweep(
    spec: SpecFile,
    table: Annotated[
        Path | None, typer.Argument(metavar="[TABLE]", help="CSV or XLSX, with a field's id over each column.")
    ] = None,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ID=VALUES", help='An axis of a grid: "die.width=200, 300 mm" or "...=1 to 2 by 0.2 m/s".'
        ),
    ] = None,
    settings: Settings = None,
    folder: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="DIR", help="By default outputs/STEM-sweep.")
    ] = None,
    build: Annotated[bool, typer.Option("--build", help="Build each design too.")] = False,
    only: Annotated[str | None, typer.Option(metavar="model", help="Leave out the drawings and the report.")] = None,
    jobs: Annotated[
        int | None,
        typer.Option("-j", "--jobs", min=1, max=1024, metavar="N", help="Rows at once. By default all cores."),
    ] = None,
    time_limit: Annotated[int, typer.Option(min=1, max=10**6, metavar="SECONDS", help="For one row.")] = 1800,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
) -> None:
    """Size, or build, one design for each row of a table or a grid. Run it again to resume."""
    from rollwright.sweep import command

    depth = command.depth_of(build, only)
    plan = command.planned(spec, table, vary or [], _overrides(settings), folder, depth)
    text, ok = command.carried_out(plan, jobs, time_limit, scheduler, lambda text: _say(text, err=True))
    _say(text)
    raise typer.Exit(0 if ok else 1)


@app.command()
def catalog(
    table: Annotated[str | None, typer.Argument(help="Without it, the tables are listed.")] = None,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV, to start a catalog of your own from.")] = False,
) -> None:
    """Show the standard parts."""
    if table is None:
        if as_csv:
            raise SpecError("--csv needs a table, as in: rollwright catalog bearings --csv")
        _say(terminal.tables_text())
        return
    kind = TABLES[table_named(table)]
    cells = cells_of(kind, Catalog().rows(kind))
    if as_csv:
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(cells)
        _say(text.getvalue().removesuffix("\n").encode())  # UTF-8, whatever the console's code page
    else:
        _say(terminal.table_text(cells))


@app.command()
def studio(
    port: Annotated[int, typer.Option(min=0, max=65535, help="By default any that is free.")] = 0,
    browser: Annotated[bool, typer.Option(help="Open the browser.")] = True,
) -> None:
    """Design in the browser. Only this computer can reach it."""
    from rollwright.studio.server import serve

    serve(port, browser, _say)


def _load(file: Path, settings: list[str] | None) -> Spec:
    return load(file, _overrides(settings))


def _overrides(settings: list[str] | None) -> dict[str, object]:
    overrides: dict[str, object] = {}
    for text in settings or []:
        id, equals, value = (part.strip() for part in text.partition("="))
        if not id or not equals:
            raise SpecError(f'--set {text}: give a field and its value, like --set "die.width=400 mm"')
        if id in overrides:
            raise SpecError(f"--set {id}: is given twice. Keep one")
        overrides[id] = setting(value)
    return overrides


def _finish(result: Result, as_json: bool = False) -> None:
    _say(result.to_json() if as_json else terminal.result_text(result))
    raise typer.Exit(0 if result.ok else 1)


def _say(text: str | bytes, err: bool = False) -> None:
    """A reader that stops early, such as `head`, is no error and leaves the exit status as it was."""
    try:
        typer.echo(text, err=err, color=False if os.environ.get("NO_COLOR") else None)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), (sys.stderr if err else sys.stdout).fileno())


def main(arguments: list[str] | None = None) -> None:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a name may hold letters that the console lacks
    try:
        app(arguments, prog_name="rollwright")
    except (SpecError, BuildError) as error:
        _say(f"rollwright: {error}", err=True)
        sys.exit(2)
    except Exception as error:
        # Python's own status for a crash is 1, which here means a design that was checked and fails.
        if os.environ.get("ROLLWRIGHT_DEBUG"):
            raise
        mend = "Please report it with the spec. ROLLWRIGHT_DEBUG=1 shows where it arose"
        _say(f"rollwright: a fault in Rollwright stopped the run ({type(error).__name__}: {error}). {mend}", err=True)
        sys.exit(2)
