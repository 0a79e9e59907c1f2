"""Running studies on this machine, with one child process a core. Only the parent writes."""

import os
import time
from collections.abc import Callable, Collection, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial
from pathlib import Path

from tfo_service.core.text import Notify
from tfo_service.errors import TfoError
from tfo_service.store.batch import Batch
from tfo_service.store.connection import Store
from tfo_service.store.heuristics import has_failed, ids_named
from tfo_service.store.progress import ENDED, Progress, progress_by_id, together
from tfo_service.store.queue import has_batch
from tfo_service.studies.configurations import CannotRunError
from tfo_service.work.child import Child, ChildDiedError
from tfo_service.work.claims import Claims
from tfo_service.work.computing import Outcomes
from tfo_service.work.stopping import decide_due
from tfo_service.work.tidying import tidy

_OUTAGE_SECONDS = 600  # how long to wait for a database that is away


def cores() -> int:
    """How many cores this process may use, which in a container can be fewer than there are."""
    count = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    with suppress(OSError, ValueError):
        # Without a limit the quota reads "max", which raises ValueError. A part of a core counts as
        # one.
        quota, period = map(int, Path("/sys/fs/cgroup/cpu.max").read_text().split())
        return min(count or 1, -(-quota // period))
    return count or 1


def run_studies(
    store: Store,
    studies: Mapping[int, Progress],
    scoring: Collection[str] | None,
    jobs: int,
    new_child: Callable[[], Child],
    notify: Notify,
    show: Callable[[Progress], None],
    check_interrupt: Callable[[], None],
) -> list[Progress]:
    """Work until the studies have ended, sharing them with any other process that works on them.

    With `scoring`, it only scores stored runs by the heuristics with these names, until one fails.
    """
    known, unended = dict(studies), list(studies)
    with Claims(store, notify, _OUTAGE_SECONDS) as claims:
        crew = _Crew(claims, studies, scoring, jobs, new_child)
        try:
            look_at = 0.0
            while True:
                check_interrupt()
                if not crew.busy or time.monotonic() > look_at:
                    began = time.monotonic()
                    # A study that has been paused may still have batches in hand.
                    ids = {*unended, *(batch.study_id for _, batch in crew.busy.values())}
                    ids |= {id_ for id_, study in known.items() if study.state == "paused"}
                    names = {id_: known[id_].study for id_ in sorted(ids)}
                    seen, unended = claims.patiently(partial(_look, store, names, scoring))
                    known |= seen
                    show(together("", list(known.values())))
                    is_off = scoring is not None or any(
                        s.state == "cancelled" for s in seen.values()
                    )
                    if not unended and (is_off or not crew.busy):
                        return list(known.values())
                    crew.turns = list(unended)
                    # A look at a huge study takes time, of which it may have a fiftieth.
                    look_at = time.monotonic() + max(1, 50 * (time.monotonic() - began))
                crew.work()
        finally:
            crew.dismiss()


def _look(
    store: Store, known: Mapping[int, str], scoring: Collection[str] | None
) -> tuple[dict[int, Progress], list[int]]:
    """The studies' progress, and which of them have work left for this process to see done."""
    tidy(store, lambda _: None)
    decide_due(store, ids := [*known])
    with store.read() as connection:
        seen = {id_: progress_by_id(connection, id_, name) for id_, name in known.items()}
        if scoring is None:
            return seen, [id_ for id_ in ids if seen[id_].state not in ENDED]
        own = {id_: ids_named(connection, id_, scoring) for id_ in ids}
        if any(has_failed(connection, id_, heuristic) for id_ in ids for heuristic in own[id_]):
            return seen, []
        return seen, [i for i in ids if has_batch(connection, i, own[i], "waiting", "claimed")]


class _Crew:
    """The children. Each has a thread here that does nothing but wait for it."""

    def __init__(
        self,
        claims: Claims,
        studies: Mapping[int, Progress],
        scoring: Collection[str] | None,
        jobs: int,
        new_child: Callable[[], Child],
    ) -> None:
        self._claims, self._studies, self._scoring = claims, studies, scoring
        self._threads = ThreadPoolExecutor(jobs)
        self._children = [new_child() for _ in range(jobs)]
        self._idle = list(self._children)
        self.busy: dict[Future[Outcomes], tuple[Child, Batch]] = {}
        self.turns: list[int] = []
        """The studies that may have a batch to claim, in the order in which they are tried."""

    def work(self) -> None:
        """Hand out batches, wait a moment, and store what has come back.

        Raises `TfoError` once all that is left is work for which this program lacks a plug-in.
        """
        refusal = self._hand_out()
        if not self.busy:
            if refusal:
                raise refusal
            time.sleep(0.1)  # the rest is in others' hands
        computed = []
        for future in wait(self.busy, 0.25, FIRST_COMPLETED).done:
            child, batch = self.busy.pop(future)
            self._idle.append(child)
            try:
                computed.append((batch, future.result()))
            except ChildDiedError as death:
                self._claims.lose(batch, str(death))
            except CannotRunError as error:
                raise self._refusal(batch.study_id, error) from None
        try:
            if computed:
                self._hand_out()  # first, so that no core waits for the disk
        finally:
            for batch, outcomes in computed:
                self._claims.commit(batch, outcomes)
                if batch.study_id not in self.turns:  # the commit may have queued more
                    self.turns.append(batch.study_id)

    def _hand_out(self) -> TfoError | None:
        refusal = None
        while self._idle and self.turns:
            claim = partial(self._claims.claim, self.turns[0], self._scoring, len(self._children))
            try:
                batch = self._claims.patiently(claim)
            except CannotRunError as error:
                batch, refusal = None, self._refusal(self.turns[0], error)
            if batch is None:
                del self.turns[0]
            elif not batch.missing:  # its work has been stored since it was queued
                self._claims.commit(batch, {})
            else:
                child = self._idle.pop()
                child.start()
                outcomes = self._threads.submit(child.compute, batch, self._claims.supply)
                self.busy[outcomes] = child, batch
        return refusal

    def _refusal(self, study_id: int, error: CannotRunError) -> TfoError:
        return TfoError(f'Cannot run "{self._studies[study_id].study}": {error}.')

    def dismiss(self) -> None:
        # Killed first, since each thread waits for its child, and the shutdown waits for the
        # threads.
        self._claims.call_off()
        for child in self._children:
            child.kill()
        self._threads.shutdown()
        for child in self._children:
            child.close()
