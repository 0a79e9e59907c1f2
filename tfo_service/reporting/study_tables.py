"""Comparisons, rankings and fleet sizes as tables for a reader."""

from collections.abc import Iterator, Sequence
from typing import Any

from tfo_service.analysis.comparison import Comparison
from tfo_service.analysis.fleet_size import Share
from tfo_service.analysis.ranking import Rank
from tfo_service.analysis.two_studies import StudyComparison
from tfo_service.core.rows import Record, Table
from tfo_service.problems import metric_named
from tfo_service.reporting.text_table import (
    HEADINGS,
    Entry,
    TextTable,
    grid_table,
    mean_title,
    plain_table,
)
from tfo_service.reporting.wording import is_size, number, percent, shown

_LABELS = ("fleet", "b_fleet", "metric", "configuration", "a", "b")
_WIDENED = (
    "{marked}: the two differ in so few scenarios that the usual interval would be too narrow. "
    "It has been widened, and the p-value raised to match."
)
_TIED = "{marked}: the best, or too close to it to tell when so many are compared at once."


def _listing(
    rows: Sequence[Any], columns: Sequence[str], mark: tuple[str, str], note: str
) -> TextTable:
    """`mark` names the column to be marked, and the field that says in which rows."""
    entries = [
        [
            Entry(shown(c, getattr(row, c), row.metric), c == mark[0] and getattr(row, mark[1]))
            for c in columns
        ]
        for row in rows
    ]
    header, is_numeric = [HEADINGS.get(c, c) for c in columns], [c not in _LABELS for c in columns]
    is_any_marked = any(getattr(row, mark[1]) for row in rows)
    return TextTable("", header, entries, is_numeric, note if is_any_marked else "")


def comparison_table(rows: Sequence[Comparison]) -> TextTable:
    """The comparisons' main columns, with a mark on each row whose interval was widened."""
    is_named = not all(is_size(row.fleet) and is_size(row.b_fleet) for row in rows)
    columns = ["fleet" if is_named else "tugs"]
    if any(row.fleet != row.b_fleet for row in rows):
        columns.append(f"b_{columns[0]}")
    columns += ["metric", "n", "difference", "se", "ci_low", "ci_high", "relative_change"]
    return _listing(rows, [*columns, "p_value"], ("metric", "widened"), _WIDENED)


def studies_table(rows: Sequence[StudyComparison]) -> TextTable:
    """The same for two studies, where each row names its configuration."""
    columns = ["a", "tugs" if all(is_size(row.fleet) for row in rows) else "fleet"]
    if any((row.a, row.fleet) != (row.b, row.b_fleet) for row in rows):
        columns += ["b", "b_fleet"]
    columns += ["metric", "n", *["b_n"] * any(not row.paired for row in rows)]
    columns += ["difference", "ci_low", "ci_high", "relative_change", "p_value"]
    return _listing(rows, columns, ("metric", "widened"), _WIDENED)


def settings_compared(differences: Table, a: str, b: str) -> TextTable:
    """The settings that differ between two studies, under the studies' names."""
    rows = [[Entry("(none)" if text is None else text) for text in row] for row in differences.rows]
    return TextTable("", ("setting", a, b), rows, [False] * 3)


def steps_table(steps: Table) -> TextTable:
    """The changes along a sweep's keys, with a word on each of whether it is paired."""
    columns = "key", "from", "to", "a", "fleet", "metric", "difference", "ci_low", "ci_high"
    return plain_table(steps, (*columns, "relative_change", "paired"))


def ranking_table(ranks: Sequence[Rank]) -> TextTable:
    """A row for each rank, with a mark on those that cannot be told from the best."""
    columns = ["tugs" if all(is_size(rank.fleet) for rank in ranks) else "fleet", "metric", "rank"]
    columns += ["configuration", "n", "mean", "difference", "se", "p_adjusted"]
    return _listing(ranks, columns, ("configuration", "tied_with_best"), _TIED)


def ranking_grids(ranks: Sequence[Rank], order: Sequence[str]) -> Iterator[TextTable]:
    """The same as `ranking_table` in less room, with the configurations in the given order."""

    def entry(row: Record) -> Entry:
        return Entry(number(row["mean"], row["metric"]), row["tied_with_best"])

    for metric in dict.fromkeys(rank.metric for rank in ranks):
        rows = [vars(rank) for rank in ranks if rank.metric == metric]
        rows.sort(key=lambda row: order.index(row["configuration"]))
        yield grid_table(mean_title(metric_named(metric)), rows, entry, _TIED)


def fleet_tables(sizes: Sequence[Share], target: float) -> Iterator[TextTable]:
    """Grids of the share reached, of what each tug adds, and of its worth in static tugs."""
    rows = [vars(size) for size in sizes]
    if all(size.share_reached is None for size in sizes):
        return
    words = sizes[0].card.words
    yield grid_table(
        words.title,
        rows,
        lambda row: Entry(shown("share_reached", row["share_reached"]), row["is_smallest"]),
        f"{{marked}}: the smallest fleet that {words.verb} {100 * target:g}%.",
    )
    if gains := [row for row in rows if row["gain_per_tug"] is not None]:
        yield grid_table("What each further tug adds, in percentage points", gains, _gain, "")
    if any(size.static_tugs is not None for size in sizes):
        note = '"more" means more tugs than the largest static fleet in the study has.' * any(
            map(_is_beyond, rows)
        )
        yield grid_table(
            "How many static tugs it would take to reach the same share", rows, _worth, note
        )


def _gain(row: Record) -> Entry:
    return Entry("+" * (row["gain_per_tug"] > 0) + percent(row["gain_per_tug"]).removesuffix("%"))


def _is_beyond(row: Record) -> bool:
    return row["static_tugs"] is None and row["share_reached"] is not None


def _worth(row: Record) -> Entry:
    return Entry("more" if _is_beyond(row) else shown("static_tugs", row["static_tugs"]))
