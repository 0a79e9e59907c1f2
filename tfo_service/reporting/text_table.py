"""A table for a reader: rounded and laid out once, for a terminal, a page or a paper."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tfo_service.core.problem import Metric
from tfo_service.core.rows import Record, Table, records_of
from tfo_service.core.sweep import as_text
from tfo_service.reporting.wording import fleet_title, shown

HEADINGS = {
    "relative_change": "change",
    "a": "configuration",
    "b": "against",
    "prevented_share": "prevented",
    "prevented_ci_low": "ci_low",
    "prevented_ci_high": "ci_high",
    "hopeless_share": "hopeless",
}


class Entry(NamedTuple):
    """One cell of a table, as text."""

    text: str
    is_marked: bool = False
    error: str = ""
    """The standard error that follows a ±, if there is one."""


@dataclass(frozen=True)
class TextTable:
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[Entry]]
    is_numeric: Sequence[bool]
    note: str = ""
    """A note under the table, in which {marked} stands for how the marked entries look."""


def grid_table(
    title: str, rows: Sequence[Record], entry: Callable[[Record], Entry], note: str
) -> TextTable:
    """A table with configurations down and fleets across. `entry` makes a cell from a row."""
    labels = dict.fromkeys(row["configuration"] for row in rows)
    fleets = dict.fromkeys(row["fleet"] for row in sorted(rows, key=lambda row: row["tugs"]))
    entries = {(row["configuration"], row["fleet"]): entry(row) for row in rows}
    return TextTable(
        title,
        ["configuration", *map(fleet_title, fleets)],
        [[Entry(label), *(entries.get((label, f), Entry("")) for f in fleets)] for label in labels],
        [False, *[True] * len(fleets)],
        note,
    )


def plain_table(table: Table, columns: Sequence[str], keys: Collection[str] = ()) -> TextTable:
    """These columns of one of our own tables, after those of the swept keys, if there are any."""
    rows = records_of(*table)
    entries = [
        [
            *(Entry(as_text(row[k])) for k in keys),
            *(Entry(shown(c, row[c], row.get("metric", ""))) for c in columns),
        ]
        for row in rows
    ]
    is_numeric = [not any(isinstance(row[c], str) for row in rows) for c in (*keys, *columns)]
    return TextTable("", [*keys, *(HEADINGS.get(c, c) for c in columns)], entries, is_numeric)


def mean_title(metric: Metric) -> str:
    return f"Mean {metric.name}: {metric.meaning}".removesuffix(": ")
