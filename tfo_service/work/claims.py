"""One process's claims on batches. `tfo run` and the Celery task both work through this."""

import math
import threading
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from typing import Self

import sqlalchemy as sa

from tfo_service.core.runs import Cell
from tfo_service.core.text import Notify, printable
from tfo_service.core.time_limits import lease_seconds
from tfo_service.errors import TfoError, UnavailableError
from tfo_service.problems import problem_of
from tfo_service.store import claiming, losses, queue
from tfo_service.store.batch import PLANNING, Batch
from tfo_service.store.connection import Store
from tfo_service.store.control import control_of
from tfo_service.store.outlines import Edition, edition_of, outline_of
from tfo_service.store.patience import Answer, despite_cut_offs, patiently
from tfo_service.store.postgresql import cut_off_frozen
from tfo_service.store.supplies import supply
from tfo_service.studies.configurations import CannotRunError, heuristic_of, planner_of
from tfo_service.version import __version__
from tfo_service.work.computing import Outcomes
from tfo_service.work.liveness import is_dead, this_process

# These are not the batch's fault, so they do not count towards its losses.
_BLAMELESS = KeyboardInterrupt, UnavailableError, CannotRunError


def abilities(
    connection: sa.Connection, study: Edition, scoring: Collection[str] | None = None
) -> tuple[list[int], str]:
    """The heuristics' ids, and `PLANNING`, for which this program can take the study's batches.

    Also gives why it cannot take some batch that waits, if so. With `scoring`, only the heuristics
    with these names are considered.
    """
    cells, heuristics, _ = outline_of(connection, study)
    model = cells[0].setup.model if cells else {}  # it may just have been deleted
    if lack := problem_of(model).lack(model):
        return [], lack
    reasons = {} if scoring is not None else {PLANNING: _refusal(cells)}
    for heuristic_id, own in heuristics.items():
        if scoring is None or own.name in scoring:
            try:
                reasons[heuristic_id] = ""
                heuristic_of(own)
            except CannotRunError as error:
                reasons[heuristic_id] = f'{error}. "tfo score --remove" would take it off the study'
    refused = (
        reason
        for id_, reason in reasons.items()
        if reason and queue.has_batch(connection, study.study_id, [id_], "waiting")
    )
    return [id_ for id_, reason in reasons.items() if not reason], next(refused, "")


def _refusal(cells: Sequence[Cell]) -> str:
    """Why this program cannot run the study's planners as they were stored, if it cannot."""
    configurations = {cell.label: cell.setup.configuration for cell in cells}
    for label in sorted(configurations):
        try:
            planner_of(configurations[label])
        except CannotRunError as error:
            return f'for configuration "{label}" {error}'
    return ""


def take_back_abandoned(store: Store) -> int:
    """Take back the batches of dead or silent processes, and give their number."""
    with store.read() as connection:
        tokens = losses.abandoned(connection, this_process().host, is_dead)
        cut_off_frozen(connection)
    count = 0
    while count < len(tokens):
        with store.write() as connection:
            if not (taken := losses.take_back(connection, tokens)):
                break
        count += taken
    return count


