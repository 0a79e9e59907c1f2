"""Logs of NMEA sentences: checking them, joining fragments, and finding each message's time."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from tfo_service.core.text import Notify
from tfo_service.readers.ais.blocks import read_blocks
from tfo_service.readers.ais.chunks import AisTable, Chunk, Parse
from tfo_service.readers.ais.inventory import Reason
from tfo_service.readers.ais.layout import Layout
from tfo_service.readers.ais.payloads import decoded
from tfo_service.readers.ais.sources import Source
from tfo_service.readers.ais.stamps import stamp_in

# As in !AIVDM,2,1,7,A,<payload>,0*<checksum>: fragment 1 of 2 of message 7, on channel A.
SENTENCE = re.compile(
    rb"[!$](..VD[MO]),([1-9]),([1-9]),(\d*,[^,]?),([0-W`-w]*),[0-5]?\*([0-9A-Fa-f]{2})"
)
_OTHER_SENTENCE = re.compile(rb"[!$](?!..VD[MO])([A-Z0-9]{4,6},[^!$]*)\*([0-9A-Fa-f]{2})")
# As in \s:station,c:1663419801*hh\ before a sentence. c is the time, s the source and g a group.
_TAG_BLOCK = re.compile(rb"((?:[a-z]|\dG\d):[^\\*]*)(?:\*([0-9A-Fa-f]{2}))?\\")
_BROKEN_TAGS = re.compile(rb"(?<![^,\\])c:\d+[^\\]*\*")
_TIME_TAG = re.compile(rb"(?<![^,\\])c:([^,]+)")
# The commonest line of all: one tag block with a time, and a whole message. It gets a short cut.
_USUAL_LINE = re.compile(
    rb"\\((?:[abd-z]:[\w.-]*,)*c:(\d+)(?:,[\w.:,-]*)?)\*([0-9A-F]{2})\\"
    rb"!([A-Z]{2}VD[MO],1,1,\d*,\w?,([0-W`-w]+),[0-5])\*([0-9A-F]{2})\r?\n"
)
# A $PGHP line gives the time of the next sentence in seven numbers, from year to millisecond.
_GATEHOUSE = re.compile(rb"PGHP,1," + rb"(\d{1,4})," * 7)
# A ship's own GPS gives the time now and then, in UTC. An RMC sentence has A if its fix is valid.
_TIME = rb"(?P<time>\d{6}(?:\.\d+)?)"
_GPS_CLOCKS = (
    re.compile(rb"..RMC,%b,A,(?:[^,]*,){6}(?P<day>\d\d)(?P<month>\d\d)(?P<year>\d\d)\b" % _TIME),
    re.compile(rb"..ZDA,%b,(?P<day>\d\d?),(?P<month>\d\d?),(?P<year>(?:\d\d){1,2})\b" % _TIME),
)
_BACKSLASH, _STAR = b"\\*"  # as numbers, which are found faster
_LINES_TO_WAIT = 200  # for the rest of a message's fragments
HEADINGS = dict.fromkeys(("time", "lat", "lon", "speed"), "")


def nmea_table(source: Source, time_heading: str, layout: Layout, notify: Notify) -> AisTable:
    """The log as a table. Fragments are joined in order, and any thread may decode the messages.

    A log that is saved as CSV has a `time_heading`, which may name the zone of its times.
    """

    def chunks() -> Iterator[Parse]:
        log = Log()
        yield from map(log.read, read_blocks(source, layout.encoding, notify, size=1 << 20))
        yield log.close()

    return AisTable(source.label, HEADINGS | {"time": time_heading}, chunks, is_log=True)


@dataclass(slots=True)
class _Fragments:
    line: int
    stamp: bytes | None
    payloads: list[bytes]


class Log:
    """Reads a log block by block. Places in the present block are given as offsets into it."""

    def __init__(self) -> None:
        self._line = 0
        self._announced: bytes | None = None
        """The time on a line of its own, which belongs to the sentence that follows it."""
        self._clock: bytes | None = None
        """The last time from the GPS."""
        self._waiting: dict[tuple[bytes, bytes], _Fragments] = {}
        self._begin(b"")

    def _begin(self, block: bytes) -> None:
        self._block, self._payloads, self._stamps = block, list[bytes](), list[bytes | None]()
        self._dropped, self._bad_line = Counter[Reason](), b""
        # A checksum is the exclusive or of some bytes, and so that of two of these running ones.
        self._sums = b"\0" + np.bitwise_xor.accumulate(np.frombuffer(block, np.uint8)).tobytes()

    def read(self, block: bytes) -> Parse:
        """Take in some whole lines. Gives the work on the messages that end in them."""
        self._begin(block)
        start = blank = 0
        for line in block.splitlines(keepends=True):
            end = start + len(line)
            if (usual := _USUAL_LINE.match(line)) and self._read_usual(usual, start):
                self._line += 1
            elif line.isspace():
                blank += 1
            else:
                self._line += 1
                if not self._read_line(start, end):
                    self._dropped[Reason.bad_line] += 1
                    self._bad_line = self._bad_line or line.strip()
            start = end
        return self._work(blank)

    def close(self) -> Parse:
        """Count the messages that were never completed."""
        self._begin(b"")
        self._dropped[Reason.incomplete_message] = len(self._waiting)
        return self._work(0)

    def _work(self, blank: int) -> Parse:
        bad_line = self._bad_line.decode(errors="replace") or None
        return partial(_chunk, self._payloads, self._stamps, self._dropped, bad_line, blank)

    def _read_usual(self, found: re.Match[bytes], start: int) -> bool:
        """Does what `_read_line` would, provided that both checksums hold, and tells if they do."""
        tags, stamp, tags_sum, body, payload, body_sum = found.groups()
        sums, star, first = self._sums, start + 1 + len(tags), start + found.start(4)
        if sums[start + 1] ^ sums[star] != int(tags_sum, 16):
            return False
        if sums[first] ^ sums[first + len(body)] != int(body_sum, 16):
            return False
        self._announced = None
        self._payloads.append(payload)
        self._stamps.append(stamp)
        return True

    def _read_line(self, start: int, end: int) -> bool:
        """Tells whether the line is sound. One line may hold several sentences of one time."""
        block, sums, stamp = self._block, self._sums, None
        if not (found := SENTENCE.search(block, start, end)):
            return self._read_other(start, end)
        announced, self._announced = self._announced, None
        while found:
            first, last = found.span()
            talker, count, number, series, payload, checksum = found.groups()
            is_sound = sums[first + 1] ^ sums[last - 3] == int(checksum, 16) and number <= count
            before = block[start:first]
            # Most lines that have no tags need none of the searches for them.
            is_bare = _BACKSLASH not in before and _STAR not in before
            tags = b"" if is_bare else self._tags(start, first)
            if not is_sound or tags is None or (not payload and number == b"1"):
                return False
            found = SENTENCE.search(block, last, end) if end - last > 2 else None
            if tags and (tag := _TIME_TAG.search(tags)):
                stamp = tag[1]
            else:
                own = (
                    announced or stamp_in(before)
                    if is_bare
                    else self._stamp(start, first, announced)
                )
                stamp = own or stamp_in(block[last:end]) or stamp or self._clock
            if count == b"1":
                self._payloads.append(payload)
                self._stamps.append(stamp)
            else:
                key = talker + count + series, _origin(tags)
                self._add_fragment(key, int(number), int(count), payload, stamp)
            start = last
        return True

    def _tags(self, start: int, end: int) -> bytes | None:
        """The tags of all the tag blocks in this stretch, or None if a checksum fails."""
        tags = b""
        while end - start > 2 and (found := _TAG_BLOCK.search(self._block, start, end)):
            first, last = found.span(1)
            if found[2] and self._sums[first] ^ self._sums[last] != int(found[2], 16):
                return None
            tags, start = tags + found[1] + b",", found.end()
        # A block whose checksum is cut short or garbled matches nothing.
        return None if end - start > 2 and _BROKEN_TAGS.search(self._block, start, end) else tags

    def _stamp(self, start: int, end: int, announced: bytes | None) -> bytes | None:
        """The time in what stands before a sentence, which may be tags or other sentences too."""
        before = self._block[start:end]
        if b"$" in before:
            self._read_other(start, end, is_alone=False)
            announced, self._announced = self._announced or announced, None
        return announced or stamp_in(_TAG_BLOCK.sub(b"", before))

    def _read_other(self, start: int, end: int, is_alone: bool = True) -> bool:
        """Read a line with no AIS sentence, which may give a time. Tells whether it is sound."""
        announced, self._announced = self._announced, None
        if not (found := _OTHER_SENTENCE.search(self._block, start, end)):
            tag = _TIME_TAG.search(self._tags(start, end) or b"")
            if tag and not _TAG_BLOCK.sub(b"", self._block[start:end]).strip(b"\\ \r\n"):
                self._announced = tag[1]
            return self._announced is not None
        body, (first, last) = found[1], found.span(1)
        is_clock = body[2:6] in (b"RMC,", b"ZDA,")
        if is_clock and self._sums[first] ^ self._sums[last] != int(found[2], 16):
            return False
        if is_clock:
            self._clock = _gps_stamp(body)
        if numbers := _GATEHOUSE.match(body):
            self._announced = b"%d-%02d-%02dT%02d:%02d:%02d.%03dZ" % (*map(int, numbers.groups()),)
        else:
            self._dropped[Reason.other_message] += is_alone
            self._announced = None if body.startswith(b"PGHP") else announced
        return True

    def _add_fragment(
        self, key: tuple[bytes, bytes], number: int, count: int, payload: bytes, stamp: bytes | None
    ) -> None:
        waiting = self._waiting
        # A dict keeps its order, so the first message is the one that has waited longest.
        while waiting and waiting[old := next(iter(waiting))].line < self._line - _LINES_TO_WAIT:
            del waiting[old]
            self._dropped[Reason.incomplete_message] += 1
        if number == 1:
            self._dropped[Reason.incomplete_message] += waiting.pop(key, None) is not None
            waiting[key] = _Fragments(self._line, stamp, [])
        elif not key[1]:  # often only the first fragment names its station
            key = next((other for other in reversed(waiting) if other[0] == key[0]), key)
        message = waiting.get(key)
        if message is None or len(message.payloads) != number - 1:
            self._dropped[Reason.incomplete_message] += 1
            return
        message.payloads.append(payload)
        message.stamp = message.stamp or stamp
        if number == count:
            self._payloads.append(b"".join(waiting.pop(key).payloads))
            self._stamps.append(message.stamp)


def _origin(tags: bytes) -> bytes:
    """The number of a message's group of lines, or else its station."""
    values = dict(tag.partition(b":")[::2] for tag in tags.split(b","))
    return values[b"g"].rpartition(b"-")[2] if b"g" in values else values.get(b"s", b"")


def _gps_stamp(body: bytes) -> bytes | None:
    for pattern in _GPS_CLOCKS:
        if found := pattern.match(body):
            year, month, day = map(int, found.group("year", "month", "day"))
            if year < 100:  # GPS began in 1980, where a receiver that knows no better starts
                year += 1900 if year >= 80 else 2000
            return b"%d%02d%02dT%bZ" % (year, month, day, found["time"])
    return None


def _chunk(
    payloads: list[bytes],
    stamps: list[bytes | None],
    dropped: Counter[Reason],
    bad_line: str | None,
    blank: int,
) -> Chunk:
    cells, unread = decoded(payloads, stamps)
    return Chunk(cells, dropped + unread, bad_line, blank, is_decoded=True)
