"""The view `summary` for a reader: configurations down, and fleets across.

That view has columns for h1 and h2 by name, so this module knows the line's scores.
"""

import math
from collections.abc import Iterator, Sequence

from tfo_service.core.rows import Record
from tfo_service.line.metrics import ALL_HOURS, LINE_METRICS, SCORED_HOUR
from tfo_service.reporting.terminal import grid_lines, wrapped
from tfo_service.reporting.text_table import Entry, TextTable, grid_table, mean_title
from tfo_service.reporting.wording import shown

_METRICS = {metric.name: metric for metric in LINE_METRICS}
_TITLES = {
    "h1": "Mean h1: tankers that no tug reaches in time",
    "h2": "Mean h2: squared distance beyond a slow tug's reach, km²",
}


def summary_lines(opening: Sequence[str], rows: list[Record], is_recorded: bool) -> Iterator[str]:
    """The summary for a terminal of 80 columns, with only the largest standard errors."""
    for paragraph in opening:
        yield from wrapped(paragraph)
    bounds = {row["configuration"] for row in rows if _is_of_bound(row)}
    planned = [row for row in rows if row["configuration"] not in bounds]
    for heuristic, title in _TITLES.items():
        if planned:
            yield from ("", title)
            yield from _grid(planned, heuristic)
    for heuristic in _TITLES if bounds or is_recorded else ():
        yield from ("", f"Mean {heuristic} over all hours{', beside the bound' * bool(bounds)}")
        yield from _grid(rows, f"{heuristic}_all_hours")
    if planned:
        yield from (
            "",
            "* is the planner with the lowest mean for that fleet size. Lower is better.",
        )
        yield '"largest SE" is the largest standard error of a mean in that column.'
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
    # A bound has no h1, and must not get the star for the best planner.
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


def _is_of_bound(row: Record) -> bool:
    """Whether a row of the summary view is a bound's, which has runs but no h1."""
    return bool(row["n"]) and row["h1_mean"] is None


def summary_tables(rows: Sequence[Record], *, all_hours: bool = False) -> Iterator[TextTable]:
    """A table of means for each score, from the rows of the summary view.

    A study with a bound gets the all-hours scores in any case.
    """
    bounds = {row["configuration"] for row in rows if _is_of_bound(row)}
    planned = [row for row in rows if row["configuration"] not in bounds]
    for metric in SCORED_HOUR if planned else ():
        yield _means(planned, metric)
    for metric in ALL_HOURS if bounds or all_hours else ():
        yield _means(rows, metric)


def _means(rows: Sequence[Record], metric: str) -> TextTable:
    column, lowest = f"{metric}_mean", dict[str, float]()
    for row in rows:
        if row["h1_mean"] is not None:
            lowest[row["fleet"]] = min(row[column], lowest.get(row["fleet"], math.inf))

    def entry(row: Record) -> Entry:
        is_lowest = row["h1_mean"] is not None and row[column] == lowest[row["fleet"]]
        return Entry(shown(column, row[column]), is_lowest, shown("se", row.get(f"{metric}_se")))

    errors = "± one standard error. " if metric in SCORED_HOUR else ""
    return grid_table(
        mean_title(_METRICS[metric]),
        rows,
        entry,
        errors + "{marked}: the planner with the lowest mean.",
    )
