"""Rows in 40 bytes each, and the screening on the way there."""

import re
import threading
import unicodedata
from collections import Counter

import numpy as np
from numpy.typing import NDArray

from tfo_service.core.arrays import Bools, Floats
from tfo_service.readers.ais import codes
from tfo_service.readers.ais.cells import identifiers, numbers, translated
from tfo_service.readers.ais.chunks import Cells
from tfo_service.readers.ais.inventory import Reason

RECORD = np.dtype(
    [
        ("millis", "i8"),
        ("mmsi", "u4"),
        ("lat", "i4"),
        ("lon", "i4"),
        ("name", "u4"),
        ("speed", "u2"),
        ("course", "u2"),
        ("length", "u2"),
        ("type", "u1"),
        ("status", "u1"),
        ("beam", "u4"),
        ("draught", "u4"),
    ]
)
"""Name, type and measures are 0 if unknown. A row that is no report is kept for these."""
Records = NDArray[np.void]

PER_DEGREE = 10**7
PER_UNIT = 100
"""Steps in a knot, and in a degree of the course."""
PER_METRE = 10
NOT_AVAILABLE = 2**16 - 1
"""The speed or the course of a record that has none."""
NO_POSITION = 2**31 - 1
LISTED = NO_POSITION - 1
"""The latitude of a row from a list of vessels. Other rows that are no reports have NO_POSITION."""

_MAX_LENGTH_M = 1000
_MEASURES = {"length": ("bow", "stern"), "beam": ("port", "starboard"), "draught": ()}
"""Each with the distances from the antenna that add up to it."""
_MAX_NAME = 100
_SERIAL_SHARE = 0.02  # a few odd numbers of messages are just noise
_BLANKS = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")


class Names:
    """Numbers for the vessels' names, shared between threads."""

    def __init__(self) -> None:
        self.texts = [""]
        self._numbers = {"": 0}
        self._lock = threading.Lock()
        self._written: dict[str, int] = {}

    def number(self, written: str) -> int:
        # Not by functools.cache, whose reference cycle would keep a watch's old names in memory.
        if (number := self._written.get(written)) is None:
            number = self._written[written] = self._number(written)
        return number

    def _number(self, written: str) -> int:
        words = _BLANKS.sub(" ", unicodedata.normalize("NFC", written))
        text = words[:_MAX_NAME].rstrip("@ ").lstrip()  # AIS pads its texts with @
        with self._lock:
            if text not in self._numbers:
                self._numbers[text] = len(self.texts)
                self.texts.append(text)
            return self._numbers[text]


def screen(
    cells: Cells, seconds: Floats, names: Names, is_log: bool
) -> tuple[Records, Bools, Counter[Reason]]:
    """Turn cells into records, tell which rows are ships', and count those that are no reports.

    A ship's row is kept even if it is no report, for its name, type and measures.
    """
    mmsi, lat, lon = identifiers(cells["mmsi"]), _numbers(cells, "lat"), _numbers(cells, "lon")
    has_mmsi = (mmsi >= 1) & (mmsi <= codes.MAX_MMSI)
    sent = _what_is_sent(cells)
    is_ship = has_mmsi & ~_is_station(mmsi, cells) & (sent != codes.Sent.station)
    is_static = np.isnan(lat) & ((sent == codes.Sent.details) | is_log | ("lat" not in cells))
    # AIS sends latitude 91 and longitude 181 for "not available". The place 0, 0 is dropped too.
    has_position = (np.abs(lat) <= 90) & (np.abs(lon) <= 180) & ((lat != 0) | (lon != 0))
    dropped: Counter[Reason] = Counter()
    is_report = np.ones(len(mmsi), np.bool_)
    for reason, passes in (
        (Reason.other_message, sent != codes.Sent.other),
        (Reason.no_mmsi, has_mmsi),
        (Reason.not_a_ship, is_ship),
        (Reason.vessel_details, ~is_static),
        (Reason.no_time, np.isfinite(seconds)),
        (Reason.no_position, has_position),
    ):
        dropped[reason] = int(np.count_nonzero(is_report & ~passes))
        is_report &= passes

    records = np.zeros(len(mmsi), RECORD)
    records["mmsi"] = np.where(is_ship, mmsi, 0)
    records["millis"] = _steps(seconds, 1000, np.isfinite(seconds), 0)
    records["lat"] = _steps(lat, PER_DEGREE, is_report, NO_POSITION if "lat" in cells else LISTED)
    records["lon"] = _steps(lon, PER_DEGREE, is_report, 0)
    _add_motion(records, cells)
    _add_details(records, cells, names)
    return only(records, is_ship & (sent != codes.Sent.other)), is_ship, dropped


