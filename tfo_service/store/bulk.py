"""Many rows at once, at the driver's speed."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import UTC, datetime
from itertools import islice
from typing import Any, TypeVar

import sqlalchemy as sa

from tfo_service.store.schema import Time

Item = TypeVar("Item")
_TYPES: dict[type, str] = {
    sa.Integer: "int4",
    sa.BigInteger: "int8",
    sa.Double: "float8",
    sa.Text: "text",
    sa.LargeBinary: "bytea",
    Time: "timestamptz",
}


def chunks(items: Iterable[Item], size: int) -> Iterator[list[Item]]:
    remaining = iter(items)
    while chunk := list(islice(remaining, size)):
        yield chunk


def among(
    connection: sa.Connection, column: sa.ColumnElement[int], ids: Collection[int]
) -> sa.ColumnElement[bool]:
    """`IN`. On PostgreSQL it is the same statement for any number of ids, and is planned once."""
    if connection.dialect.name == "sqlite":
        return column.in_(ids)
    return column == sa.any_(sa.literal(list(ids), sa.ARRAY(sa.Integer)))


def insert_rows(
    connection: sa.Connection,
    table: sa.Table,
    rows: Sequence[Sequence[Any]],
    columns: Sequence[str] = (),
) -> None:
    """Insert rows of plain Python values under these columns, or else the table's but for its id.

    A time must have gone through `driver_time`.
    """
    if not rows:
        return
    # Rows may leave out the table's last columns, which then get their defaults.
    names = columns or [column.name for column in table.c if column.name != "id"][: len(rows[0])]
    target = f"{table.name} ({', '.join(names)})"
    cursor: Any = connection.connection.cursor()
    if connection.dialect.name == "sqlite":
        cursor.executemany(f"INSERT INTO {target} VALUES ({', '.join('?' * len(names))})", rows)
    else:
        # In binary, the server has no numbers to parse.
        with cursor.copy(f"COPY {target} FROM STDIN (FORMAT BINARY)") as copy:
            copy.set_types([_TYPES[type(table.c[name].type)] for name in names])
            for row in rows:
                copy.write_row(row)
    cursor.close()


def driver_time(connection: sa.Connection, moment: datetime) -> str | datetime:
    """A time in UTC as the driver takes it, which on SQLite is the text that is stored."""
    if connection.dialect.name == "sqlite":
        return moment.replace(tzinfo=None).isoformat(" ", "microseconds")
    return moment.replace(tzinfo=UTC)


def refresh_statistics(connection: sa.Connection, *tables: sa.Table) -> None:
    """Tell PostgreSQL's planner of new rows now, not when autovacuum next comes by."""
    if connection.dialect.name == "postgresql":
        names = ", ".join(table.name for table in tables)
        connection.exec_driver_sql(f"ANALYZE (SKIP_LOCKED) {names}")
