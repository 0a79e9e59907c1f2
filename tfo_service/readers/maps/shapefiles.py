"""Shapefiles: shapes in the .shp, their coordinate system in the .prj and names in the .dbf."""

import io
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any

import shapefile

from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.maps.geometry import (
    MAX_POINTS,
    POLYGON,
    Geometry,
    are_degrees,
    line_of,
    named,
    points_of,
    polygon_of,
)
from tfo_service.readers.maps.projections import from_wkt
from tfo_service.readers.text_files import decode

_LINES = shapefile.POLYLINE, shapefile.POLYLINEM, shapefile.POLYLINEZ
_POLYGONS = shapefile.POLYGON, shapefile.POLYGONM, shapefile.POLYGONZ, shapefile.MULTIPATCH


def shapefile_geometries(
    content: bytes,
    path: Path,
    beside: Callable[[str], bytes | None],
    notify: Notify,
    *,
    for_land: bool,
) -> Iterator[Geometry]:
    """`beside` gives the content of the file with the same name and another suffix, if any."""
    prj, to_degrees = path.with_suffix(".prj"), None
    if system := beside(".prj"):
        to_degrees = from_wkt(decode(system, prj, notify), prj)
    for name, shape in _named_shapes(content, beside(".dbf"), path, for_land):
        is_polygon = shape.shapeType in _POLYGONS
        if for_land and shape.shapeType == shapefile.MULTIPATCH:  # the faces of a solid, not rings
            yield Geometry(name, "MultiPatch")
            continue
        if is_polygon and not for_land:
            yield Geometry(name, POLYGON)
            continue
        points = [(point[0], point[1]) for point in shape.points]
        if shape.shapeType not in _LINES and not is_polygon:
            yield points_of(name, points, path, to_degrees)
            continue
        if to_degrees is None and not are_degrees(points):
            raise InputError(
                f"{path} is not in degrees, and there is no {prj.name} beside it to say what "
                "projection it is in. Add that file, or save the map in WGS 84."
            )
        parts = (points[first:last] for first, last in pairwise([*shape.parts, len(points)]))
        if is_polygon:
            yield polygon_of(name, parts, named(path, name), to_degrees)._replace(is_ordered=False)
        else:
            yield from (
                line_of(name, own, str(path), to_degrees, for_land=for_land) for own in parts
            )


def _named_shapes(
    content: bytes, dbf: bytes | None, path: Path, for_land: bool
) -> list[tuple[str, Any]]:
    # The header gives the file's length in 16-bit words. pyshp would read what there is.
    if len(content) < 2 * int.from_bytes(content[24:28]):
        raise InputError(f"{path} is a shapefile that has been cut short.")
    found = []
    try:
        with warnings.catch_warnings(action="ignore"):
            # Given a name in place of a file, pyshp would also open web addresses.
            shapes = shapefile.Reader(shp=io.BytesIO(content)).iterShapes()
            table = shapefile.Reader(dbf=io.BytesIO(dbf), encoding="latin-1") if dbf else None
            for number, shape in enumerate(shapes):
                if number == MAX_POINTS and not for_land:
                    raise InputError(f"{path} has more than the limit of {MAX_POINTS:,} shapes.")
                record = {} if table is None else table.record(number)
                # A shape that has been deleted stays in the file, but has no record.
                if record is not None and shape and shape.shapeType != shapefile.NULL:
                    found.append((_name(record), shape))
    except InputError:
        raise
    except Exception as error:  # a damaged file can raise nearly anything
        raise InputError(f"{path} cannot be read as a shapefile: {error}.") from None
    return found


def _name(record: Any) -> str:
    """The field that is called name, or else the first that holds text."""
    texts = (
        {k.lower(): v for k, v in record.as_dict().items() if isinstance(v, str)} if record else {}
    )
    name = texts.get("name") or texts.get("navn") or next(filter(None, texts.values()), "")
    with suppress(UnicodeError):
        return name.encode("latin-1").decode("utf-8")
    return name
