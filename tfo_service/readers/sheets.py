"""The cells of a text table or a workbook, before anything is known of their meaning."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from tfo_service.core.rows import frame_rows, plain
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.readers.text_files import decode, read_bytes

if TYPE_CHECKING:
    import pandas as pd

MAX_FILE_MB = 100
MAX_UNPACKED_MB = 500
MAX_CELLS = 20_000_000
WORKBOOK_MARKS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # the first bytes of xlsx and of xls
# A cell's opening tag, such as <c r="B7">, with its column and row. An empty cell ends in />.
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)(\d+)"[^>]*(?<!/)>')

Row = tuple[int, list[Any]]
"""A row's number as the user's editor shows it, and its cells."""


class Sheet(NamedTuple):
    """A workbook's sheet, or a text file as split by one of the delimiters that it might have."""

    name: str | None
    delimiter: str | None
    rows: Iterator[Row]


def read_sheets(path: Path, notify: Notify, encoding: str | None) -> list[Sheet]:
    """A workbook's sheets, or a text file split by each possible delimiter in turn."""
    return sheets_of(read_bytes(path, MAX_FILE_MB), path, notify, encoding)


def sheets_of(content: bytes, path: Path, notify: Notify, encoding: str | None) -> list[Sheet]:
    """The same for a file that has been read already."""
    if content.startswith(WORKBOOK_MARKS):
        return read_workbook(content, path)
    text = decode(content, path, notify, encoding)
    return [Sheet(None, delimiter, _split(text, delimiter, path)) for delimiter in ",;\t| "]


def _split(text: str, delimiter: str, path: Path) -> Iterator[Row]:
    lines = (found[0] for found in re.finditer(r"[^\n]*\n|[^\n]+", text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if reader.line_num > line and _holds_rows(cells, delimiter):
                raise csv.Error("a value in quotation marks runs on over the rows below")
            yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{path}, line {line}: {error}. Is a quotation mark unclosed?") from None


def _holds_rows(cells: list[str], delimiter: str) -> bool:
    """A note may have several lines, but not ones that look like the table's."""
    # A row of a scenario table has five cells, and so four delimiters.
    return any(line.count(delimiter) >= 4 for cell in cells for line in cell.split("\n")[1:])


def read_workbook(content: bytes, path: Path) -> list[Sheet]:
    from python_calamine import CalamineWorkbook

    try:
        if content.startswith(b"PK"):
            _check_size(zipfile.ZipFile(io.BytesIO(content)), path)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = (book.get_sheet_by_name(n, load_merged_cells=False) for n in book.sheet_names)
        grids = {sheet.name: sheet.to_python(skip_empty_area=False) for sheet in sheets}
    except InputError:
        raise
    except Exception as error:  # a damaged archive can raise nearly anything
        raise InputError(f"{path} cannot be read as a workbook: {error}.") from None
    return [Sheet(name, None, enumerate(grid, start=1)) for name, grid in grids.items()]


def _check_size(archive: zipfile.ZipFile, path: Path) -> None:
    """A sheet is read as a full rectangle, so one far-off cell could take all the memory."""
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_MB * 10**6:
        raise InputError(f"{path} unpacks to more than the limit of {MAX_UNPACKED_MB} MB.")
    for name in archive.namelist():
        if "worksheets/" in name:
            widest, rows = b"", 0
            for cell in _FILLED_CELL.finditer(archive.read(name)):
                if (len(cell[1]), cell[1]) > (len(widest), widest):
                    widest = cell[1]
                rows = max(rows, int(cell[2]))
            # Columns are numbered in base 26, with A as 1.
            columns = sum((letter - 64) * 26**place for place, letter in enumerate(widest[::-1]))
            if columns * rows > MAX_CELLS:
                raise InputError(
                    f"{path} has a sheet that reaches column {widest.decode()} and row {rows}, "
                    f"which is above the limit of {MAX_CELLS:,} cells."
                )


FRAME = Path("the DataFrame")
"""What stands for a file's name in messages."""


def frame_sheet(frame: "pd.DataFrame") -> Sheet:
    """A DataFrame as a sheet. Rows are numbered as `iloc` numbers them, so the header is row -1."""
    columns, rows = frame_rows(with_named_index(frame))
    cells = (list(map(_as_cell, row)) for row in rows)
    return Sheet(None, None, enumerate(chain([list(columns)], cells), start=-1))


def _as_cell(value: Any) -> Any:
    """A column of objects may hold NumPy's numbers, or the Decimals of a SQL driver."""
    return "" if value is None else plain(value.item() if hasattr(value, "item") else value)


def with_named_index(frame: "pd.DataFrame") -> "pd.DataFrame":
    """The frame with its index as a column, if the index has a name and so holds data."""
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(levels) if levels else frame
