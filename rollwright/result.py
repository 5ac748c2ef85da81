"""What `size` and `build` return: the record in the fixed units, as result.json holds it."""

import json
import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from sizing import record as records
from sizing.units import in_unit

FORMAT = 1


@dataclass(frozen=True)
class Value:
    value: float | int | str | bool
    unit: str
    origin: str  # stated, default, sized or measured
    method: str = ""  # a formula in SI, or words
    source: str = ""
    inputs: Mapping[str, tuple[float, str]] = field(default_factory=dict)  # of the formula: each number and unit
    choice: bool = False  # a field of the spec


@dataclass(frozen=True)
class Check:
    id: str
    ok: bool
    utilisation: float
    demand: float
    capacity: float
    unit: str
    mend: str
    geometric: bool  # that something fits, rather than that it is strong enough


@dataclass(frozen=True)
class Note:
    kind: str  # assumption, unverified, own row, not checked, advice or upkeep
    text: str
    table: str = ""  # with `row`, the catalog row that it is about
    row: str = ""


@dataclass(frozen=True)
class Part:
    number: str
    name: str
    quantity: int
    made: bool
    material: str
    density_kg_m3: float
    mass_kg: float  # of one


@dataclass(frozen=True)
class Result:
    kind: str
    name: str
    values: Mapping[str, Value]
    checks: tuple[Check, ...]
    notes: tuple[Note, ...]
    # The rest comes from `build` only.
    parts: tuple[Part, ...] = ()
    passes: tuple[Mapping[str, Any], ...] = ()
    fit: Mapping[str, Any] = field(default_factory=dict)
    files: tuple[str, ...] = ()
    folder: Path | None = None

    @property
    def ok(self) -> bool:
        return bool(self.checks) and all(check.ok for check in self.checks)

    def to_json(self) -> str:
        whole = {name: item for name, item in vars(self).items() if name != "folder"}
        whole["values"] = {
            id: {key: item for key, item in vars(value).items() if item or key in ("value", "unit")}
            for id, value in self.values.items()
        }
        whole["notes"] = [{key: item for key, item in vars(note).items() if item} for note in self.notes]
        whole["checks"], whole["parts"] = list(map(vars, self.checks)), list(map(vars, self.parts))
        kept = {key: item for key, item in whole.items() if item or key in ("values", "checks", "notes")}
        return json.dumps({"format": FORMAT, "kind": self.kind, "ok": self.ok} | kept, indent=1, allow_nan=False)


def shown_value(value: records.Value) -> float | int | str | bool:
    return _finite(value.value, value.unit) if isinstance(value.value, float) or value.unit else value.value


def check_of(check: records.Check) -> Check:
    demand, capacity = _finite(check.demand, check.unit), _finite(check.capacity, check.unit)
    used = _finite(check.utilisation, "")
    return Check(check.id, check.ok, used, demand, capacity, check.unit, check.mend, check.geometric)


def result_of(kind: str, name: str, record: records.Record) -> Result:
    values = {}
    for id, value in record.values.items():
        symbols = value.equation.symbols if value.equation else {}
        inputs = {s: (_finite(x, unit), unit) for (s, unit), x in zip(symbols.items(), value.inputs, strict=True)}
        method = value.equation.formula if value.equation else value.method
        values[id] = Value(shown_value(value), value.unit, value.origin, method, value.source, inputs, value.pinned)
    checks = tuple(map(check_of, record.checks))
    return Result(kind, name, values, checks, tuple(Note(**asdict(note)) for note in record.notes))


def _finite(value: Any, unit: str) -> float:
    """JSON has no infinity."""
    return in_unit(value, unit) + 0.0 if math.isfinite(value) else math.copysign(1e300, value)
