"""A whole build: the loop, the fit check, and every file."""

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path

import tomlkit

from catalogs.sheet import is_workbook
from generators.model import Model
from generators.part import ShapeError
from rollwright import cores
from rollwright.designing import Sized, resolved, sized
from rollwright.export import meshes, step
from rollwright.export.preview import write_preview
from rollwright.fit import RULES, check_fit
from rollwright.folder import staged
from rollwright.loading import Spec
from rollwright.loop import settle
from rollwright.meshing import density_of, mass_of
from rollwright.own_solids import solid_files
from rollwright.result import Part, Result, check_of, result_of
from sizing.measured import Measured
from sizing.record import Check, Record
from sizing.units import shown

Watch = Callable[[Model, Record, Result | None], None]  # shown each model of the loop, and the last with its fit


def build(
    spec: Spec,
    folder: Path,
    with_drawings: bool,
    progress: Callable[[str], None],
    watch: Watch = lambda *_: None,
    estimated: Sized | None = None,
) -> Result:
    with staged(folder, progress) as stage:
        model, write_sheets = None, None
        try:
            settled = settle(spec, progress, lambda model, record: watch(model, record, None), estimated)
        except ShapeError as error:
            record = sized(spec, Measured()).record
            mend = f"No model can be made of this design: {error}. Mend any other failed check first"
            checks = *record.checks, Check("model.built", 1, 0, "", mend)
            result = result_of(spec.kind, spec.name, replace(record, checks=checks))
            _write_resolved(spec, record, stage)
        else:
            progress("Checking the fit")
            record, model = settled.record, settled.model
            result = result_of(spec.kind, spec.name, replace(record, values={}))  # the files need only its checks
            with cores.started(lambda: _export(settled.model, result, stage)) as exported:
                _write_resolved(spec, record, stage)
                result = replace(_fitted(spec, record, model), passes=settled.passes)
                watch(model, record, result)
                if with_drawings:
                    progress("Drawing")
                    result, write_sheets = _drawn(spec, model, result, stage)
                progress("Writing the files")
                if exported() != _warning(result):  # another core wrote them before the fit was known
                    _write_marked(model, result, stage)
        if with_drawings:
            from rollwright.report.files import write_report

            progress("Writing the drawings and the report" if model else "Writing the report")
            with cores.started(partial(write_report, spec, record, result, model, stage)) as reported:
                if write_sheets:
                    write_sheets()
                reported()
        files = sorted(file.relative_to(stage).as_posix() for file in stage.rglob("*") if file.is_file())
        result = replace(result, files=(*files, "result.json"), folder=folder)
        (stage / "result.json").write_text(result.to_json() + "\n", encoding="utf-8")
    return result


def _fitted(spec: Spec, record: Record, model: Model) -> Result:
    """Each rule that found something to examine is a check, whose demand is its count of faults."""
    result = result_of(spec.kind, spec.name, record)  # first, while other cores are still busy
    report, checks = check_fit(model), []
    for rule in RULES:
        faults = [fault.message for fault in report.faults if fault.rule == rule]
        if faults or report.examined[rule]:
            more = f" (and {len(faults) - 3} more in result.json)" if len(faults) > 3 else ""
            checks.append(Check(f"fit.{rule}", len(faults), 0, "", "; ".join(faults[:3]) + more))
    parts = tuple(
        Part(
            model.numbers[part],
            part.name,
            count,
            part.made,
            part.material,
            round(density_of(part), 1),
            float(f"{mass_of(part):.6g}"),
        )
        for part, count in model.quantities.items()
    )
    fit = asdict(report) | {"poses": list(model.poses)}
    return replace(result, checks=(*result.checks, *map(check_of, checks)), parts=parts, fit=fit)


def _warning(result: Result) -> str:
    failed = [check.id for check in result.checks if not check.ok]
    more = f" and {len(failed) - 4} more checks" if len(failed) > 5 else ""
    return f"DO NOT BUILD: this design fails {', '.join(failed[:4] if more else failed)}{more}" if failed else ""


def _drawn(spec: Spec, model: Model, result: Result, stage: Path) -> tuple[Result, Callable[[], None]]:
    """With what writes the sheets. One that cannot be made fails a check, so their warning is known only at the end."""
    from rollwright.drawings.set import draw, write_set
    from rollwright.drawings.sheet import Settings

    stated = spec.fields.drawings
    settings = Settings(spec.name, stated.company, stated.author, stated.revision, stated.projection)
    drawings = draw(model, result, spec.catalog, settings)
    complete = Check("drawings.complete", len(drawings.failures), 0, "", "; ".join(drawings.failures))
    result = replace(result, checks=(*result.checks, check_of(complete)))
    return result, partial(write_set, drawings, replace(settings, warning=_warning(result)), stage)


def _export(model: Model, result: Result, stage: Path) -> str:
    """Returns the warning that the files bear."""
    step.write_assembly(model, stage / "assembly.step")
    meshes.write_glb(model, stage / "assembly.glb")
    (stage / "parts").mkdir(exist_ok=True)
    for part in model.quantities:
        if part.made:
            step.write_part(model, part, stage / "parts" / f"{model.numbers[part]}.step")
            meshes.write_stl(part, stage / "parts" / f"{model.numbers[part]}.stl")
    return _write_marked(model, result, stage)


def _write_marked(model: Model, result: Result, stage: Path) -> str:
    from rollwright.export import bom

    warning = _warning(result)
    bom.write_csv(model, stage / "bom.csv", warning=warning)
    bom.write_xlsx(model, stage / "bom.xlsx", warning=warning)
    mass = sum(mass_of(part) * count for part, count in model.quantities.items())
    write_preview(
        model, stage / "preview.png", caption=warning or f"{result.name}, {shown(mass, 'kg')}", view=model.view
    )
    return warning


def _write_resolved(spec: Spec, record: Record, stage: Path) -> None:
    """With a copy of the user's own catalogs and solids, so that the folder builds wherever it is taken."""
    document = resolved(spec, record)
    if spec.catalog_files:
        document["catalogs"] = {}
        for table, content in spec.catalog_files.items():
            document["catalogs"][table] = f"resolved-{table}.{'xlsx' if is_workbook(content) else 'csv'}"
            (stage / document["catalogs"][table]).write_bytes(content)
    for table, file in solid_files(spec).items():
        document[table]["file"] = f"resolved-{table}.step"
        (stage / document[table]["file"]).write_bytes(file.content)
    heading = "# Every choice is stated here: building this spec gives the same machine.\n"
    (stage / "resolved.toml").write_text(heading + tomlkit.dumps(document), encoding="utf-8")
