"""From all the records of some vessels to their tracks and counts."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from tfo_service.core.arrays import Bools, Floats
from tfo_service.readers.ais.codes import NO_STATUS
from tfo_service.readers.ais.false_positions import judge
from tfo_service.readers.ais.inventory import Reason
from tfo_service.readers.ais.ordering import distinct, one_an_instant, starts
from tfo_service.readers.ais.records import (
    LISTED,
    NO_POSITION,
    NOT_AVAILABLE,
    PER_DEGREE,
    PER_METRE,
    PER_UNIT,
    Names,
    Records,
    only,
)
from tfo_service.readers.ais.tracks import Selection, Track

_Detail = TypeVar("_Detail", int, float, str)
_LISTED_VOTES = 2**32  # so that a list of vessels outvotes all the reports


@dataclass
class Census:
    """The tracks and the counts of some vessels."""

    tracks: list[Track] = field(default_factory=list)
    unplaced: list[Track] = field(default_factory=list)
    types: Counter[int | None] = field(default_factory=Counter)
    """How many vessels there are of each ship type."""
    reports: int = 0
    dropped: Counter[Reason] = field(default_factory=Counter)
    hours: set[int] = field(default_factory=set)
    first: float = np.inf
    last: float = -np.inf

    def add(self, other: "Census") -> None:
        self.tracks += other.tracks
        self.unplaced += other.unplaced
        self.types += other.types
        self.reports += other.reports
        self.dropped += other.dropped
        self.hours |= other.hours
        self.first, self.last = min(self.first, other.first), max(self.last, other.last)


def examine(records: Records, selection: Selection | None, names: Names) -> Census:
    """Sort and judge all the records of some vessels, and make tracks of the selected ones."""
    found = Census()
    positions = np.count_nonzero(records["lat"] < LISTED)
    records = distinct(records)
    types = _elect(records, "type", int)
    lengths = _elect(records, "length", _metres)
    called = _elect(records, "name", names.texts.__getitem__)
    beams = _elect(records, "beam", _metres) if selection else {}
    draughts = _draughts(records) if selection else {}

    def tracks(rows: Records, wild: Bools, doubted: Bools) -> Iterator[Track]:
        for start, end in pairwise(_bounds(rows).tolist()):
            own, mmsi = slice(start, end), int(rows["mmsi"][start])
            details = types.get(mmsi), lengths.get(mmsi)
            if selection and selection.admits(mmsi, *details):
                hull = beams.get(mmsi), draughts.get(mmsi, np.zeros((2, 0)))
                # Copies, since a view would keep the other vessels in memory.
                marks = wild[own].copy(), doubted[own].copy()
                values = *_values(rows[own]), *marks, *hull
                yield Track(*(mmsi, called.get(mmsi, ""), *details, *values))

    if selection:
        unplaced = only(records, records["lat"] == NO_POSITION)
        found.unplaced += tracks(unplaced, *np.ones((2, len(unplaced)), np.bool_))
    if not positions:
        return found
    reports = only(records, records["lat"] < LISTED)
    found.dropped[Reason.duplicate] = int(positions) - len(reports)
    reports = one_an_instant(reports, found.dropped)
    bounds = _bounds(reports)
    lat, lon = reports["lat"] / PER_DEGREE, reports["lon"] / PER_DEGREE
    wild, doubted = judge(bounds, reports["millis"] / 1000, lat, lon)
    _count(found, reports["millis"][~wild])
    found.dropped[Reason.wild_position] = len(reports) - found.reports
    found.types.update(map(types.get, reports["mmsi"][bounds[:-1]].tolist()))
    found.tracks += tracks(reports, wild, doubted)
    return found


def _bounds(records: Records) -> NDArray[np.intp]:
    """The index of each vessel's first record, and then the end."""
    return np.append(np.flatnonzero(starts(records, "mmsi")), len(records))


def _values(rows: Records) -> tuple[Floats, Floats, Floats, Floats, Floats, NDArray[np.int64]]:
    """The arrays of a `Track`, from the time to the status."""
    lat, lon = (
        np.where(rows["lat"] < LISTED, rows[n] / PER_DEGREE, np.nan) for n in ("lat", "lon")
    )
    status = np.where(rows["status"] == NO_STATUS, -1, rows["status"].astype(np.int64))
    speed, course = _measured(rows["speed"]), _measured(rows["course"])
    return rows["millis"] / 1000, lat, lon, speed, course, status


def _draughts(records: Records) -> dict[int, Floats]:
    """Each vessel's changes of draught, by MMSI. One with no time counts only if none has one."""
    is_timed = records["millis"] != 0
    rows = records.compress(starts(records, "mmsi", "draught") | ~np.roll(is_timed, 1))
    rows, found = only(rows, rows["draught"] > 0), {}
    for start, end in pairwise(_bounds(rows).tolist()):
        own = rows[start:end]
        own = only(own, own["millis"] != 0) if own["millis"][-1] else own
        own = own.compress(starts(own, "draught"))
        found[int(own["mmsi"][0])] = np.array([own["millis"] / 1000, own["draught"] / PER_METRE])
    return found


def _metres(steps: int) -> float:
    return steps / PER_METRE


def _count(found: Census, millis: NDArray[np.int64]) -> None:
    hours = millis // 3_600_000
    found.reports = len(millis)
    found.hours = set(hours[np.diff(hours, prepend=-1) != 0].tolist())
    found.first, found.last = int(millis.min()) / 1000, int(millis.max()) / 1000


def _elect(records: Records, name: str, decode: Callable[[int], _Detail]) -> dict[int, _Detail]:
    """Each vessel's value of a field, by MMSI.

    It is the value in a list of vessels, or else the most frequent, and among those the latest.
    """
    is_listed = records["lat"] == LISTED
    # Records in a row with the same value vote together. A row from a list votes by itself.
    firsts = np.flatnonzero(starts(records, "mmsi", name) | is_listed | np.roll(is_listed, 1))
    ends = np.append(firsts[1:], len(records))
    weights = (ends - firsts) * np.where(is_listed[firsts], _LISTED_VOTES, 1)
    latest = records["millis"][ends - 1]
    keys = records["mmsi"][firsts].astype(np.int64) << 32 | records[name][firsts]
    candidates, places = np.unique(keys, return_inverse=True)
    votes, times = np.zeros((2, len(candidates)), np.int64)
    np.add.at(votes, places, weights)
    np.maximum.at(times, places, latest)
    values = map(decode, (candidates & 0xFFFFFFFF).tolist())
    ranked = zip(votes.tolist(), times.tolist(), values, (candidates >> 32).tolist(), strict=True)
    # In ascending order, so that each vessel's winner is written last. 0 and "" mean unknown.
    return {mmsi: value for _, _, value, mmsi in sorted(ranked) if value}


def _measured(steps: NDArray[Any]) -> Floats:
    return np.where(steps == NOT_AVAILABLE, np.nan, steps / PER_UNIT)
