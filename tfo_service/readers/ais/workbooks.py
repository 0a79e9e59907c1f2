"""A workbook's sheets as CSV files in memory, so that they are read by the same rules."""

import csv
import io
from datetime import date, datetime
from functools import partial
from pathlib import Path
from typing import Any

from tfo_service.errors import InputError
from tfo_service.readers.ais.columns import NoAisError
from tfo_service.readers.ais.sources import Source
from tfo_service.readers.sheets import MAX_FILE_MB, read_workbook


def sheets_of(source: Source) -> list[Source]:
    """A source for each sheet that is not empty."""
    if len(content := source.head(MAX_FILE_MB * 10**6 + 1)) > MAX_FILE_MB * 10**6:
        raise InputError(f"{source.label} is a workbook of over {MAX_FILE_MB} MB. Save it as CSV.")
    try:
        sheets = read_workbook(content, Path(source.label))
    except InputError as error:  # it may be a document, in an archive with the reports
        raise NoAisError(str(error)) from None
    texts = {sheet.name: _as_csv([cells for _, cells in sheet.rows]) for sheet in sheets}
    if not any(texts.values()):
        raise NoAisError(f"{source.label} is an empty workbook.")
    return [
        Source(f'{source.label}, sheet "{name}"', partial(io.BytesIO, text), "utf-8")
        for name, text in texts.items()
        if text
    ]


def _as_csv(rows: list[list[Any]]) -> bytes:
    # A cell at midnight is read as a bare date, which is no time unless the cells around it are.
    timed = {place for row in rows for place, cell in enumerate(row) if type(cell) is datetime}
    out = io.StringIO()
    csv.writer(out).writerows(
        [_text(cell, place in timed) for place, cell in enumerate(row)] for row in rows
    )
    return out.getvalue().encode(errors="replace")


def _text(cell: Any, is_timed: bool) -> str:
    if type(cell) is date and is_timed:
        return f"{cell} 00:00:00"
    if isinstance(cell, float) and cell.is_integer():
        return f"{cell:.0f}"
    return " ".join(str(cell).splitlines())
