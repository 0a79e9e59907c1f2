"""The values in AIS messages, as ITU-R M.1371 lays them out. Each type is decoded for many at once.

A payload is text in which each character holds six bits.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from tfo_service.readers.ais.chunks import Cells
from tfo_service.readers.ais.codes import STATION_MESSAGES
from tfo_service.readers.ais.inventory import Reason

_Sixes = NDArray[np.uint8]
"""The characters' values, as (message, character)."""
_Layout = dict[str, tuple[int, int, int]]
"""For each field: its first bit, its number of bits, and how many steps make one of its unit."""


def _motion(speed: int) -> _Layout:
    """Classes A and B send the same fields, from another bit on."""
    place = {"lon": (speed + 11, 28, 600_000), "lat": (speed + 39, 27, 600_000)}
    return {"speed": (speed, 10, 10), **place, "course": (speed + 66, 12, 10)}


def _hull(kind: int, bow: int) -> _Layout:
    across = {"port": (bow + 18, 6, 1), "starboard": (bow + 24, 6, 1)}
    return {"type": (kind, 8, 1), "bow": (bow, 9, 1), "stern": (bow + 9, 9, 1), **across}


_STATIC_A, _STATIC_B = 24, 64  # the two parts of message 24, which B's number here tells apart
_LONG_RANGE = {
    "lon": (44, 18, 600),
    "lat": (62, 17, 600),
    "speed": (79, 6, 1),
    "course": (85, 9, 1),
}
# For each type: the fewest bits that it has, its numbers, and the first bit of the ship's name.
_MESSAGES: dict[int, tuple[int, _Layout, int | None]] = {
    **dict.fromkeys((1, 2, 3), (168, {"status": (38, 4, 1), **_motion(50)}, None)),
    5: (420, _hull(232, 240) | {"draught": (294, 8, 10)}, 112),
    18: (168, _motion(46), None),
    19: (312, _motion(46) | _hull(263, 271), 143),
    _STATIC_A: (160, {}, 40),
    _STATIC_B: (160, _hull(40, 132), None),
    27: (96, {"status": (40, 4, 1), **_LONG_RANGE}, None),
}
_NUMBERS = tuple(dict.fromkeys(field for _, layout, _ in _MESSAGES.values() for field in layout))
_CHARACTERS = 51  # no field that is read lies beyond these
_NAME_CHARACTERS = 20


def decoded(
    payloads: Sequence[bytes], stamps: Sequence[bytes | None]
) -> tuple[Cells, Counter[Reason]]:
    """A row for each message that gives a ship's position or details, and a count of the rest."""
    codes = np.array(payloads, f"S{_CHARACTERS}").view(np.uint8).reshape(-1, _CHARACTERS)
    sixes = np.where(codes, codes - np.where(codes < 96, 48, 56), 0).astype(np.uint8)
    bits = 6 * np.fromiter(map(len, payloads), np.int64, len(payloads))
    kinds, mmsi = sixes[:, 0].copy(), _field(sixes, 8, 30)
    kinds[(kinds == _STATIC_A) & (_field(sixes, 38, 2) != 0)] = _STATIC_B
    values = dict(zip(_NUMBERS, np.full((len(_NUMBERS), len(kinds)), np.nan), strict=True))
    names = np.zeros((len(kinds), _NAME_CHARACTERS), np.uint8)
    is_read, dropped = np.zeros(len(kinds), np.bool_), Counter[Reason]()
    for kind in np.unique(kinds).tolist():
        rows = np.flatnonzero(kinds == kind)
        if kind not in _MESSAGES:
            reason = Reason.not_a_ship if kind in STATION_MESSAGES else Reason.other_message
            dropped[reason] += len(rows)
            continue
        least, layout, name_bit = _MESSAGES[kind]
        dropped[Reason.incomplete_message] += int(np.count_nonzero(bits[rows] < least))
        rows = rows[bits[rows] >= least]
        is_read[rows], own = True, sixes[rows]
        for field, (first, size, steps) in layout.items():
            number = _field(own, first, size)
            if field in ("lat", "lon"):  # in two's complement, and to a tenth of a metre
                values[field][rows] = ((number - (number >> size - 1 << size)) / steps).round(6)
            else:
                values[field][rows] = number / steps
        if name_bit:
            names[rows] = _name(own, name_bit)
    # In place of its size, a ship's own boat gives the MMSI of that ship.
    is_boat = (kinds == _STATIC_B) & (mmsi // 10**7 == 98)
    values["bow"][is_boat] = values["port"][is_boat] = np.nan
    cells = {field: pa.array(column[is_read]) for field, column in {"mmsi": mmsi, **values}.items()}
    cells["name"] = pa.array(names[is_read].view(f"S{_NAME_CHARACTERS}").ravel()).cast(pa.string())
    times = pa.array(stamps, pa.binary()).filter(pa.array(is_read))
    cells["time"] = times.cast(pa.string(), safe=False)
    return cells, dropped


def _field(sixes: _Sixes, first: int, size: int) -> NDArray[np.int64]:
    number, end = np.zeros(len(sixes), np.int64), first + size
    for place in range(first // 6, -(-end // 6)):
        number = number << 6 | sixes[:, place]
    return number >> -end % 6 & (1 << size) - 1


def _name(sixes: _Sixes, first: int) -> NDArray[np.uint8]:
    """As ASCII codes. A name ends at its first 0, which AIS calls @."""
    letters = np.array([_field(sixes, first + 6 * n, 6) for n in range(_NAME_CHARACTERS)]).T
    is_name = np.logical_and.accumulate(letters != 0, axis=1)
    return np.asarray(np.where(letters < 32, letters + 64, letters) * is_name, np.uint8)
