"""What a worker does for the studies that are submitted. Nothing here knows of Celery."""

import math
import random
import threading
import time
from collections.abc import Callable
from typing import Protocol

from tfo_service.core.text import Notify
from tfo_service.core.time_limits import RUN_LIMIT, lease_seconds
from tfo_service.store import progress, queue
from tfo_service.store.batch import PLANNING, Batch
from tfo_service.store.claiming import studies_with_work
from tfo_service.store.connection import Store
from tfo_service.store.postgresql import storable
from tfo_service.studies.configurations import CannotRunError
from tfo_service.version import __version__
from tfo_service.work.child import Child, ChildDiedError
from tfo_service.work.claims import Claims, abilities
from tfo_service.work.computing import Outcomes
from tfo_service.work.liveness import is_dead, this_process
from tfo_service.work.shipping import packed_plugins
from tfo_service.work.stopping import decide_due
from tfo_service.work.tidying import tidy

_SURVEYS_A_SECOND = 4  # by all the workers together
_IDLE_SECONDS = 2  # after which a hand gives its connection back


class Witness(Protocol):
    """Is told what a hand's child prints, and of each batch that is stored."""

    def printed(self, pid: int, line: str) -> None: ...

    def stored(self, batch: Batch, outcomes: Outcomes, seconds: float) -> None: ...


class Hand:
    """One place in a worker's pool. It claims and commits batches, and its child computes them."""

    def __init__(self, store: Store, notify: Notify, witness: Witness | None = None) -> None:
        self._store, self._notify, self._witness = store, notify, witness
        on_output = witness.printed if witness else None
        self._child = Child(packed_plugins(), RUN_LIMIT.seconds(), on_output)
        self._idling: threading.Timer | None = None

    def serve_one_batch(self, on_claim: Callable[[], None]) -> int:
        """Claim, run and commit a batch of the study whose turn it is. Gives its number of runs.

        `on_claim` is called before the computing starts, and again if the study then grows.
        """
        if self._idling:
            self._idling.cancel()
        try:
            return self._serve(on_claim)
        finally:
            self._idling = threading.Timer(_IDLE_SECONDS, self._store.close)
            self._idling.daemon = True
            self._idling.start()

    def _serve(self, on_claim: Callable[[], None]) -> int:
        with Claims(self._store, self._notify, on_unwanted=self._child.kill) as claims:
            if (batch := claims.claim_any()) is None:
                return 0
            self._child.start()
            on_claim()
            computed = self._compute(batch, claims)
        if batch.has_stop and decide_due(self._store, [batch.study_id]):
            on_claim()
        return computed

    def _compute(self, batch: Batch, claims: Claims) -> int:
        began = time.monotonic()
        try:
            outcomes = self._child.compute(batch, claims.supply) if batch.missing else {}
        except ChildDiedError as death:
            claims.lose(batch, str(death))
            return 0
        except CannotRunError as error:  # this process could, so the child has loaded other files
            raise CannotRunError(
                f"Its plug-ins have changed since it started, so start it again: {error}."
            ) from None
        claims.commit(batch, outcomes)
        if self._witness:
            self._witness.stored(batch, outcomes, time.monotonic() - began)
        return len(outcomes)


class Surveyor:
    """Surveys whenever it is asked, or less often where many workers share that duty."""

    def __init__(self, store: Store, notify: Notify) -> None:
        self._store, self._notify = store, notify
        self._last, self._luck = -math.inf, 1.0
        self._refusals: list[str] = []

    def survey(self, workers: int) -> tuple[bool, list[str]]:
        """As `_survey`. Between its turns it finds no work, and repeats what it refuses."""
        if time.monotonic() < self._last + self._luck * workers / _SURVEYS_A_SECOND:
            return False, list(self._refusals)
        began = time.monotonic()
        has_work, self._refusals = _survey(self._store, self._notify)
        # By chance, so that workers that were started together drift apart.
        self._last, self._luck = began, random.uniform(0.5, 1.5)
        return has_work, list(self._refusals)


def _survey(store: Store, notify: Notify) -> tuple[bool, list[str]]:
    """Tidy up, forget dead workers, and make overdue decisions on stopping.

    Gives whether there is work for this program, and what it refuses.
    """
    tidy(store, notify)
    decide_due(store, None)
    has_work, refusals = False, []
    with store.read() as connection:
        for edition in studies_with_work(connection):
            study_id, (able, reason) = edition.study_id, abilities(connection, edition)
            has_work = has_work or queue.has_batch(connection, study_id, able, "waiting")
            if reason and (study := progress.progress_by_id(connection, study_id)).state != "done":
                what = "no scores" if PLANNING in able else "no work"
                refusals.append(f'Takes {what} of "{study.study}": {reason}.')
        dead = progress.dead_workers(connection, this_process().host, is_dead)
    if dead:
        with store.write(durable=False) as connection:
            for worker in dead:
                progress.forget_worker(connection, *worker)
    return has_work, refusals


class Attendance:
    """A worker's row in the database, by which `tfo status` knows that it is alive."""

    def __init__(self, store: Store, name: str, concurrency: int) -> None:
        self._store, self._holder, self._seconds = (
            store,
            this_process(),
            lease_seconds(is_checked=True),
        )
        self._facts = {"name": name, "concurrency": concurrency, "program_version": __version__}
        self._due, self._note = -math.inf, ""
        self.workers = 1
        """How many there were at the last report."""

    def report(self, note: str) -> None:
        """Renew the row, if a quarter of a lease has passed or the note has changed."""
        if time.monotonic() < self._due and note == self._note:
            return
        with self._store.write(durable=False) as connection:
            row = {**self._holder._asdict(), **self._facts, "note": storable(connection, note)}
            self.workers = progress.report_worker(connection, **row)
        self._due, self._note = time.monotonic() + self._seconds / 4, note

    def leave(self) -> None:
        """Delete the row, so that the worker is at once known to be gone."""
        with self._store.write() as connection:
            progress.forget_worker(connection, *self._holder)
