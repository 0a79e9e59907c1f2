"""Rows as data: in full precision, for programs and spreadsheets."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import fields
from datetime import datetime
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple, Self

if TYPE_CHECKING:
    import pandas as pd

Rows = Iterable[Sequence[Any]]
Record = dict[str, Any]


def columns_of(kind: type[Any]) -> list[str]:
    """Of a dataclass whose instances are rows."""
    return [field.name for field in fields(kind)]


def records_of(columns: Sequence[str], rows: Rows) -> list[Record]:
    return [dict(zip(columns, row, strict=True)) for row in rows]


def plain(value: Any) -> Any:
    """A value from a database driver as one that JSON and CSV can hold."""
    if isinstance(value, bytes | memoryview):
        return value.hex()
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, Decimal) and value.is_finite():
        return int(value) if value.as_tuple().exponent == 0 else float(value)
    return value


class Table(NamedTuple):
    """Rows under their columns. Those of a long query come as they are read, and only once."""

    columns: Sequence[str]
    rows: Rows

    @classmethod
    def fetched(cls, result: Any) -> Self:
        """From all that a SQL query gives."""
        return cls(list(result.keys()), result.all())

    @classmethod
    def of(cls, kind: type[Any], rows: Iterable[Any]) -> Self:
        """From instances of a dataclass."""
        columns = columns_of(kind)
        return cls(columns, [[getattr(row, column) for column in columns] for row in rows])


def frame_of(table: Table) -> "pd.DataFrame":
    """Only numbers are ever NULL, so a column of nothing else is NaN and not objects."""
    import pandas as pd

    rows = list(map(tuple, table.rows))
    frame = pd.DataFrame(rows, columns=list(table.columns))
    for place in range(len(table.columns)) if rows else ():  # by place: a query may repeat a name
        if frame.iloc[:, place].isna().all():
            frame.isetitem(place, [math.nan] * len(rows))
    return frame


def frame_rows(frame: "pd.DataFrame") -> Table:
    """The inverse of `frame_of`, in plain Python values with None for what is missing."""
    values = frame.astype(object).where(frame.notna(), None)
    return Table(list(map(str, frame.columns)), values.to_numpy().tolist())
