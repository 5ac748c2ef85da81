"""Reads a CSV or XLSX table into typed rows, in SI units."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any, ClassVar, TypeVar, get_args

from catalogs.dimensions import dimension_of, hints_of
from catalogs.sheet import MEGABYTES, Unusable, name_and_unit, number_in, read_sheet
from catalogs.text import read_file
from catalogs.unit_names import size_of

# A column is a field's name, then its unit: bore_mm.
COLUMN_UNITS: dict[str, dict[str, float]] = {
    "length": {"mm": 1e-3, "um": 1e-6, "in": 0.0254},
    "area": {"mm2": 1e-6, "cm2": 1e-4},
    "second moment": {"cm4": 1e-8, "mm4": 1e-12},
    "force": {"kN": 1e3, "N": 1.0},
    "torque": {"Nm": 1.0},
    "stress": {"MPa": 1e6, "GPa": 1e9},
    "mass": {"kg": 1.0},
    "line mass": {"kg_m": 1.0},
    "density": {"kg_m3": 1.0},
    "inertia": {"kgm2": 1.0},
    "power": {"kW": 1e3},
    "speed": {"rpm": math.pi / 30},
    "frequency": {"Hz": 1.0},
    "angle": {"deg": math.pi / 180},
    "velocity": {"m_s": 1.0},
    "line load": {"N_mm": 1e3},
    "area mass": {"kg_m2": 1.0},
    "specific energy": {"kWh_t": 3600.0},
    "share": {"percent": 0.01},
}
WITH_UNIT = re.compile(r"""([-+\d .,]*\d) ?(?![eE][-+\d])([A-Za-z°µ"%].*)""")
NO_FIGURE = ("-", "\N{EN DASH}", "n/a")
REMARKS = ("source", "verified", "note")
LOOKALIKES = str.maketrans(dict.fromkeys("\N{HYPHEN}\N{EN DASH}\N{MINUS SIGN}", "-") | {"\N{MULTIPLICATION SIGN}": "x"})


class CatalogError(ValueError):
    """A table cannot be read, or has no such row."""


@dataclass(frozen=True, kw_only=True)
class Row:
    """What every row has. `verified` says that its figures were read from the source that it names."""

    TABLE: ClassVar[str]
    SIGNED: ClassVar[tuple[str, ...]] = ()  # the fields that may be zero or negative

    designation: str
    source: str
    verified: bool
    note: str = ""


R = TypeVar("R", bound=Row)


@lru_cache(maxsize=4096)
def normalised(designation: str) -> str:
    """A designation without its case and spaces, so that "ucp 205" finds UCP205."""
    return "".join(unicodedata.normalize("NFKC", designation).translate(LOOKALIKES).split()).casefold()


def read_rows(
    kind: type[R],
    path: Path,
    checked: Callable[[R], R] = lambda row: row,
    pass_over: Callable[[str], None] | None = None,
) -> Iterator[R]:
    """The rows of one file. Without a `source` column the file itself is the source, and its rows are unverified.

    `checked` may mend a row, or refuse it with a ValueError. `pass_over` is told of each column that is
    no field of the table, such as a price. Without it they are refused.
    """
    try:
        sheet = read_sheet(read_file(path, MEGABYTES), partial(_is_title, kind), kind.TABLE)
    except ValueError as error:
        raise CatalogError(f"{path} {error}") from None
    number = sheet.header.number
    seen: dict[str, int] = {}
    defaults: dict[str, Any] = {name: None for name, hint in hints_of(kind).items() if type(None) in get_args(hint)}
    defaults |= {"source": path.name, "verified": False, "note": ""}
    try:
        columns = _columns(kind, sheet.header.cells, pass_over)
        if not sheet.rows:
            raise ValueError("there are no rows under the header. Add one, or leave the file out")
        mark = sheet.decimal_mark(index for index, column in enumerate(columns) if column.type is not str)
        for line in sheet.rows:
            number = line.number
            row = checked(_row(kind, columns, line.cells, mark, defaults))
            if (earlier := seen.setdefault(normalised(row.designation), number)) != number:
                raise ValueError(f"{row.designation} is on line {earlier} already. Keep one")
            yield row
    except ValueError as error:
        raise CatalogError(f"{path}, line {number}: {error}") from None


def cells_of(kind: type[R], rows: Iterable[R]) -> list[list[str]]:
    """The header and the rows, as `read_rows` reads them."""
    names = [*(name for name in hints_of(kind) if name not in REMARKS), *REMARKS]

    def cell(row: R, name: str) -> str:
        value, dimension = getattr(row, name), dimension_of(hints_of(kind)[name])
        if isinstance(value, bool):
            return "yes" if value else "no"
        if value is None or isinstance(value, str):
            return value or ""
        return f"{value / (next(iter(COLUMN_UNITS[dimension].values())) if dimension else 1):.10g}"

    return [[column_name(kind, name) for name in names], *([cell(row, name) for name in names] for row in rows)]


def column_name(kind: type[Row], name: str) -> str:
    dimension = dimension_of(hints_of(kind)[name])
    return f"{name}_{next(iter(COLUMN_UNITS[dimension]))}" if dimension else name


@dataclass(frozen=True, eq=False)
class _Column:
    title: str
    name: str = ""  # of the field; none where the column is not read
    type: Any = str
    scale: float = 1
    unit: str = ""  # one that suits the field


def _letters(title: str) -> str:
    """So that "Bore (mm)" is bore_mm."""
    return re.sub(r"[\W_]", "", normalised(title))


def _column(kind: type, title: str) -> _Column | None:
    """Raises ValueError where the title names a field, in a unit that does not suit it."""
    fields = _fields(kind)
    if column := fields.get(_letters(title)):
        return replace(column, title=title)
    for name, unit in name_and_unit(title), title.replace("_", " ").rpartition(" ")[::2]:
        full = fields.get(_letters(name))  # as in "bore_mm (mm)"
        field = full or next((each for each in fields.values() if _letters(each.name) == _letters(name)), None)
        if field and field.unit and unit:
            try:
                scale = size_of(unit, field.unit)
            except ValueError as error:
                raise ValueError(f"the column {title[:60]!r} {error}") from None
            if full and not math.isclose(scale, full.scale):
                raise ValueError(f"the column {title[:60]!r} names two units. Keep one")
            return replace(field, title=title, scale=scale)
    return None


@cache
def _fields(kind: type) -> dict[str, _Column]:
    """By the letters of their usual titles."""
    fields = {}
    for name, hint in hints_of(kind).items():
        dimension = dimension_of(hint)
        holds = next((each for each in (str, bool, int) if each in (hint, *get_args(hint))), float)
        for unit, scale in (COLUMN_UNITS[dimension] if dimension else {"": 1}).items():
            fields[_letters(name + unit)] = _Column("", name, holds, scale, unit.replace("_", "/"))
    return fields


@cache
def _names(kind: type) -> frozenset[str]:
    return frozenset(map(_letters, hints_of(kind)))


def _is_title(kind: type, title: str) -> bool:
    return _letters(title) in _fields(kind) or _letters(name_and_unit(title)[0]) in _names(kind)


def _columns(kind: type[Row], header: list[str], pass_over: Callable[[str], None] | None) -> list[_Column]:
    found = [_column(kind, title) if title else _Column("") for title in header]
    given = [column.name for column in found if column and column.name]
    if twice := next((name for name in given if given.count(name) > 1), None):
        raise ValueError(f"two columns give {twice}. Keep one")
    lacking = {_letters(column_name(kind, name)): name for name in hints_of(kind) if name not in given}
    for title in (title for title, column in zip(header, found, strict=True) if not column):
        near = get_close_matches(_letters(title), lacking, n=1, cutoff=0.7)
        if near or not pass_over or not given:
            usual = ", ".join(cells_of(kind, ())[0])
            mend = f"Did you mean {column_name(kind, lacking[near[0]])}?" if near else f"Use one of: {usual}"
            raise ValueError(f"the table {kind.TABLE} has no column {title[:60]!r}. {mend}")
        pass_over(title)
    return [column or _Column(title) for title, column in zip(header, found, strict=True)]


def _row(kind: type[R], columns: list[_Column], cells: list[str], mark: str, defaults: dict[str, Any]) -> R:
    # One cell more or less would put every later figure under the wrong column.
    if len(cells) > len(columns) or any(column.name not in ("", *REMARKS) for column in columns[len(cells) :]):
        mend = "Give each column one cell, and put a cell with a comma in quotes"
        raise ValueError(f"{len(cells)} cells stand under {len(columns)} columns. {mend}")
    values = dict(defaults)
    for column, cell in zip(columns, cells, strict=False):
        if column.title and not column.name:
            continue
        if isinstance(cell, Unusable):
            raise ValueError(f"there is {cell}")
        if cell and not column.name:
            raise ValueError(f"{cell!r} stands in a column with no name. Name the column, or empty it")
        try:
            if cell and (column.type is str or cell.lower() not in NO_FIGURE):
                values[column.name] = _parse(cell, column, mark, column.name in kind.SIGNED)
        except ValueError as error:
            raise ValueError(f"{column.title}: {cell!r} {error}") from None
    if missing := [column_name(kind, name) for name in hints_of(kind) if name not in values]:
        raise ValueError(f"no value for {', '.join(missing)}. See `rollwright catalog {kind.TABLE} --csv`")
    if _letters(values["designation"]) in ("total", "totals", "grandtotal", "sum", "average"):
        raise ValueError(f"{values['designation']!r} sums up the other rows, and is no part. Remove the line")
    return kind(**values)


@lru_cache(maxsize=1024, typed=True)  # most figures recur within their column
def _parse(cell: str, column: _Column, mark: str, signed: bool) -> str | bool | float:
    if column.type is str:
        return cell.removesuffix(".0") if re.fullmatch(r"\d\d+\.0", cell) else str(cell)  # 6208, saved as a float
    if column.type is bool:
        if cell.lower() not in ("yes", "no", "true", "false"):
            raise ValueError("is neither yes nor no")
        return cell.lower() in ("yes", "true")
    scale = column.scale
    if (own_unit := WITH_UNIT.fullmatch(cell)) and (column.unit or own_unit[2] == "%"):
        cell, scale = own_unit[1], size_of(own_unit[2], column.unit or "%")
    number = number_in(cell, mark)
    if not math.isfinite(number) or (number <= 0 and not signed):
        raise ValueError("must be a finite number" if signed else "must be a finite number above zero")
    if column.type is int:
        if not number.is_integer() or scale != 1:
            raise ValueError("must be a whole number")
        return int(number)
    # Twelve digits, so that 25 mm from a table equals 25 mm from a spec.
    return float(f"{number * scale:.12g}")
