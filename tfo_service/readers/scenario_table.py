"""Scenario tables: one row a tanker."""

import math
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tfo_service.core.limits import MAX_DRIFT_HOURS, MAX_SPEED_KMH, MAX_TANKERS, MAX_ZONE_KM
from tfo_service.core.text import Notify, clean_label, from_spreadsheet
from tfo_service.errors import InputError
from tfo_service.line.scenario import Scenario, Tanker
from tfo_service.readers.numbers import Mark, readings
from tfo_service.readers.positions import EXPECTED, Axis, degrees
from tfo_service.readers.scenario_header import ON_LINE, Header, find_header
from tfo_service.readers.sheets import FRAME, frame_sheet, read_sheets
from tfo_service.readers.text_files import UnknownEncodingError
from tfo_service.sea.drift.settings import Ship
from tfo_service.sea.scenario import (
    MAX_CARGO_TONNES,
    USUAL_DRIFT_HOURS,
    SeaScenario,
    SeaTanker,
    luck_of,
)
from tfo_service.sea.ships import cargo_of, ship_of

if TYPE_CHECKING:
    import pandas as pd

MAX_ROWS = 1_000_000
NO_TANKER = "(none)"
"""The tanker in the only row of a scenario that has none. An empty cell might be a slip."""
_LIMITS = {
    "position_km": MAX_ZONE_KM,
    "speed_kmh": MAX_SPEED_KMH,
    "drift_hours": MAX_DRIFT_HOURS,
    "cargo_tonnes": MAX_CARGO_TONNES,
    **dict.fromkeys(("lat", "lon", "course_deg"), 360),
    **dict.fromkeys(Ship.model_fields, 500),
}

_Cells = dict[str, Any]
"""A row's cells in the columns that the table has."""
_Number = Callable[[Any, str], float]


def read_table(
    table: "Path | pd.DataFrame",
    notify: Notify,
    *,
    encoding: str | None = None,
    sheet: str | None = None,
    decimal: Mark | None = None,
) -> list[tuple[str, Scenario | SeaScenario]]:
    """The labelled scenarios in the order of the file, each with its tankers in label order."""
    path = table if isinstance(table, Path) else FRAME
    try:
        sheets = (
            read_sheets(path, notify, encoding) if isinstance(table, Path) else [frame_sheet(table)]
        )
    except UnknownEncodingError as error:
        raise InputError(f"{error} Or name its code page with --encoding.") from None
    header = find_header(sheets, path, sheet, notify)
    rows = list(_data_rows(header, path))
    if not rows:
        raise InputError(f"{header.at(path, header.line)}: there are no rows under the header.")
    marks = {decimal} if decimal else _decimal_marks(rows, header)
    number = partial(_number, marks=marks, is_told=decimal is not None)
    tanker_of = _tanker if header.kind is ON_LINE else _sea_tanker
    found: dict[str, dict[str, tuple[int, Any]]] = {}
    for line, cells in rows:
        try:
            tankers = found.setdefault(label := _label(cells["scenario"], "scenario"), {})
            if _has_no_tanker(cells):
                continue
            tanker = tanker_of(cells, number)
            if tanker.label in tankers:
                raise InputError(
                    f'tanker "{tanker.label}" of scenario "{label}" '
                    f"is on line {tankers[tanker.label][0]} too"
                )
            if len(tankers) == MAX_TANKERS:
                raise InputError(f"a scenario may have at most {MAX_TANKERS} tankers")
            tankers[tanker.label] = line, tanker
        except InputError as error:
            cause = str(error) if str(error)[-1] in ".?" else f"{error}."
            raise InputError(f"{header.at(path, line)}: {cause}") from None
    # Sorted, so that sorting the table another way changes no run's random numbers.
    return [
        (label, _scenario(header, label, [tankers[n][1] for n in sorted(tankers, key=_natural)]))
        for label, tankers in found.items()
    ]


def _scenario(header: Header, label: str, tankers: list[Any]) -> Scenario | SeaScenario:
    if header.kind is ON_LINE:
        return Scenario(tankers)
    return SeaScenario(tuple(tankers), luck_of(label))


