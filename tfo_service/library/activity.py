"""The tables of work under way, and users' own queries."""

import traceback
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import sqlalchemy as sa

from tfo_service.core.rows import Table, records_of
from tfo_service.core.time_limits import QUERY_LIMIT
from tfo_service.errors import NO_WORKER, UNABLE, TfoError
from tfo_service.library.access import Access
from tfo_service.library.messages import warn
from tfo_service.store.connection import Store
from tfo_service.store.deleting import count_own_runs
from tfo_service.store.progress import (
    Progress,
    failures_of,
    live_workers,
    progress_by_id,
    progress_of,
    together,
)
from tfo_service.store.sweeps import study_ids
from tfo_service.store.user_queries import user_query
from tfo_service.work.waiting import obstacles


def studies(access: Access, name: str | None = None) -> list[Progress]:
    """The progress of a study, of each study of a sweep, or of all, the oldest first."""
    with access.read() as connection:
        return _studies(connection, name)


def _studies(connection: sa.Connection, name: str | None) -> list[Progress]:
    if name is None:
        return progress_of(connection)
    return [progress_by_id(connection, id_) for id_ in study_ids(connection, name)]


def workers(access: Access) -> Table:
    """The Celery workers that are alive."""
    with access.read() as connection:
        return Table.fetched(live_workers(connection))


def failures(access: Access, name: str | None, most: int | None = None) -> Table:
    """The failed runs and scores of one study or sweep, or of all."""
    with access.read() as connection:
        return _failures(connection, name, most)


def _failures(connection: sa.Connection, name: str | None, most: int | None) -> Table:
    ids = None if name is None else study_ids(connection, name)
    return Table.fetched(failures_of(connection, ids, most))


class Status(NamedTuple):
    """The studies, the live workers and the failed runs, all at one moment."""

    studies: list[Progress]
    workers: Table
    failures: Table

    @property
    def caution(self) -> str:
        """Why the queued studies stand still, if no worker can take any work."""
        notes = [worker["note"] for worker in records_of(*self.workers)]
        is_queued = any(study.state == "queued" for study in self.studies)
        if not is_queued or not all(note.startswith(UNABLE) for note in notes):
            return ""
        return (
            "Work is queued, and no worker can take it. Their notes say why."
            if notes
            else NO_WORKER
        )


def status(access: Access, name: str | None, most_failures: int | None) -> Status:
    """What is going on with one study, or with all."""
    with access.read() as connection:
        return Status(
            _studies(connection, name),
            Table.fetched(live_workers(connection)),
            _failures(connection, name, most_failures),
        )


def hindrances(access: Access, name: str) -> list[str]:
    """Why no worker takes up a queued study, if none does."""
    with access.read() as connection:
        return sorted(obstacles(connection, _studies(connection, name)))


def own_runs(access: Access, name: str) -> int:
    """How many runs would go with the study if it were deleted."""
    with access.read() as connection:
        return count_own_runs(connection, study_ids(connection, name))


def overview(studies: Sequence[Progress], search: str) -> list[Progress]:
    """A row for each sweep and each other study, the newest first.

    With a `search`, only those whose name or owner holds each of its words, whatever the case.
    A sweep's own studies are then searched too, unless the sweep itself is found.
    """
    families: dict[str, list[Progress]] = {}
    for study in studies:
        families.setdefault(study.sweep or study.study, []).append(study)
    rows = []
    for name, members in families.items():
        rows += matching([together(name, members)], search) or matching(members, search)
    return rows[::-1]


def matching(studies: Sequence[Progress], search: str) -> list[Progress]:
    words = unicodedata.normalize("NFC", search).casefold().split()
    return [s for s in studies if all(w in f"{s.study} {s.owner}".casefold() for w in words)]


@contextmanager
def query(access: Access, sql: str, time_limit: float | None) -> Iterator[Table]:
    """The rows of one read-only statement, which come as they are read."""
    seconds = QUERY_LIMIT.seconds(time_limit)
    try:
        with (
            Store.open(access.location, writable=False) as store,
            user_query(store, sql, seconds) as table,
        ):
            if store.is_placeholder:
                warn(f"There are no results in {store.name} yet.")
            yield table
    except MemoryError as error:
        traceback.clear_frames(error.__traceback__)  # they hold the rows
        raise TfoError(
            'The rows do not fit in memory. Add a LIMIT, or stream them as CSV with "tfo sql".'
        ) from None
