"""Finding a scenario table's header, which may be under a title and in any sheet."""

from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from tfo_service.core.text import Notify, letters
from tfo_service.errors import InputError, suggest
from tfo_service.readers.sheets import Sheet

COLUMNS = ("scenario", "tanker", "position_km", "speed_kmh", "drift_hours")
SEA_COLUMNS = ("scenario", "tanker", "lat", "lon", "speed_kmh", "course_deg")
SIZE_COLUMNS = ("length_m", "beam_m", "draught_m", "height_m", "cargo_tonnes")
_OTHER_NAMES = {
    "lat": "latitude latdeg latitudedeg",
    "lon": "longitude long lng londeg longitudedeg",
    "course_deg": "course cog",
    "beam_m": "widthm breadthm",
    "draught_m": "draftm",
    "cargo_tonnes": "cargot",
}
_ROWS_SEARCHED = 100


class Kind:
    """The columns of a table for the line, or of one for the sea."""

    def __init__(self, required: tuple[str, ...], optional: tuple[str, ...] = ()) -> None:
        self.required, self.columns = required, required + optional
        self._by_letters = {
            name: column
            for column in self.columns
            for name in (letters(column), *_OTHER_NAMES.get(column, "").split())
        }

    def column_of(self, cell: Any) -> str | None:
        """The column that a heading such as "Speed (km/h)" names."""
        return self._by_letters.get(letters(str(cell)))


ON_LINE, AT_SEA = Kind(COLUMNS), Kind(SEA_COLUMNS, (*SIZE_COLUMNS, "drift_hours"))


class Header(NamedTuple):
    """The row of a sheet that has most of the columns' headings."""

    sheet: Sheet
    line: int
    cells: list[Any]
    places: dict[str, int]
    """Where each column that was found is, counting from 0."""
    kind: Kind

    @property
    def missing(self) -> list[str]:
        return [column for column in self.kind.required if column not in self.places]

    def at(self, path: Path, line: int) -> str:
        """Name a line of the table for a message, in the way that suits its kind of file."""
        if self.sheet.name is None and self.sheet.delimiter is None:  # a DataFrame
            return f"{path}, row {line}" if line >= 0 else str(path)
        if self.sheet.name is None:
            return f"{path}, line {line}"
        return f'{path}, sheet "{self.sheet.name}", row {line}'


def find_header(sheets: list[Sheet], path: Path, sheet_name: str | None, notify: Notify) -> Header:
    """Find the header among the sheets, and leave its sheet at the row after it."""
    if sheet_name is not None:
        names = [sheet.name for sheet in sheets if sheet.name is not None]
        if sheet_name not in names:
            hint = suggest(sheet_name, names) if names else "It is not a workbook."
            raise InputError(f'{path} has no sheet "{sheet_name}". {hint}')
        sheets = [sheet for sheet in sheets if sheet.name == sheet_name]
    headers = [_likeliest_row(sheet) for sheet in sheets]
    best = max(headers, key=_likeness)
    if best.missing:
        raise _lacking(best, path)
    whole = [header for header in headers if not header.missing and header.kind is best.kind]
    if len(whole) > 1 and whole[0].sheet.name is not None:
        names = [f'"{header.sheet.name}"' for header in whole]
        raise InputError(f"{path} has a table in sheets {', '.join(names)}. Choose with --sheet.")
    header = whole[0]
    for place, cell in enumerate(header.cells):
        if (column := header.kind.column_of(cell)) and header.places[column] != place:
            raise InputError(f'{header.at(path, header.line)}: column "{column}" is there twice.')
    if others := _other_headings(header):
        notify(f"{path}: columns not used: {', '.join(others)}.")
    return header


def _likeness(header: Header) -> tuple[int, bool, int]:
    """A table that has all the line's columns is the line's, whatever else it has."""
    missing = len(header.missing)
    is_the_lines = header.kind is ON_LINE and not missing
    return -missing, is_the_lines, len(header.kind.required) - missing


def _likeliest_row(sheet: Sheet) -> Header:
    best = Header(sheet, 1, [], {}, ON_LINE)
    try:
        for line, cells in islice(sheet.rows, _ROWS_SEARCHED):
            for kind in ON_LINE, AT_SEA:
                places = {c: n for n, cell in enumerate(cells) if (c := kind.column_of(cell))}
                best = max(best, Header(sheet, line, cells, places, kind), key=_likeness)
            if not best.missing:
                break
    except InputError:
        pass  # split by the wrong delimiter, or no table at all
    return best


def _other_headings(header: Header) -> list[str]:
    texts = (str(cell).strip() for cell in header.cells)
    return [text for text in texts if text and not header.kind.column_of(text)]


def _lacking(header: Header, path: Path) -> InputError:
    if not header.places:
        return InputError(
            f"{path} has no header row with the columns {', '.join(COLUMNS)}. "
            f"A table at sea has {', '.join(SEA_COLUMNS)}."
        )
    missing = header.missing
    message = f"{header.at(path, header.line)}: the header lacks {', '.join(missing)}."
    for heading in _other_headings(header):
        if (hint := suggest(heading, missing)).startswith("Did"):
            return InputError(f'{message} It has "{heading}". {hint}')
    return InputError(message)
