"""One run of sizing, and the spec that states all of its choices."""

import copy
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from catalogs.table import CatalogError
from rollwright.designations import unknown_designations
from rollwright.errors import SpecError
from rollwright.kinds import KINDS
from rollwright.loading import Spec, put
from rollwright.messages import listed
from rollwright.own_solids import solid_files
from rollwright.result import shown_value
from sizing.calculation import Calc
from sizing.measured import Measured
from sizing.quantities import caution_on
from sizing.record import Record
from sizing.spec import FORMAT, SpecFault, fields_of, range_of


@dataclass(frozen=True)
class Sized:
    record: Record
    design: Any  # what the kind's generator takes


def sized(spec: Spec, measured: Measured) -> Sized:
    solids = {name: file.solid for name, file in solid_files(spec).items()}
    calc = Calc.of(spec.fields, spec.catalog, replace(measured, solids=solids))
    try:
        design = KINDS[spec.kind].size(calc, spec.fields)
    except (SpecFault, CatalogError) as fault:
        faults = dict.fromkeys([str(fault), *unknown_designations(spec.kind, spec.document, spec.catalog)])
        raise SpecError(f"{spec.path}: {listed(list(faults))}") from None
    for caution in spec.cautions:
        calc.note("advice", caution)
    for id, text in _texts(spec.document):
        if id in calc.values and (advice := caution_on(text)):
            calc.note("advice", f"{id}: {advice}")
    # Small parts such as washers are drawn from the catalog with no note of their own.
    named = {note.table for note in calc.notes if note.kind == "own row"}
    for table, rows in spec.catalog.own.items():
        if rows and table not in named:
            names = ", ".join(row.designation for row in rows[:5]) + (" and more" if len(rows) > 5 else "")
            calc.note("advice", f"Your own rows of {table} ({names}) were on offer; no check names one of them.")
    return Sized(calc.record(), design)


def estimate(spec: Spec) -> Sized:
    """The first pass of a build, fit to be sent from another process: only the last pass's plots are ever drawn."""
    first = sized(spec, Measured())
    return replace(first, record=replace(first.record, plots={}))


def _texts(item: Any, id: str = "") -> Iterator[tuple[str, str]]:
    """Each piece of text in a document, with its field's id."""
    if isinstance(item, str):
        yield id[1:], item
    elif isinstance(item, dict | list):
        for key, inner in item.items() if isinstance(item, dict) else enumerate(item, start=1):
            yield from _texts(inner, f"{id}.{key}")


def resolved(spec: Spec, record: Record) -> dict[str, Any]:
    """What was typed stays as it was typed. Defaults are stated too, so a later release's cannot change the machine."""
    document = {"format": FORMAT} | copy.deepcopy(dict(spec.document))
    fields = dict(fields_of(type(spec.fields)))
    for id, value in record.values.items():
        if value.pinned and value.origin != "stated":
            shown, limits = shown_value(value), range_of(fields[id]) if id in fields else None
            if limits and not limits.low <= float(shown) <= limits.high:
                continue  # a failing design may have a size that no spec can state
            put(document, id, f"{shown:.11g} {value.unit}" if value.unit else shown)
    return document
