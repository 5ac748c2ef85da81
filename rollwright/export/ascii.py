"""Names in plain ASCII, for the formats whose readers garble anything else."""

import re
import unicodedata

_SIGNS = {
    "\N{MULTIPLICATION SIGN}": "x",
    "\N{DEGREE SIGN}": " deg ",
    "\N{DIAMETER SIGN}": "dia ",
    "\N{PLUS-MINUS SIGN}": "+/-",
    "\N{MINUS SIGN}": "-",
    "\N{MICRO SIGN}": "u",
    "\N{GREEK SMALL LETTER MU}": "u",
    "\N{FRACTION SLASH}": "/",
    "\N{MIDDLE DOT}": "*",
    "\N{LESS-THAN OR EQUAL TO}": "<=",
    "\N{GREATER-THAN OR EQUAL TO}": ">=",
    "\N{PRIME}": "'",
    "\N{DOUBLE PRIME}": '"',
    "\N{LEFT SINGLE QUOTATION MARK}": "'",
    "\N{RIGHT SINGLE QUOTATION MARK}": "'",
    "\N{LEFT DOUBLE QUOTATION MARK}": '"',
    "\N{RIGHT DOUBLE QUOTATION MARK}": '"',
}
_LETTERS = {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ð": "d", "þ": "th", "ł": "l", "\u0131": "i"}
_RUSSIAN = "a,b,v,g,d,e,zh,z,i,y,k,l,m,n,o,p,r,s,t,u,f,kh,ts,ch,sh,shch,,y,,e,yu,ya"
_LETTERS |= {chr(code): latin for code, latin in enumerate(_RUSSIAN.split(","), ord("\N{CYRILLIC SMALL LETTER A}"))}


def ascii_name(name: str) -> str:
    """One line of printable ASCII. A character with no Latin spelling here becomes a question mark."""
    if name.isascii() and name.isprintable():
        return " ".join(name.split())
    name = re.sub(r"[Øø](?= ?\d)", "\N{DIAMETER SIGN}", name)
    return " ".join("".join(map(_spelled, name)).split())


def _spelled(character: str) -> str:
    if character.isascii():
        return character if character.isprintable() else " "
    if character in _SIGNS:
        return _SIGNS[character]
    if (latin := _LETTERS.get(character.lower())) is not None:
        return latin.capitalize() if character.isupper() else latin
    if (pieces := unicodedata.normalize("NFKD", character)) != character:
        # Without these marks, one and a half would read as 11/2, and ten cubed as 103.
        mark = {"<fraction>": " ", "<super>": "^"}.get(unicodedata.decomposition(character).partition(" ")[0], "")
        return mark + "".join(map(_spelled, pieces))
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].capitalize()
    return {"Mn": "", "Cf": "", "Pd": "-"}.get(unicodedata.category(character), "?")
