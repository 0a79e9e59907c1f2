"""GeoJSON, with the `crs` member that its first specification had and that GIS programs write."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyproj import Transformer

from tfo_service.errors import InputError
from tfo_service.readers.maps.geometry import LINE, Coordinates, Geometry, line_of
from tfo_service.readers.maps.projections import from_name


def geojson_geometries(text: str, path: Path) -> Iterator[Geometry]:
    try:
        yield from _parts(json.loads(text), "", None, path)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: this is not JSON: {error.msg}.") from None
    except (TypeError, KeyError, AttributeError, ValueError, RecursionError):
        raise InputError(f"{path} is not valid GeoJSON.") from None


def _parts(item: Any, name: str, to_degrees: Transformer | None, path: Path) -> Iterator[Geometry]:
    if item is None:
        return
    kind = item["type"]
    if crs := item.get("crs"):
        to_degrees = from_name(_system_name(crs), path)
    if kind in (LINE, "MultiLineString"):
        for line in [item["coordinates"]] if kind == LINE else item["coordinates"]:
            points = (_coordinates(p, f"{path}, point {n}") for n, p in enumerate(line, start=1))
            yield line_of(name, points, str(path), to_degrees)
    elif kind == "Feature":
        yield from _parts(item["geometry"], _name(item.get("properties")), to_degrees, path)
    elif kind in ("FeatureCollection", "GeometryCollection"):
        for part in item["features" if kind == "FeatureCollection" else "geometries"]:
            yield from _parts(part, name, to_degrees, path)
    else:
        yield Geometry(name, str(kind))


def _system_name(crs: Any) -> str:
    """A link to a description is never followed, though it may end in an EPSG code."""
    given = crs["properties"] if isinstance(crs, dict) else {"name": crs}
    return f"EPSG:{given['code']}" if "code" in given else str(given.get("name") or given["href"])


def _name(properties: Any) -> str:
    named = properties.items() if isinstance(properties, dict) else ()
    return next((str(v) for key, v in named if v and key.lower() in ("name", "navn")), "")


def _coordinates(position: Any, where: str) -> Coordinates:
    numbers = position[:2] if isinstance(position, list) else []
    if len(numbers) < 2 or any(type(n) not in (int, float) or abs(n) > 1e300 for n in numbers):
        raise InputError(f"{where} is not [longitude, latitude].")
    return numbers[0], numbers[1]
