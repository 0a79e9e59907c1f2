"""Putting records into one order whatever order they came in, and removing repeats."""

from collections import Counter

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from tfo_service.core.arrays import Bools
from tfo_service.readers.ais.inventory import Reason
from tfo_service.readers.ais.records import PER_DEGREE, Records, only

_TIME_BITS = 42  # milliseconds up to the year 2109
_TIE_BREAKS = "lat", "lon", "speed", "course", "status", "type", "length", "name", "beam", "draught"


def distinct(records: Records) -> Records:
    """The records vessel by vessel, in ascending time, with each different record once."""
    vessels = pa.array(records["mmsi"]).dictionary_encode().indices.to_numpy()
    # One key sorts by vessel and time. An MMSI would not fit beside the time, but its index does.
    keys = vessels.astype(np.int64) << _TIME_BITS | records["millis"]
    records = _without_copies(records.take(np.argsort(keys)))  # most ties go here, cheaply
    is_new = starts(records, "mmsi", "millis")
    tied = _in_groups(is_new)
    ties = records.take(tied)
    # Records of the same instant are sorted by all their fields, so the files' order plays no part.
    order = np.lexsort([*(ties[name] for name in reversed(_TIE_BREAKS)), is_new[tied].cumsum()])
    records[tied] = ties.take(order)
    return _without_copies(records)


def one_an_instant(reports: Records, dropped: Counter[Reason]) -> Records:
    """Keep one position for each vessel and instant: the nearest to its position before.

    The others are counted in `dropped`.
    """
    places = reports.compress(starts(reports, "mmsi", "millis", "lat", "lon"))
    is_new = starts(places, "mmsi", "millis")
    tied = _in_groups(is_new)
    instants = is_new[tied].cumsum() - 1
    # For each tied report, the first of its instant. The report before that is the vessel's past.
    firsts = tied[is_new[tied]][instants]
    has_past = (firsts > 0) & (places["mmsi"][firsts - 1] == places["mmsi"][firsts])
    distances = _squared_degrees(places.take(tied), places.take(firsts - has_past))
    places[tied] = places.take(tied[np.lexsort((distances, instants))])
    dropped[Reason.duplicate] += len(reports) - len(places)
    dropped[Reason.same_time] += int(np.count_nonzero(~is_new))
    return only(places, is_new)


def starts(records: Records, *names: str) -> Bools:
    """Whether each record differs from the one before in any of these fields."""
    differs = np.zeros(len(records), np.bool_)
    differs[:1] = True
    for name in names:
        differs[1:] |= records[name][1:] != records[name][:-1]
    return differs


def _without_copies(records: Records) -> Records:
    words = records.view(np.uint64).reshape(len(records), -1)
    is_new = np.zeros(len(records), np.bool_)
    is_new[:1] = True
    for differs in (words[1:] != words[:-1]).T:  # far faster than `any` along so short an axis
        is_new[1:] |= differs
    return only(records, is_new)


def _in_groups(is_new: Bools) -> NDArray[np.intp]:
    """The members of the groups that have more than one."""
    return np.flatnonzero(~(is_new & np.roll(is_new, -1)))


def _squared_degrees(one: Records, other: Records) -> NDArray[np.float64]:
    north, east = (one[name] / PER_DEGREE - other[name] / PER_DEGREE for name in ("lat", "lon"))
    east = ((east + 180) % 360 - 180) * np.cos(np.radians(other["lat"] / PER_DEGREE))
    return np.asarray(north**2 + east**2)
