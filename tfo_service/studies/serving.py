"""What a worker does for the studies that are submitted. Nothing here knows of Celery."""

import math
import time
from collections.abc import Callable

from tfo_service import __version__
from tfo_service.store import progress, queue
from tfo_service.store.database import Database
from tfo_service.studies.claims import Claims, lease_seconds, refusal, take_back_abandoned
from tfo_service.studies.computing import compute
from tfo_service.studies.configurations import CannotRunError
from tfo_service.studies.holders import is_dead, this_process
from tfo_service.text import Notify


def serve_one_batch(
    database: Database,
    notify: Notify,
    on_claim: Callable[[], None],
    on_unwanted: Callable[[], None],
) -> int:
    """Claim, run and commit a batch of the study whose turn it is. Gives its number of runs."""
    with database.read() as connection:
        waiting = queue.studies_with_work(connection)
    with Claims(database, notify, on_unwanted=on_unwanted) as claims:
        for study_id in waiting:
            try:
                batch = claims.claim(study_id)
            except CannotRunError:
                continue
            if batch is not None:
                on_claim()
                outcomes = compute(batch)
                claims.commit(batch, outcomes)
                return len(outcomes)
    return 0


def survey(database: Database, notify: Notify) -> tuple[bool, list[str]]:
    """Take back lost work. Gives whether there is work for this program, and what it refuses."""
    if count := take_back_abandoned(database):
        notify(f"Batches taken back from processes that died or fell silent: {count}.")
    has_work, refusals = False, []
    with database.read() as connection:
        for study_id in queue.studies_with_work(connection):
            if reason := refusal(connection, study_id):
                name = progress.progress_by_id(connection, study_id).study
                refusals.append(f'Takes no work of "{name}": {reason}.')
            else:
                has_work = True
    return has_work, refusals


class Attendance:
    """A worker's row in the database, by which `tfo status` knows that it is alive."""

    def __init__(self, database: Database, name: str, concurrency: int) -> None:
        self._database, self._holder, self._seconds = database, this_process(), lease_seconds()
        self._facts = {"name": name, "concurrency": concurrency, "program_version": __version__}
        self._due, self._note = -math.inf, ""

    def report(self, note: str) -> None:
        if time.monotonic() < self._due and note == self._note:
            return
        with self._database.write() as connection:
            progress.forget_dead_workers(connection, is_dead)
            row = {**self._holder._asdict(), **self._facts, "note": note}
            progress.report_worker(connection, self._seconds, **row)
        self._due, self._note = time.monotonic() + self._seconds / 4, note

    def leave(self) -> None:
        with self._database.write() as connection:
            progress.forget_worker(connection, *self._holder)
