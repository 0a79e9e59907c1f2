"""Some reports of a feed, decoded as those of any file are."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.ais import nmea
from tfo_service.readers.ais.chunks import AisTable, Parse
from tfo_service.readers.ais.date_order import check_order
from tfo_service.readers.ais.formats import tables_of
from tfo_service.readers.ais.intake import Digest, Tally, digest_of
from tfo_service.readers.ais.json_tables import JsonRecords
from tfo_service.readers.ais.json_text import BadLine, line_document
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.made_good import witnesses_of
from tfo_service.readers.ais.measures import Measures
from tfo_service.readers.ais.records import RECORD, Names, Records
from tfo_service.readers.ais.remarks import refuse_unreadable

_STRAY_DAYS, _STRAY_SHARE = 30, 0.01
_JSON_STARTS = b"{", b"[", b"data:", b"\x1e"


class Batch(NamedTuple):
    records: Records
    """In the order of time."""
    names: list[str]
    """The texts of the records' numbers for names."""

    @classmethod
    def none(cls) -> Self:
        return cls(np.zeros(0, RECORD), [""])

    @classmethod
    def of(cls, parts: Iterable[Digest], names: Names) -> Self:
        """Those with no time come first. A few with dates far from all the others are dropped."""
        records = np.concatenate([np.zeros(0, RECORD), *(part.run.records for part in parts)])
        if not (is_timed := records["millis"] != 0).any():
            return cls(records, names.texts)
        times = np.sort(records["millis"][is_timed])
        spells = np.split(times, np.flatnonzero(np.diff(times) > _STRAY_DAYS * 86_400_000) + 1)
        kept = [own for own in spells if len(own) >= _STRAY_SHARE * len(times)] or spells
        records["millis"][~is_timed] = first = kept[0][0]
        records = records[(records["millis"] >= first) & (records["millis"] <= kept[-1][-1])]
        return cls(records[np.argsort(records["millis"], kind="stable")], names.texts)

    @property
    def span(self) -> tuple[float, float]:
        """The first and the last time, in seconds."""
        first, last = self.records["millis"][[0, -1]] / 1000
        return float(first), float(last)

    def split(self, seconds: float) -> tuple[Self, Self]:
        """Up to this time, and after it."""
        at = np.searchsorted(self.records["millis"], round(1000 * seconds), "right")
        return self._replace(records=self.records[:at]), self._replace(records=self.records[at:])


def file_batches(
    path: Path, layout: Layout, count: Callable[[Tally], None], notify: Notify
) -> Iterator[Batch]:
    """Any file that `read_ais` reads. Its first rows settle its units, and are checked at once."""
    every = [Measures(table, layout, notify) for table in tables_of(path, layout, notify)]
    for measures, witness in zip(every, witnesses_of(every), strict=True):
        table, first = measures.table, next(measures.table.chunks(), None)
        if first is None:
            continue
        part = digest_of(measures, Names(), first)
        witness.hear(part.cells, part.seconds, part.is_ship)
        if witness.revise():
            part = digest_of(measures, Names(), next(table.chunks()))
        if layout.date_order is None and not table.is_list:
            check_order(table, part.tally.clock, notify)
        refuse_unreadable(table, part.tally)
        for remark in witness.remarks():
            notify(f"{table.label}: {remark}")

    def batches() -> Iterator[Batch]:
        parts, names = [], Names()
        for measures in sorted(every, key=lambda own: not own.table.is_list):
            for parse in measures.table.chunks():
                parts.append(digest_of(measures, names, parse))
                count(parts[-1].tally)
                if parts[-1].run.records["millis"].any():  # vessels' details wait for a time
                    yield Batch.of(parts, names)
                    parts, names = [], Names()

    return batches()


class LineDecoder:
    """For NMEA sentences and JSON documents, a line each, in any mix."""

    def __init__(self, label: str, layout: Layout, count: Callable[[Tally], None]) -> None:
        self._label, self._layout, self._count = label, layout, count
        self._log, self._json = nmea.Log(), JsonRecords(label, layout)
        self._offset = 0.0
        self.early = 0
        """How many reports have had a time that was still to come."""

    def batch(self, arrival: float, block: bytes, *, is_live: bool = False) -> Batch:
        """A report with no time gets that of its arrival, or in a replay that of its neighbours."""
        text = block.decode(self._layout.encoding or "utf-8", "replace").replace("\ufeff", "")
        sentences, documents = list[bytes](), list[bytes]()
        for line in map(bytes.strip, text.encode(errors="replace").splitlines()):
            (documents if line.startswith(_JSON_STARTS) else sentences).append(line)
        names, timed = Names(), partial(self._timed, arrival, is_live)
        work = [(nmea.HEADINGS, self._log.read(b"\n".join([*sentences, b""])))] if sentences else []
        parts = [
            digest_of(self._measures(headings), names, parse, timed)
            for headings, parse in [*work, *self._parsed(documents)]
        ]
        for part in parts:
            self._count(part.tally)
        return Batch.of(parts, names)

    def _parsed(self, lines: list[bytes]) -> Iterator[tuple[dict[str, str], Parse]]:
        """Records that differ in their units or time zones are taken apart."""
        records = [own for line in lines for own in self._json.of(line_document(line))]
        self._json.learn(records)
        groups = [records] if records else []
        while groups:
            try:
                work = list(self._json.work(some := groups.pop(), headings := dict[str, str]()))
            except InputError:
                half = len(some) // 2
                groups += [some[:half], some[half:]] if half else [[BadLine(str(some[0]))]]
            else:
                yield from ((headings, parse) for parse in work)

    def _measures(self, headings: dict[str, str]) -> Measures:
        table = AisTable(self._label, headings, lambda: iter(()), is_log=True)
        return Measures(table, self._layout, lambda _: None)

    def _timed(self, arrival: float, is_live: bool, seconds: Floats) -> Floats:
        self.early += int(np.count_nonzero(seconds > arrival + 120))
        seconds = np.minimum(seconds, arrival)
        if len(given := seconds[~np.isnan(seconds)]):
            self._offset = float(np.median(given)) - arrival
        return np.nan_to_num(seconds, nan=arrival if is_live else arrival + self._offset)
