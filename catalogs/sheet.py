"""A user's CSV or XLSX table as a header and rows of text. What the columns mean is for the caller to say."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, zip_longest
from typing import Any

from catalogs.text import decoded, encoding_of
from catalogs.unit_names import names_in

MEGABYTES = 20  # the largest file
UNPACKED = 10  # times that, for what a workbook holds
MOST_ROWS = 100_000
HEADER_WITHIN = 50  # rows that are not empty

_MOST_LINES = HEADER_WITHIN + MOST_ROWS + 1
_DELIMITERS = ",;\t|"
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?", re.ASCII)
_THREE_PLACES = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)  # 1.450 and 1,450 may both be 1450
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?P<mark>[ '.,])\d{3}((?P=mark)\d{3})*((?!(?P=mark))[.,]\d+)?", re.ASCII)
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_WITH_UNIT = re.compile(r"(?P<name>.*?) ?[(\[] ?(?P<unit>[^(\[]*?) ?[)\]]")


class Exact(str):
    """A number from a workbook, whose point is surely decimal."""


class Unusable(str):
    """Stands for a workbook's cell that holds no value, and says why."""


@dataclass(frozen=True)
class Line:
    number: int  # as an editor or a spreadsheet shows it
    cells: list[str]  # trimmed. In a CSV file there may be more or fewer than the header has


@dataclass(frozen=True)
class Sheet:
    header: Line  # a row of units under it is taken into its cells, as "Bore (mm)"
    rows: list[Line]  # without the empty ones
    delimiter: str  # empty for a workbook

    def decimal_mark(self, columns: Iterable[int]) -> str:
        """The one that the numbers in these columns show the file to use, or none where they leave it open."""
        cells = [row.cells[column] for column in columns for row in self.rows if column < len(row.cells)]
        marked = {cell for cell in cells if ("." in cell or "," in cell) and not isinstance(cell, Exact)}
        telling = [cell for cell in marked if _NUMBER.fullmatch(cell) and not _THREE_PLACES.fullmatch(cell)]
        marks = {mark for cell in telling for mark in ".," if mark in cell}
        return marks.pop() if len(marks) == 1 else "." if not marks and self.delimiter == "," else ""


def read_sheet(raw: bytes, is_title: Callable[[str], bool], prefer: str = "") -> Sheet:
    """The header is the row with the most cells that pass `is_title`. Raises ValueError with the cause and the mend.

    Of several sheets in a workbook that have such a row, the one named `prefer` is read.
    """
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("is an XLS workbook, or one with a password. Save it as XLSX or CSV, with no password")
    if is_workbook(raw):
        return _from_workbook(raw, is_title, prefer)
    text = decoded(raw)
    first = text.partition("\n")[0].strip().split(",")
    if len(first) > 2 and all(map(is_title, first)):  # as the built-in tables are: there is nothing to search for
        return _sheet(list(islice(_csv_lines(text, ","), _MOST_LINES)), ",", is_title, within=1)
    delimiter = max(_DELIMITERS, key=lambda each: max(_scores(_opening(text, each), is_title), default=(0, 0)))
    return _sheet(list(islice(_csv_lines(text, delimiter), _MOST_LINES)), delimiter, is_title)


def is_workbook(raw: bytes) -> bool:
    return raw.startswith(b"PK\3\4")


def is_guessed(raw: bytes) -> bool:
    """Whether its encoding had to be."""
    return not is_workbook(raw) and encoding_of(raw) == "cp1252"


def name_and_unit(title: str) -> tuple[str, str]:
    """The unit is empty where the title ends in none.

    >>> name_and_unit("belt.speed (m/s)"), name_and_unit("Bore, in"), name_and_unit("ratio [-]"), name_and_unit("ratio")
    (('belt.speed', 'm/s'), ('Bore', 'in'), ('ratio', ''), ('ratio', ''))
    """
    if found := _WITH_UNIT.fullmatch(title) or re.fullmatch(r"(?P<name>.+?)(, ?| / )(?P<unit>[^,]+)", title):
        return found["name"], found["unit"].strip("-\N{EN DASH}")
    return title, ""


def number_in(cell: str, decimal_mark: str) -> float:
    """Raises ValueError with what is wrong with it, such as "is not a number"."""
    text = cell.replace("\N{MINUS SIGN}", "-")
    if _THREE_PLACES.fullmatch(text) and text[-4] != decimal_mark and not isinstance(cell, Exact):
        number = float(text.replace(",", "."))
        raise ValueError(f"could be {number * 1000:g} or {number:g}. Write {number * 1000:g}, or {number:.4f}")
    if not _NUMBER.fullmatch(text):
        if not (grouped := _GROUPED.fullmatch(text)):
            raise ValueError("is not a number")
        text = text.replace(grouped["mark"], "")
    return float(text.replace(",", "."))


