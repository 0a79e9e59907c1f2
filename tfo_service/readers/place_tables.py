"""Tables of places: the points of a route, or where the tugs are."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from tfo_service.core.text import Notify, from_spreadsheet, letters
from tfo_service.errors import InputError
from tfo_service.readers.positions import Point, point_of, position
from tfo_service.readers.sheets import Sheet

_LAT, _LON = "(lat|latitude|breddegrad)", "(lon|long|lng|longitude|lengdegrad)"
_NOTATION = "(deg|degrees|dd|decimal|decimaldegrees|dm|ddm|dmm|dms|degmin)?(wgs84)?"
_HEMISPHERE = "(hem|hemisphere|dir|direction)"
_MINUTES, _SECONDS = "min(utes?|utt|utter)?", "se(c|conds?|k|kund|kunder)"
_PARTS = {"minutes": _MINUTES, "seconds": _SECONDS, "hemisphere": _HEMISPHERE}
# A coordinate may be spread over several columns, which are listed in the order of its parts.
_HEADINGS = {
    "lat": f"{_LAT}{_NOTATION}n?",
    "lat minutes": f"({_LAT}|bredde){_MINUTES}",
    "lat seconds": f"({_LAT}|bredde){_SECONDS}",
    "lat hemisphere": f"{_LAT}?ns|{_LAT}{_HEMISPHERE}",
    "lon": f"{_LON}{_NOTATION}[eø]?",
    "lon minutes": f"({_LON}|lengde){_MINUTES}",
    "lon seconds": f"({_LON}|lengde){_SECONDS}",
    "lon hemisphere": f"{_LON}?(ew|øv)|{_LON}{_HEMISPHERE}",
    "position": "position|posisjon|latlon|latlong",
    "mmsi": "(tug)?mmsi(number|nummer|no|nr)?",
    "km": "(base|position)?km",
    "name": "(?=.)(tug|tugboat|vessel|ship|boat|slepebåt|fartøy)?(name|navn)?",
    "port": "(port|harbour|harbor|havn|havne|base|place|sted)(name|navn)?",
}
_Columns = dict[str, int]


class Place(NamedTuple):
    """A row's cells as text. Those that the table lacks are empty."""

    where: str
    name: str
    lat: str
    lon: str
    position: str
    """The latitude and the longitude in one cell."""
    mmsi: str
    km: str
    """On the line."""
    port: str

    def point(self) -> Point:
        if self.position and not (self.lat or self.lon):
            return position(self.position, self.where)
        return point_of(self.lat, self.lon, self.where)


def table_places(
    sheets: list[Sheet], path: Path, notify: Notify, *, or_mmsi: bool, or_km: bool = False
) -> Iterator[Place] | None:
    """The rows under a header with lat and lon, or else None.

    With `or_mmsi`, a column of MMSIs will do, and so will names with whole positions. With
    `or_km`, a column of km will.
    """
    ways = [{"lat", "lon"}, *[{"mmsi"}, {"name", "position"}] * or_mmsi, *[{"km"}] * or_km]

    def header(cells: list[Any]) -> _Columns:
        columns = _columns(cells)
        return columns if any(needed <= columns.keys() for needed in ways) else {}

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
    words = [letters(cell) if isinstance(cell, str) else "" for cell in cells]
    columns = {
        field: column
        for column, word in reversed(list(enumerate(words)))  # so that the first of two is kept
        if word[:1].isalpha()
        for field, heading in _HEADINGS.items()
        if re.fullmatch(heading, word)
    }
    return _following_parts(columns, words) | columns


def _following_parts(columns: _Columns, words: list[str]) -> _Columns:
    """The minutes may follow their degrees under a bare "min", or under the same merged cell."""
    found = {}
    for axis in ("lat", "lon") if {"lat", "lon"} <= columns.keys() else ():
        start, width = columns[axis], abs(columns["lon"] - columns["lat"])
        after = enumerate(words[start + 1 : start + width], start + 1)
        for (column, word), usual in zip(after, _PARTS, strict=False):
            named = [part for part, heading in _PARTS.items() if re.fullmatch(heading, word)]
            if word and not named:
                break
            found[f"{axis} {named[0] if word else usual}"] = column
    return found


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
        yield Place(where, unicodedata.normalize("NFC", from_spreadsheet(name)), *rest)
