"""Rows for a reader: rounded and laid out once, for a terminal, a page or a paper."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from tfo_service.analysis.metrics import ALL_HOURS, SCORED_HOUR, Metric
from tfo_service.analysis.tables import Record
from tfo_service.analysis.wording import fleet_title, is_size, number, percent, shown

if TYPE_CHECKING:
    from tfo_service.analysis.comparison import Comparison
    from tfo_service.analysis.fleet_size import FleetSize
    from tfo_service.analysis.ranking import Rank


class Entry(NamedTuple):
    text: str
    is_marked: bool = False
    error: str = ""
    """What follows a ±."""


@dataclass(frozen=True)
class Sheet:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Entry]]
    is_numeric: Sequence[bool]
    note: str = ""
    """{marked} stands for how the marked entries look."""


_LABELS = ("fleet", "b_fleet", "metric", "configuration")
_HEADINGS = {"relative_change": "change"}
_WIDENED = (
    "{marked}: too few scenarios differ to trust a plain t interval, so it is widened, "
    "and the p-value with it."
)
_TIED = "{marked}: the best, or not to be told from it given the number of comparisons."


def _listing(
    rows: Sequence[Any], columns: Sequence[str], mark: tuple[str, str], note: str
) -> Sheet:
    """`mark` names the column to be marked, and the field that says in which rows."""
    entries = [
        [Entry(shown(c, getattr(row, c)), c == mark[0] and getattr(row, mark[1])) for c in columns]
        for row in rows
    ]
    header, is_numeric = [_HEADINGS.get(c, c) for c in columns], [c not in _LABELS for c in columns]
    is_any_marked = any(getattr(row, mark[1]) for row in rows)
    return Sheet("", header, entries, is_numeric, note if is_any_marked else "")


def comparison_sheet(rows: Sequence["Comparison"]) -> Sheet:
    is_named = not all(is_size(row.fleet) and is_size(row.b_fleet) for row in rows)
    columns = ["fleet" if is_named else "tugs"]
    if any(row.fleet != row.b_fleet for row in rows):
        columns.append(f"b_{columns[0]}")
    columns += ["metric", "n", "difference", "se", "ci_low", "ci_high", "relative_change"]
    return _listing(rows, [*columns, "p_value"], ("metric", "widened"), _WIDENED)


def ranking_sheet(ranks: Sequence["Rank"]) -> Sheet:
    columns = ["tugs" if all(is_size(rank.fleet) for rank in ranks) else "fleet", "metric", "rank"]
    columns += ["configuration", "n", "mean", "difference", "se", "p_adjusted"]
    return _listing(ranks, columns, ("configuration", "tied_with_best"), _TIED)


def _grid(title: str, rows: Sequence[Record], entry: Callable[[Record], Entry], note: str) -> Sheet:
    """Configurations down, and fleets across."""
    labels = dict.fromkeys(row["configuration"] for row in rows)
    fleets = dict.fromkeys(row["fleet"] for row in sorted(rows, key=lambda row: row["tugs"]))
    entries = {(row["configuration"], row["fleet"]): entry(row) for row in rows}
    return Sheet(
        title,
        ["configuration", *map(fleet_title, fleets)],
        [[Entry(label), *(entries.get((label, f), Entry("")) for f in fleets)] for label in labels],
        [False, *[True] * len(fleets)],
        note,
    )


def _title(metric: Metric) -> str:
    return f"Mean {metric}: {metric.meaning}"


def is_bound(row: Record) -> bool:
    """Of a row of the summary view."""
    return bool(row["n"]) and row["h1_mean"] is None


def summary_sheets(rows: Sequence[Record], *, all_hours: bool = False) -> Iterator[Sheet]:
    """From the summary view. A study with a bound gets the all-hours scores in any case."""
    bounds = {row["configuration"] for row in rows if is_bound(row)}
    planned = [row for row in rows if row["configuration"] not in bounds]
    for metric in SCORED_HOUR if planned else ():
        yield _means(planned, metric)
    for metric in ALL_HOURS if bounds or all_hours else ():
        yield _means(rows, metric)


def _means(rows: Sequence[Record], metric: Metric) -> Sheet:
    column, lowest = f"{metric}_mean", dict[str, float]()
    for row in rows:
        if row["h1_mean"] is not None:
            lowest[row["fleet"]] = min(row[column], lowest.get(row["fleet"], math.inf))

    def entry(row: Record) -> Entry:
        is_lowest = row["h1_mean"] is not None and row[column] == lowest[row["fleet"]]
        return Entry(shown(column, row[column]), is_lowest, shown("se", row.get(f"{metric}_se")))

    errors = "± one standard error. " if metric in SCORED_HOUR else ""
    return _grid(
        _title(metric), rows, entry, errors + "{marked}: the planner with the lowest mean."
    )


def ranking_grids(ranks: Sequence["Rank"], order: Sequence[str]) -> Iterator[Sheet]:
    """The same as `ranking_sheet` in less room, with the configurations in the given order."""

    def entry(row: Record) -> Entry:
        return Entry(number(row["mean"]), row["tied_with_best"])

    for metric in dict.fromkeys(rank.metric for rank in ranks):
        rows = [vars(rank) for rank in ranks if rank.metric is metric]
        rows.sort(key=lambda row: order.index(row["configuration"]))
        yield _grid(_title(metric), rows, entry, _TIED)


def fleet_sheets(sizes: Sequence["FleetSize"], target: float) -> Iterator[Sheet]:
    rows = [vars(size) for size in sizes]
    if all(size.share_reached is None for size in sizes):
        return
    yield _grid(
        "Share of tankers reached in time",
        rows,
        lambda row: Entry(shown("share_reached", row["share_reached"]), row["is_smallest"]),
        f"{{marked}}: the smallest fleet that reaches {100 * target:g}%.",
    )
    if gains := [row for row in rows if row["gain_per_tug"] is not None]:
        yield _grid("What each further tug adds, in percentage points", gains, _gain, "")
    if any(size.static_tugs is not None for size in sizes):
        note = "more: beyond the largest static fleet." * any(map(_is_beyond, rows))
        yield _grid("How many static tugs would reach as many", rows, _worth, note)


def _gain(row: Record) -> Entry:
    return Entry("+" * (row["gain_per_tug"] > 0) + percent(row["gain_per_tug"]).removesuffix("%"))


def _is_beyond(row: Record) -> bool:
    return row["static_tugs"] is None and row["share_reached"] is not None


def _worth(row: Record) -> Entry:
    return Entry("more" if _is_beyond(row) else shown("static_tugs", row["static_tugs"]))
