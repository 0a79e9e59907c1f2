"""Pausing, resuming, cancelling, retrying and deleting a study."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING

from tfo_service.cli.options import Broker, Db, Name, Yes
from tfo_service.cli.output import confirm, tell
from tfo_service.errors import UnavailableError

if TYPE_CHECKING:
    from sqlalchemy import Connection


@contextmanager
def _changing(
    db: str, name: str, broker: str = "", *, deletes: bool = False
) -> Iterator[tuple["Connection", int]]:
    """A transaction and the study's id. Afterwards, says what state the study is in."""
    from tfo_service.store import names
    from tfo_service.store.database import Database, reading
    from tfo_service.store.progress import progress_of

    with reading(db) as connection:
        names.study_id(connection, name)  # so that a wrong name makes no file
    with Database.open(db) as database:
        with database.write(alone=True, catalogue=deletes) as connection:
            yield connection, names.study_id(connection, name)
            after = progress_of(connection, name)
        for progress in after:
            tell(
                f'"{name}" is {progress.state}, with {progress.done:,} of {progress.total:,} runs.'
            )
            if progress.state == "interrupted":
                tell('Continue it with "tfo run" or "tfo submit".')
            if progress.state == "queued" and broker:
                from tfo_service.workers.broker import checked_url, wake_workers

                with suppress(UnavailableError):  # they also look for work by themselves
                    wake_workers(checked_url(broker), database)


def pause(name: Name, db: Db = "") -> None:
    """Stop work on a study after the batches under way. It keeps its place in the queue."""
    from tfo_service.store import control

    with _changing(db, name) as (connection, study_id):
        control.pause(connection, study_id)


def resume(name: Name, db: Db = "", broker: Broker = "") -> None:
    """Let a paused study go on."""
    from tfo_service.store import control

    with _changing(db, name, broker) as (connection, study_id):
        control.activate(connection, study_id)


def cancel(name: Name, db: Db = "") -> None:
    """Take a study off the queue. Its finished runs are kept."""
    from tfo_service.store import control

    with _changing(db, name) as (connection, study_id):
        control.cancel(connection, study_id)


def retry(name: Name, db: Db = "", broker: Broker = "") -> None:
    """Queue a study's failed runs again."""
    from tfo_service.store import control

    with _changing(db, name, broker) as (connection, study_id):
        tell(f"Failed runs to try again: {control.retry_failures(connection, study_id):,}.")


def delete(name: Name, yes: Yes = False, db: Db = "") -> None:
    """Delete a study, and those of its runs that no other study uses."""
    from tfo_service.store import names
    from tfo_service.store.database import reading
    from tfo_service.store.progress import progress_by_id
    from tfo_service.store.studies import count_own_runs, delete_study

    if not yes:
        with reading(db) as connection:
            study_id = names.study_id(connection, name)
            own, study = count_own_runs(connection, study_id), progress_by_id(connection, study_id)
        confirm(f'Delete "{name}" of {study.owner}, and {own:,} runs that no other study uses?')
    with _changing(db, name, deletes=True) as (connection, study_id):
        deleted = delete_study(connection, study_id)
    tell(f'Deleted "{name}" and {deleted:,} runs.')
