"""JSON as a table. Its records differ in their keys, so each set of keys has columns of its own."""

from collections import Counter
from collections.abc import Callable, Iterator
from copy import copy
from functools import lru_cache, partial
from itertools import islice
from typing import Any

import pyarrow as pa

from tfo_service.core.rows import Record
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.ais import nmea
from tfo_service.readers.ais.chunks import AisTable, Chunk, Parse
from tfo_service.readers.ais.codes import LAST_MESSAGE
from tfo_service.readers.ais.columns import (
    NoAisError,
    Places,
    check_places,
    find_places,
    stated_unit,
)
from tfo_service.readers.ais.inventory import Reason
from tfo_service.readers.ais.json_records import records_of
from tfo_service.readers.ais.json_text import BadLine, documents
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.sources import Source
from tfo_service.readers.ais.stamps import stamp_in
from tfo_service.readers.ais.units import USUAL
from tfo_service.readers.ais.zones import zone_in

_RECORDS_A_CHUNK = 20_000
_RECORDS_SEARCHED = 2000
_DETAILS = {"type", "length", "name", "bow", "beam", "draught"}
_NOT_AVAILABLE = 91  # as a latitude, which tells a position that is null from a vessel's details


class JsonRecords:
    """From documents to records, and from those to the work on their chunks."""

    def __init__(self, label: str, layout: Layout) -> None:
        self._label, self._mapped = label, dict(layout.columns)
        self.places_of = lru_cache(maxsize=1024)(self._places_of)
        self.log = nmea.Log()
        self._numbers_messages: bool | None = None

    def of(self, document: Any) -> Iterator[Record | BadLine]:
        if isinstance(document, BadLine):
            yield document
        else:
            yield from records_of(document, self.places_of, {})

    def learn(self, records: list[Record | BadLine]) -> None:
        """The first records whose keys leave open whose their "type" is show it by its values."""
        if self._numbers_messages is not None:
            return
        typed = (r for r in records if not isinstance(r, BadLine) and "type" in r)
        if kinds := [r["type"] for r in typed if not self._is_of_the_message(tuple(r))]:
            # Decoders give the number of the message. Ships have higher codes.
            self._numbers_messages = "type" not in self._mapped.values() and all(
                type(kind) is int and 0 < kind <= LAST_MESSAGE for kind in kinds
            )
            self.places_of.cache_clear()

    def _is_of_the_message(self, keys: tuple[str, ...]) -> bool:
        return self.places_of(keys).get("sender") == keys.index("type")

    def _places_of(self, keys: tuple[str, ...]) -> Places:
        learnt = {"sender": "type"} if self._numbers_messages and "type" in keys else {}
        return find_places(keys, learnt | self._mapped)

    def work(self, records: list[Record | BadLine], headings: dict[str, str]) -> Iterator[Parse]:
        """The headings gain those of these records."""
        rows = _Rows(records, self.places_of, headings, self._label)
        if rows.lines:
            yield self.log.read(b"".join(rows.lines))
        if len(records) > rows.encoded:
            yield partial(rows.chunk, [*headings])


def json_table(source: Source, head: bytes, layout: Layout, notify: Notify) -> AisTable:
    """The table of a JSON file. It gains a heading when a later record has another field."""
    headings, reader = dict[str, str](), JsonRecords(source.label, layout)

    def records() -> Iterator[Record | BadLine]:
        for document in documents(source, head, layout.encoding, notify):
            yield from reader.of(document)

    def chunks() -> Iterator[Parse]:
        remaining, own = records(), copy(reader)
        own.log = nmea.Log()
        while some := list(islice(remaining, _RECORDS_A_CHUNK)):
            yield from own.work(some, headings)
        yield own.log.close()

    reader.learn(first := list(islice(records(), _RECORDS_SEARCHED)))
    if not _Rows(first, reader.places_of, headings, source.label).lines:
        keys = list(dict.fromkeys(k for r in first if not isinstance(r, BadLine) for k in r))
        if not keys:
            raise NoAisError(f"{source.label} is JSON, but holds no reports.")
        found = dict.fromkeys(headings, 0) or find_places(keys, layout.columns)
        check_places(found, keys, source.label)
    return AisTable(source.label, headings, chunks, is_log=True)


