"""A study's means for a reader: configurations down, and fleets across.

The rows are those of `view_rows.means_of`, with the study's `own` scores. They have columns for h1
and h2 by name, so this module knows the line's scores.
"""

import math
from collections.abc import Iterator, Sequence

from tfo_service.core.problem import Metric
from tfo_service.core.rows import Record
from tfo_service.line.metrics import ALL_HOURS, LINE_METRICS, SCORED_HOUR
from tfo_service.reporting.terminal import grid_lines, wrapped
from tfo_service.reporting.text_table import Entry, TextTable, grid_table, mean_title
from tfo_service.reporting.wording import number, shown

_METRICS = {metric.name: metric for metric in LINE_METRICS}  # `problems` would load the planners
_TITLES = {
    "h1": "Mean h1: tankers that no tug reaches in time",
    "h2": "Mean h2: squared distance beyond a slow tug's reach, km²",
}


def main_columns(rows: Sequence[Record], own: Sequence[str], is_recorded: bool) -> list[str]:
    """The columns for one flat table of the rows, as a sweep has."""
    errors = [f"{metric}_{part}" for metric in (*SCORED_HOUR, *own) for part in ("mean", "se")]
    all_hours = is_recorded or any(map(_is_of_bound, rows))
    return ["configuration", "fleet", "n", *errors, *(f"{m}_mean" for m in ALL_HOURS if all_hours)]


def summary_lines(
    opening: Sequence[str], rows: list[Record], own: Sequence[str], is_recorded: bool
) -> Iterator[str]:
    """The summary for a terminal of 80 columns, with only the largest standard errors."""
    for paragraph in opening:
        yield from wrapped(paragraph)
    bounds = {row["configuration"] for row in rows if _is_of_bound(row)}
    planned = [row for row in rows if row["configuration"] not in bounds]
    for metric in (*_TITLES, *own) if planned else ():
        yield from ("", _TITLES.get(metric, f"Mean {metric}"))
        yield from _grid(planned, metric)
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
    side = [corner, *labels, *["largest SE"] * (f"{heuristic}_se" in rows[0])]
    columns = [_column([r for r in rows if r["fleet"] == fleet], heuristic) for fleet in sizes]
    return grid_lines(side, columns)


def _column(rows: list[Record], heuristic: str) -> list[str]:
    means = [row[f"{heuristic}_mean"] for row in rows]
    # A bound has no h1, and must not get the star for the best planner.
    rivals = [
        math.inf if None in (r["h1_mean"], m) else m for r, m in zip(rows, means, strict=True)
    ]
    cells = [
        _number(mean, heuristic) + ("*" if rival == min(rivals) < math.inf else " ")
        for mean, rival in zip(means, rivals, strict=True)
    ]
    if f"{heuristic}_se" in rows[0]:
        errors = [error for row in rows if (error := row[f"{heuristic}_se"]) is not None]
        cells.append(f"{_number(max(errors, default=None), heuristic)} ")
    return [f"{rows[0]['fleet']} ", *cells]


def _number(value: float | None, heuristic: str) -> str:
    if value is None:
        return "-"
    if heuristic not in (*SCORED_HOUR, *ALL_HOURS):
        return number(value)
    if heuristic.startswith("h1"):
        return f"{value:.3f}"
    return f"{value:,.0f}" if value == 0 or 10 <= value < 1e8 else f"{value:.3g}"


def _is_of_bound(row: Record) -> bool:
    """Whether a row of the summary view is a bound's, which has runs but no h1."""
    return bool(row["n"]) and row["h1_mean"] is None


def summary_tables(
    rows: Sequence[Record], own: Sequence[str] = (), *, all_hours: bool = False
) -> Iterator[TextTable]:
    """A table of means for each score, from the rows of the summary view.

    A study with a bound gets the all-hours scores in any case.
    """
    bounds = {row["configuration"] for row in rows if _is_of_bound(row)}
    planned = [row for row in rows if row["configuration"] not in bounds]
    for metric in (*SCORED_HOUR, *own) if planned else ():
        yield _means(planned, metric)
    for metric in ALL_HOURS if bounds or all_hours else ():
        yield _means(rows, metric)


def _means(rows: Sequence[Record], metric: str) -> TextTable:
    column, lowest = f"{metric}_mean", dict[str, float]()
    for row in rows:
        if None not in (row["h1_mean"], row[column]):
            lowest[row["fleet"]] = min(row[column], lowest.get(row["fleet"], math.inf))

    def entry(row: Record) -> Entry:
        is_lowest = row["h1_mean"] is not None and row[column] == lowest.get(row["fleet"], math.inf)
        return Entry(shown("mean", row[column]), is_lowest, shown("se", row.get(f"{metric}_se")))

    errors = "± one standard error. " if f"{metric}_se" in rows[0] else ""
    return grid_table(
        mean_title(_METRICS.get(metric, Metric(metric, ""))),
        rows,
        entry,
        errors + "{marked}: the planner with the lowest mean.",
    )
