"""Reading results: the views of one study, and users' own SQL."""

import re
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.errors import InputError
from tfo_service.store import names
from tfo_service.store.database import Database
from tfo_service.store.schema import Time, study_setups

_ORDERS = {
    "summary": ("configuration", "tugs", "fleet"),
    "run_results": ("scenario_number", "configuration", "tugs", "fleet"),
    "tanker_results": ("scenario_number", "configuration", "tugs", "fleet", "tanker_number"),
    "static_comparison": ("configuration", "tugs", "fleet", "metric"),
}


class Table(NamedTuple):
    columns: Sequence[str]
    rows: Iterable[Sequence[Any]]

    @classmethod
    def of(cls, result: sa.CursorResult[Any]) -> "Table":
        return cls(list(result.keys()), result.all())


def study_view(connection: sa.Connection, view: str, name: str) -> Table:
    """One study's rows, with its labels in its own order. They come as they are read."""
    cells = connection.execute(
        sa.select(study_setups.c.label, study_setups.c.fleet)
        .where(study_setups.c.study_id == names.study_id(connection, name))
        .order_by(study_setups.c.number)
    )
    places = {
        column: {label: place for place, label in enumerate(dict.fromkeys(labels))}
        for column, labels in zip(("configuration", "fleet"), zip(*cells, strict=True), strict=True)
    }
    columns = list(connection.exec_driver_sql(f"SELECT * FROM {view} WHERE 1 = 0").keys())
    table = sa.table(view, *(sa.column(c, Time() if c.endswith("_at") else None) for c in columns))
    order = [
        sa.case(places[c], value=table.c[c]) if c in places else table.c[c] for c in _ORDERS[view]
    ]
    query = table.select().where(table.c.study == name).order_by(*order)
    return Table(columns, connection.execute(query.execution_options(yield_per=10_000)))


@contextmanager
def user_query(database: Database, sql: str) -> Iterator[Table]:
    """Run one statement of a user's, which the database itself keeps from writing."""
    if not sql.strip(" \t\r\n;"):
        raise InputError("The query is empty.")
    if re.search(r"[\ud800-\udfff]", sql):
        raise InputError("The query is not valid text in this terminal's encoding.")
    with database.read() as connection:
        driver: Any = connection.connection.driver_connection
        execute = (
            _execute_on_sqlite if connection.dialect.name == "sqlite" else _execute_on_postgresql
        )
        try:
            with execute(driver, sql) as cursor:
                columns = [column[0] for column in cursor.description or ()]
                yield Table(columns, cursor if columns else ())
        except connection.dialect.loaded_dbapi.Error as error:
            if getattr(driver, "broken", False):
                raise
            raise InputError(_refusal(error, sql)) from None


@contextmanager
def _execute_on_sqlite(driver: sqlite3.Connection, sql: str) -> Iterator[Any]:
    # The file is open read-only, but ATTACH and VACUUM INTO could still make another.
    allowed = (
        sqlite3.SQLITE_SELECT,
        sqlite3.SQLITE_READ,
        sqlite3.SQLITE_FUNCTION,
        sqlite3.SQLITE_RECURSIVE,
    )

    def authorise(action: int, subject: str | None, *_: str | None) -> int:
        describes = action == sqlite3.SQLITE_PRAGMA and (subject or "").lower().endswith(
            ("_info", "_xinfo", "_list", "_check")
        )
        # Table-valued functions such as json_each ask for this, and write nothing.
        declares = action == sqlite3.SQLITE_UPDATE and subject == "sqlite_master"
        return (
            sqlite3.SQLITE_OK if action in allowed or describes or declares else sqlite3.SQLITE_DENY
        )

    driver.set_authorizer(authorise)
    driver.set_progress_handler(lambda: 0, 100_000)  # a call into Python lets Ctrl-C through
    try:
        yield driver.execute(sql)
    except sqlite3.OperationalError as error:
        if getattr(error, "sqlite_errorname", "") == "SQLITE_INTERRUPT":
            raise KeyboardInterrupt from None
        raise
    finally:
        driver.set_authorizer(None)
        driver.set_progress_handler(None, 0)


@contextmanager
def _execute_on_postgresql(driver: Any, sql: str) -> Iterator[Any]:
    # The transaction is read-only. Both kinds of cursor take one statement only, so no COMMIT can
    # end it. A named cursor streams, and takes nothing but a query: no COPY to a file, for one.
    if re.match(r"\s*(explain|show)\b", sql, re.IGNORECASE):
        with driver.cursor() as cursor:
            yield cursor.execute(sql, prepare=True)
    else:
        with driver.cursor("tfo_sql") as cursor:
            cursor.itersize = 10_000
            yield cursor.execute(sql)


def _refusal(error: Exception, sql: str) -> str:
    cause = str(error).strip().split("\n")[0].rstrip(".")
    hint = getattr(getattr(error, "diag", None), "message_hint", None)
    if re.search("authoriz|read-?only|data-modifying", cause) or re.match(
        r"\s*(insert|update|delete|create|drop|alter|truncate|copy|vacuum|set|do)\b",
        sql,
        re.IGNORECASE,
    ):
        hint = "tfo sql is read-only, and takes one query."
    elif re.search("no such table|relation .* does not exist", cause):
        hint = f"The views are {', '.join(_ORDERS)} and study_progress."
    return f"The query was refused: {cause}. {hint or ''}".strip()
