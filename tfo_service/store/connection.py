"""Opening a database, and its transactions."""

import os
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from datetime import datetime, timedelta
from typing import Self

import sqlalchemy as sa

from tfo_service.core.addresses import DATABASE_VARIABLE, scheme_of, shown
from tfo_service.core.time_limits import lease_seconds
from tfo_service.errors import InputError, TfoError, UnknownNameError
from tfo_service.store import postgresql, sqlite
from tfo_service.store.creating import create_schema
from tfo_service.store.joins import NOW
from tfo_service.store.schema import READ_REVISION, REVISIONS, VERSION_TABLE, Time, metadata
from tfo_service.store.views import create_views

DEFAULT_LOCATION = "tfo.db"
Location = str | os.PathLike[str] | None


class Store:
    """An open results database. Driver errors leave its transactions as `TfoError`s."""

    def __init__(self, location: str, *, writable: bool = True) -> None:
        """Name a database, by path or URL, without connecting to it."""
        location = location or DEFAULT_LOCATION
        self.is_placeholder, self._courtesy = False, sqlite.Courtesy()
        if scheme_of(location) in postgresql.SCHEMES:
            from tfo_service.store.postgresql_url import parameters_of  # loads psycopg

            self.path, self._parameters = None, parameters_of(location)
            self.engine = postgresql.make_engine(self._parameters, writable=writable)
            self.name = shown(location)
        else:
            self.path = sqlite.path_of(location)
            self.engine = sqlite.make_engine(self.path, writable=writable)
            self.name = str(self.path)

    @classmethod
    def open(cls, location: str, *, writable: bool = True) -> Self:
        """Connect, make the schema if there is none, and check that it is this program's.

        Reading creates nothing: where there is no schema, an empty database in memory stands in.
        """
        store = cls(location, writable=writable)
        try:
            if store.stored_revision() is None:
                store._create(writable)
            with store.read():
                return store
        except BaseException:
            store.close()
            raise

    def _create(self, writable: bool) -> None:
        if writable:
            with self._changing_schema() as (connection, before):
                if before is None:  # or another process has been quicker
                    create_schema(connection)
            return
        self.engine.dispose()
        self.engine, self.is_placeholder = sqlite.make_engine(None, writable=True), True
        with self.engine.begin() as connection:
            metadata.create_all(connection, checkfirst=False)
            create_views(connection)

    def upgrade(self, show: Callable[[int, int], None] = lambda done, total: None) -> str | None:
        """Bring the schema up to date, wholly or not at all. Gives the revision that it had."""
        from tfo_service.store.upgrading import migrate  # loads Alembic

        with self._changing_schema() as (connection, before):
            if before != REVISIONS[-1]:
                migrate(connection, before, show)
        return before

    @contextmanager
    def _changing_schema(self) -> Iterator[tuple[sa.Connection, str | None]]:
        """A transaction that holds off all others, and the revision that it finds."""
        with self._turn_to_write(), self.connect() as connection:
            if self.path:
                sqlite.execute_when_free(connection, "PRAGMA journal_mode = WAL")
                # SQLite alters a table by dropping it, which would cascade to its children.
                connection.exec_driver_sql("PRAGMA foreign_keys = OFF")
            try:
                self._begin_write(connection, alone=True, catalogue=True, is_migration=True)
                before = revision_of(connection)
                self._refuse_if_newer(before)
                yield connection, before
                connection.commit()
            finally:
                connection.invalidate()  # so that nothing else runs with foreign keys off

    def close(self) -> None:
        self.engine.dispose()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def stored_revision(self) -> str | None:
        """The revision of the database's schema, or None if it has none yet."""
        if self.path and not self.path.exists():
            return None
        with self.connect() as connection:
            return revision_of(connection)

    @contextmanager
    def connect(self) -> Iterator[sa.Connection]:
        """A connection with no lock taken and no check of the schema."""
        try:
            with self.engine.connect() as connection:
                try:
                    yield connection
                except (sa.exc.DBAPIError, self.engine.dialect.loaded_dbapi.Error):
                    # A session that began in a read-only spell, or on a standby, stays read-only.
                    if connection.dialect.name == "postgresql":
                        connection.invalidate()
                    raise
        except sa.exc.DBAPIError as error:
            raise self._explain(error.orig or error) from error
        except self.engine.dialect.loaded_dbapi.Error as error:
            raise self._explain(error) from error

    @contextmanager
    def read(self) -> Iterator[sa.Connection]:
        """A read-only transaction that sees one state of the database."""
        with self.connect() as connection:
            if connection.dialect.name == "sqlite":
                connection.exec_driver_sql("BEGIN")
                if not self.is_placeholder:
                    self._check_revision(connection.exec_driver_sql(READ_REVISION).scalar())
            else:
                self._check_revision(postgresql.begin_read(connection))
            try:
                yield connection
            except UnknownNameError as error:
                if self.is_placeholder:
                    raise InputError(f"{error} Nothing is stored at {self.name}.") from None
                raise

    @contextmanager
    def write(
        self, *, alone: bool = False, catalogue: bool = False, durable: bool = True
    ) -> Iterator[sa.Connection]:
        """A transaction that commits on leaving.

        On PostgreSQL, claims and commits of batches run side by side, and one that is `alone`
        holds them off. Those that change the `catalogue` of scenarios, setups, sets and studies
        take turns, and hold off no batch unless they are alone too. On SQLite all take turns.
        Unless it is `durable`, a crash of the server in the next moment may undo it.
        """
        with self._turn_to_write(), self.connect() as connection:
            options = {"alone": alone, "catalogue": catalogue, "durable": durable}
            self._check_revision(self._begin_write(connection, **options))
            yield connection
            connection.commit()

    @contextmanager
    def step(self, *, catalogue: bool = True) -> Iterator[sa.Connection]:
        """One of the many short transactions of a long job, between which others get a turn."""
        with self.write(catalogue=catalogue) as connection:
            if self.path:
                self._courtesy.begin(connection)
            yield connection
        if self.path:
            self._courtesy.give_way()

    @contextmanager
    def _turn_to_write(self) -> Iterator[None]:
        try:
            with sqlite.turn_to_write(self.path) if self.path else nullcontext():
                yield
        except OSError as error:
            raise TfoError(f"Cannot write to {self.name}: {error.strerror or error}.") from error

    def _begin_write(self, connection: sa.Connection, **options: bool) -> str | None:
        """Gives the schema's revision, unless this `is_migration`."""
        if not self.path:
            return postgresql.begin_write(connection, **options)
        # The lock is taken at once. A transaction that has read cannot wait for it later.
        sqlite.execute_when_free(connection, "BEGIN IMMEDIATE")
        is_migration = options.get("is_migration")
        return None if is_migration else connection.exec_driver_sql(READ_REVISION).scalar()

    def _check_revision(self, revision: str | None) -> None:
        self._refuse_if_newer(revision)
        if revision != REVISIONS[-1]:
            raise TfoError(
                f"{self.name} has schema {revision}, older than this program's {REVISIONS[-1]}. "
                'Upgrade the database: make a backup, then run "tfo db upgrade".'
            )

    def _refuse_if_newer(self, revision: str | None) -> None:
        if revision is not None and revision > REVISIONS[-1]:
            raise TfoError(
                f"{self.name} has schema {revision}, newer than this program's {REVISIONS[-1]}. "
                "Upgrade the program."
            )

    def _explain(self, error: BaseException) -> TfoError:
        if self.path or isinstance(error, sqlite3.Error):
            return sqlite.explain(error, self.name)
        from tfo_service.store.postgresql_faults import explain

        return explain(error, self.name, self._parameters)


