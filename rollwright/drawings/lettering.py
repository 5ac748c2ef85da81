"""The font, and how much room text takes in it. A height is that of a capital, as in ISO 3098."""

import math
import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path

from reportlab.pdfbase.ttfonts import TTFontFile

from generators.placement import Point
from rollwright.drawings.marks import Text

CAPITAL = 1493 / 2048  # of the em: the top of DejaVu Sans's H
DESCENT = 426 / 1493  # of a capital: the foot of its p
ACCENT = 1901 / 1493  # of a capital: the top of an accented one
NARROW = 0.85  # DejaVu is wide; at this its figures have about the pitch of ISO 3098 type B
LINE_PITCH = 1.6  # of the height, from one baseline to the next
ALIGNED = {"left": 0.0, "centre": 0.5, "right": 1.0}
ELLIPSIS = "..."
DESCENDING = frozenset("gjpqyJQ,;()[]{}/\\|_@$")
SHORT = frozenset("Ø°±\N{MULTIPLICATION SIGN}")  # the signs beyond ASCII that stay within a capital's height


@cache
def font_file() -> Path:
    """matplotlib ships it, but is too slow to import."""
    package = find_spec("matplotlib")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("Drawings need the font that matplotlib ships: install matplotlib")
    return Path(package.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf"


@cache
def _advances() -> dict[str, float]:
    return {chr(code): advance / 1000 for code, advance in TTFontFile(str(font_file())).charWidths.items()}


def plain(text: str) -> str:
    """As one line, with its accents composed and no control characters."""
    if text.isascii() and text.isprintable():
        return text
    composed = unicodedata.normalize("NFC", text)
    return "".join(" " if unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") else c for c in composed)


def runs(text: str) -> list[tuple[str, bool]]:
    """Its pieces, each with whether the font has its letters."""
    return [("".join(letters), known) for known, letters in groupby(plain(text), _advances().__contains__)]


@lru_cache(maxsize=8192)
def _ems(text: str) -> float:
    advances = _advances()
    return sum(advances.get(letter, 1.0) for letter in plain(text))  # Chinese, Japanese and Korean are square


def width(text: str, height: float) -> float:
    return _ems(text) * NARROW * height / CAPITAL


def corners(text: Text) -> tuple[Point, Point, Point, Point]:
    """Anticlockwise from the lower left, as it is read. They take in descenders and accents where there are any."""
    length, foreign = (
        width(text.text, text.height),
        not (text.text.isascii() or all(c.isascii() or c in SHORT for c in text.text)),
    )
    left = -length * ALIGNED[text.align]
    low = -DESCENT * text.height if foreign or not DESCENDING.isdisjoint(text.text) else 0.0
    high = text.height * (ACCENT if foreign else 1)
    (x, y), cos, sin = text.at, math.cos(math.radians(text.angle)), math.sin(math.radians(text.angle))

    def placed(along: float, up: float) -> Point:
        return x + along * cos - up * sin, y + along * sin + up * cos

    return placed(left, low), placed(left + length, low), placed(left + length, high), placed(left, high)


def wrapped(text: str, height: float, width: float) -> list[str]:
    """Broken at spaces and newlines, and within a word only where it is longer than a line. At least one line."""
    room = (width + 1e-9) * CAPITAL / (NARROW * height)
    lines = []
    for paragraph in text.splitlines() or [""]:
        line = ""
        for word in filter(None, plain(paragraph).split(" ")):
            if line and _ems(f"{line} {word}") <= room:
                line = f"{line} {word}"
                continue
            if line:
                lines.append(line)
            line = word
            while len(line) > 1 and _ems(line) > room:
                count = max(1, _fitting(line, room))
                lines.append(line[:count])
                line = line[count:]
        lines.append(line)
    return lines


def shortened(text: str, height: float, width: float) -> str:
    """One line, which ends in an ellipsis where some of it is left out."""
    line, room = plain(text), (width + 1e-9) * CAPITAL / (NARROW * height)
    return line if _ems(line) <= room else line[: _fitting(line, room - _ems(ELLIPSIS))].rstrip() + ELLIPSIS


def _fitting(line: str, room: float) -> int:
    advances = _advances()
    for count, letter in enumerate(line):
        room -= advances.get(letter, 1.0)
        if room < 0:
            return count
    return len(line)
