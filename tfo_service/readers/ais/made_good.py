"""Checking a table's units against its values, above all against the distance made good.

A leg is a ship's way between two of its reports. Its length and bearing tell what the speed and the
course were, whatever unit the file has them in.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.route import course_and_km
from tfo_service.core.text import letters
from tfo_service.readers.ais import units
from tfo_service.readers.ais.cells import identifiers, numbers
from tfo_service.readers.ais.chunks import Cells
from tfo_service.readers.ais.codes import NO_LONG_RANGE_SPEED
from tfo_service.readers.ais.false_positions import MAX_SPEED_KMH
from tfo_service.readers.ais.measures import Measures
from tfo_service.readers.ais.units import Unit

_ENOUGH_LEGS = 1000
# A shorter leg is spoilt by errors in its ends' places and times, and a longer one by turns.
_LEAST_SECONDS, _MOST_SECONDS, _LEAST_KM = 60, 3 * 3600, 0.15
_FAST_KNOTS = 60
_FAST_SHARE = 0.02
_FIELDS = "lat", "lon", "speed", "course"
_SPEEDS = units.KMH, units.MS, units.TENTHS_OF_A_KNOT, units.HUNDREDTHS_OF_A_KNOT


class Witness:
    """What the first rows of a table show of its units.

    Tables with the same headings share `kin`. So files with one report of each ship, as from asking
    a service every few minutes, give legs from one file to the next.
    """

    def __init__(self, measures: Measures, kin: list["Witness"]) -> None:
        self._measures, self._kin = measures, kin
        self._counts: Counter[str] = Counter()
        self._legs = np.zeros((3, 0))
        """As (field, leg): the speed over that made good, the course, and the bearing made good."""
        self._last = np.zeros((2 + len(_FIELDS), 0))
        """Each ship's last report, as (field, ship)."""
        if kin:
            self._last, kin[-1]._last = kin[-1]._last, self._last
        kin.append(self)

    def hear(self, cells: Cells, seconds: Floats, is_ship: Bools) -> None:
        """Take in some rows, whose numbers `Measures` has converted."""
        if self._legs.shape[1] >= _ENOUGH_LEGS or not {"lat", "lon"} <= cells.keys():
            return
        lat, lon, speed, course = values = [
            numbers(cells[name]) if name in cells else np.full(len(seconds), np.nan)
            for name in _FIELDS
        ]
        is_placed = (np.abs(lat) <= 90) & (np.abs(lon) <= 180)
        is_whole = (lat == lat.round()) & (lon == lon.round())
        is_raw = is_whole & (np.abs(lat) <= 91 * units.RAW_DEGREES.per)
        for what, holds in {
            "placed": is_placed & ((lat != 0) | (lon != 0)),
            "raw": is_raw & (np.abs(lat) + np.abs(lon) > 1000),
            "speeds": speed >= 0,
            "fast": (speed > _FAST_KNOTS) & (speed != NO_LONG_RANGE_SPEED),
            "courses": course > 0,
            "large": (course > 410) & (course <= 3600) & (course != 511),
        }.items():
            self._counts[what] += int(np.count_nonzero(holds & is_ship))
        rows = np.array([identifiers(cells["mmsi"]), seconds, *values])
        rows = rows[:, is_ship & is_placed & np.isfinite(seconds)]
        legs, self._last = _legs_of(np.concatenate([self._last, rows], axis=1))
        self._legs = np.concatenate([self._legs, legs], axis=1)

    def revise(self) -> bool:
        """Put the units that the values show into the measures. Tells whether there were any."""
        measures = self._measures
        news = {
            field: (unit, why)
            for field, unit, why in self._shown()
            if field in measures.table.headings
            and field not in measures.shown
            and not measures.stated(field)
        }
        measures.shown |= news
        return bool(news)

    def _shown(self) -> Iterator[tuple[str, Unit, str]]:
        if self._counts["raw"] > self._counts["placed"] and _is_aishub(self._measures):
            raw = units.RAW_DEGREES, units.RAW_DEGREES, units.TENTHS_OF_A_KNOT
            for field, unit in zip(_FIELDS, (*raw, units.TENTHS_OF_A_DEGREE), strict=True):
                yield field, unit, ""
            return
        ratios, courses, bearings = self._own_or_kins_legs()
        ratios = ratios[np.isfinite(ratios)]
        for unit in _SPEEDS if len(ratios) else ():
            off = np.abs(ratios / unit.per - 1)
            if abs(np.median(ratios) / unit.per - 1) < 0.06 and np.median(off) < 0.1:
                yield "speed", unit, f"they are {np.median(ratios):.3g} times those made good"
        if self._counts["large"] > self._counts["courses"] / 4:
            yield "course", units.TENTHS_OF_A_DEGREE, "many are above 360"
        elif np.count_nonzero(_agree(courses, bearings)) < len(courses) / 4:
            for unit in units.TENTHS_OF_A_DEGREE, units.RADIANS:
                if len(courses) > 1 and _agree(courses / unit.per, bearings, 5).mean() > 0.75:
                    yield "course", unit, "they then agree with those made good"

    def _own_or_kins_legs(self) -> Floats:
        if self._legs.size:
            return self._legs
        return next((other._legs for other in self._kin if other._legs.size), self._legs)

    def remarks(self) -> Iterator[str]:
        """What the user should know of the units that were taken, once they are settled."""
        measures = self._measures
        for field, (unit, why) in measures.shown.items():
            if why:
                yield (
                    f'the {field}s in "{measures.table.headings[field]}" were read as {unit.name}, '
                    f"since {why}. If that is wrong, name their unit with --unit {field}=UNIT."
                )
        ratios = self._legs[0][np.isfinite(self._legs[0])]
        remedy = 'Name their unit with --unit speed=UNIT, or leave them out with --column "speed=".'
        if len(ratios) > 1 and not 0.7 < (ratio := np.median(ratios)) < 1.4:
            unit = measures.unit("speed")
            yield f"read as {unit.name}, the speeds are {ratio:.3g} times those made good. {remedy}"
        elif self._counts["fast"] > _FAST_SHARE * self._counts["speeds"]:
            yield f"speeds above {_FAST_KNOTS} knots: {self._counts['fast']:,}. {remedy}"