class Claims:
    """The batches that this process holds.

    Inside `with`, a thread renews their leases. On leaving, whatever is still held is given back.
    """

    def __init__(
        self,
        store: Store,
        notify: Notify,
        patience_seconds: float = math.inf,
        on_unwanted: Callable[[], None] | None = None,
    ) -> None:
        """`on_unwanted` is called if a batch goes on for long after its study was called off."""
        self._on_unwanted = on_unwanted
        self._store, self._notify, self._patience = store, notify, patience_seconds
        self._holder, self._lease = this_process(), lease_seconds(is_checked=True)
        self._held: dict[str, Batch] = {}
        self._leaving, self._is_settling = threading.Event(), False

    def __enter__(self) -> Self:
        threading.Thread(target=self._renew, daemon=True).start()
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        self._give_back(error)

    def _give_back(self, error: BaseException | None = None) -> None:
        self._leaving.set()
        if not (held := list(self._held.values())):
            return
        # If this fails, they are taken back as abandoned.
        with suppress(TfoError), self._store.write() as connection:
            if error is None or isinstance(error, _BLAMELESS):
                queue.release(connection, held)
            else:  # counted, or a batch that always ends so would be tried for ever
                for batch in held:
                    losses.lose(connection, batch, printable(f"it ended in {error!r}"[:1000]))

    def claim(
        self, study_id: int, scoring: Collection[str] | None = None, cores: int = 0
    ) -> Batch | None:
        """The study's next batch. Raises `CannotRunError` if this program may take none that wait.

        With `scoring`, it is one that scores by a heuristic with one of these names. Those are
        given out even while the study is paused or cancelled. This process has so many `cores`.
        """

        def take(connection: sa.Connection) -> Batch | None:
            if scoring is None and control_of(connection, study_id) != "active":
                return None
            able, reason = abilities(connection, edition_of(connection, study_id), scoring)
            batch = claiming.claim(connection, study_id, able, self._holder, cores)
            if reason and not batch:
                raise CannotRunError(reason)
            return batch

        return self._claim(take)

    def claim_any(self) -> Batch | None:
        """The next batch of the submitted study whose turn it is, of those that it can take."""

        def take(connection: sa.Connection) -> Batch | None:
            for study in claiming.studies_with_work(connection):
                able, _ = abilities(connection, study)
                if able and (
                    batch := claiming.claim(connection, study.study_id, able, self._holder, 0)
                ):
                    return batch
            return None

        return self._claim(take)

    def _claim(self, take: Callable[[sa.Connection], Batch | None]) -> Batch | None:
        def write() -> Batch | None:
            # A claim that a crash undoes costs nothing: its results are stored all the same.
            with self._store.write(durable=False) as connection:
                if batch := take(connection):
                    self._held[batch.token] = batch
            return batch

        return despite_cut_offs(write, self._lease)

    def commit(self, batch: Batch, outcomes: Outcomes) -> None:
        """Store a batch's outcomes, waiting out an outage of the database.

        It is harmless to repeat a commit that did land.
        """
        host = self._holder.host
        self._settle(batch, lambda c: queue.finish(c, batch, outcomes, __version__, host))

    def lose(self, batch: Batch, cause: str) -> None:
        """Give up a batch whose process died, which counts towards splitting or failing it."""
        if not self._leaving.is_set():  # or else it was killed because its study was called off
            self._notify(f"A batch is tried again or marked as failed, because {cause}.")
        self._settle(batch, lambda connection: losses.lose(connection, batch, cause))

    def _settle(self, batch: Batch, step: Callable[[sa.Connection], object]) -> None:
        def write() -> None:
            with self._store.write() as connection:
                step(connection)

        self._is_settling = True
        self.patiently(write)
        self._is_settling = False
        del self._held[batch.token]

    def call_off(self) -> None:
        """Stop waiting for the database on behalf of children, which are about to be killed."""
        self._leaving.set()

    def supply(self, need: tuple[str, str]) -> object:
        """The land or weather that a child asks for, or else the error, unless that may pass."""

        def read() -> object:
            if self._leaving.is_set():
                raise TfoError("The work has been called off.")
            with self._store.read() as connection:
                return supply(connection, *need)

        try:
            return self.patiently(read)
        except UnavailableError:
            raise
        except TfoError as error:
            return error

    def patiently(self, action: Callable[[], Answer]) -> Answer:
        """Do the action, and repeat it while the database is away, for `patience_seconds`."""
        return patiently(action, self._notify, self._patience, self._lease)

    def _renew(self) -> None:
        was_wanted = True
        # Four times a lease, so that a renewal or two may fail without the batch being lost.
        while not self._leaving.wait(self._lease / 4):
            if not (held := list(self._held.values())):
                continue
            with suppress(TfoError):
                with self._store.write(durable=False) as connection:
                    if self._is_settling:  # it may be waiting for a process that has frozen
                        cut_off_frozen(connection)
                    is_wanted = queue.renew(connection, held)
                # Only the second time, which gives the batch a round in which to end by itself.
                if self._on_unwanted and not is_wanted and not was_wanted:
                    self._notify("Ending a run whose study was cancelled or deleted.")
                    self._give_back()
                    self._on_unwanted()
                was_wanted = is_wanted
