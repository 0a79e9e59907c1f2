"""Laying tables out in a terminal's columns."""

import sys
import textwrap
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import chain, islice
from typing import Any

from tfo_service.core.rows import Rows, plain
from tfo_service.core.text import printable
from tfo_service.reporting.text_table import Entry, TextTable

_COLUMNS = 80
_LABEL_COLUMNS = 24


def wrapped(text: str) -> Iterable[str]:
    """The text as lines of 80 columns. A name such as f2-e1-r50 is not broken at its hyphens."""
    return textwrap.wrap(text, _COLUMNS, break_on_hyphens=False)


def _starred(entry: Entry) -> str:
    return entry.text + ("*" if entry.is_marked else " ")


def text_table_lines(table: TextTable) -> Iterator[str]:
    """The table as lines, with a star on its marked entries. One with a title is set as a grid."""
    if table.title:
        side, *columns = zip(map(Entry, table.header), *table.rows, strict=True)
        yield from wrapped(table.title)
        labels = ["", *(entry.text for entry in side[1:])]
        yield from grid_lines(labels, [list(map(_starred, column)) for column in columns])
    else:
        rows = [
            [f"{name} " for name in table.header],
            *(list(map(_starred, r)) for r in table.rows),
        ]
        sizes = [max(map(width, column)) for column in zip(*rows, strict=True)]
        rows.insert(1, ["-" * (size - 1) + " " for size in sizes])
        yield from (" ".join(map(pad, row, sizes, table.is_numeric)).rstrip() for row in rows)
    yield from wrapped(table.note.format(marked="*"))


def grid_lines(side: Sequence[str], columns: Sequence[Sequence[str]]) -> Iterator[str]:
    """Lay out columns beside their row labels, in as many parts as the width takes.

    Each cell must end in a star or a space.
    """
    indent = min(max(map(width, side)), _LABEL_COLUMNS)
    least = max(len(cell) for column in columns for cell in column[1:])
    sizes = [max(least, width(column[0])) + 1 for column in columns]
    for part in _parts(sizes, _COLUMNS - indent):
        if part.start:
            yield ""
        for label, *cells in zip(side, *columns[part], strict=True):
            if width(label) > indent:
                yield from wrapped(label)
                label = ""
            yield (pad(label, indent) + "".join(map(_emphasised, cells, sizes[part]))).rstrip()


def _parts(sizes: Sequence[int], room: int) -> Iterator[slice]:
    first = 0
    for last in range(1, len(sizes) + 1):
        if last == len(sizes) or sum(sizes[first : last + 1]) > room:
            yield slice(first, last)
            first = last


def _emphasised(cell: str, size: int) -> str:
    text = pad(cell, size, right=True)
    return f"\x1b[1m{text}\x1b[0m" if cell.endswith("*") and sys.stdout.isatty() else text


_ROWS_MEASURED = 2000


def table_lines(columns: Sequence[str], rows: Rows) -> Iterator[str]:
    """Lay out a table with nothing cut off.

    The widths come from the first rows, so that the rest can stream.
    """
    rows = iter(rows)
    first = list(islice(rows, _ROWS_MEASURED))
    widths = [
        max(width(cell_text(value)) for value in column)
        for column in zip(columns, *first, strict=True)
    ]
    numeric = numeric_columns(columns, first)
    for row in chain([columns, ["-" * size for size in widths]], first, rows):
        cells = zip(map(cell_text, row), widths, numeric, strict=True)
        yield "  ".join(pad(*cell) for cell in cells).rstrip()


def numeric_columns(columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[bool]:
    """Whether each column holds any number, and so is aligned to the right."""
    return [
        any(isinstance(row[place], int | float | Decimal) for row in rows)
        for place in range(len(columns))
    ]


def cell_text(value: Any) -> str:
    """A value as a terminal shows it: a float to six digits or so, and None as nothing."""
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M:%S}"
    if isinstance(value := plain(value), float):
        return f"{value:.0f}" if 1e6 <= abs(value) < 1e15 else f"{value:.6g}"
    return "" if value is None else printable(str(value))


def width(text: str) -> int:
    """The number of a terminal's columns that the text takes."""
    if text.isascii():
        return len(text)
    # A combining accent takes no column, and a wide East Asian character takes two.
    return sum(
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


def pad(text: str, size: int, right: bool = False) -> str:
    gap = " " * (size - width(text))
    return gap + text if right else text + gap