def only(records: Records, is_wanted: Bools) -> Records:
    """The wanted records, without a copy if that is all of them."""
    return records if is_wanted.all() else records.compress(is_wanted)


def _is_station(mmsi: Floats, cells: Cells) -> Bools:
    """By the forms of ITU-R M.585. An odd number of no such form is a ship's, set wrongly."""
    is_station = (
        ((mmsi >= 2_010_000) & (mmsi < 7_760_000))  # 00 and a country: a base station
        | ((mmsi >= 111_201_000) & (mmsi < 111_776_000))  # an aircraft
        | ((mmsi >= 970_000_000) & (mmsi < 980_000_000))  # a distress beacon
        | ((mmsi >= 990_000_000) & (mmsi < 997_760_000))  # an aid to navigation
    )
    if "type" in cells:
        is_station |= translated(cells["type"], codes.names_station, np.bool_)
    return is_station


def _what_is_sent(cells: Cells) -> NDArray[np.uint8]:
    if "sender" in cells:
        sent = translated(cells["sender"], codes.what_is_sent, np.uint8)
        if np.count_nonzero(sent == codes.Sent.serial) <= _SERIAL_SHARE * len(sent):
            return sent
    return np.full(len(cells["mmsi"]), codes.Sent.position, np.uint8)


def _add_motion(records: Records, cells: Cells) -> None:
    speed, course = _numbers(cells, "speed"), _numbers(cells, "course")
    # In AIS, 102.2 knots means that or more. A speed of 102.3, or a course of 360, means none.
    has_speed = (speed >= 0) & (speed < 102.15) & (speed != codes.NO_LONG_RANGE_SPEED)
    records["speed"] = _steps(speed, PER_UNIT, has_speed, NOT_AVAILABLE)
    records["course"] = _steps(course, PER_UNIT, (course >= 0) & (course < 359.995), NOT_AVAILABLE)
    records["status"] = codes.NO_STATUS
    if "status" in cells:
        records["status"] = translated(cells["status"], _status, np.uint8)


def _add_details(records: Records, cells: Cells, names: Names) -> None:
    for name, parts in _MEASURES.items():
        if not cells.keys() & {name, *parts}:
            continue
        metres = _numbers(cells, name)
        if parts and parts[0] in cells:
            metres = np.where(metres > 0, metres, sum(_numbers(cells, part) for part in parts))
        records[name] = _steps(metres, PER_METRE, (metres > 0) & (metres < _MAX_LENGTH_M), 0)
    if "type" in cells:
        records["type"] = translated(cells["type"], _type, np.uint8)
    if "name" in cells:
        records["name"] = translated(cells["name"], names.number, np.uint32)


def _status(text: str) -> int:
    return codes.NO_STATUS if (code := codes.status_code(text)) is None else code


def _type(text: str) -> int:
    return codes.type_code(text) or codes.NO_TYPE


def _numbers(cells: Cells, name: str) -> Floats:
    return numbers(cells[name]) if name in cells else np.full(len(cells["mmsi"]), np.nan)


def _steps(values: Floats, per_unit: int, is_valid: Bools, otherwise: int) -> Floats:
    steps = np.full(len(values), float(otherwise))
    np.multiply(values, per_unit, out=steps, where=is_valid)
    return steps.round()
