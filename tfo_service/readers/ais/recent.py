"""What a watch remembers of the vessels: enough for advice, in memory that does not grow."""

import io
from collections.abc import Collection
from typing import Self

import numpy as np
from numpy.typing import NDArray

from tfo_service.core.arrays import Bools
from tfo_service.readers.ais.codes import NO_STATUS
from tfo_service.readers.ais.ordering import distinct, starts
from tfo_service.readers.ais.reading import Reading, reading_of
from tfo_service.readers.ais.records import LISTED, RECORD, Names, Records
from tfo_service.readers.ais.tracks import Selection
from tfo_service.readers.ais.vessels import Census, examine

_MINUTE = 60_000
# A selected vessel keeps a report for each minute of its last quarter of an hour, and one for each
# ten minutes of the hours in which an anchor may be seen to drag.
_SPACINGS = (15 * _MINUTE, _MINUTE), (200 * _MINUTE, 10 * _MINUTE)
_VOTES = 3  # of each kind, so that one garbled message is outvoted
_DETAILS = "type", "length", "name", "beam", "draught"
_MOST_FRESH = 100_000


class Vessels:
    """One that is unheard for `hours` is forgotten."""

    def __init__(self, selection: Selection, hours: float) -> None:
        self._selection, self._millis = selection, round(hours * 60 * _MINUTE)
        self._parts: list[Records] = [np.zeros(0, RECORD)]
        self._names, self._fresh = Names(), 0

    def add(self, records: Records, texts: list[str]) -> None:
        """`texts` are those of the records' names."""
        if len(records):
            self._parts.append(self._renamed(records.copy(), texts))
            self._fresh += len(records)
        if self._fresh > _MOST_FRESH:
            self.thin(float(records["millis"].max(initial=0)) / 1000)

    def reading(self, mmsis: Collection[int] | None = None) -> Reading:
        """Of all the vessels, or of these."""
        wanted = None if mmsis is None else np.array(list(mmsis), np.uint32)
        parts = (p if wanted is None else p[np.isin(p["mmsi"], wanted)] for p in self._parts)
        records = np.concatenate(list(parts))
        found = examine(records, self._selection, self._names) if len(records) else Census()
        return reading_of(len(records), found, [])

    def thin(self, now: float) -> None:
        if not len(records := np.concatenate(self._parts)):
            return
        records = distinct(records)
        vessel, millis = starts(records, "mmsi").cumsum() - 1, records["millis"]

        def last(among: Bools, count: int | NDArray[np.int64]) -> Bools:
            after = among[::-1].cumsum()[::-1]  # from here on, in all vessels
            ends = np.append(after, 0)[np.searchsorted(vessel, np.arange(vessel[-1] + 1), "right")]
            return np.asarray(among & (after - ends[vessel] <= count))

        is_report = records["lat"] < LISTED
        is_tracked = np.isin(records["mmsi"], list(may_admit(self._selection, records)))
        keep = last(is_report, np.where(is_tracked, _VOTES, 1))
        keep |= last(records["status"] != NO_STATUS, 1) & is_tracked
        for name in _DETAILS:
            keep |= last(records[name] != 0, np.where(is_tracked | (name == "type"), _VOTES, 1))
        latest = np.zeros((2, vessel[-1] + 1), np.int64)
        np.maximum.at(latest[0], vessel, millis)
        np.maximum.at(latest[1], vessel, millis * is_report)
        for age, spacing in _SPACINGS:
            own = np.flatnonzero(is_report & is_tracked & (latest[1, vessel] - millis <= age))
            is_new = np.diff(millis[own] // spacing, prepend=-1) | np.diff(vessel[own], prepend=-1)
            keep[own[is_new != 0]] = True
        records = records[keep & (latest[0, vessel] >= 1000 * now - self._millis)]
        texts, self._names = self._names.texts, Names()
        self._parts, self._fresh = [self._renamed(records, texts)], 0

    @property
    def records(self) -> Records:
        return np.concatenate(self._parts)

    def packed(self) -> bytes:
        """The stored form: NumPy's archive, with an array for each field."""
        records, file = self.records, io.BytesIO()
        fields = {name: records[name] for name in RECORD.names or ()}
        texts = np.frombuffer("\n".join(self._names.texts).encode(errors="replace"), np.uint8)
        np.savez_compressed(file, allow_pickle=False, texts=texts, **fields)
        return file.getvalue()

    def restored(self, packed: bytes) -> Self:
        with np.load(io.BytesIO(packed)) as archive:
            records = np.zeros(len(archive["mmsi"]), RECORD)
            for name in set(RECORD.names or ()) & set(archive):
                records[name] = archive[name]
            self.add(records, archive["texts"].tobytes().decode().split("\n"))
        return self

    def _renamed(self, records: Records, texts: list[str]) -> Records:
        numbers, places = np.unique(records["name"], return_inverse=True)
        own = [self._names.number(texts[number]) for number in numbers.tolist()]
        records["name"] = np.array(own, np.uint32)[places]
        return records


def may_admit(selection: Selection, records: Records) -> set[int]:
    """The vessels that the selection admits by any type in these records, at a fitting length."""
    pairs = np.unique(records["mmsi"].astype(np.int64) << 8 | records["type"])
    # A vessel's pairs lie together, and that with no type first.
    pairs = pairs[(pairs & 255 != 0) | (np.diff(pairs >> 8, append=-1) != 0)]
    length_m = selection.min_length_m or selection.max_length_m
    return {
        pair >> 8
        for pair in pairs.tolist()
        if selection.admits(pair >> 8, pair & 255 or None, length_m)
    }
