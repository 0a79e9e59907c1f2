"""What a worker does for the studies that are submitted. Nothing here knows of Celery."""

import math
import time
from collections.abc import Callable

from tfo_service.core.text import Notify
from tfo_service.store import progress, queue
from tfo_service.store.connection import Store
from tfo_service.studies.configurations import CannotRunError
from tfo_service.version import __version__
from tfo_service.work.claims import Claims, lease_seconds, refusal, take_back_abandoned
from tfo_service.work.computing import compute
from tfo_service.work.liveness import is_dead, this_process


def serve_one_batch(
    store: Store,
    notify: Notify,
    on_claim: Callable[[], None],
    on_unwanted: Callable[[], None],
) -> int:
    """Claim, run and commit a batch of the study whose turn it is. Gives its number of runs.

    `on_claim` is called before the computing starts. `on_unwanted` is as for `Claims`.
    """
    with store.read() as connection:
        waiting = queue.studies_with_work(connection)
    with Claims(store, notify, on_unwanted=on_unwanted) as claims:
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


def survey(store: Store, notify: Notify) -> tuple[bool, list[str]]:
    """Take back lost work. Gives whether there is work for this program, and what it refuses."""
    if count := take_back_abandoned(store):
        notify(f"Batches taken back from processes that died or fell silent: {count}.")
    has_work, refusals = False, []
    with store.read() as connection:
        for study_id in queue.studies_with_work(connection):
            if reason := refusal(connection, study_id):
                name = progress.progress_by_id(connection, study_id).study
                refusals.append(f'Takes no work of "{name}": {reason}.')
            else:
                has_work = True
    return has_work, refusals


class Attendance:
    """A worker's row in the database, by which `tfo status` knows that it is alive."""

    def __init__(self, store: Store, name: str, concurrency: int) -> None:
        self._store, self._holder, self._seconds = store, this_process(), lease_seconds()
        self._facts = {"name": name, "concurrency": concurrency, "program_version": __version__}
        self._due, self._note = -math.inf, ""

    def report(self, note: str) -> None:
        """Renew the row, if a quarter of a lease has passed or the note has changed."""
        if time.monotonic() < self._due and note == self._note:
            return
        with self._store.write() as connection:
            progress.forget_dead_workers(connection, is_dead)
            row = {**self._holder._asdict(), **self._facts, "note": note}
            progress.report_worker(connection, self._seconds, **row)
        self._due, self._note = time.monotonic() + self._seconds / 4, note

    def leave(self) -> None:
        """Delete the row, so that the worker is at once known to be gone."""
        with self._store.write() as connection:
            progress.forget_worker(connection, *self._holder)