def _data_rows(header: Header, path: Path) -> Iterator[tuple[int, _Cells]]:
    """The rows that hold something, each with its line."""
    width = max(place for place, cell in enumerate(header.cells) if str(cell).strip()) + 1
    count = 0
    for line, raw in header.sheet.rows:
        cells = [cell.strip() if isinstance(cell, str) else cell for cell in raw]
        if header.sheet.delimiter and any(cells[width:]):
            raise InputError(
                f"{header.at(path, line)}: there are more values than the header's {width}. "
                "Does a label or a number hold the delimiter? Put it in quotation marks."
            )
        own = {c: cells[place] if place < len(cells) else "" for c, place in header.places.items()}
        is_header = all(header.kind.column_of(own[c]) == c for c in header.kind.required)
        if any(cell != "" for cell in own.values()) and not is_header:
            if (count := count + 1) > MAX_ROWS:
                raise InputError(f"{path} has more than the limit of {MAX_ROWS:,} rows.")
            yield line, own


def _decimal_marks(rows: list[tuple[int, _Cells]], header: Header) -> set[Mark]:
    """The decimal marks that the table shows by a number that can be read in one way only."""
    marks: set[Mark] = set()
    limits = {column: limit for column, limit in _LIMITS.items() if column in header.places}
    for _, cells in rows:
        for column, limit in limits.items():
            if isinstance(cell := cells[column], str) and not cell.isdecimal():
                possible = [mark for mark, value in readings(cell).items() if abs(value) <= limit]
                if len(possible) == 1:
                    marks.add(possible[0])
    # If no number shows the mark, it is a point in a plain CSV file or a workbook, unless some
    # number has a comma.
    has_commas = any("," in str(cells[column]) for _, cells in rows for column in limits)
    return marks or ({"."} if header.sheet.delimiter in (",", None) and not has_commas else set())


def _has_no_tanker(cells: _Cells) -> bool:
    if any(cell != "" for column, cell in cells.items() if column in _LIMITS):
        return False
    if cells["tanker"] == "":
        raise InputError(
            f'there is only "{cells["scenario"]}". Remove the line, or for a scenario with no '
            f"tankers write {NO_TANKER} as its tanker"
        )
    return bool(cells["tanker"] == NO_TANKER)


def _tanker(cells: _Cells, number: _Number) -> Tanker:
    numbers = (number(cells[column], column) for column in ON_LINE.required[2:])
    return Tanker(_label(cells["tanker"], "tanker"), *numbers)


def _sea_tanker(cells: _Cells, number: _Number) -> SeaTanker:
    def known(column: str) -> float | None:
        return None if cells.get(column, "") == "" else number(cells[column], column)

    label = _label(cells["tanker"], "tanker")
    lat, lon = _degrees(cells["lat"], "lat"), _degrees(cells["lon"], "lon")
    speed_kmh, course_deg = (number(cells[c], c) for c in ("speed_kmh", "course_deg"))
    ship = ship_of(*map(known, Ship.model_fields))
    tonnes, hours = known("cargo_tonnes"), known("drift_hours")
    tonnes = cargo_of(ship) if tonnes is None else tonnes
    hours = USUAL_DRIFT_HOURS if hours is None else hours
    return SeaTanker(label, lat, lon, speed_kmh, course_deg, ship, tonnes, hours)


def _degrees(cell: Any, axis: Axis) -> float:
    if cell == "":
        raise InputError(f"{axis} is empty")
    if (value := degrees(str(cell), axis)) is None:
        raise InputError(f'{axis} must be {EXPECTED[axis]}, not "{str(cell)[:50]}"')
    return value


def _number(cell: Any, column: str, marks: set[Mark], is_told: bool) -> float:
    if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
        return float(cell)
    if cell == "":
        raise InputError(f"{column} is empty")
    values = readings(cell) if isinstance(cell, str) else {}
    if is_told or (len(marks) == 1 and len(values) == 2):
        values = {mark: value for mark, value in values.items() if mark in marks}
    if not values:
        raise InputError(f'{column} must be a number, not "{str(cell)[:50]}"')
    # The column's limit can settle it: a speed of "25,500" is 25.5 km/h, since 25500 is too fast.
    possible = {value for value in values.values() if abs(value) <= _LIMITS[column]}
    if len(possible) > 1:
        raise InputError(
            f'{column} "{cell}" could be {" or ".join(f"{v:g}" for v in sorted(possible))}. '
            "Say which with --decimal point or --decimal comma"
        )
    return min(values.values(), key=abs)


def _label(cell: Any, column: str) -> str:
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)  # a workbook holds 7 as 7.0
    return clean_label(from_spreadsheet(str(cell)), column)


def _natural(label: str) -> tuple[list[Any], str]:
    """A key that sorts the numbers in labels by size, so that "2" comes before "10"."""
    parts = re.split(r"([0-9]+)", label)
    return [int(part) if place % 2 else part for place, part in enumerate(parts)], label
