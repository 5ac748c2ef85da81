"""Whether a sheet says all that its shape holds: each parameter is nudged, and the printed words must change."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import MISSING, dataclass, fields, is_dataclass, replace
from typing import Any

import numpy as np

from catalogs.catalog import Catalog
from generators.holes import Hole
from generators.part import Part, Shape, ShapeError, solid_of
from generators.placement import scaled
from rollwright.drawings.marks import Dimension, Text
from rollwright.drawings.parts.wording import tables_of, words_of
from rollwright.drawings.sheet import Sheet, ViewError
from rollwright.drawings.strokes import label

NUDGE = 0.23  # mm: more than any figure is rounded by
REFUSALS = ShapeError, ViewError, ValueError, LookupError  # of a shape that the nudge has made impossible


@dataclass(frozen=True)
class Change:
    name: str
    values: tuple[Any, ...]  # the whole, with the parameter changed one way or another
    stated: bool = False  # it must be printed even though the solid does not show it, as a fit must


def lint_parameters(part: Part, sheet: Sheet, catalog: Catalog) -> list[str]:
    drawing = part.shape.drawing(catalog)
    words = words_of(drawing, catalog)
    cells = [cell for table in tables_of(drawing) for row in table.rows for cell in row if " " in cell]
    missing = _unprinted([*words, part.note], (*drawing.notes, part.note, *cells), sheet)
    faults = [f'"{text}" is declared, but is not on the sheet' for text in missing]
    for change in _changes(part.shape, ""):
        if _unsaid(change, part.shape, words, catalog):
            faults.append(f"the parameter {change.name.lstrip('.')} is in no dimension, note or table")
    return [f"{sheet.number}: {fault}" for fault in dict.fromkeys(faults)]


def _unprinted(words: list[str], notes: tuple[str, ...], sheet: Sheet) -> Iterator[str]:
    single = Counter(
        label(m) if isinstance(m, Dimension) else m.text for m in sheet.marks if isinstance(m, Dimension | Text)
    )
    prose = "".join("".join(mark.text.split()) for mark in sheet.marks if isinstance(mark, Text))
    for text, count in Counter(filter(None, words)).items():
        # A note or a long cell may be wrapped over several lines.
        if single[text] < count and not (text in notes and "".join(text.split()) in prose):
            yield text


def _unsaid(change: Change, shape: Shape, words: list[str], catalog: Catalog) -> bool:
    silent = []
    for other in change.values:
        try:
            if words_of(other.drawing(catalog), catalog) != words:
                return False
            silent.append(other)
        except REFUSALS:
            continue
    # A parameter that this part does not use, such as the row pitch of a single row, need not be printed.
    return any(change.stated or _differs(other, shape) for other in silent)


def _differs(other: Shape, shape: Shape) -> bool:
    """By their vertices: a volume is too noisy where a hole meets a curved face."""
    try:
        a, b = (np.array([vertex.toTuple() for vertex in solid_of(each).Vertices()]) for each in (other, shape))
    except REFUSALS:
        return False
    apart = np.linalg.norm(a[:, None] - b, axis=2)
    return bool(max(apart.min(axis=0).max(), apart.min(axis=1).max()) > NUDGE / 20)


def _changes(value: Any, name: str) -> Iterator[Change]:
    if isinstance(value, bool):
        yield Change(name, (not value,))
    elif isinstance(value, int | float):
        yield Change(name, (value + NUDGE, value - NUDGE))
    elif isinstance(value, tuple):
        yield from _in_tuple(value, name)
    elif is_dataclass(value) and not isinstance(value, type):
        for field in fields(value):
            own, path = getattr(value, field.name), f"{name}.{field.name}"
            changes = [Change(path, (own + 1, own - 1))] if field.type is int else list(_changes(own, path))
            if isinstance(value, Hole) and field.name in ("start", "axis", "depth", "slot"):
                changes = list(_in_hole(value, field.name, path))
            if own and field.default is not MISSING and not field.default:
                changes.append(Change(path, (field.default,), stated=True))
            for change in changes:
                yield replace(change, values=tuple(replace(value, **{field.name: each}) for each in change.values))


def _in_hole(hole: Hole, field: str, name: str) -> Iterator[Change]:
    """Only what leaves it the same kind of hole. To run on past the part's face is no change."""
    if field == "start":
        yield from (change for change, along in zip(_changes(hole.start, name), hole.axis, strict=True) if not along)
    elif field == "depth":
        yield Change(name, (hole.depth - NUDGE,))
    elif field == "slot" and any(hole.slot):
        yield Change(name, (scaled(hole.slot, 1.1),))


def _in_tuple(items: tuple[Any, ...], name: str) -> Iterator[Change]:
    """Every hole is taken away in turn; to save time, only the first of each kind is nudged."""
    kinds = set()
    for index, item in enumerate(items):
        before, after, path = items[:index], items[index + 1 :], f"{name}[{index}]"
        if isinstance(item, Hole):
            yield Change(path, ((*before, *after),))
            if (kind := replace(item, start=(0, 0, 0))) in kinds:
                continue
            kinds.add(kind)
        for change in _changes(item, path):
            yield replace(change, values=tuple((*before, each, *after) for each in change.values))
