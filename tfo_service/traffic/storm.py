"""A made-up storm off northern Norway, in which one of the made-up tankers loses power."""

from collections.abc import Iterator
from datetime import timedelta

import numpy as np

from tfo_service.core.arrays import Floats
from tfo_service.core.route import course_and_km, travel
from tfo_service.readers.ais.codes import NOT_UNDER_COMMAND
from tfo_service.readers.ais.units import KMH_A_KNOT
from tfo_service.traffic.synthetic import START, Report, synthetic_reports

WEATHER_COLUMNS = "time", "wind_speed", "wind_from_direction", "significant_wave_height"
TUGS = {"West": (68.9, 14.0), "Middle": (70.55, 20.2), "East": (71.3, 26.5)}
CASUALTY = 70.62, 18.9
"""Where it loses power."""
FAILING_HOUR, HOURS = 1, 6
_SHIP = 80, 250, "SYNTHETIC 99", 44, 8.5  # a tanker in ballast, which drifts fast
_MMSI, _KNOTS, _COURSE_DEG = 200_000_999, 12.0, 55.0
_REPORTS_AN_HOUR = 12


def _time(hours: float) -> str:
    return f"{START + timedelta(hours=hours):%Y-%m-%dT%H:%M:%SZ}"


def storm_weather() -> Iterator[tuple[str, float, float, float]]:
    """It rises to 24 m/s from the north-west, veers, and dies down over two days."""
    for hour in range(-1, 97):
        wind_ms = float(np.interp(hour, [0, 6, 24, 48, 96], [17, 24, 23, 14, 9]))
        from_deg = float(np.interp(hour, [0, 48], [305, 345]))
        yield _time(hour), round(wind_ms, 1), round(from_deg), round(1 + 0.0107 * wind_ms**2, 1)


def storm_reports(drift_lat: Floats, drift_lon: Floats) -> list[Report]:
    """Under the columns of `synthetic_reports`. The casualty's drift is given for each hour."""
    hours = np.arange(HOURS * _REPORTS_AN_HOUR + 1) / _REPORTS_AN_HOUR - FAILING_HOUR
    start = [np.full(len(hours), own) for own in (*CASUALTY, _COURSE_DEG)]
    sailing = travel(start[0], start[1], start[2], hours * _KNOTS * KMH_A_KNOT)
    drifting = [np.interp(hours, range(len(own)), own) for own in (drift_lat, drift_lon)]
    lat, lon = np.where(hours < 0, sailing, drifting)
    course_deg, km = course_and_km(lat[:-1], lon[:-1], lat[1:], lon[1:])
    knots = km * _REPORTS_AN_HOUR / KMH_A_KNOT
    motion = knots.round(1), course_deg.round() % 360
    rows = np.array([hours[:-1], lat[:-1].round(5), lon[:-1].round(5), *motion])
    own: list[Report] = [
        (_MMSI, _time(hour + FAILING_HOUR), a, b, c, d, NOT_UNDER_COMMAND * (hour >= 0), *_SHIP)
        for hour, a, b, c, d in rows.T.tolist()
    ]
    others = [report for report in synthetic_reports(1, 1) if report[1] < _time(HOURS)]
    return sorted([*own, *others], key=lambda report: report[1])
