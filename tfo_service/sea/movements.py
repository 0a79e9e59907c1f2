"""Where a scenario's tankers are: in truth, and as a traffic centre reckons.

Places are latitudes and longitudes over (time, tanker), in the chart's turn. They are NaN where a
tanker is absent.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tfo_service.core.arrays import Floats, Longs
from tfo_service.core.compiling import in_numpy
from tfo_service.sea.area import MAX_LATITUDE
from tfo_service.sea.earth import degree_km, sine_and_cosine
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.model import SeaModel
from tfo_service.sea.scenario import Positions, Recorded, SeaScenario, SeaTanker
from tfo_service.sea.voyages import voyage_from

_HALT_KM = 0.5  # outside the widened land


class Movements:
    """Made-up tankers have reported their voyages and courses, so a planner knows them."""

    def __init__(self, scenario: SeaScenario, model: SeaModel, chart: Chart) -> None:
        self._scenario, self._model, self._chart = scenario, model, chart
        hours = np.arange(model.last_alarm + model.line.horizon_hours + 1.0)
        both = self._true(np.concatenate([hours, hours - model.line.detection_delay_hours]))
        self.sailing: Floats = both[:, : len(hours)]
        """Over (lat and lon, hour, tanker), as far as the last plan looks."""
        self.failing: Floats = both[:, len(hours) :]
        """Likewise: where each lost power, if the alarm comes at that hour."""

    def as_known(self, hour: int) -> tuple[Floats, Longs]:
        """`failing` from this hour to the horizon, and which tankers its columns are.

        Recorded ones come in the order in which they were first seen, and only those seen so far.
        """
        line = self._model.line
        if not (recorded := self._scenario.recorded):
            places = self.failing[:, hour : hour + line.horizon_hours + 1]
            return places, np.arange(len(self._scenario.tankers))
        first = math.floor(hour - line.detection_delay_hours) - recorded.on_line.period.first_hour
        now = hour - recorded.on_line.period.first_hour
        is_seen = ~np.isnan(recorded.positions.reckoned_lat[: now + 1])
        seen = np.flatnonzero(is_seen.any(axis=0))
        order = seen[np.argsort(is_seen[:, seen].argmax(axis=0), kind="stable")]
        past = [self._reckoned(recorded, row, order, 0) for row in range(first, now)]
        hourly = np.concatenate(
            [*past, self._reckoned(recorded, now, order, line.horizon_hours)], 1
        )
        rows = np.arange(line.horizon_hours + 1, dtype=np.float64) + -line.detection_delay_hours % 1
        return _between(hourly, rows), order

    def _true(self, hours: Floats) -> Floats:
        tankers, chart = self._scenario.tankers, self._chart
        if recorded := self._scenario.recorded:
            hourly = np.array([recorded.positions.lat, chart.unwrapped(recorded.positions.lon)])
            return _between(hourly, hours - recorded.on_line.period.first_hour)
        places = np.empty((2, len(hours), len(tankers)))
        if holding := [number for number, own in enumerate(tankers) if own.voyage is None]:
            places[..., holding] = on_course([tankers[own] for own in holding], hours, chart)
        for number, tanker in enumerate(tankers):
            if tanker.voyage is not None:
                voyage, km = voyage_from(tanker.voyage), tanker.voyage_km + tanker.speed_kmh * hours
                lat, lon = voyage.at(
                    km % voyage.length_km if self._model.line.at_zone_end == "wrap" else km
                )
                places[..., number] = lat, chart.unwrapped(lon)
        return places

    def _reckoned(self, recorded: Recorded, row: int, order: Longs, hours: int) -> Floats:
        """From the last report to this row's hour, and so many hours on."""
        own = Positions._make(field[row, order] for field in recorded.positions)
        is_there = ~np.isnan(own.reckoned_lat)
        own, chart = Positions._make(field[is_there] for field in own), self._chart
        start = np.array([own.reckoned_lat, chart.unwrapped(own.reckoned_lon)])
        reported = np.array([own.reported_lat, chart.unwrapped(own.reported_lon)])
        reckoning = Reckoning(reported, start, own.reckoned_speed_kmh, own.reckoned_course_deg)
        places = np.full((2, hours + 1, len(order)), np.nan)
        places[..., is_there] = reckoning.ahead(hours, chart, self._model.sea.shore_km)
        return places


