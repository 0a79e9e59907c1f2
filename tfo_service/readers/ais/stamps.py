"""The forms in which times are written, whether in a cell of a table or on a line of a log.

Stamps that differ only in their digits have one shape, such as "00/00/0000 00:00:00". The patterns
here match shapes, so that each is matched once for all the stamps that have it.
"""

import re
from functools import lru_cache

from tfo_service.readers.ais.zones import HOURS_AHEAD

LONGEST = 64
MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_NAME = rf"(?P<name>{'|'.join(MONTHS)})[a-z]*\.?"
# The groups "one" and "two" are the day and the month in either order.
_DATES = [
    r"(?P<year>0000)[-/._](?P<month>00?)[-/._](?P<day>00?)",
    r"(?P<year>0000)(?P<month>00)(?P<day>00)",
    r"(?P<one>00?)[-/.](?P<two>00?)[-/.](?P<year>0000)",
    r"(?P<one>00?)[/.](?P<two>00?)[/.](?P<year>00)(?!0)",
    rf"(?:[a-z]+,? )?(?P<day>00?)[-/. ]*{_NAME}[-/ ]*(?P<year>0000|00(?!0))",
    rf"(?:[a-z]+,? )?{_NAME} (?P<day>00?),? (?P<year>0000)",
]
_CLOCKS = [
    r"[t_:,;\t -]+(?P<hour>00?)[-:._](?P<minute>00)(?:[-:._](?P<second>00)(?:[.,](?P<part>0+))?)?",
    r"[t_ -]?(?P<hour>00)(?P<minute>00)(?:(?P<second>00)(?:[.,](?P<part>0+))?)?",
]
# Where there is an offset, it counts, and any name after it only explains it.
_ZONE = (
    r"(?:\s*(?P<half>[ap])\.? ?m\.?(?![a-z]))?"
    r"(?P<bracket>\s*\((?!\)))?"
    rf"(?:\s*(?P<zone>{'|'.join(HOURS_AHEAD)})(?![a-z]))?"
    r"(?:(?:\s*|[,;](?=[+-]00:00))(?P<sign>[+-])(?P<hours>00?)(?::?(?P<minutes>00))?(?!0)"
    r"(?: \(?[a-z]{2,4}[tc]\)?(?![a-z])|\[[a-z_/]+\])?)?(?(bracket)\))"
)
_NUMBER = re.compile(r"(?P<number>0+)(?:[.,](?P<part>0*))?")
_DATED = [re.compile(date + clock + _ZONE) for date in _DATES for clock in _CLOCKS]

_TO_SHAPE = bytes.maketrans(b"123456789", b"0" * 9)
_STANDING_ALONE = re.compile(r"(?<![\w.-])(?=\w)")
# Seconds, or their thousandths, millionths or billionths, since 1970; or else 14 digits of a date.
_LONG_NUMBER = re.compile(r"(?<![\w.-])(?:0{10}(?:000){0,3}|0{14})(?:\.0+)?(?!0)")
# What looks like more of a time. It is kept with the stamp, which then cannot be read.
_MORE = re.compile(r"[:+-]?0[0:]*|\s*[(\[]?(?:(?!OUT)[A-Z]{2,4}T\b|[A-Z][a-z]+/[A-Z]\w+)")
_MOST_SEARCHED = 400


def _text(shape: bytes) -> str:
    # No-break spaces and minus signs become as many plain bytes, so that digits keep their places.
    plain = shape.replace(b"\xc2\xa0", b"  ").replace(b"\xe2\x80\xaf", b"   ")
    return plain.replace(b"\xe2\x88\x92", b"  -").decode("latin-1")


@lru_cache(maxsize=1024)
def form_of(shape: bytes) -> re.Match[str] | None:
    """Where the parts of a time lie in the stamps of this shape, or None if they are no times."""
    text = _text(shape.lower())
    return next(filter(None, (form.fullmatch(text) for form in (_NUMBER, *_DATED))), None)


def stamp_in(text: bytes) -> bytes | None:
    """The time stamp in some text, such as that beside a sentence in a log."""
    if len(text) < 10:
        return None
    for start, end, bare_offset in _places(text[:_MOST_SEARCHED].translate(_TO_SHAPE)):
        if bare_offset > 0 and int(text[bare_offset:end]) > 14:  # a signal's strength, say
            return text[start : bare_offset - 1]
        if bare_offset >= 0 or text[start] in b"1234":  # other numbers are too early or too late
            return text[start:end]
    return None


@lru_cache(maxsize=4096)
def _places(shape: bytes) -> list[tuple[int, int, int]]:
    """Where a stamp may start and end, the likeliest first.

    The third number is where the digits of an offset such as " -07" start. It is 0 for any other
    date, and -1 for a mere number.
    """
    text, lower = _text(shape), _text(shape.lower())
    for start in (word.start() for word in _STANDING_ALONE.finditer(text)):
        forms = filter(None, (form.match(lower, start) for form in _DATED))
        found = max(forms, key=re.Match.end, default=None)
        if found and not re.fullmatch(r"0{12,}(?:[.,]0+)?", found[0]):
            more = _MORE.match(text, found.end())
            is_bare = not more and re.search(r" [+-]00$", found[0])
            return [(start, (more or found).end(), found.start("hours") if is_bare else 0)]
    return [(*number.span(), -1) for number in _LONG_NUMBER.finditer(text)]
