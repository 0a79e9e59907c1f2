"""Running a user's own SQL, which must not be able to write or to go on for ever."""

import math
import re
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from typing import Any

from tfo_service.core.rows import Rows, Table
from tfo_service.core.time_limits import QUERY_LIMIT
from tfo_service.errors import InputError, TfoError
from tfo_service.store.connection import Store
from tfo_service.store.view_rows import VIEWS
from tfo_service.store.views import WATCH_VIEWS

_ROWS_FETCHED = 10_000


class _OutOfTimeError(Exception):
    pass


@contextmanager
def user_query(store: Store, sql: str, seconds: float) -> Iterator[Table]:
    """Run one statement of a user's, which the database itself keeps from writing.

    It has so many `seconds` until its last row has been read.
    """
    if not sql.strip(" \t\r\n;"):
        raise InputError("The query is empty.")
    if re.search(r"[\ud800-\udfff]", sql):  # how Python holds bytes that it could not decode
        raise InputError("The query is not valid text in this terminal's encoding.")
    with store.read() as connection:
        driver: Any = connection.connection.driver_connection
        execute = (
            _execute_on_sqlite if connection.dialect.name == "sqlite" else _execute_on_postgresql
        )
        deadline = time.monotonic() + seconds
        try:
            with execute(driver, sql, deadline) as table:
                yield table
        except (connection.dialect.loaded_dbapi.Error, _OutOfTimeError) as error:
            if time.monotonic() >= deadline:
                raise TfoError(QUERY_LIMIT.exceeded(seconds)) from None
            if getattr(driver, "broken", False):
                raise
            raise InputError(_refusal(error, sql)) from None
        finally:
            # The time that is left may be too short for a CLOSE or a ROLLBACK, so none is sent.
            if connection.dialect.name == "postgresql":
                connection.invalidate()


@contextmanager
def _execute_on_sqlite(driver: sqlite3.Connection, sql: str, deadline: float) -> Iterator[Table]:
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
    # The call into Python also lets Ctrl-C through.
    driver.set_progress_handler(lambda: time.monotonic() >= deadline, 10_000)
    try:
        cursor = driver.execute(sql)
        yield _table(cursor, cursor)
    except sqlite3.OperationalError as error:
        if (
            getattr(error, "sqlite_errorname", "") == "SQLITE_INTERRUPT"
            and time.monotonic() < deadline
        ):
            raise KeyboardInterrupt from None
        raise
    finally:
        driver.set_authorizer(None)
        driver.set_progress_handler(None, 0)


@contextmanager
def _execute_on_postgresql(driver: Any, sql: str, deadline: float) -> Iterator[Table]:
    setting = "SELECT setting::int FROM pg_settings WHERE name = 'statement_timeout'"
    servers_ms = driver.execute(setting).fetchone()[0] or math.inf

    def allow_the_time_left() -> None:
        if (left_ms := math.ceil(1000 * (deadline - time.monotonic()))) <= 0:
            raise _OutOfTimeError
        driver.execute(f"SET LOCAL statement_timeout = {min(left_ms, servers_ms)}")

    def fetch() -> Any:
        allow_the_time_left()  # each fetch is a statement of its own
        return cursor.fetchmany(_ROWS_FETCHED)

    # The transaction is read-only. A pipeline and a named cursor both take one statement only, so
    # no COMMIT can end it. The cursor streams, and takes only a query: no COPY to a file, for one.
    allow_the_time_left()
    if re.match(r"\s*(explain|show)\b", sql, re.IGNORECASE):
        with driver.pipeline():
            cursor = driver.execute(sql)
        yield _table(cursor, cursor)
    else:
        from psycopg import ServerCursor

        cursor = driver.cursor("tfo_sql")
        try:
            yield _table(cursor.execute(sql), chain.from_iterable(iter(fetch, [])))
        finally:
            super(ServerCursor, cursor).close()  # the server's end goes with the connection


def _table(cursor: Any, rows: Rows) -> Table:
    columns = [column[0] for column in cursor.description or ()]
    return Table(columns, rows if columns else ())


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
        hint = f"The views are {', '.join([*VIEWS, *WATCH_VIEWS])}."
    return f"The query was refused: {cause}. {hint or ''}".strip()
