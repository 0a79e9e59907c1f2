"""Geodesy without pyproj, and AIS files of ships beside the equator, where it is simple."""

import math
from datetime import UTC, datetime, timedelta

import numpy as np

A_KM, FLATTENING = 6378.137, 1 / 298.257223563
EAST_KM = A_KM * math.pi / 180  # in a degree on the equator
NORTH_KM = EAST_KM * (1 - FLATTENING) ** 2
START = datetime(2024, 3, 1, tzinfo=UTC)
EQUATOR = "lat,lon\n0,-5\n0,5\n"
ZONE_KM = round(10 * EAST_KM, 3)


def lambert_km(lat, lon, to_lat, to_lon):
    """Lambert's formula for long lines on WGS 84, which is right to a few parts in a million."""
    a, b = (np.arctan((1 - FLATTENING) * np.tan(np.radians(x))) for x in (lat, to_lat))
    across = np.cos(a) * np.cos(b) * np.sin(np.radians(to_lon - lon) / 2) ** 2
    angle = 2 * np.arcsin(np.sqrt(np.sin((b - a) / 2) ** 2 + across)) + 1e-15
    p, q = (a + b) / 2, (b - a) / 2
    x = (angle - np.sin(angle)) * (np.sin(p) * np.cos(q) / np.cos(angle / 2)) ** 2
    y = (angle + np.sin(angle)) * (np.cos(p) * np.sin(q) / np.sin(angle / 2)) ** 2
    return A_KM * (angle - FLATTENING / 2 * (x + y))


def nearest_by_search(points, lat, lon):
    """The km from the line's middle and the distance, by trying great circles every few metres."""
    points = np.array(points)
    north, east = np.radians(points.T)
    ends = np.array([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]).T
    legs_km = lambert_km(*points[:-1].T, *points[1:].T)
    share, best = np.linspace(0, 1, 20_001)[:, None], (math.inf, 0)
    for leg, start in enumerate(points[:-1]):
        x, y, z = (ends[leg] * (1 - share) + ends[leg + 1] * share).T
        tried = np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))
        apart_km = lambert_km(lat, lon, *tried)
        km = legs_km[:leg].sum() + lambert_km(*start, *(t[apart_km.argmin()] for t in tried))
        best = min(best, (apart_km.min(), km - legs_km.sum() / 2))
    return best[1], best[0]


def ship(mmsi, hours, km, north_km=0.0, *, ship_type=80, status=0, velocity=True):
    """Reports at these hours from a ship at `km(hour)` east of the middle of EQUATOR."""
    north = north_km if callable(north_km) else lambda _: north_km
    rows = []
    for hour in hours:
        east_kmh, north_kmh = ((f(hour) - f(hour - 1e-4)) / 1e-4 for f in (km, north))
        knots = f"{math.hypot(east_kmh, north_kmh) / 1.852:.6f}"
        course = f"{round(math.degrees(math.atan2(east_kmh, north_kmh)), 6) % 360:.6f}"
        time = (START + timedelta(hours=float(hour))).isoformat()
        place = f"{north(hour) / NORTH_KM:.7f},{km(hour) / EAST_KM:.7f}"
        motion = f"{knots},{course}" if velocity else "102.3,360"
        rows.append(f"{mmsi},{time},{place},{motion},{status},{ship_type},SHIP {mmsi % 1000}\n")
    return rows


def write_traffic(folder, *ships, name="ais.csv"):
    (folder / "equator.csv").write_text(EQUATOR)
    header = "mmsi,timestamp,lat,lon,sog,cog,status,ship_type,name\n"
    (folder / name).write_text(header + "".join(row for rows in ships for row in rows))
    return name, "--route", "equator.csv"
