"""Time-stamped logs of NMEA sentences. pyais decodes the messages."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial, reduce
from operator import xor
from typing import Any

import pyarrow as pa

from tfo_service.core.text import Notify
from tfo_service.readers.ais.blocks import read_blocks
from tfo_service.readers.ais.chunks import AisTable, Chunk, Parse
from tfo_service.readers.ais.codes import STATION_MESSAGES
from tfo_service.readers.ais.inventory import Reason
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.sources import Source

# As in !AIVDM,2,1,7,A,<payload>,0*<checksum>: fragment 1 of 2 of message 7, on channel A. Each
# character of the payload holds six bits, and the fill says how many of the last bits are padding.
SENTENCE = re.compile(
    r"[!$](?P<body>(?P<talker>..VD[MO]),(?P<count>\d?),(?P<number>\d?),(?P<serial>\d*),"
    r"(?P<channel>[^,]?),(?P<payload>[0-W`-w]*),(?P<fill>[0-5]?))\*(?P<checksum>[0-9A-Fa-f]{2})"
)
_OTHER_SENTENCE = re.compile(r"[!$](?!..VD[MO])[A-Z0-9]{4,6},[^!$]*\*[0-9A-Fa-f]{2}")
# A $PGHP line gives the time of the next sentence in seven numbers, from year to millisecond.
_GATEHOUSE = re.compile(r"\$PGHP,1," + r"(\d{1,4})," * 7)
# As in \s:station,c:1663419801*hh\ before a sentence. c is the time, s the source and g a group.
_TAG_BLOCK = re.compile(r"\\?((?:[a-z]|\dG\d):[^\\]*?)(?:\*[0-9A-Fa-f]{2})?\\")
# A date with a time, 14 compact digits, or seconds or milliseconds since 1970, and then any zone.
_STAMP = re.compile(
    r"(?<![\w.-])(?:\d{1,4}[-/.]\w{1,3}[-/.]\d{2,4}[T _,;]+\d\d?:\d\d|\d{8}[T _-]?\d{6}"
    r"|[1-4]\d{9}(?:\d{3})?(?!\d))(?::\d\d)?(?:\.\d+)?(?: ?[AP]M)?(?: ?(?:Z|UTC|[+-]\d\d:?\d\d))?"
)
_LINES_TO_WAIT = 200  # for the rest of a message's fragments
# The types of message that are read, each with the length below which it counts as incomplete.
_LEAST_BITS = {1: 168, 2: 168, 3: 168, 5: 420, 18: 168, 19: 312, 24: 160, 27: 96}
_ATTRIBUTES = {
    "mmsi": "mmsi",
    "lat": "lat",
    "lon": "lon",
    "speed": "speed",
    "course": "course",
    "status": "status",
    "type": "ship_type",
    "bow": "to_bow",
    "stern": "to_stern",
    "sender": "msg_type",
}


def nmea_table(source: Source, layout: Layout, notify: Notify) -> AisTable:
    """The log as a table. Fragments are joined in order, and any thread may decode the messages."""

    def chunks() -> Iterator[Parse]:
        log = _Log()
        for block in read_blocks(source, layout.encoding, notify, size=1 << 19):
            for line in block.splitlines():
                log.read(line.decode().strip())
            yield log.take()
        log.give_up(older_than=log.line + 1)
        yield log.take()

    return AisTable(source.label, dict.fromkeys(("time", "lat", "lon"), ""), chunks, is_log=True)


@dataclass
class _Message:
    line: int
    stamp: str | None
    payloads: list[str] = field(default_factory=list)
    fill: int = 0


class _Log:
    """Joins fragments into messages, and gives each its time."""

    def __init__(self) -> None:
        self.line = 0
        self._stamp: str | None = None
        self._waiting: dict[tuple[tuple[str, ...], str], _Message] = {}
        self._messages: list[_Message] = []
        self._dropped: Counter[Reason] = Counter()
        self._bad_line: str | None = None

    def take(self) -> Parse:
        parse = partial(_decode, self._messages, self._dropped, self._bad_line)
        self._messages, self._dropped, self._bad_line = [], Counter(), None
        return parse

    def read(self, line: str) -> None:
        if not line:
            return
        self.line += 1
        self.give_up(older_than=self.line - _LINES_TO_WAIT)
        # A time on a line of its own belongs to the sentence that follows it.
        announced, self._stamp = self._stamp, None
        sentence = SENTENCE.search(line)
        if sentence and _is_sound(sentence):
            before, after = line[: sentence.start()], line[sentence.end() :]
            tags = _tags(before)
            stamp = tags.get("c") or _gatehouse_stamp(before) or announced
            self._add(sentence, stamp or _loose_stamp(before, after), _origin(tags))
        elif not sentence and (stamp := _gatehouse_stamp(line) or _lone_tag_stamp(line)):
            self._stamp = stamp
        elif not sentence and _OTHER_SENTENCE.search(line):
            self._dropped[Reason.other_message] += 1
            self._stamp = announced if "$PGHP" not in line else None
        else:
            self._dropped[Reason.bad_line] += 1
            self._bad_line = self._bad_line or line

    def give_up(self, older_than: int) -> None:
        # A dict keeps its order, so the first message is the one that has waited longest.
        while self._waiting and self._waiting[key := next(iter(self._waiting))].line < older_than:
            self._forget(key)

    def _forget(self, key: tuple[tuple[str, ...], str]) -> None:
        if self._waiting.pop(key, None):
            self._dropped[Reason.incomplete_message] += 1

    def _add(self, sentence: re.Match[str], stamp: str | None, origin: str) -> None:
        number, count = int(sentence["number"]), int(sentence["count"])
        series = sentence.group("talker", "count", "serial")
        if not origin and number > 1:  # often only the first fragment names its station
            origin = next((o for s, o in reversed(self._waiting) if s == series), "")
        key = series, origin
        if number == 1:
            self._forget(key)
            self._waiting[key] = _Message(self.line, stamp)
        message = self._waiting.get(key)
        if message is None or len(message.payloads) != number - 1:
            self._dropped[Reason.incomplete_message] += 1
            return
        message.payloads.append(sentence["payload"])
        message.stamp, message.fill = message.stamp or stamp, int(sentence["fill"] or 0)
        if number == count:
            self._messages.append(self._waiting.pop(key))


def _is_sound(sentence: re.Match[str]) -> bool:
    is_numbered = "1" <= sentence["number"] <= sentence["count"]
    has_content = bool(sentence["payload"]) or sentence["number"] != "1"
    checksum = reduce(xor, sentence["body"].encode())
    return is_numbered and has_content and checksum == int(sentence["checksum"], 16)


def _tags(text: str) -> dict[str, str]:
    pairs = (tag.partition(":") for block in _TAG_BLOCK.findall(text) for tag in block.split(","))
    return {key: value for key, _, value in pairs}


def _origin(tags: dict[str, str]) -> str:
    return tags["g"].rpartition("-")[2] if "g" in tags else tags.get("s", "")


def _gatehouse_stamp(text: str) -> str | None:
    if found := _GATEHOUSE.search(text):
        return "{}-{:02}-{:02}T{:02}:{:02}:{:02}.{:03}Z".format(*map(int, found.groups()))
    return None


def _lone_tag_stamp(line: str) -> str | None:
    return None if _TAG_BLOCK.sub("", line) else _tags(line).get("c")


def _loose_stamp(before: str, after: str) -> str | None:
    """As loggers put one before the sentence, or after it."""
    found = _STAMP.search(_TAG_BLOCK.sub("", before)) or _STAMP.search(after)
    return found[0].replace(";", " ") if found else None


def _decode(messages: list[_Message], dropped: Counter[Reason], bad_line: str | None) -> Chunk:
    rows = []
    for message in messages:
        row = _row(message)
        if isinstance(row, Reason):
            dropped[row] += 1
        else:
            rows.append(row)
    kinds = dict.fromkeys(_ATTRIBUTES, pa.float64()) | dict.fromkeys(("time", "name"), pa.string())
    cells = {name: pa.array([row[name] for row in rows], kind) for name, kind in kinds.items()}
    return Chunk(cells, dropped, bad_line)


def _row(message: _Message) -> dict[str, Any] | Reason:
    from pyais import decode
    from pyais.exceptions import AISBaseException

    payload = "".join(message.payloads)
    kind = ord(payload[0]) - ord("0")  # the first six bits are the type of the message
    if kind in STATION_MESSAGES:
        return Reason.not_a_ship
    if kind not in _LEAST_BITS:
        return Reason.other_message
    if 6 * len(payload) < _LEAST_BITS[kind]:
        return Reason.incomplete_message
    try:
        # The fragments are passed on as one sentence. Their own checksums have been checked.
        decoded = decode(f"!AIVDM,1,1,,A,{payload},{message.fill}*00")
    except (AISBaseException, ValueError):
        return Reason.bad_line
    values = {name: getattr(decoded, attribute, None) for name, attribute in _ATTRIBUTES.items()}
    row: dict[str, Any] = {n: None if v is None else float(v) for n, v in values.items()}
    return row | {"time": message.stamp, "name": getattr(decoded, "shipname", None)}
