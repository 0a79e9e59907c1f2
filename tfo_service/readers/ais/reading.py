"""Reading AIS files in two passes: rows to a temporary file, and from there vessel by vessel."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache, partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from tfo_service.core.text import Notify, letters
from tfo_service.errors import InputError
from tfo_service.readers.ais.chunks import AisTable
from tfo_service.readers.ais.codes import TANKERS
from tfo_service.readers.ais.date_order import check_order, shown_order
from tfo_service.readers.ais.formats import tables_of
from tfo_service.readers.ais.intake import take_in
from tfo_service.readers.ais.inventory import Inventory, Reason
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.made_good import witnesses_of
from tfo_service.readers.ais.measures import Measures
from tfo_service.readers.ais.records import Names
from tfo_service.readers.ais.remarks import refuse_unreadable, remarks_on
from tfo_service.readers.ais.sources import Source
from tfo_service.readers.ais.spill import temporary_spill
from tfo_service.readers.ais.threads import in_threads
from tfo_service.readers.ais.tracks import Selection, Track
from tfo_service.readers.ais.vessels import Census, examine


@dataclass(frozen=True, eq=False)
class Reading:
    """What reading some AIS files gave."""

    tracks: list[Track]
    """The selected vessels' tracks, in the order of their MMSIs."""
    unplaced: list[Track]
    """The selected vessels' rows that give no position, as tracks in which it is NaN."""
    hours: NDArray[np.int64]
    """The whole hours since 1970 in which any vessel has a usable report, ascending."""
    inventory: Inventory


def read_reports(
    paths: Iterable[Path | Source], selection: Selection | None, layout: Layout, notify: Notify
) -> Reading:
    """Read AIS files into tracks and counts. With no selection, no tracks are kept."""
    notify = cache(notify)  # each message once
    tables = [table for path in paths for table in tables_of(path, layout, notify)]
    _check_mapping(tables, layout)
    measures = [Measures(table, layout, notify) for table in tables]
    while not (result := _read(measures, selection, layout, notify)):
        pass  # the values showed another unit or order of dates, so all is read again with it
    return reading_of(*result, measures)


def reading_of(rows: int, found: Census, measures: list[Measures]) -> Reading:
    return Reading(
        tracks=sorted(found.tracks, key=lambda track: track.mmsi),
        unplaced=found.unplaced,
        hours=np.array(sorted(found.hours), np.int64),
        inventory=_inventory(rows, found, measures),
    )


def _read(
    measures: list[Measures],
    selection: Selection | None,
    layout: Layout,
    notify: Notify,
) -> tuple[int, Census] | None:
    """The number of rows and what they hold; or None, if the measures had to be revised."""
    found, names, taken, is_revised = Census(), Names(), [], False
    with temporary_spill() as spill:
        for own, witness in zip(measures, witnesses_of(measures), strict=True):
            tally = take_in(own, witness, spill, names)
            if layout.date_order is None and not own.table.is_list:
                own.order = shown_order(tally.clock)
                if own.order is not tally.clock.order:
                    is_revised = True
                    continue
                check_order(own.table, tally.clock, notify)
            refuse_unreadable(own.table, tally)
            taken.append((own.table, witness, tally))
        if sum(witness.revise() for _, witness, _ in taken) or is_revised:
            return None
        if taken and all(table.is_list for table, _, _ in taken):
            raise InputError(
                f"{taken[0][0].label}: no column was recognised as lat, lon. Name them as in "
                "--column lat=HEADING. If it is a list of vessels, give the files with positions "
                "too."
            )
        for table, witness, tally in taken:
            found.dropped += tally.dropped
            for remark in (*witness.remarks(), *remarks_on(table, tally)):
                notify(f"{table.label}: {remark}")
        for part in in_threads(partial(examine, selection=selection, names=names), spill.parts()):
            found.add(part)
    return sum(tally.rows for _, _, tally in taken), found


def _check_mapping(tables: list[AisTable], layout: Layout) -> None:
    for name, wanted in layout.columns.items():
        used = {letters(table.headings[name]) for table in tables if name in table.headings}
        if wanted and letters(wanted) not in used and not (wanted.isdecimal() and used):
            raise InputError(f'--column {name}={wanted}: no file has a column "{wanted}".')


def _inventory(rows: int, found: Census, measures: list[Measures]) -> Inventory:
    types = found.types
    return Inventory(
        rows=rows,
        reports=found.reports,
        vessels=types.total(),
        tankers=sum(types[code] for code in TANKERS),
        untyped=types[None],
        first=datetime.fromtimestamp(found.first, UTC) if found.reports else None,
        last=datetime.fromtimestamp(found.last, UTC) if found.reports else None,
        dropped={reason.value: found.dropped[reason] for reason in Reason},
        columns=list(_columns(measures)),
    )


def _columns(measures: list[Measures]) -> Iterator[dict[str, str]]:
    """Files that were read alike are listed once."""
    alike: dict[tuple[tuple[str, str, str], ...], list[str]] = {}
    for own in measures:
        alike.setdefault(own.columns(), []).append(own.table.label)
    for columns, (first, *more) in alike.items():
        file = first + f" and {len(more):,} more" * bool(more)
        for field, heading, unit in columns:
            yield {"file": file, "field": field, "heading": heading, "unit": unit}


def reported_span(inventory: Inventory) -> tuple[datetime, datetime]:
    """The times of the first and the last usable report. Raises `InputError` if there is none."""
    if inventory.first is None or inventory.last is None:
        raise InputError('The files hold no usable position. "tfo ais inspect" says why.')
    return inventory.first, inventory.last
