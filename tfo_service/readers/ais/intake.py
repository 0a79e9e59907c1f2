"""Taking in one table, and counting what was amiss with it."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from tfo_service.core.arrays import Bools, Floats
from tfo_service.readers.ais.cells import identifiers, numbers, words_of
from tfo_service.readers.ais.chunks import Cells, Parse
from tfo_service.readers.ais.codes import status_code, type_code
from tfo_service.readers.ais.endless import Patience, copies_among
from tfo_service.readers.ais.inventory import Reason
from tfo_service.readers.ais.made_good import Witness
from tfo_service.readers.ais.measures import Measures
from tfo_service.readers.ais.records import Names, screen
from tfo_service.readers.ais.spill import SortedRecords, Spill
from tfo_service.readers.ais.threads import in_threads
from tfo_service.readers.ais.times import Clock, read_times, stamps_of


@dataclass
class Tally:
    """What was counted while a table, or one chunk of it, was read."""

    clock: Clock
    rows: int = 0
    dropped: Counter[Reason] = field(default_factory=Counter)
    examples: dict[Reason, str] = field(default_factory=dict)
    strange: dict[str, set[str]] = field(default_factory=dict)
    """For the type and the status, some of the words that were not understood."""

    def add(self, other: "Tally") -> None:
        self.rows += other.rows
        self.dropped += other.dropped
        self.examples = other.examples | self.examples
        for name, words in other.strange.items():
            self.strange[name] = set(sorted(self.strange.get(name, set()) | words)[:5])
        self.clock.shown += other.clock.shown
        self.clock.examples = other.clock.examples | self.clock.examples

    def example(self, reason: Reason) -> str:
        """One of the values that were dropped for this reason, in brackets."""
        return f' (one is "{text[:120]}")' if (text := self.examples.get(reason)) else ""


class Digest(NamedTuple):
    run: SortedRecords
    tally: Tally
    blank: int
    copies: int
    cells: Cells
    """The rows' converted values, if their units are open to doubt."""
    seconds: Floats
    is_ship: Bools


def take_in(measures: Measures, witness: Witness, spill: Spill, names: Names) -> Tally:
    """Read a table into the spill, and past the witness of its units."""
    table, total = measures.table, Tally(Clock(measures.order, measures.zone))
    patience = Patience(table.label)
    for part in in_threads(partial(digest_of, measures, names), table.chunks()):
        tally = part.tally
        idle = part.blank + part.copies + tally.dropped[Reason.no_mmsi]
        bad = tally.dropped[Reason.bad_line]
        patience.count(tally.rows + part.blank, bad, idle, tally.example(Reason.bad_line))
        spill.add(part.run, table.label)
        witness.hear(part.cells, part.seconds, part.is_ship)
        total.add(tally)
    return total


def digest_of(
    measures: Measures, names: Names, parse: Parse, timed: Callable[[Floats], Floats] | None = None
) -> Digest:
    """`timed` may change the times that the rows give, or lack."""
    chunk = parse()
    written, count = chunk.cells, len(chunk.cells["mmsi"])
    cells = written if chunk.is_decoded else measures.converted(written)
    # Each chunk counts on a clock of its own, since chunks are read in several threads.
    tally = Tally(Clock(measures.order, measures.zone), rows=count + chunk.dropped.total())
    stamps = stamps_of(cells) if "time" in cells else pa.nulls(count, pa.string())
    seconds = read_times(stamps, tally.clock)
    seconds = timed(seconds) if timed else seconds
    records, is_ship, screened = screen(cells, seconds, names, measures.table.is_log)
    tally.dropped = chunk.dropped + screened
    if chunk.bad_line is not None:
        tally.examples[Reason.bad_line] = chunk.bad_line
    if screened[Reason.no_time]:
        tally.examples[Reason.no_time] = _first(stamps, np.isnan(seconds))
    if screened[Reason.no_mmsi]:
        tally.examples[Reason.no_mmsi] = _first(cells["mmsi"], np.isnan(identifiers(cells["mmsi"])))
    if screened[Reason.no_position] and "lon" in cells:
        is_odd = ~(np.abs(numbers(cells["lat"])) <= 90)
        place = (_first(written[name], is_odd) for name in ("lat", "lon"))
        tally.examples[Reason.no_position] = " ".join(place)
    for name, code in ("type", type_code), ("status", status_code):
        if name in cells:
            tally.strange[name] = {word for word in words_of(cells[name]) if code(word) is None}
    run, doubtful = SortedRecords.of(records), {} if chunk.is_decoded else cells
    return Digest(run, tally, chunk.blank, copies_among(records), doubtful, seconds, is_ship)


def _first(column: pa.Array, is_wanted: Bools) -> str:
    place = int(is_wanted.argmax())
    return str(column[place : place + 1].cast(pa.string())[0].as_py() or "")
