"""The public functions."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Literal

from rollwright import cores
from rollwright.designing import estimate, sized
from rollwright.errors import SpecError, loading_kernel
from rollwright.inspection.options import Densities, clearance_of
from rollwright.inspection.result import Inspection
from rollwright.loading import Spec, load
from rollwright.result import Note, Result, result_of
from sizing.measured import Measured


def size(spec: Spec | str | os.PathLike[str]) -> Result:
    """Calculates with estimated masses and no CAD. A failed check is in the result; bad input raises SpecError."""
    spec = spec if isinstance(spec, Spec) else load(spec)
    result = result_of(spec.kind, spec.name, sized(spec, Measured()).record)
    caution = Note("not checked", "The fit, and the true masses: `build` measures both, and may change a choice.")
    return replace(result, notes=(*result.notes, caution))


def build(
    spec: Spec | str | os.PathLike[str],
    folder: str | os.PathLike[str] | None = None,
    *,
    only: Literal["model"] | None = None,
    progress: Callable[[str], None] | None = None,
) -> Result:
    """Runs the design loop and the fit check, and writes every file, by default into `outputs/` and the spec's stem."""
    spec = spec if isinstance(spec, Spec) else load(spec)
    if only not in (None, "model"):
        raise SpecError(f"only: {only!r} is not a choice. Give model, or leave it out")
    report = progress or (lambda _: None)
    report("Loading the CAD kernel")
    with cores.started(partial(estimate, spec)) as estimated:
        with loading_kernel():
            from rollwright import building
        first = estimated()
    target = Path("outputs", spec.path.stem) if folder is None else Path(folder)
    return building.build(spec, target, only != "model", report, estimated=first)


def check(
    path: str | os.PathLike[str],
    *,
    density: float | str | Mapping[str, float | str] | None = None,
    clearance: float | str | None = None,
    picture: str | os.PathLike[str] | None = None,
    encoding: str | None = None,
) -> Inspection:
    """Weighs a STEP file and checks its fit. An overlap is in the result; bad input raises SpecError.

    `density` is for every part, or by part name with * for any letters. Bare numbers are kg/m^3 and mm.
    """
    densities, least_gap = Densities.of(density), None if clearance is None else clearance_of(clearance)
    image = None if picture is None else Path(picture)
    if image and image.suffix.lower() != ".png":
        raise SpecError(f"picture: {image} is not the name of a PNG file. End it in .png")
    with loading_kernel():
        from rollwright.inspection.checking import inspect
    return inspect(Path(path), densities, least_gap, encoding, image)
