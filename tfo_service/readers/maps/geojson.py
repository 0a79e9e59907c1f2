"""GeoJSON, with the `crs` member that its first specification had and that GIS programs write."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyproj import Transformer

from tfo_service.errors import InputError
from tfo_service.readers.maps.geometry import (
    LINE,
    POLYGON,
    Coordinates,
    Geometry,
    line_of,
    named,
    points_of,
    polygon_of,
)
from tfo_service.readers.maps.projections import from_name


def geojson_geometries(text: str, path: Path, *, for_land: bool) -> Iterator[Geometry]:
    try:
        yield from _parts(json.loads(text), "", None, path, for_land)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: this is not JSON: {error.msg}.") from None
    except (TypeError, KeyError, AttributeError, ValueError, RecursionError):
        raise InputError(f"{path} is not valid GeoJSON.") from None


def _parts(
    item: Any, name: str, to_degrees: Transformer | None, path: Path, for_land: bool
) -> Iterator[Geometry]:
    if item is None:
        return
    kind = item["type"]
    if crs := item.get("crs"):
        to_degrees = from_name(_system_name(crs), path)
    if kind in (LINE, "MultiLineString"):
        for line in [item["coordinates"]] if kind == LINE else item["coordinates"]:
            yield line_of(name, _points(line, path), str(path), to_degrees, for_land=for_land)
    elif kind in (POLYGON, "MultiPolygon") and for_land:
        where = named(path, name)
        for part in [item["coordinates"]] if kind == POLYGON else item["coordinates"]:
            rings = (_points(ring, f"{where}, ring {n}") for n, ring in enumerate(part, start=1))
            yield polygon_of(name, rings, where, to_degrees)
    elif kind in ("Point", "MultiPoint"):
        given = item.get("coordinates")
        points = given if kind == "MultiPoint" and isinstance(given, list) else [given]
        found = points_of(name, _points(points, named(path, name)), path, to_degrees)
        yield found._replace(type=kind)
    elif kind == "Feature":
        name = _name(item.get("properties"))
        yield from _parts(item["geometry"], name, to_degrees, path, for_land)
    elif kind in ("FeatureCollection", "GeometryCollection"):
        for part in item["features" if kind == "FeatureCollection" else "geometries"]:
            yield from _parts(part, name, to_degrees, path, for_land)
    else:
        yield Geometry(name, str(kind))


def _system_name(crs: Any) -> str:
    """A link to a description is never followed, though it may end in an EPSG code."""
    given = crs["properties"] if isinstance(crs, dict) else {"name": crs}
    return f"EPSG:{given['code']}" if "code" in given else str(given.get("name") or given["href"])


def _name(properties: Any) -> str:
    fields = properties.items() if isinstance(properties, dict) else ()
    return next((str(v) for key, v in fields if v and key.lower() in ("name", "navn")), "")


def _points(line: Any, where: object) -> Iterator[Coordinates]:
    return (_coordinates(own, f"{where}, point {n}") for n, own in enumerate(line, start=1))


def _coordinates(position: Any, where: str) -> Coordinates:
    numbers = position[:2] if isinstance(position, list) else []
    if len(numbers) < 2 or any(type(n) not in (int, float) or abs(n) > 1e300 for n in numbers):
        raise InputError(f"{where} is not [longitude, latitude].")
    return numbers[0], numbers[1]
