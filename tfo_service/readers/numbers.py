"""Numbers as spreadsheets write them, with a decimal point or a decimal comma."""

import re
from typing import Literal

Mark = Literal[".", ","]
MARKS: tuple[Mark, Mark] = (".", ",")

# Typographic minus signs, spaces and apostrophes become the plain ones.
_SIGNS = str.maketrans("−–\u00a0\u202f\u2009’", "--   '")


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    # Plain digits, or groups of three after a first group that does not start with 0.
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[{thousands} ']\d{{3}})+"
    return re.compile(
        rf"[+-]?(?:(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][+-]?\d+)?", re.ASCII
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_PLAIN = {
    ".": str.maketrans("", "", ", '"),
    ",": str.maketrans(",", ".", ". '"),
}


def readings(text: str) -> dict[Mark, float]:
    """The value under each decimal mark that makes sense of the text: "1,234" has two."""
    text = text.translate(_SIGNS).strip().removeprefix("'")
    return {
        mark: float(text.translate(_PLAIN[mark])) + 0.0
        for mark in MARKS
        if _PATTERNS[mark].fullmatch(text)
    }
