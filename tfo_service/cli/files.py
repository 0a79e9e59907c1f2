"""Writing a table to a file, wholly or not at all."""

from collections.abc import Sequence
from itertools import islice
from pathlib import Path

from tfo_service.cli.output import Rows, write_csv
from tfo_service.writing import replacing

_TEXT = (
    *("study", "configuration", "fleet", "scenario", "tanker", "metric"),
    *("planner", "program_version", "host"),
)
_WHOLE = ("tugs", "n", "h1", "scenario_number", "tanker_number", "planner_version")


def write_table(path: Path, columns: Sequence[str], rows: Rows) -> None:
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
    schema = pa.schema([(column, types.get(column, pa.float64())) for column in columns])
    remaining = iter(rows)
    with parquet.ParquetWriter(path, schema) as writer:
        while chunk := list(islice(remaining, 50_000)):
            writer.write_table(pa.table(list(zip(*chunk, strict=True)), schema=schema))