class Reckoning(NamedTuple):
    """Ships that hold their courses. Places are over (lat and lon, ship)."""

    reported: Floats
    start: Floats
    """Where they are by now, if land is not heeded."""
    speed_kmh: Floats
    course_deg: Floats

    def ahead(self, hours: int, chart: Chart, shore_km: float) -> Floats:
        """Over (lat and lon, hour from now, ship). They halt before land."""
        path = self._path(hours)
        legs = _legs_afloat(path, chart, shore_km + _HALT_KM)
        whole, columns = np.minimum(legs, hours).astype(np.int64), np.arange(path.shape[2])
        before, after = path[:, whole, columns], path[:, whole + 1, columns]
        halt = before + (after - before) * np.minimum(legs - whole, 1)
        return np.where(np.arange(1, hours + 2)[:, None] <= legs, path[:, 1:], halt[:, None])

    def hours_afloat(self, hours: int, chart: Chart, shore_km: float) -> Floats:
        """From now until each touches the widened land. Beyond so many hours it is infinite."""
        return np.maximum(_legs_afloat(self._path(hours), chart, shore_km) - 1, 0)

    def _path(self, hours: int) -> Floats:
        ahead = _sailed(self.start, self.speed_kmh, self.course_deg, np.arange(hours + 1.0))
        return np.concatenate([self.reported[:, None], ahead], axis=1)


def on_course(tankers: Sequence[SeaTanker], hours: Floats, chart: Chart) -> Floats:
    """Tankers on their courses, each from the land that it left to the land that it meets."""
    lat, lon, speed_kmh, course_deg = np.array(
        [(t.lat, t.lon, t.speed_kmh, t.course_deg) for t in tankers]
    ).T
    start, places = np.array([lat, chart.unwrapped(lon)]), np.empty((2, len(hours), len(tankers)))
    for sign in 1, -1:
        own = np.flatnonzero(sign * hours >= 0)
        knots = np.union1d(np.arange(np.abs(hours[own]).max(initial=1) + 1), sign * hours[own])
        path = _sailed(start, sign * speed_kmh, course_deg, knots)
        legs = np.where(speed_kmh > 0, _legs_afloat(path, chart, 0), np.inf)
        is_there = (np.arange(len(knots))[:, None] <= legs) & (np.abs(path[0]) < MAX_LATITUDE)
        places[:, own] = np.where(is_there, path, np.nan)[
            :, np.searchsorted(knots, sign * hours[own])
        ]
    return np.array([places[0], chart.unwrapped(places[1])])


def _sailed(start: Floats, speed_kmh: Floats, course_deg: Floats, hours: Floats) -> Floats:
    """Along rhumb lines from (lat and lon, tanker). The hours rise from 0, by one at the most."""
    sine, cosine = in_numpy(sine_and_cosine)((course_deg + 180) % 360 - 180)
    km = np.diff(hours, prepend=0)[:, None] * speed_kmh
    lat = np.broadcast_to(start[0], km.shape)
    for _ in range(2):  # the length of a degree depends a little on where the step lies
        step = km * cosine / degree_km(lat)[1]
        ends = (start[0] + step.cumsum(axis=0)).clip(-MAX_LATITUDE, MAX_LATITUDE)
        lat = (ends - step / 2).clip(-MAX_LATITUDE, MAX_LATITUDE)
    return np.array([ends, start[1] + (km * sine / degree_km(lat)[0]).cumsum(axis=0)])


def _legs_afloat(path: Floats, chart: Chart, shore_km: float) -> Floats:
    """How many legs each tanker sails until it touches the widened land, or infinity."""
    lat, lon = path
    shares = chart.first_contact(lat[:-1], lon[:-1], lat[1:], lon[1:], shore_km)
    legs = np.where(np.isnan(shares), np.inf, np.arange(len(shares))[:, None] + shares)
    return np.asarray(legs.min(axis=0, initial=np.inf))


def _between(hourly: Floats, rows: Floats) -> Floats:
    """At rows that may lie between two. Those past the end are NaN."""
    padded = np.pad(hourly, [(0, 0), (0, 2), (0, 0)], constant_values=np.nan)
    whole = np.minimum(rows.astype(np.int64), hourly.shape[1])
    before, after, share = padded[:, whole], padded[:, whole + 1], (rows % 1)[:, None]
    return np.where(share > 0, before + (after - before) * share, before)