class _Rows:
    """Some records: as rows of fields, or as the lines of a log if they are not decoded."""

    def __init__(
        self,
        records: list[Record | BadLine],
        places_of: Callable[[tuple[str, ...]], Places],
        headings: dict[str, str],
        label: str,
    ) -> None:
        self.lines: list[bytes] = []
        self.encoded = 0
        self._rows: list[Record] = []
        self._bad: list[str] = []
        self._others = 0
        known: dict[tuple[str, ...], dict[str, str]] = {}
        for record in records:
            if isinstance(record, BadLine):
                self._bad.append(record.text)
                continue
            if (own := known.get(keys := tuple(record))) is None:
                own = known[keys] = {field: keys[p] for field, p in places_of(keys).items()}
                if "mmsi" in own:
                    _note_headings(own, headings, label)
                elif "time" in own and _log_lines(record, None):
                    _note_headings({"time": own["time"]}, headings, label)
            row = {field: record[key] for field, key in own.items()}
            if "lat" not in row and (lines := _log_lines(record, row.get("time"))):
                self.encoded += 1
                self.lines += lines
                headings |= nmea.HEADINGS | headings
            elif "mmsi" in row and ("lat" in row or "sender" in row or _DETAILS & row.keys()):
                if row.get("lat", 0) is None:
                    row["lat"] = _NOT_AVAILABLE
                self._rows.append(row)
            else:
                self._others += 1

    def chunk(self, fields: list[str]) -> Chunk:
        cells = {name: _column([row.get(name) for row in self._rows]) for name in {"mmsi", *fields}}
        bad = [text for text in self._bad if text]
        dropped = Counter({Reason.bad_line: len(bad), Reason.other_message: self._others})
        return Chunk(cells, dropped, bad[0] if bad else None, len(self._bad) - len(bad))


def _note_headings(own: dict[str, str], headings: dict[str, str], label: str) -> None:
    """A table has one unit for each field, and one time zone, so its records must agree on them."""

    def meaning(field: str, key: str) -> object:
        if field == "time":
            return zone_in(key)[1].lower() or "utc"
        return stated_unit(field, key) or USUAL.get(field)

    for field, key in own.items():
        first = headings[field] = headings.get(field) or key
        if meaning(field, key) != meaning(field, first):
            raise InputError(
                f'{label} gives the {field} both as "{first}" and as "{key}", which are measured '
                "differently. Put the two kinds of record in files of their own."
            )


def _log_lines(record: Record, time: Any) -> list[bytes]:
    """The record's NMEA sentences, each after its time."""
    texts = [
        str(part).encode(errors="replace")
        for value in record.values()
        for part in (value if type(value) is list else [value])
    ]
    sentences = [
        line
        for text in texts
        if b"VD" in text and nmea.SENTENCE.search(text)
        for line in text.splitlines()
    ]
    if not sentences:
        return []
    others = (text for text in texts if b"VD" not in text)
    stamp = (
        next(filter(None, map(stamp_in, others)), b"")
        if time is None
        else str(time).encode(errors="replace")
    )
    return [b"%b %b\n" % (b" ".join(stamp.split()), sentence) for sentence in sentences]


def _column(values: list[Any]) -> pa.Array:
    """Numbers if all are, and else text."""
    kinds = set(map(type, values)) - {type(None)}
    if kinds and kinds <= {int, float}:
        try:
            return pa.array(values, pa.int64() if kinds == {int} else pa.float64())
        except (pa.ArrowException, OverflowError):
            pass
    texts = [None if v is None else str(v).encode(errors="replace") for v in values]
    return pa.array(texts, pa.string())
