"""Printing: data to standard output, and messages to standard error."""

import io
import json
import math
import os
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from decimal import Decimal
from itertools import chain, islice
from typing import IO, Any

import typer

from tfo_service.analysis.sheets import Entry, Sheet
from tfo_service.analysis.tables import Rows as Rows
from tfo_service.analysis.tables import plain
from tfo_service.analysis.tables import write_csv as write_csv
from tfo_service.analysis.typesetting import latex_lines, markdown_lines
from tfo_service.cli.options import Style
from tfo_service.errors import InputError, TfoError
from tfo_service.text import printable

TYPESETTERS = {Style.markdown: markdown_lines, Style.latex: latex_lines}
_ROWS_MEASURED = 2000


def tell(message: str) -> None:
    with suppress(OSError):  # a closed terminal or a full log must not stop a study
        print("\n".join(map(printable, message.split("\n"))), file=sys.stderr, flush=True)


def confirm(question: str) -> None:
    print(f"{printable(question)} [y/N] ", end="", file=sys.stderr, flush=True)
    answer = sys.stdin.readline()
    if not answer:
        raise InputError("\nThere was no answer, and nothing was deleted. Use --yes in a script.")
    if answer.strip().lower() not in ("y", "yes"):
        raise TfoError("Nothing was deleted.")


@contextmanager
def standard_output() -> Iterator[IO[str]]:
    try:
        yield sys.stdout
        sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # for the flush at exit
        if isinstance(error, BrokenPipeError):
            raise typer.Exit from None
        raise TfoError(f"Cannot write the output: {error.strerror}.") from None


def print_lines(lines: Iterable[str]) -> None:
    with standard_output() as out:
        out.writelines(f"{line}\n" for line in lines)


def print_table(columns: Sequence[str], rows: Rows, style: Style) -> None:
    if style is Style.csv:
        with standard_output() as out:
            if isinstance(out, io.TextIOWrapper):
                out.reconfigure(encoding="utf-8", errors="backslashreplace")
            write_csv(columns, rows, out)
    elif style in TYPESETTERS:
        every = list(rows)
        entries = [[Entry(_cell(value)) for value in row] for row in every]
        print_lines(TYPESETTERS[style](Sheet("", columns, entries, _numeric(columns, every))))
    else:
        print_lines((_json_lines if style is Style.json else table_lines)(columns, rows))


def _json_lines(columns: Sequence[str], rows: Rows) -> Iterator[str]:
    keys: list[str] = []
    for column in columns:  # a query can give two columns one name
        keys.append(column if column not in keys else f"{column}:{len(keys) + 1}")
    held = None
    for row in rows:
        yield "[" if held is None else f"{held},"
        values = (None if isinstance(v, float) and not math.isfinite(v) else v for v in row)
        held = json.dumps(dict(zip(keys, values, strict=True)), default=_for_json)
    yield "[]" if held is None else f"{held}\n]"


def _for_json(value: Any) -> Any:
    simpler = plain(value)
    return str(value) if simpler is value else simpler


def table_lines(columns: Sequence[str], rows: Rows) -> Iterator[str]:
    """Nothing is cut off. The widths come from the first rows, so that the rest can stream."""
    rows = iter(rows)
    first = list(islice(rows, _ROWS_MEASURED))
    widths = [
        max(width(_cell(value)) for value in column) for column in zip(columns, *first, strict=True)
    ]
    numeric = _numeric(columns, first)
    for row in chain([columns, ["-" * size for size in widths]], first, rows):
        cells = zip(map(_cell, row), widths, numeric, strict=True)
        yield "  ".join(pad(*cell) for cell in cells).rstrip()


def _numeric(columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> list[bool]:
    return [
        any(isinstance(row[place], int | float | Decimal) for row in rows)
        for place in range(len(columns))
    ]


def _cell(value: Any) -> str:
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M:%S}"
    if isinstance(value := plain(value), float):
        return f"{value:.0f}" if 1e6 <= abs(value) < 1e15 else f"{value:.6g}"
    return "" if value is None else printable(str(value))


def width(text: str) -> int:
    """In a terminal's columns."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(c) else 1 + (unicodedata.east_asian_width(c) in "WF")
        for c in text
    )


def pad(text: str, size: int, right: bool = False) -> str:
    gap = " " * (size - width(text))
    return gap + text if right else text + gap


def duration(seconds: float | None) -> str:
    if seconds is None:
        return ""
    minutes, rest = divmod(math.ceil(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}"
