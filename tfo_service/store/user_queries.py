"""Running a user's own SQL, which must not be able to write."""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from tfo_service.core.rows import Table
from tfo_service.errors import InputError
from tfo_service.store.connection import Store
from tfo_service.store.view_rows import VIEWS


@contextmanager
def user_query(store: Store, sql: str) -> Iterator[Table]:
    """Run one statement of a user's, which the database itself keeps from writing."""
    if not sql.strip(" \t\r\n;"):
        raise InputError("The query is empty.")
    if re.search(r"[\ud800-\udfff]", sql):  # how Python holds bytes that it could not decode
        raise InputError("The query is not valid text in this terminal's encoding.")
    with store.read() as connection:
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
        hint = f"The views are {', '.join(VIEWS)}."
    return f"The query was refused: {cause}. {hint or ''}".strip()
