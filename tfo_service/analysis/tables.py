"""Rows as data: in full precision, for programs and spreadsheets."""

import csv
from collections.abc import Iterable, Sequence
from dataclasses import fields
from datetime import datetime
from decimal import Decimal
from enum import Enum
from itertools import chain
from typing import IO, Any

from tfo_service.text import for_spreadsheet

Rows = Iterable[Sequence[Any]]
Record = dict[str, Any]


def columns_of(kind: type[Any]) -> list[str]:
    """Of a dataclass whose instances are rows."""
    return [field.name for field in fields(kind)]


def values_of(kind: type[Any], rows: Iterable[Any]) -> list[list[Any]]:
    columns = columns_of(kind)
    return [[plain(getattr(row, column)) for column in columns] for row in rows]


def records_of(columns: Sequence[str], rows: Rows) -> list[Record]:
    return [dict(zip(columns, row, strict=True)) for row in rows]


def write_csv(columns: Sequence[str], rows: Rows, out: IO[str]) -> None:
    writer = csv.writer(out, lineterminator="\n")
    for row in chain([columns], rows):
        writer.writerow(for_spreadsheet(v) if isinstance(v, str) else plain(v) for v in row)


def plain(value: Any) -> Any:
    if isinstance(value, bytes | memoryview):
        return value.hex()
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, Decimal) and value.is_finite():
        return int(value) if value.as_tuple().exponent == 0 else float(value)
    return value.value if isinstance(value, Enum) else value
