"""Advice as tables, warnings and GeoJSON."""

import math
import textwrap
from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import pairwise
from typing import Any

from tfo_service.advice import Advice, Exposure, Voyage
from tfo_service.cli.options import Style
from tfo_service.cli.output import print_lines, print_table, table_lines, tell
from tfo_service.model.arrays import Bools
from tfo_service.model.route import Route
from tfo_service.text import printable
from tfo_service.traffic.ais.inventory import Inventory
from tfo_service.traffic.passages import KMH_A_KNOT, Watch

CAUTION = (
    "This rests on a one-dimensional model, which knows no land, depth, weather or other traffic. "
    "It is no aid to navigation."
)
STALE_MINUTES = 30
_NAMED = 10
Row = dict[str, Any]
_TANKER_COLUMNS = (
    *("mmsi", "name", "lat", "lon", "report_age_minutes", "out_of_reach_now"),
    *("out_of_reach_next_hour_staying", "out_of_reach_next_hour_moving"),
    *("hours_out_of_reach_staying", "hours_out_of_reach_moving"),
)


def warnings_of(
    advice: Advice, inventory: Inventory, selected: int, now: datetime, watch: Watch
) -> list[str]:
    """What is old or missing in the reports, of which `selected` vessels were looked at."""
    warnings = []
    if (minutes := (datetime.now(UTC) - now).total_seconds() / 60) > STALE_MINUTES:
        warnings.append(
            f"STALE: this is for {now:%Y-%m-%d %H:%M} UTC, which is {_age(minutes)} ago."
        )
    elif minutes < -STALE_MINUTES:
        warnings.append(f"This is for {now:%Y-%m-%d %H:%M} UTC, which is still to come.")
    if inventory.last and (minutes := (now - inventory.last).total_seconds() / 60) > STALE_MINUTES:
        warnings.append(
            f"STALE: the last report of any vessel is {_age(minutes)} before that time."
        )
    if old := [t for t in advice.tankers if t.report_age_minutes > STALE_MINUTES]:
        named = [f"{t.track.name or t.track.mmsi} ({_age(t.report_age_minutes)})" for t in old]
        warnings.append(f"STALE: reckoned from old reports: {_listed(named)}.")
    if advice.lost:
        warnings.append(
            f"STALE: unheard for over {watch.max_gap_hours:g} hours, and left out: "
            f"{_listed([str(track.name or track.mmsi) for track in advice.lost])}."
        )
    if inventory.untyped:
        warnings.append(f"Vessels of unknown type, which may be tankers: {inventory.untyped:,}.")
    if not advice.tankers:
        warnings.append(
            f"No tanker counts at that time. Vessels in the reports: {inventory.vessels:,}. "
            f"Selected: {selected:,}. Check the files, --at, the route and the selection."
        )
    return warnings


def _age(minutes: float) -> str:
    if minutes < 120:
        return f"{minutes:.0f} minutes"
    return f"{minutes / 60:.0f} hours" if minutes < 72 * 60 else f"{minutes / 1440:,.0f} days"


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_NAMED]) + f" and {len(names) - _NAMED} more" * (len(names) > _NAMED)


def _tug_row(voyage: Voyage) -> Row:
    return {
        "tug": voyage.name,
        "lat": float(voyage.lat[1]),
        "lon": float(voyage.lon[1]),
        "speed_kmh": voyage.speed_kmh,
        "speed_knots": voyage.speed_kmh / KMH_A_KNOT,
        "course_deg": voyage.course_deg,
        "from_km": float(voyage.km[0]),
        "to_km": float(voyage.km[1]),
    }


def _tanker_row(tanker: Exposure) -> Row:
    values = (
        *(tanker.track.mmsi, tanker.track.name, tanker.lat, tanker.lon, tanker.report_age_minutes),
        *(bool(tanker.staying[0]), bool(tanker.staying[1]), bool(tanker.moving[1])),
        *(int(tanker.staying[1:].sum()), int(tanker.moving[1:].sum())),
    )
    return dict(zip(_TANKER_COLUMNS, values, strict=True))


def print_advice(
    advice: Advice, now: datetime, configuration: str, style: Style, *, only_tankers: bool
) -> None:
    if style is Style.table and not only_tankers:
        print_lines(_lines(advice, now, configuration))
        return
    rows = list(map(_tanker_row, advice.tankers) if only_tankers else map(_tug_row, advice.voyages))
    columns = _TANKER_COLUMNS if only_tankers else list(rows[0])
    print_table(columns, [list(row.values()) for row in rows], style)
    tell(CAUTION)


