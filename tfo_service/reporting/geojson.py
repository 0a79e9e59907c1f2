"""Advice as GeoJSON, for a map."""

import math
from datetime import datetime
from typing import Any

from tfo_service.advice.plan import Prospect
from tfo_service.core.route import Route
from tfo_service.core.rows import Record
from tfo_service.reporting.advice_text import CAUTION, tanker_rows, tug_row


def as_geojson(
    advice: Prospect, route: Route, now: datetime, configuration: str, warnings: list[str]
) -> dict[str, Any]:
    """A FeatureCollection of the route, each tug's target and plan, and the tankers."""
    features = [_feature("route", _line(route.points), {"length_km": route.length_km})]
    for voyage in advice.voyages:
        row = tug_row(voyage)
        hourly = list(zip(voyage.lat.tolist(), voyage.lon.tolist(), strict=True))
        features.append(_feature("target", _point(row["lat"], row["lon"]), row))
        features.append(_feature("plan", _line(hourly), {"tug": voyage.name}))
    for row in tanker_rows(advice):
        place = None if row["lat"] is None else _point(row["lat"], row["lon"])
        features.append(_feature("tanker", place, row))
    about = {"time": now.isoformat(), "configuration": configuration, "warnings": warnings}
    return {"type": "FeatureCollection", **about, "caution": CAUTION, "features": features}


def _feature(kind: str, geometry: Record | None, properties: Record) -> Record:
    return {"type": "Feature", "geometry": geometry, "properties": {"kind": kind, **properties}}


def _position(lat: float, lon: float) -> list[float]:
    return [round(math.remainder(lon, 360), 6), round(lat, 6)]


def _point(lat: float, lon: float) -> Record:
    return {"type": "Point", "coordinates": _position(lat, lon)}


def _line(points: list[tuple[float, float]]) -> Record:
    """A line's geometry, cut at the date line as RFC 7946 asks."""
    parts = [[_position(*points[0])]]
    for point in points[1:]:
        (from_lon, from_lat), (lon, lat) = parts[-1][-1], _position(*point)
        if abs(lon - from_lon) > 180:  # the short way crosses the date line
            edge = math.copysign(180, from_lon)
            share = (edge - from_lon) / ((lon + 2 * edge - from_lon) or 1)
            at_edge = round(from_lat + share * (lat - from_lat), 6)
            parts[-1].append([edge, at_edge])
            parts.append([[-edge, at_edge]])
        parts[-1].append([lon, lat])
    if len(parts) == 1:
        return {"type": "LineString", "coordinates": parts[0]}
    return {"type": "MultiLineString", "coordinates": parts}
