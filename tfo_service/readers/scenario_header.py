"""Finding a scenario table's header, which may be under a title and in any sheet."""

from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from tfo_service.core.text import Notify, letters
from tfo_service.errors import InputError, suggest
from tfo_service.readers.sheets import Sheet

COLUMNS = ("scenario", "tanker", "position_km", "speed_kmh", "drift_hours")
_ROWS_SEARCHED = 100


class Header(NamedTuple):
    """The row of a sheet that has most of the columns' headings."""

    sheet: Sheet
    line: int
    cells: list[Any]
    places: dict[str, int]
    """Where each column that was found is, counting from 0."""

    def at(self, path: Path, line: int) -> str:
        """Name a line of the table for a message, in the way that suits its kind of file."""
        if self.sheet.name is None and self.sheet.delimiter is None:  # a DataFrame
            return f"{path}, row {line}" if line >= 0 else str(path)
        if self.sheet.name is None:
            return f"{path}, line {line}"
        return f'{path}, sheet "{self.sheet.name}", row {line}'


def column_of(cell: Any) -> str | None:
    """The column that a heading such as "Speed (km/h)" names."""
    return _BY_LETTERS.get(letters(str(cell)))


_BY_LETTERS = {letters(column): column for column in COLUMNS}


def find_header(sheets: list[Sheet], path: Path, sheet_name: str | None, notify: Notify) -> Header:
    """Find the header among the sheets, and leave its sheet at the row after it."""
    if sheet_name is not None:
        names = [sheet.name for sheet in sheets if sheet.name is not None]
        if sheet_name not in names:
            hint = suggest(sheet_name, names) if names else "It is not a workbook."
            raise InputError(f'{path} has no sheet "{sheet_name}". {hint}')
        sheets = [sheet for sheet in sheets if sheet.name == sheet_name]
    headers = [_likeliest_row(sheet) for sheet in sheets]
    whole = [header for header in headers if len(header.places) == len(COLUMNS)]
    if not whole:
        raise _lacking(max(headers, key=lambda header: len(header.places)), path)
    if len(whole) > 1 and whole[0].sheet.name is not None:
        names = [f'"{header.sheet.name}"' for header in whole]
        raise InputError(f"{path} has a table in sheets {', '.join(names)}. Choose with --sheet.")
    header = whole[0]
    for place, cell in enumerate(header.cells):
        if (column := column_of(cell)) and header.places[column] != place:
            raise InputError(f'{header.at(path, header.line)}: column "{column}" is there twice.')
    if others := _other_headings(header):
        notify(f"{path}: columns not used: {', '.join(others)}.")
    return header


def _likeliest_row(sheet: Sheet) -> Header:
    best = Header(sheet, 1, [], {})
    try:
        for line, cells in islice(sheet.rows, _ROWS_SEARCHED):
            places = {c: place for place, cell in enumerate(cells) if (c := column_of(cell))}
            if len(places) > len(best.places):
                best = Header(sheet, line, cells, places)
            if len(places) == len(COLUMNS):
                break
    except InputError:
        pass  # split by the wrong delimiter, or no table at all
    return best


def _other_headings(header: Header) -> list[str]:
    return [text for cell in header.cells if (text := str(cell).strip()) and not column_of(cell)]


def _lacking(header: Header, path: Path) -> InputError:
    if not header.places:
        return InputError(f"{path} has no header row with the columns {', '.join(COLUMNS)}.")
    missing = [column for column in COLUMNS if column not in header.places]
    message = f"{header.at(path, header.line)}: the header lacks {', '.join(missing)}."
    for heading in _other_headings(header):
        if (hint := suggest(heading, missing)).startswith("Did"):
            return InputError(f'{message} It has "{heading}". {hint}')
    return InputError(message)
