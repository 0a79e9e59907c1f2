"""A table for a reader: rounded and laid out once, for a terminal, a page or a paper."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tfo_service.core.problem import Metric
from tfo_service.core.rows import Record
from tfo_service.reporting.wording import fleet_title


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


def mean_title(metric: Metric) -> str:
    return f"Mean {metric.name}: {metric.meaning}"