def witnesses_of(measures: Sequence[Measures]) -> Iterator[Witness]:
    """A witness for each table. Each must have heard its table before the next is asked for."""
    kin: dict[str, list[Witness]] = {}
    for own in measures:
        yield Witness(own, kin.setdefault(repr(sorted(own.table.headings.items())), []))


def _is_aishub(measures: Measures) -> bool:
    """Large whole numbers could also be millionths of a degree, or metres on a map."""
    headings = {letters(heading) for heading in measures.table.headings.values()}
    return {"latitude", "longitude"} <= headings and bool({"navstat", "tstamp"} & headings)


def _agree(courses: Floats, bearings: Floats, within_deg: float = 30) -> Bools:
    return np.abs((courses - bearings + 180) % 360 - 180) < within_deg


def _legs_of(rows: Floats) -> tuple[Floats, Floats]:
    """The legs at a steady speed among some reports, as (field, row), and each ship's last."""
    rows = rows[:, np.lexsort((rows[1], rows[0]))]
    is_last = np.diff(rows[0], append=np.nan) != 0
    # One report in each two minutes, or the legs of a ship that reports often would be too short.
    kept = rows[:, is_last | (np.diff(rows[1] // (2 * _LEAST_SECONDS), append=np.nan) != 0)]
    gaps = np.diff(kept[1])
    at = np.flatnonzero(
        (np.diff(kept[0]) == 0) & (gaps >= _LEAST_SECONDS) & (gaps <= _MOST_SECONDS)
    )
    (_, _, *start, speed, course), (_, _, *end, next_speed, _) = kept[:, at], kept[:, at + 1]
    bearing, km = course_and_km(start[0], start[1], end[0], end[1])
    kmh = 3600 * km / gaps[at]
    with np.errstate(all="ignore"):
        is_steady = np.abs(speed - next_speed) <= 0.2 * np.maximum(speed, next_speed)
        ratio = np.where(is_steady, (speed + next_speed) / 2 * units.KMH.per / kmh, np.nan)
    is_under_way = (km >= _LEAST_KM) & (kmh >= units.KMH.per) & (kmh <= MAX_SPEED_KMH)
    return np.array([ratio, course, bearing])[:, is_under_way], rows[:, is_last]
