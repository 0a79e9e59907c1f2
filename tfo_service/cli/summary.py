"""A study's summary in 80 columns: configurations down, fleets across."""

import math
from collections.abc import Iterator, Sequence

from tfo_service.analysis.cautions import cautions_of
from tfo_service.analysis.sheets import is_bound, summary_sheets
from tfo_service.analysis.tables import Record, records_of
from tfo_service.analysis.wording import sample_size
from tfo_service.cli.answers import grid_lines, print_answer, warn, wrapped
from tfo_service.cli.options import Style
from tfo_service.cli.output import print_lines, print_table
from tfo_service.store.database import Database
from tfo_service.store.progress import progress_of
from tfo_service.store.queries import study_view
from tfo_service.store.scores import recording_of

_TITLES = {
    "h1": "Mean h1: tankers that no tug reaches in time",
    "h2": "Mean h2: squared distance beyond a slow tug's reach, km²",
}


def print_summary(database: Database, name: str, style: Style) -> None:
    with database.read() as connection:
        columns, streamed = study_view(connection, "summary", name)
        values = list(streamed)
        cautions = cautions_of(connection, progress_of(connection, name)[0])
        is_recorded = bool(recording_of(connection, name))
    rows = records_of(columns, values)
    heading = f'Study "{name}", n = {sample_size(row["n"] for row in rows)}'
    if style.is_data:
        warn(cautions)
        print_table(columns, values, style)
    elif style is Style.table:
        print_lines(_lines([heading, *cautions], rows, is_recorded))
    else:
        print_answer(heading, cautions, summary_sheets(rows, all_hours=is_recorded), [], style)


def _lines(opening: Sequence[str], rows: list[Record], is_recorded: bool) -> Iterator[str]:
    for paragraph in opening:
        yield from wrapped(paragraph)
    bounds = {row["configuration"] for row in rows if is_bound(row)}
    planned = [row for row in rows if row["configuration"] not in bounds]
    for heuristic, title in _TITLES.items():
        if planned:
            yield from ("", title)
            yield from _grid(planned, heuristic)
    for heuristic in _TITLES if bounds or is_recorded else ():
        yield from ("", f"Mean {heuristic} over all hours{', beside the bound' * bool(bounds)}")
        yield from _grid(rows, f"{heuristic}_all_hours")
    yield from ("", "* is the planner with the lowest mean for that fleet size. Lower is better.")
    for row in rows:
        if row["gap_max"]:
            note = f"{row['configuration']}, tugs {row['fleet']}: some plans stopped early"
            yield from wrapped(f"{note}; the largest gap is {row['gap_max']:.2%}.")


def _grid(rows: list[Record], heuristic: str) -> Iterator[str]:
    labels = list(dict.fromkeys(row["configuration"] for row in rows))
    sizes = {row["fleet"]: row["tugs"] for row in sorted(rows, key=lambda row: row["tugs"])}
    corner = "tugs" if all(fleet == str(tugs) for fleet, tugs in sizes.items()) else "fleet"
    side = [corner, *labels, *["largest SE"] * (heuristic in _TITLES)]
    columns = [_column([r for r in rows if r["fleet"] == fleet], heuristic) for fleet in sizes]
    return grid_lines(side, columns)


def _column(rows: list[Record], heuristic: str) -> list[str]:
    means = [row[f"{heuristic}_mean"] for row in rows]
    rivals = [math.inf if r["h1_mean"] is None else m for r, m in zip(rows, means, strict=True)]
    cells = [
        _number(mean, heuristic) + ("*" if rival == min(rivals) < math.inf else " ")
        for mean, rival in zip(means, rivals, strict=True)
    ]
    if heuristic in _TITLES:
        errors = [error for row in rows if (error := row[f"{heuristic}_se"]) is not None]
        cells.append(f"{_number(max(errors, default=None), heuristic)} ")
    return [f"{rows[0]['fleet']} ", *cells]


def _number(value: float | None, heuristic: str) -> str:
    if value is None:
        return "-"
    if heuristic.startswith("h1"):
        return f"{value:.3f}"
    return f"{value:,.0f}" if value == 0 or 10 <= value < 1e8 else f"{value:.3g}"
