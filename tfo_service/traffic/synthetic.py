"""Made-up AIS reports on the Vardø–Røst tanker lanes, for trying the program without data."""

import hashlib
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

import numpy as np

from tfo_service.core.route import Route, course_and_km, travel
from tfo_service.readers.ais.units import KMH_A_KNOT
from tfo_service.readers.waterways import LANE_OFFSET_KM, VARDO_ROST
from tfo_service.sea.drift.settings import loaded_tanker
from tfo_service.sea.ships import ballast_draught_m

COLUMNS = (
    "mmsi",
    "timestamp",
    "lat",
    "lon",
    "sog",
    "cog",
    "status",
    "ship_type",
    "length",
    "name",
    "beam",
    "draught",
)
START = datetime(2025, 1, 1, tzinfo=UTC)
_HOURS_APART = 7  # on average, which keeps about six on the lanes
_WARM_UP_HOURS = 60  # ships set out this early, so that the lanes are full at the start
_FIRST_MMSI = 200_000_001  # no country has the code 200
_REPORT_MINUTES = 15
Report = tuple[int, str, float, float, float, float, int, int, int, str, int, float]


def synthetic_reports(days: int, seed: int) -> list[Report]:
    """Made-up reports in the order of time, under `COLUMNS`. Each ship is named as synthetic."""
    lanes, ships = Route(VARDO_ROST), (24 * days + _WARM_UP_HOURS) // _HOURS_APART + 1
    reports = [report for n in range(ships) for report in _voyage(lanes, n, 24 * days, seed)]
    return sorted(reports, key=lambda report: report[1])


def _voyage(lanes: Route, number: int, all_hours: int, seed: int) -> Iterator[Report]:
    # A hash, unlike NumPy's generators, gives the same numbers in every version.
    words = hashlib.shake_128(b"voyage %d %d" % (seed, number)).digest(8 * 6)
    delay, pace, heading, size, phase, second = np.frombuffer(words, "<u8") / 2.0**64
    mean_kmh, way = 20 + 10 * pace, 1 if heading < 0.5 else -1
    began = _HOURS_APART * (number + 3 * delay - 1) - _WARM_UP_HOURS
    seconds = np.arange(int(second * 60 * _REPORT_MINUTES), 3600 * all_hours, 60 * _REPORT_MINUTES)
    hours = seconds / 3600 - began
    swing = hours / 3 + 2 * np.pi * phase  # the weather takes and gives a tenth of its speed
    sailed_km = mean_kmh * (hours + 0.3 * np.sin(swing))
    on_lanes = (sailed_km >= 0) & (sailed_km <= lanes.length_km)
    km = way * (sailed_km[on_lanes] - lanes.length_km / 2)
    lat, lon = lanes.locate(km)
    course_deg = course_and_km(lat, lon, *lanes.locate(km + way))[0]
    lat, lon = travel(lat, lon, course_deg + 90, np.full(len(km), LANE_OFFSET_KM))  # keep right
    knots = mean_kmh * (1 + 0.1 * np.cos(swing[on_lanes])) / KMH_A_KNOT
    # Status 0 is under way. Every eighth ship is a cargo ship (type 70), and the rest are tankers.
    length_m = 150 + int(130 * size)
    ship = 0, 70 if number % 8 == 7 else 80, length_m, f"SYNTHETIC {number + 1}"
    usual = loaded_tanker(length_m)  # they are loaded on the way west, and in ballast going east
    hull = round(usual["beam_m"]), usual["draught_m"] if way < 0 else ballast_draught_m(length_m)
    rows = np.array([lat.round(5), lon.round(5), knots.round(1), course_deg.round(1) % 360]).T
    for at, row in zip(seconds[on_lanes].tolist(), rows.tolist(), strict=True):
        time = f"{START + timedelta(seconds=at):%Y-%m-%dT%H:%M:%SZ}"
        yield _FIRST_MMSI + number, time, row[0], row[1], row[2], row[3], *ship, *hull
