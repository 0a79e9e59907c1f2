"""Writing files, each wholly or not at all."""

import csv
import os
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import IO

from tfo_service.core.rows import Rows, plain
from tfo_service.core.text import for_spreadsheet
from tfo_service.errors import InputError, TfoError


def check_target(path: Path, *suffixes: str) -> None:
    """Raise `InputError` unless the name ends in one of the suffixes, and its folder exists."""
    if path.suffix.lower() not in suffixes:
        known = " or ".join(filter(None, [", ".join(suffixes[:-1]), suffixes[-1]]))
        raise InputError(f"{path}: the name must end in {known}.")
    if not os.path.isdir(path.parent):  # noqa: PTH112 (Path's raises on a name that is too long)
        raise InputError(f"There is no folder {path.parent} for {path.name}.")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a path to write to, which takes this one's place if nothing fails."""
    # In the same folder, since a file can only be renamed within one file system.
    partial = path.with_name(f".tfo-{uuid.uuid4().hex}.partial")
    try:
        try:
            yield partial
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise TfoError(f"Cannot write {path}: {error.strerror or error}.") from None


def write_csv(columns: Sequence[str], rows: Rows, out: IO[str], *, has_header: bool = True) -> None:
    """Write a header and the rows, with any text that looks like a formula made harmless."""
    writer = csv.writer(out, lineterminator="\n")
    for row in chain([columns] * has_header, rows):
        writer.writerow(for_spreadsheet(v) if isinstance(v, str) else plain(v) for v in row)


_TEXT = (
    *("study", "configuration", "fleet", "scenario", "tanker", "metric"),
    *("planner", "program_version", "host"),
)
_WHOLE = ("tugs", "n", "h1", "scenario_number", "tanker_number", "planner_version")


def write_table(path: Path, columns: Sequence[str], rows: Rows) -> None:
    """Write a Parquet file if the name ends in .parquet, and otherwise a CSV file."""
    with replacing(path) as partial:
        if path.suffix.lower() == ".parquet":
            _write_parquet(partial, columns, rows)
        else:
            with partial.open("w", encoding="utf-8", newline="") as out:
                write_csv(columns, rows, out)


def _write_parquet(path: Path, columns: Sequence[str], rows: Rows) -> None:
    import pyarrow as pa
    from pyarrow import parquet

    # Declared, because a column may be NULL all through the first rows.
    types = {
        **dict.fromkeys(_TEXT, pa.string()),
        **dict.fromkeys(_WHOLE, pa.int64()),
        "finished_at": pa.timestamp("us", "UTC"),
    }
    remaining = iter(rows)
    chunk = list(islice(remaining, 50_000))
    # A swept key may hold text or truth values, and is never NULL.
    swept = {str: pa.string(), bool: pa.bool_()}
    for column, value in zip(columns, chunk[0] if chunk else (), strict=False):
        types.setdefault(column, swept.get(type(value), pa.float64()))
    schema = pa.schema([(column, types.get(column, pa.float64())) for column in columns])
    with parquet.ParquetWriter(path, schema) as writer:
        while chunk:
            writer.write_table(pa.table(list(zip(*chunk, strict=True)), schema=schema))
            chunk = list(islice(remaining, 50_000))
