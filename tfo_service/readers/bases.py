"""The places that a user names for bases: as positions, or as km on the line."""

import os
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from tfo_service.core.limits import MAX_ZONE_KM
from tfo_service.core.text import Notify, clean_label
from tfo_service.errors import InputError
from tfo_service.readers.maps.reading import map_geometries
from tfo_service.readers.numbers import MARKS, Mark, readings
from tfo_service.readers.option_values import point_from
from tfo_service.readers.place_tables import table_places
from tfo_service.readers.positions import Point
from tfo_service.readers.sheets import FRAME, MAX_FILE_MB, Sheet, frame_sheet, sheets_of
from tfo_service.readers.text_files import read_bytes

MAX_CANDIDATES = 500


class NamedPlace(NamedTuple):
    name: str
    """It may be empty."""
    place: Point | float
    where: str
    """How a message refers to it."""


def read_candidates(given: Any, notify: Notify) -> list[NamedPlace]:
    """From a map file's points, a table, a DataFrame, or what `typed_places` takes."""
    if hasattr(given, "columns"):
        found, source = _in_table([frame_sheet(given)], FRAME, notify), str(FRAME)
    elif isinstance(given, str | os.PathLike):
        found, source = _in_file(Path(given), notify), os.fspath(given)
    else:
        found, source = iter(typed_places(given, "candidates")), "candidates"
    places = list(islice(found, MAX_CANDIDATES + 1))
    if not 1 <= len(places) <= MAX_CANDIDATES:
        raise InputError(f"{source} must hold 1 to {MAX_CANDIDATES} places for bases.")
    return places


def typed_places(given: Any, option: str) -> list[NamedPlace]:
    """From a dict of places by name, or a list in which text may be NAME=PLACE."""
    if isinstance(given, Mapping):
        pairs = [(str(name), place) for name, place in given.items()]
    elif isinstance(given, str) or not hasattr(given, "__iter__"):
        return typed_places([given], option)
    else:
        pairs = [own.rpartition("=")[::2] if isinstance(own, str) else ("", own) for own in given]
    return [
        NamedPlace(_name(name, option), _typed(place, option), f"{option} {name or place}"[:80])
        for name, place in pairs
    ]


def _typed(given: Any, option: str) -> Point | float:
    """A comma makes it a position, so a km has a decimal point."""
    km = None if "," in str(given) else readings(str(given)).get(".")
    return point_from(given, option) if km is None else km


def _name(text: str, where: str) -> str:
    return text and clean_label(text, f"{where}: the name")


def _in_file(path: Path, notify: Notify) -> Iterator[NamedPlace]:
    content = read_bytes(path, MAX_FILE_MB)
    if (geometries := map_geometries(content, path, notify)) is None:
        yield from _in_table(sheets_of(content, path, notify, None), path, notify)
    for own in geometries or ():
        for lon, lat in own.points:
            where = f'{path}, "{own.name}"' if own.name else str(path)
            yield NamedPlace(_name(own.name, str(path)), point_from((lat, lon), where), where)


def _in_table(sheets: list[Sheet], path: Path, notify: Notify) -> Iterator[NamedPlace]:
    if (rows := table_places(sheets, path, notify, or_mmsi=False, or_km=True)) is None:
        raise InputError(
            f"{path} is neither a map file with points, nor a table with the columns lat and lon, "
            "or base_km."
        )
    places = list(islice(rows, MAX_CANDIDATES + 1))
    # One cell that can have only a decimal point, or only a comma, decides for them all.
    marks = set(MARKS).intersection(*filter(None, (_km_readings(row.km) for row in places)))
    is_in_km = not any(row.lat or row.lon for row in places)
    for row in places:
        name = _name(row.port or row.name, row.where)
        if row.lat or row.lon or not (row.km or is_in_km):
            yield NamedPlace(name, row.point(), row.where)
            continue
        values = {km for mark, km in _km_readings(row.km).items() if mark in marks or not marks}
        if len(values) != 1:
            hint = " Write it with fewer or more than three decimals." * bool(values)
            fault = "can be read in two ways" if values else "is not a number of km on the line"
            raise InputError(f'{row.where}: "{row.km[:50]}" {fault}.{hint}')
        yield NamedPlace(name, values.pop(), row.where)


def _km_readings(text: str) -> dict[Mark, float]:
    return {mark: km for mark, km in readings(text).items() if abs(km) <= MAX_ZONE_KM / 2}
