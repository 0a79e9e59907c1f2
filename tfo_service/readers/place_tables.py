"""Tables of places: the points of a route, or where the tugs are."""

import re
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from tfo_service.core.text import Notify, from_spreadsheet
from tfo_service.errors import InputError
from tfo_service.readers.positions import Point, point_of
from tfo_service.readers.sheets import Sheet

_LAT, _LON = "(lat|latitude|breddegrad)", "(lon|long|lng|longitude|lengdegrad)"
_NOTATION = "(deg|degrees|dd|decimal|decimaldegrees|dm|ddm|dmm|dms|degmin)?(wgs84)?"
_HEMISPHERE = "(hem|hemisphere|dir|direction)"
# A coordinate may be spread over several columns, which are listed in the order of its parts.
_HEADINGS = {
    "lat": f"{_LAT}{_NOTATION}n?",
    "lat minutes": f"{_LAT}min(utes)?",
    "lat seconds": f"{_LAT}sec(onds)?",
    "lat hemisphere": f"{_LAT}?ns|{_LAT}{_HEMISPHERE}",
    "lon": f"{_LON}{_NOTATION}[eø]?",
    "lon minutes": f"{_LON}min(utes)?",
    "lon seconds": f"{_LON}sec(onds)?",
    "lon hemisphere": f"{_LON}?(ew|øv)|{_LON}{_HEMISPHERE}",
    "mmsi": "(tug)?mmsi(number|nummer|no|nr)?",
    "name": "(?=.)(tug|tugboat|vessel|ship|boat|slepebåt|fartøy)?(name|navn)?",
}
_Columns = dict[str, int]


class Place(NamedTuple):
    """A row's cells as text. Those that the table lacks are empty."""

    where: str
    name: str
    lat: str
    lon: str
    mmsi: str

    def point(self) -> Point:
        return point_of(self.lat, self.lon, self.where)


def table_places(
    sheets: list[Sheet], path: Path, notify: Notify, *, or_mmsi: bool
) -> Iterator[Place] | None:
    """The rows under a header with lat and lon, or else with mmsi if that will do. Else None."""

    def header(cells: list[Any]) -> _Columns:
        columns = _columns(cells)
        is_header = {"lat", "lon"} <= columns.keys() or (or_mmsi and "mmsi" in columns)
        return columns if is_header else {}

    tables = [(sheet, cells) for sheet in sheets if (cells := _first_row(sheet, header))]
    if len(names := [f'"{sheet.name}"' for sheet, _ in tables if sheet.name]) > 1:
        notify(f"{path} has such a table in several sheets: {', '.join(names)}. The first is used.")
        del tables[1:]
    if not tables:
        return None
    # Of the ways to split a text file, the right one finds the most headings.
    sheet, cells = max(tables, key=lambda table: len(header(table[1])))
    return _places(sheet, header, cells, path)


def cell_text(cell: object) -> str:
    """As it would be typed. Spreadsheets and pandas hold whole numbers as floats."""
    return str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell).strip()


def _columns(cells: list[Any]) -> _Columns:
    words = [
        re.sub(r"[\W_]", "", cell.casefold()) if isinstance(cell, str) else "" for cell in cells
    ]
    return {
        field: column
        for column, word in reversed(list(enumerate(words)))  # so that the first of two is kept
        if word[:1].isalpha()
        for field, heading in _HEADINGS.items()
        if re.fullmatch(heading, word)
    }


def _first_row(sheet: Sheet, test: Callable[[list[Any]], object]) -> list[Any]:
    try:
        return next((cells for _, cells in islice(sheet.rows, 100) if test(cells)), [])
    except InputError:  # split by the wrong delimiter
        return []


def _places(
    sheet: Sheet, header: Callable[[list[Any]], _Columns], headings: list[Any], path: Path
) -> Iterator[Place]:
    columns = header(headings)
    parts = [
        [
            columns[heading]
            for heading in _HEADINGS
            if heading in columns and heading.startswith(own)
        ]
        for own in Place._fields[1:]
    ]
    for line, cells in sheet.rows:
        if not any(texts := list(map(cell_text, cells))):
            continue
        where = f"{path}, {'line' if sheet.delimiter else 'row'} {line}"
        if any(texts[len(headings) :]):
            raise InputError(
                f"{where}: there are more values than the header's {len(headings)}. "
                "Does a number hold the delimiter?"
            )
        if again := header(cells):
            if again != columns:
                raise InputError(f"{where}: a second header has its columns in other places.")
            continue
        texts += [""] * (len(headings) - len(texts))
        name, *rest = (" ".join(texts[column] for column in own).strip() for own in parts)
        yield Place(where, from_spreadsheet(name), *rest)