def _lines(advice: Advice, now: datetime, configuration: str) -> Iterator[str]:
    yield printable(f"Where to be an hour after {now:%Y-%m-%d %H:%M} UTC, by {configuration}:")
    yield ""
    places = {"lat": 4, "lon": 4, "course_deg": 0}
    rows = [
        {k: round(v, places.get(k, 1)) if isinstance(v, float) else v for k, v in row.items()}
        for row in map(_tug_row, advice.voyages)
    ]
    for row in rows:
        row.update(lat=f"{row['lat']:8.4f}", lon=f"{row['lon']:9.4f}")
    yield from table_lines(list(rows[0]), [list(row.values()) for row in rows])
    yield ""
    yield from _exposure_lines(advice)
    yield ""
    yield from textwrap.wrap(CAUTION, 80)


def _exposure_lines(advice: Advice) -> Iterator[str]:
    tankers, horizon = advice.tankers, len(advice.voyages[0].km) - 1
    yield f"Tankers under way near the route: {len(tankers)}."
    if not tankers:
        yield "That is no all-clear: it may be that the reports miss them."
        return
    if not (exposed := [t for t in tankers if t.staying.any() or t.moving.any()]):
        yield f"None is out of reach, now or in the next {horizon} hours."
        return
    yield f"Out of reach now: {sum(t.staying[0] for t in tankers)}."
    staying = sum(t.staying[1:].sum() for t in tankers)
    moving = sum(t.moving[1:].sum() for t in tankers)
    yield (
        f"Tanker-hours out of reach in the next {horizon}: {staying} if the tugs stay, "
        f"{moving} if they follow the plan."
    )
    yield ""
    yield from table_lines(
        ("mmsi", "name", "now", "hours, if the tugs stay", "if they move"),
        [
            (
                str(t.track.mmsi),
                t.track.name,
                "out" if t.staying[0] else "",
                _spells(t.staying),
                _spells(t.moving),
            )
            for t in exposed
        ],
    )


def _spells(out_of_reach: Bools) -> str:
    """The hours after now, as "1-4, 9"."""
    flags = [False, *out_of_reach[1:].tolist(), False]
    edges = [hour for hour, (a, b) in enumerate(pairwise(flags), start=1) if a != b]
    spells = zip(edges[::2], edges[1::2], strict=True)
    return ", ".join(f"{a}" if b == a + 1 else f"{a}-{b - 1}" for a, b in spells) or "none"


def as_geojson(
    advice: Advice, route: Route, now: datetime, configuration: str, warnings: list[str]
) -> dict[str, Any]:
    features = [_feature("route", _line(route.points), {"length_km": route.length_km})]
    for voyage in advice.voyages:
        row = _tug_row(voyage)
        hourly = list(zip(voyage.lat.tolist(), voyage.lon.tolist(), strict=True))
        features.append(_feature("target", _point(row["lat"], row["lon"]), row))
        features.append(_feature("plan", _line(hourly), {"tug": voyage.name}))
    features += [_feature("tanker", _point(t.lat, t.lon), _tanker_row(t)) for t in advice.tankers]
    about = {"time": now.isoformat(), "configuration": configuration, "warnings": warnings}
    return {"type": "FeatureCollection", **about, "caution": CAUTION, "features": features}


def _feature(kind: str, geometry: Row, properties: Row) -> Row:
    return {"type": "Feature", "geometry": geometry, "properties": {"kind": kind, **properties}}


def _position(lat: float, lon: float) -> list[float]:
    return [round(math.remainder(lon, 360), 6), round(lat, 6)]


def _point(lat: float, lon: float) -> Row:
    return {"type": "Point", "coordinates": _position(lat, lon)}


def _line(points: list[tuple[float, float]]) -> Row:
    """Cut at the date line, as RFC 7946 asks."""
    parts = [[_position(*points[0])]]
    for point in points[1:]:
        (from_lon, from_lat), (lon, lat) = parts[-1][-1], _position(*point)
        if abs(lon - from_lon) > 180:
            edge = math.copysign(180, from_lon)
            share = (edge - from_lon) / ((lon + 2 * edge - from_lon) or 1)
            at_edge = round(from_lat + share * (lat - from_lat), 6)
            parts[-1].append([edge, at_edge])
            parts.append([[-edge, at_edge]])
        parts[-1].append([lon, lat])
    if len(parts) == 1:
        return {"type": "LineString", "coordinates": parts[0]}
    return {"type": "MultiLineString", "coordinates": parts}
