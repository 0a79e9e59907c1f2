"""Printing sheets and the sentences that go with them."""

import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from tfo_service.analysis.sheets import Entry, Sheet
from tfo_service.analysis.typesetting import latex_text, markdown_text
from tfo_service.cli.options import Style
from tfo_service.cli.output import TYPESETTERS, pad, print_lines, tell, width

_COLUMNS = 80
_LABEL_COLUMNS = 24


def warn(cautions: Iterable[str]) -> None:
    for caution in cautions:
        tell(caution)


def print_answer(
    heading: str,
    cautions: Sequence[str],
    sheets: Iterable[Sheet],
    sentences: Sequence[str],
    style: Style,
) -> None:
    """For people: in a terminal, or as Markdown or LaTeX."""
    say = {Style.table: wrapped, Style.markdown: _markdown, Style.latex: _latex}[style]
    blocks = [
        *map(say, [heading, *cautions]),
        *(TYPESETTERS.get(style, _sheet_lines)(sheet) for sheet in sheets if sheet.rows),
        *map(say, sentences),
    ]
    print_lines([line for block in blocks for line in ("", *block)][1:])


def wrapped(text: str) -> Iterable[str]:
    return textwrap.wrap(text, _COLUMNS, break_on_hyphens=False)


def _markdown(text: str) -> Iterable[str]:
    return [markdown_text(text)]


def _latex(text: str) -> Iterable[str]:
    return [latex_text(text)]


def _starred(entry: Entry) -> str:
    return entry.text + ("*" if entry.is_marked else " ")


def _sheet_lines(sheet: Sheet) -> Iterator[str]:
    if sheet.title:
        side, *columns = zip(map(Entry, sheet.header), *sheet.rows, strict=True)
        yield from wrapped(sheet.title)
        labels = ["", *(entry.text for entry in side[1:])]
        yield from grid_lines(labels, [list(map(_starred, column)) for column in columns])
    else:
        rows = [
            [f"{name} " for name in sheet.header],
            *(list(map(_starred, r)) for r in sheet.rows),
        ]
        sizes = [max(map(width, column)) for column in zip(*rows, strict=True)]
        rows.insert(1, ["-" * (size - 1) + " " for size in sizes])
        yield from (" ".join(map(pad, row, sizes, sheet.is_numeric)).rstrip() for row in rows)
    yield from wrapped(sheet.note.format(marked="*"))


def grid_lines(side: Sequence[str], columns: Sequence[Sequence[str]]) -> Iterator[str]:
    """In as many parts as the width takes. Each cell ends in a star or a space."""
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
