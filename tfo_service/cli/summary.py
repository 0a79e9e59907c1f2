"""A study's summary in 80 columns: configurations down, fleet sizes across."""

import math
import sys
import textwrap
from collections.abc import Iterator
from typing import Any

from tfo_service.cli.options import Style
from tfo_service.cli.output import pad, print_lines, print_table, tell, width
from tfo_service.store.database import Database
from tfo_service.store.progress import Progress, progress_of
from tfo_service.store.queries import study_view

_COLUMNS = 80
_LABEL_COLUMNS = 24
_TITLES = {
    "h1": "Mean h1: tankers that no tug reaches in time",
    "h2": "Mean h2: squared distance beyond a slow tug's reach, km²",
}
Row = dict[str, Any]


def print_summary(database: Database, name: str, style: Style) -> None:
    with database.read() as connection:
        columns, streamed = study_view(connection, "summary", name)
        rows = list(streamed)
        (progress,) = progress_of(connection, name)
    if style is Style.table:
        print_lines(_lines([dict(zip(columns, row, strict=True)) for row in rows], progress))
    else:
        warn_if_incomplete(progress)
        print_table(columns, rows, style)


def warn_if_incomplete(progress: Progress) -> None:
    if warning := _incompleteness(progress):
        tell(warning)


def _incompleteness(progress: Progress) -> str:
    if progress.done == progress.total:
        return ""
    failed = f", {progress.failed:,} failed" if progress.failed else ""
    return f"INCOMPLETE ({progress.state}): {progress.done:,} of {progress.total:,} runs{failed}."


def _lines(rows: list[Row], progress: Progress) -> Iterator[str]:
    least, most = min(row["n"] for row in rows), max(row["n"] for row in rows)
    count = f"{least:,}" if least == most else f"{least:,} to {most:,}"
    yield from textwrap.wrap(f'Study "{progress.study}", n = {count}', _COLUMNS)
    yield from textwrap.wrap(_incompleteness(progress), _COLUMNS)
    bounds = {row["configuration"] for row in rows if row["n"] and row["h1_mean"] is None}
    planned = [row for row in rows if row["configuration"] not in bounds]
    for heuristic, title in _TITLES.items():
        if planned:
            yield from ("", title)
            yield from _grid(planned, heuristic)
    for heuristic in _TITLES if bounds else ():
        yield from ("", f"Mean {heuristic} over all hours, beside the bound")
        yield from _grid(rows, f"{heuristic}_all_hours")
    yield from ("", "* is the planner with the lowest mean for that fleet size. Lower is better.")
    for row in rows:
        if row["gap_max"]:
            note = f"{row['configuration']}, tugs {row['tugs']}: some plans stopped early"
            yield from textwrap.wrap(f"{note}; the largest gap is {row['gap_max']:.2%}.", _COLUMNS)


def _grid(rows: list[Row], heuristic: str) -> Iterator[str]:
    labels = list(dict.fromkeys(row["configuration"] for row in rows))
    side = ["tugs", *labels, *["largest SE"] * (heuristic in _TITLES)]
    indent = min(max(map(width, side)), _LABEL_COLUMNS)
    fleets = sorted({row["tugs"] for row in rows})
    columns = [_column([r for r in rows if r["tugs"] == tugs], heuristic) for tugs in fleets]
    size = max(len(cell) for column in columns for cell in column) + 1
    across = (_COLUMNS - indent) // size
    for first in range(0, len(columns), across):
        if first:
            yield ""
        for label, *cells in zip(side, *columns[first : first + across], strict=True):
            if width(label) > indent:
                yield from textwrap.wrap(label, _COLUMNS)
                label = ""
            yield (pad(label, indent) + "".join(_marked(cell, size) for cell in cells)).rstrip()


def _column(rows: list[Row], heuristic: str) -> list[str]:
    """Each cell ends in a star or a space."""
    means = [row[f"{heuristic}_mean"] for row in rows]
    rivals = [math.inf if r["h1_mean"] is None else m for r, m in zip(rows, means, strict=True)]
    cells = [
        _number(mean, heuristic) + ("*" if rival == min(rivals) < math.inf else " ")
        for mean, rival in zip(means, rivals, strict=True)
    ]
    if heuristic in _TITLES:
        errors = [error for row in rows if (error := row[f"{heuristic}_se"]) is not None]
        cells.append(f"{_number(max(errors, default=None), heuristic)} ")
    return [f"{rows[0]['tugs']} ", *cells]


def _number(value: float | None, heuristic: str) -> str:
    if value is None:
        return "-"
    if heuristic.startswith("h1"):
        return f"{value:.3f}"
    return f"{value:,.0f}" if value == 0 or 10 <= value < 1e8 else f"{value:.3g}"


def _marked(cell: str, size: int) -> str:
    text = cell.rjust(size)
    return f"\x1b[1m{text}\x1b[0m" if cell.endswith("*") and sys.stdout.isatty() else text