def _sheet(lines: list[Line], delimiter: str, is_title: Callable[[str], bool], within: int = HEADER_WITHIN) -> Sheet:
    scores = _scores(lines[:within], is_title)
    if not lines or max(scores) < (0, 2):
        raise ValueError("has no header. Its first line must name the columns, with commas between them")
    start = next(index for index, score in enumerate(scores) if score[0] == max(scores)[0] and score >= (0, 2))
    header, *rows = lines[start:]
    if len(rows) > MOST_ROWS:
        raise ValueError(f"has over {MOST_ROWS} rows. Split it")
    for line in lines[:start]:  # a title or a remark may stand above the header, but no row may be lost there
        filled = [cell for cell in line.cells if cell]
        if len(filled) > max(2, scores[start][1] / 2) and sum(map(bool, map(_NUMBER.fullmatch, filled))) > 1:
            raise ValueError(f"has a row on line {line.number}, above its header. Move the header to the top")
    if rows and _holds_units(rows[0]):
        pairs = zip_longest(header.cells, (cell.strip("()[]") for cell in rows.pop(0).cells), fillvalue="")
        header = Line(header.number, [f"{title} ({unit})" if unit.strip("-") else title for title, unit in pairs])
    # A printed table repeats its header on each page.
    return Sheet(header, [row for row in rows if row.cells != header.cells], delimiter)


def _scores(lines: list[Line], is_title: Callable[[str], bool]) -> list[tuple[int, int]]:
    """How well each would serve as the header: its known titles, and then its cells."""
    return [(sum(is_title(cell) for cell in line.cells if cell), sum(map(bool, line.cells))) for line in lines]


def _holds_units(line: Line) -> bool:
    units = [unit for cell in line.cells if (unit := cell.strip("()[]-"))]
    return bool(units) and not any(map(_NUMBER.fullmatch, units)) and all(map(names_in, units))


def _opening(text: str, delimiter: str) -> list[Line]:
    lines: list[Line] = []
    with suppress(ValueError):
        lines.extend(islice(_csv_lines(text, delimiter), HEADER_WITHIN))
    return lines


def _csv_lines(text: str, delimiter: str) -> Iterator[Line]:
    # The csv module takes no space after a closing quote.
    text = re.sub(rf'(?<=[^"])" +(?=[{re.escape(delimiter)}\n])', '"', text)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    start = 1
    try:
        for cells in reader:
            cells = list(map(_trimmed, cells))
            if any(cells) and not (cells[0].startswith("# ") and not any(map(_NUMBER.fullmatch, cells))):
                yield Line(start, cells)
            start = reader.line_num + 1
    except csv.Error as error:
        raise ValueError(f"is not a CSV table from line {start}: {error}. Check the quotes there") from None


def _from_workbook(raw: bytes, is_title: Callable[[str], bool], prefer: str) -> Sheet:
    sheets = _workbook_lines(raw)
    known = {name: max(_scores(lines[:HEADER_WITHIN], is_title), default=(0, 0)) for name, lines in sheets.items()}
    most = max((titles for titles, _ in known.values()), default=0)
    suitable = [name for name, (titles, _) in known.items() if titles > most / 2]
    named = [name for name in suitable if re.sub(r"[\W_]", "", name.lower()) == re.sub(r"[\W_]", "", prefer)]
    if len(suitable) > 1 and not named:
        mend = f"Keep one, or name it {prefer}" if prefer else "Keep one"
        raise ValueError(f"has such a table on several sheets: {', '.join(suitable)}. {mend}")
    lines = next((sheets[name] for name in [*named, *suitable, *sheets] if sheets[name]), [])
    width = max((len(line.cells) for line in lines), default=0)
    return _sheet([Line(line.number, line.cells + [""] * (width - len(line.cells))) for line in lines], "", is_title)


def _workbook_lines(raw: bytes) -> dict[str, list[Line]]:
    """Of each sheet that is not hidden."""
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        if unpacked <= UNPACKED * MEGABYTES * 10**6:
            with warnings.catch_warnings(action="ignore"):  # about styles and extensions that it does not know
                books = [load_workbook(io.BytesIO(raw), read_only=True, data_only=kept) for kept in (True, False)]
                return {
                    values.title: list(islice(_sheet_lines(values, typed), _MOST_LINES))
                    for values, typed in zip(*(book.worksheets for book in books), strict=True)
                    if values.sheet_state == "visible"
                }
    except Exception:  # openpyxl passes on whatever its ZIP and XML readers raise
        raise ValueError("is not an XLSX workbook, or is damaged. Save it again as XLSX or CSV") from None
    raise ValueError(f"holds over {UNPACKED * MEGABYTES} MB. Copy the table to a workbook of its own")


def _sheet_lines(values: Any, typed: Any) -> Iterator[Line]:
    """A formula's last result is in `values`, and the formula itself in `typed`."""
    for sheet in values, typed:
        sheet.reset_dimensions()  # many programs state them wrongly
    for number, pairs in enumerate(map(zip, values.iter_rows(), typed.iter_rows()), start=1):
        cells = [_cell_text(cell, formula) for cell, formula in pairs]
        if any(cells):
            yield Line(number, cells)


def _cell_text(cell: Any, typed: Any) -> str:
    value = cell.value
    if value is None:
        unworked = typed.data_type == "f" and cell.data_type != "str"
        return (
            Unusable(f"a formula with no result in {typed.coordinate}. Open it and save it again") if unworked else ""
        )
    if cell.data_type == "e":
        return Unusable(f"the error {value} in {cell.coordinate}. Mend that cell")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return Exact(f"{value * 100:.15g}%" if "%" in re.sub(r'".*?"|\\.', "", cell.number_format) else f"{value:.15g}")
    if not isinstance(value, str):
        return Unusable(f"a date in {cell.coordinate}, as 1/2 or 6-2 becomes one. Retype it in a cell set to text")
    return _trimmed(value)


def _trimmed(text: str) -> str:
    return " ".join((text if text.isprintable() else _CONTROL.sub(" ", text)).split())
