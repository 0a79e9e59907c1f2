"""What is special about SQLite: its path, its journal, its locks and its connections."""

import math
import os
import re
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import filelock
import sqlalchemy as sa

from tfo_service.core.addresses import scheme_of
from tfo_service.errors import InputError, TfoError, UnavailableError

PATIENCE_SECONDS = 600
_POLL_SECONDS = 0.004
_COMPANY_SECONDS = 1


def path_of(location: str) -> Path:
    """The file that a path or a sqlite:/// URL names. Raises `InputError` if it cannot be one."""
    scheme = scheme_of(location)
    if scheme in ("sqlite", "sqlite+pysqlite"):
        location = location.partition("://")[2].removeprefix("/")
    elif scheme or re.search(r":.*:.*@|:[^\\/]*@|^postgres(ql)?:|\b(password|dbname)=", location):
        # Not shown, since it may hold a password.
        raise InputError(
            "The database must be a file's path, or a postgresql:// or sqlite:/// URL."
        )
    if re.search(r"\?" if scheme else r"\?\w+=", location) and not os.path.lexists(location):
        raise InputError('A SQLite database takes no options. Leave out the "?" and what follows.')
    if location in ("", ":memory:"):
        raise InputError("The database must be a file, so that results are kept.")
    try:
        path = Path(location).expanduser().resolve()
        with suppress(FileNotFoundError, NotADirectoryError):
            path.stat()
    except (OSError, RuntimeError) as error:
        raise InputError(f"The database's path cannot be used: {error}") from None
    if path.is_dir():
        raise InputError(f"{path} is a folder; name a database file, such as {path / 'tfo.db'}.")
    if not path.parent.is_dir():
        raise InputError(f"There is no folder {path.parent} for the database {path.name}.")
    return path


def make_engine(path: Path | None, *, writable: bool) -> sa.Engine:
    """An engine on a file, or on an empty database in memory."""

    def connect() -> sqlite3.Connection:
        # With no isolation level the driver starts no transaction of its own: we say BEGIN.
        connection = sqlite3.connect(
            _uri(path, writable), uri=True, timeout=5, isolation_level=None, check_same_thread=False
        )
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute("PRAGMA synchronous = FULL")  # a commit outlasts a power cut
        ensure_sqrt(connection)
        return connection

    return sa.create_engine(
        "sqlite://", creator=connect, poolclass=sa.QueuePool if path else sa.StaticPool
    )


def _uri(path: Path | None, writable: bool) -> str:
    if path is None:
        return ":memory:"
    if writable:
        return path.as_uri()
    # A reader of a WAL file must make a side file, unless it knows that nobody writes.
    archived = not os.access(path.parent, os.W_OK) and not Path(f"{path}-wal").exists()
    return f"{path.as_uri()}?mode=ro{'&immutable=1' if archived else ''}"


def ensure_sqrt(connection: sqlite3.Connection) -> None:
    """Define sqrt, which the views use, if this build of SQLite lacks it."""
    try:
        connection.execute("SELECT sqrt(1)")
    except sqlite3.OperationalError:
        connection.create_function(
            "sqrt", 1, lambda x: None if x is None or x < 0 else math.sqrt(x), deterministic=True
        )


@contextmanager
def turn_to_write(path: Path) -> Iterator[None]:
    """Wait until no other tfo process writes to the file.

    The journal is a WAL, so that a reader, however slow, never holds up a study. Before SQLite
    3.51.3, a WAL can be damaged when one process writes while another checkpoints. A checkpoint
    is part of a commit, so a lock that outlasts the commit rules that out.
    """
    try:
        with filelock.FileLock(f"{path}-lock").acquire(
            PATIENCE_SECONDS, poll_interval=_POLL_SECONDS
        ):
            yield
    except filelock.Timeout:
        raise UnavailableError(f"Another tfo has been writing to {path} for too long.") from None


class Courtesy:
    """Pauses between the steps of a long job, since all writers must take turns."""

    def __init__(self) -> None:
        self._version: int | None = None
        self._began, self._met_at = 0.0, -math.inf

    def begin(self, connection: sa.Connection) -> None:
        # This number changes when another connection has written.
        version = connection.exec_driver_sql("PRAGMA data_version").scalar()
        self._began = time.monotonic()
        if self._version not in (None, version):
            self._met_at = self._began
        self._version = version

    def give_way(self) -> None:
        """So long that a waiting writer finds the lock free, or while others write, a step."""
        is_shared = self._began < self._met_at + _COMPANY_SECONDS
        took = time.monotonic() - self._began
        time.sleep(max(2 * _POLL_SECONDS, took * is_shared))


def execute_when_free(connection: sa.Connection, statement: str) -> None:
    """Wait for another program's write in short spells, between which Ctrl-C is heard."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            connection.exec_driver_sql(statement)
            return
        except sa.exc.OperationalError as error:
            if "locked" not in str(error.orig) or time.monotonic() > deadline:
                raise
            time.sleep(0.05)


def explain(error: BaseException, name: str) -> TfoError:
    """The driver's error as ours."""
    cause, code = str(error).strip().split("\n")[0], getattr(error, "sqlite_errorname", "")
    if code == "SQLITE_NOTADB":
        return InputError(f"{name} is not a SQLite database.")
    if code.startswith(("SQLITE_FULL", "SQLITE_IOERR")):
        return TfoError(
            f"Cannot write to {name}: {cause}. Is the disk full? What was stored is safe; make "
            "room and repeat the command."
        )
    if code.startswith("SQLITE_BUSY"):
        return UnavailableError(f"Cannot use the database at {name}: {cause}")
    return TfoError(f"The database at {name} reports: {cause}")
