"""A table's rows: sorted, cut into pages, and given as JSON or CSV."""

import io
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, Self

from fastapi import Depends, Query, Response
from fastapi.responses import JSONResponse

from tfo_service.core.rows import Record, Table, plain, records_of
from tfo_service.errors import InputError, suggest
from tfo_service.reporting.files import write_csv

PAGE_ROWS = 100


@dataclass(frozen=True)
class Window:
    sort: Annotated[str, Query(description="A column; with - before it, the largest first.")] = ""
    offset: Annotated[int, Query(ge=0, le=10**9, description="How many rows to skip.")] = 0
    limit: Annotated[
        int | None,
        Query(ge=1, le=10**9, description=f"The most rows: {PAGE_ROWS} as JSON, and all as CSV."),
    ] = None


TheWindow = Annotated[Window, Depends()]
Format = Annotated[Literal["json", "csv"], Query(description="CSV is sent as a download.")]


@dataclass(frozen=True)
class Listing:
    """A table's rows in memory, with the warnings that go with them."""

    columns: Sequence[str]
    rows: Sequence[Sequence[Any]]
    warnings: Sequence[str] = ()

    @classmethod
    def of(cls, table: Table, warnings: Sequence[str] = ()) -> Self:
        return cls(table.columns, list(table.rows), warnings)

    def cut(self, window: Window, usual_limit: int | None) -> Self:
        """The rows that the window asks for, sorted. `usual_limit` holds if it sets no limit."""
        rows = self._sorted(window.sort) if window.sort else self.rows
        return replace(self, rows=rows[window.offset :][: window.limit or usual_limit])

    def first(self, count: int | None) -> Self:
        return replace(self, rows=self.rows[:count])

    def is_numeric(self, column: str) -> bool:
        place = self.columns.index(column)
        value = next((row[place] for row in self.rows if row[place] is not None), 0)
        return isinstance(value, int | float) and not isinstance(value, bool)

    def records(self) -> list[Record]:
        return records_of(self.columns, self.rows)

    def _sorted(self, sort: str) -> list[Sequence[Any]]:
        """The rows sorted by a column. What is undefined comes last in either direction."""
        column = sort.removeprefix("-")
        if column not in self.columns:
            raise InputError(f'There is no column "{column}". {suggest(column, self.columns)}')
        place = self.columns.index(column)
        defined = [row for row in self.rows if row[place] is not None]
        defined.sort(key=lambda row: _in_order(row[place]), reverse=column != sort)
        return defined + [row for row in self.rows if row[place] is None]


def _in_order(value: Any) -> Any:
    """Labels that are whole numbers go by size, so that 10 follows 9."""
    if not isinstance(value, str):
        return value
    return (0, len(value), value) if value.isdigit() else (1, 0, value.casefold())


def respond(name: str, listing: Listing, window: Window, format: str) -> Response:
    """The listing as a page of JSON, or as a CSV download called `name`."""
    if format == "csv":
        text = io.StringIO()
        write_csv(listing.columns, listing.cut(window, None).rows, text)
        return Response(text.getvalue(), media_type="text/csv", headers=saved_as(f"{name}.csv"))
    rows = (list(map(plain, row)) for row in listing.cut(window, PAGE_ROWS).rows)
    return JSONResponse(
        {
            "total": len(listing.rows),
            "warnings": list(listing.warnings),
            "rows": records_of(listing.columns, rows),
        }
    )


def saved_as(file_name: str) -> dict[str, str]:
    """The header that makes a browser save a response under this name."""
    return {"Content-Disposition": f'attachment; filename="{file_name}"'}
