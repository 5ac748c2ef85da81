"""Writes report.html and report.pdf."""

import io
from pathlib import Path

from PIL import Image

from generators.model import Model
from rollwright.export.staging import MARGIN
from rollwright.loading import Spec
from rollwright.report import contents, html, measured
from rollwright.report.document import Report
from rollwright.report.pdf import write_pdf
from rollwright.report.scene import scene_of
from rollwright.report.steps import calculation
from rollwright.report.units import Units
from rollwright.report.upkeep import upkeep
from rollwright.result import Result
from sizing.record import Record


def write_report(spec: Spec, record: Record, result: Result, model: Model | None, folder: Path) -> None:
    """The model's preview.png and assembly.glb must be in `folder` already."""
    units = Units(spec.fields.report.units)
    sections = [contents.assumptions(record, result, units), *calculation(record, result, units)]
    if model:
        notes = [(model.title(part), part.note) for part in model.quantities if part.note]
        sections += [measured.loop(result, units), measured.fit(result, units), measured.bill(model, result, units)]
        sections.append(upkeep(result, units, notes))
        picture, glb = _picture(folder / "preview.png"), (folder / "assembly.glb").read_bytes()
        scene = scene_of(model, units, result.fit["faults"])
    else:
        sections.append(measured.fit(result, units))
        picture, glb, scene = b"", b"", {}
    report = Report(contents.front(spec, record, result, units), sections)
    (folder / "report.html").write_bytes(html.page(report, picture, glb, scene).encode(errors="replace"))
    write_pdf(report, picture, folder / "report.pdf")


def _picture(preview: Path) -> bytes:
    """As a JPEG, without its caption."""
    with Image.open(preview) as image:
        stream = io.BytesIO()
        image.crop((0, 0, image.width, image.height - MARGIN * min(image.size))).save(stream, "JPEG", quality=82)
    return stream.getvalue()
