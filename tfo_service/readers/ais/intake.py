"""Taking in one table, and telling the user what was amiss with it."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import UTC
from functools import partial

import numpy as np
import pyarrow as pa

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.ais.cells import numbers, words_of
from tfo_service.readers.ais.chunks import AisTable, Cells, Parse
from tfo_service.readers.ais.codes import type_code
from tfo_service.readers.ais.date_order import check_order, likely_order
from tfo_service.readers.ais.inventory import Reason
from tfo_service.readers.ais.layout import DateOrder, Layout
from tfo_service.readers.ais.records import NOT_AVAILABLE, PER_UNIT, Names, Records, screen
from tfo_service.readers.ais.spill import SortedRecords, Spill
from tfo_service.readers.ais.threads import in_threads
from tfo_service.readers.ais.times import Clock, read_times, stamps_of

_FAST_KNOTS = 60
_FAST_SHARE = 0.02
_ADVICE = {
    Reason.bad_line: ("no line can be read", "Each row needs as many cells as the header."),
    Reason.no_mmsi: ("no row has an MMSI", "Name its column with --column mmsi=HEADING."),
    Reason.no_time: (
        "no row has a date and time that can be read",
        "One such is 2022-09-17T13:03:21Z. See also --column and --date-order.",
    ),
}


@dataclass
class Tally:
    """What was counted while a table, or one chunk of it, was read."""

    clock: Clock
    rows: int = 0
    dropped: Counter[Reason] = field(default_factory=Counter)
    examples: dict[Reason, str] = field(default_factory=dict)
    strange_types: set[str] = field(default_factory=set)
    too_fast: int = 0

    def add(self, other: "Tally") -> None:
        self.rows += other.rows
        self.dropped += other.dropped
        self.too_fast += other.too_fast
        self.examples = other.examples | self.examples
        self.strange_types = set(sorted(self.strange_types | other.strange_types)[:5])
        self.clock.shown += other.clock.shown
        self.clock.examples = other.clock.examples | self.clock.examples


def take_in(table: AisTable, layout: Layout, spill: Spill, names: Names, notify: Notify) -> Tally:
    """Read a table into the spill, and tell the user what was amiss with it."""
    is_dated = not table.is_list and layout.date_order is None
    order = likely_order(table) if is_dated else layout.date_order or DateOrder.dmy
    zone = UTC if "utc" in table.headings.get("time", "").casefold() else layout.zone
    total = Tally(Clock(order, zone))
    for run, tally in in_threads(partial(_digest, table, total.clock, names), table.chunks()):
        spill.add(run)
        total.add(tally)
    if is_dated:
        check_order(table, total.clock, notify)
    _refuse_unreadable(table, total)
    _remark(table, total, notify)
    return total


def _digest(
    table: AisTable, clock: Clock, names: Names, parse: Parse
) -> tuple[SortedRecords, Tally]:
    cells, dropped, bad_line = parse()
    count = len(cells["mmsi"])
    # Each chunk counts on a clock of its own, since chunks are read in several threads.
    tally = Tally(Clock(clock.order, clock.zone), rows=count + dropped.total())
    stamps = stamps_of(cells) if "time" in cells else pa.nulls(count, pa.string())
    seconds = read_times(stamps, tally.clock)
    is_static = np.isnan(numbers(cells["lat"])) if table.is_log else np.full(count, table.is_list)
    records, screened = screen(_with_plain_courses(table, cells), seconds, names, is_static)
    tally.dropped = dropped + screened
    if bad_line is not None:
        tally.examples[Reason.bad_line] = bad_line
    if screened[Reason.no_time]:
        tally.examples[Reason.no_time] = _text(stamps, int(np.isnan(seconds).argmax()))
    _note_oddities(tally, cells, records)
    return SortedRecords.of(records), tally


def _with_plain_courses(table: AisTable, cells: Cells) -> Cells:
    """NOAA's older files took the course's 12 bits as signed, so half the compass is negative."""
    if table.headings.get("time") != "BaseDateTime" or "course" not in cells:
        return cells
    course = numbers(cells["course"])
    is_wrapped = (course >= -204.8) & (course < 0)  # 12 bits hold 4,096 tenths of a degree
    return cells | {"course": pa.array(np.where(is_wrapped, course + 409.6, course))}


def _note_oddities(tally: Tally, cells: Cells, records: Records) -> None:
    if tally.dropped[Reason.no_mmsi]:
        tally.examples[Reason.no_mmsi] = _text(cells["mmsi"], 0)
    if tally.dropped[Reason.no_position]:
        tally.examples[Reason.no_position] = f"{_text(cells['lat'], 0)} {_text(cells['lon'], 0)}"
    if "type" in cells:
        tally.strange_types = {word for word in words_of(cells["type"]) if type_code(word) is None}
    speeds = records["speed"][records["speed"] > _FAST_KNOTS * PER_UNIT]
    tally.too_fast = int(np.count_nonzero(speeds != NOT_AVAILABLE))


def _text(column: pa.Array, place: int) -> str:
    return str(column[place : place + 1].cast(pa.string())[0].as_py() or "")


def _refuse_unreadable(table: AisTable, tally: Tally) -> None:
    """Bad rows are only counted, unless one fault spoils them all."""
    if tally.rows > tally.dropped.total() or tally.dropped[Reason.no_position]:
        return
    if table.is_log and tally.dropped[Reason.no_time]:
        raise InputError(
            f"{table.label}: no position has a time that can be read. A log needs one for each "
            "message: in a tag block, in a $PGHP line, or before or after the sentence."
        )
    if table.is_log or tally.dropped[Reason.vessel_details]:
        return
    for reason, _ in tally.dropped.most_common(1):
        if reason in _ADVICE:
            fault, advice = _ADVICE[reason]
            raise InputError(f"{table.label}: {fault}{_example(tally, reason)}. {advice}")


def _remark(table: AisTable, tally: Tally, notify: Notify) -> None:
    for reason, what in (Reason.bad_line, "bad lines"), (Reason.no_time, "missing or bad times"):
        if count := tally.dropped[reason]:
            notify(f"{table.label}: {what}: {count:,}{_example(tally, reason)}.")
    if tally.strange_types:
        words = ", ".join(f'"{word[:40]}"' for word in sorted(tally.strange_types))
        notify(
            f"{table.label}: ship types such as {words} are not understood, so count as unknown."
        )
    if tally.too_fast > _FAST_SHARE * tally.rows:
        notify(
            f"{table.label}: {tally.too_fast:,} speeds are above {_FAST_KNOTS} knots. If they are "
            'in another unit, convert them, or leave them out with --column "speed=".'
        )
    if table.is_list:
        notify(f"{table.label} has no positions, and was read as a list of vessels.")
    elif tally.dropped[Reason.no_position] and tally.rows == tally.dropped.total():
        example = _example(tally, Reason.no_position)
        notify(f"{table.label}: no row has a usable position in decimal degrees{example}.")


def _example(tally: Tally, reason: Reason) -> str:
    return f' (one is "{text[:120]}")' if (text := tally.examples.get(reason)) else ""
