"""Running a study on this machine, with one child process a core. Only the parent writes."""

import os
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path

from tfo_service.core.text import Notify
from tfo_service.errors import TfoError
from tfo_service.store.batch import Batch
from tfo_service.store.connection import Store
from tfo_service.store.progress import ENDED, Progress, progress_by_id
from tfo_service.studies.configurations import CannotRunError
from tfo_service.work.child import Child, ChildDiedError
from tfo_service.work.claims import Claims, take_back_abandoned
from tfo_service.work.computing import Outcomes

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


def run_study(
    store: Store,
    study_id: int,
    jobs: int,
    new_child: Callable[[], Child],
    notify: Notify,
    show: Callable[[int, int], None],
    check_interrupt: Callable[[], None],
) -> Progress:
    """Work until the study has ended, sharing it with any other process that works on it."""
    with Claims(store, notify, _OUTAGE_SECONDS) as claims:
        crew = _Crew(claims, study_id, jobs, new_child)
        try:
            look_at = 0.0
            while True:
                check_interrupt()
                if not crew.busy or time.monotonic() > look_at:
                    began = time.monotonic()
                    progress = claims.patiently(lambda: _look(store, study_id))
                    show(progress.done, progress.total)
                    if progress.state == "cancelled" or (progress.state in ENDED and not crew.busy):
                        return progress
                    # A look at a huge study takes time, of which it may have a fiftieth.
                    look_at = time.monotonic() + max(1, 50 * (time.monotonic() - began))
                try:
                    crew.work()
                except CannotRunError as error:
                    raise TfoError(f'Cannot run "{progress.study}": {error}.') from None
        finally:
            crew.dismiss()


def _look(store: Store, study_id: int) -> Progress:
    take_back_abandoned(store)
    with store.read() as connection:
        return progress_by_id(connection, study_id)


class _Crew:
    """The children. Each has a thread here that does nothing but wait for it."""

    def __init__(
        self, claims: Claims, study_id: int, jobs: int, new_child: Callable[[], Child]
    ) -> None:
        self._claims, self._study_id = claims, study_id
        self._threads = ThreadPoolExecutor(jobs)
        self._children = [new_child() for _ in range(jobs)]
        self._idle = list(self._children)
        self.busy: dict[Future[Outcomes], tuple[Child, Batch]] = {}

    def work(self) -> None:
        """Hand out batches, wait a moment, and store what has come back."""
        self._hand_out()
        if not self.busy:
            time.sleep(0.1)  # the rest is in others' hands
        computed = []
        for future in wait(self.busy, 0.25, FIRST_COMPLETED).done:
            child, batch = self.busy.pop(future)
            self._idle.append(child)
            try:
                computed.append((batch, future.result()))
            except ChildDiedError as death:
                self._claims.lose(batch, str(death))
        try:
            if computed:
                self._hand_out()  # first, so that no core waits for the disk
        finally:
            for batch, outcomes in computed:
                self._claims.commit(batch, outcomes)

    def _hand_out(self) -> None:
        while self._idle:
            batch = self._claims.patiently(lambda: self._claims.claim(self._study_id))
            if batch is None:
                return
            if not batch.missing:  # its runs have been stored since it was queued
                self._claims.commit(batch, {})
                continue
            child = self._idle.pop()
            child.start()
            self.busy[self._threads.submit(child.compute, batch)] = child, batch

    def dismiss(self) -> None:
        # Killed first, since each thread waits for its child, and the shutdown waits for the
        # threads.
        for child in self._children:
            child.kill()
        self._threads.shutdown()
        for child in self._children:
            child.close()