def revision_of(connection: sa.Connection) -> str | None:
    """The revision of the schema, or None if the database has no tables of ours."""
    if not sa.inspect(connection).has_table(VERSION_TABLE):
        return None
    return connection.exec_driver_sql(READ_REVISION).scalar()


@contextmanager
def reading(location: str) -> Iterator[sa.Connection]:
    """Open a database, for one read-only transaction on a connection of its own."""
    with Store.open(location, writable=False) as store, store.read() as connection:
        yield connection


def now(connection: sa.Connection) -> datetime:
    """The time by the database's clock, the one that all its users share."""
    return connection.execute(sa.select(clock(connection))).scalar_one()


def clock(connection: sa.Connection) -> sa.ColumnElement[datetime]:
    """The same as a column, for a query that is made anyway."""
    return sa.literal_column(NOW[connection.dialect.name], Time)


def lease_end(connection: sa.Connection, start: datetime | None = None) -> datetime:
    """When a lease runs out that begins at this time, or else now."""
    return (start or now(connection)) + timedelta(seconds=lease_seconds())


def settled(location: Location) -> tuple[str, str]:
    """An address that a change of folder or environment leaves as it is, and a name to show.

    With none given, the database is the one in TFO_DATABASE_URL, or else tfo.db.
    """
    if not isinstance(location, str | os.PathLike | None):
        raise InputError(f"A database is named by a path or a URL, not by {location!r}.")
    given = os.environ.get(DATABASE_VARIABLE, "") if location is None else os.fspath(location)
    if scheme_of(given) in postgresql.SCHEMES:
        return given, shown(given)
    path = str(sqlite.path_of(given or DEFAULT_LOCATION))
    return path, path
