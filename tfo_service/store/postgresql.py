"""What is special about PostgreSQL: its connections, its transactions and its locks.

Nothing is set for a whole session, since a pooler may give each transaction another.
"""

from collections.abc import Mapping
from typing import Any

import sqlalchemy as sa

from tfo_service.core.time_limits import lease_seconds
from tfo_service.errors import InputError
from tfo_service.store.schema import READ_REVISION

SCHEMES = ("postgres", "postgresql", "postgresql+psycopg", "postgresql+psycopg2")
_QUEUE_LOCK, _CATALOGUE_LOCK = 0x74666F, 0x746670  # "tfo", and one more
_FROZEN_SECONDS = 30

# These outrank what the server, the database, the role or a PG variable has set.
_SETTINGS = (
    "SET LOCAL jit = off",  # compiling a view takes longer than reading it
    "SET LOCAL extra_float_digits = 3",  # with 0 or less, numbers are rounded on their way to us
    "SET LOCAL standard_conforming_strings = on",  # or a backslash in a query would be an escape
    "SET LOCAL DateStyle = ISO",  # psycopg reads no other style of times or intervals
    "SET LOCAL IntervalStyle = postgres",
    "SET LOCAL TimeZone = UTC",
)
# A writer finds a few rows by their keys. A plan that reads a whole table is right only while that
# is small, and would be kept while it grew. With no such plan, one for all values will do.
_BY_KEY = (
    *(
        f"SET LOCAL enable_{way} = off"
        for way in ("seqscan", "bitmapscan", "hashjoin", "mergejoin")
    ),
    "SET LOCAL plan_cache_mode = force_generic_plan",
)


def make_engine(parameters: Mapping[str, str]) -> sa.Engine:
    """An engine that uses psycopg 3. It does not connect yet."""
    engine = sa.create_engine(
        "postgresql+psycopg://", pool_size=1, max_overflow=2, pool_pre_ping=True
    )

    @sa.event.listens_for(engine, "do_connect")
    def _connect(dialect: Any, _: Any, __: Any, options: dict[str, Any]) -> Any:
        try:
            connection = dialect.loaded_dbapi.connect(**{**options, **parameters})
        except UnicodeError:
            raise InputError("The host in the database's URL is not a valid name.") from None
        try:
            (pid,) = connection.execute("SELECT pg_backend_pid()").fetchone()
            connection.rollback()
        except BaseException:
            connection.close()
            raise
        # A pooler makes up the id that it gives at login. Prepared statements belong to a session.
        if pid != connection.info.backend_pid:
            connection.prepare_threshold = None
        return connection

    return engine


def begin_read(connection: sa.Connection) -> str | None:
    """Begin the transaction that `Store.read` describes, and give the schema's revision."""
    return _begin(
        connection, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY", *_SETTINGS
    )


def begin_write(
    connection: sa.Connection,
    *,
    alone: bool,
    catalogue: bool,
    durable: bool = True,
    is_migration: bool = False,
) -> str | None:
    """The same for `Store.write`. A migration may find no schema, and is told of none."""
    statements = (
        # At a stricter level, it would not see what was committed while it waited for its locks.
        "SET TRANSACTION ISOLATION LEVEL READ COMMITTED",
        *_SETTINGS,
        *_BY_KEY * (not is_migration),
        *["SET LOCAL synchronous_commit = off"] * (not durable),
        # The server cuts off a client that freezes in mid-transaction, lest it hold up the others.
        f"SET LOCAL idle_in_transaction_session_timeout = '{_FROZEN_SECONDS}s'",
        *_locking(alone=alone, catalogue=catalogue),
    )
    if is_migration:
        connection.exec_driver_sql("; ".join(statements))
        return None
    return _begin(connection, *statements)


def _locking(*, alone: bool, catalogue: bool) -> list[str]:
    # Always the catalogue's lock before the queue's, so that two writers cannot deadlock on them.
    locks = [f"pg_advisory_xact_lock({_CATALOGUE_LOCK})"] if catalogue else []
    locks.append(f"pg_advisory_xact_lock{'' if alone else '_shared'}({_QUEUE_LOCK})")
    return [
        "SET LOCAL statement_timeout = 0",  # waiting for a turn is not a slow statement
        f"SELECT {', '.join(locks)}",
        "SET LOCAL statement_timeout TO DEFAULT",
    ]


# The server's own timeout ends a client that is idle between statements, but not one in mid-COPY.
_CUT_OFF_FROZEN = sa.text(f"""
    WITH frozen AS MATERIALIZED (
        SELECT pid FROM pg_stat_get_activity(NULL)
        WHERE state = 'active' AND wait_event IN ('ClientRead', 'ClientWrite')
            AND query_start < clock_timestamp() - make_interval(secs => :seconds)
            AND datid = (SELECT oid FROM pg_database WHERE datname = current_database())
            AND pg_get_userbyid(usesysid) = current_user
    ), in_the_way AS MATERIALIZED (
        SELECT pid FROM frozen WHERE pid IN (
            SELECT pid FROM pg_locks
            WHERE locktype = 'advisory' AND classid = 0 AND objid = {_QUEUE_LOCK} AND granted
        ) AND pid IN (SELECT unnest(pg_blocking_pids(pid)) FROM pg_locks WHERE NOT granted)
    )
    SELECT pg_terminate_backend(pid) FROM in_the_way""")


def cut_off_frozen(connection: sa.Connection) -> None:
    """End our writers' sessions that have stalled in mid-statement, and that others wait for."""
    waiting = "SELECT 1 FROM pg_lock_status() WHERE NOT granted"  # which is far quicker to plan
    if connection.dialect.name == "postgresql" and connection.exec_driver_sql(waiting).first():
        connection.execute(_CUT_OFF_FROZEN, {"seconds": lease_seconds()}).all()


def _begin(connection: sa.Connection, *statements: str) -> str | None:
    """In one round trip, since waking costs the server more than all these statements."""
    connection.begin()
    cursor: Any = connection.connection.cursor()
    with cursor:
        cursor.execute("; ".join([*statements, READ_REVISION]))
        while cursor.nextset():
            pass
        return next((str(revision) for (revision,) in cursor), None)


def storable(connection: sa.Connection, message: str) -> str:
    """The message, with escapes for characters that the database's encoding may lack."""
    driver: Any = connection.connection.driver_connection
    if connection.dialect.name == "sqlite" or (
        driver.info.parameter_status("server_encoding") in ("UTF8", "SQL_ASCII")
    ):
        return message
    return message.encode("ascii", "backslashreplace").decode()
