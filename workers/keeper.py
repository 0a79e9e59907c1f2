"""A worker's keeper: it says that the worker lives, takes back lost work and replaces messages."""

import logging
import os
import threading
from contextlib import suppress
from functools import cache

from celery import Celery
from celery.worker import state
from tfo_service.workers.broker import queue_name, top_up

from tfo_service.core.addresses import DATABASE_VARIABLE
from tfo_service.errors import TfoError
from tfo_service.store.connection import SchemaError, Store, patiently
from tfo_service.store.progress import database_uuid
from tfo_service.studies.registry import find_planner, planner_names
from tfo_service.version import __version__
from tfo_service.work.worker_duties import Attendance, survey

_ROUND_SECONDS = 1.0


@cache
def own_queue(uuid: str) -> str:
    """The queue of the workers that have the same version and planners as this one.

    If all shared one queue, a worker that cannot do a study would use up its messages.
    """
    abilities = [__version__]
    for name in planner_names():
        with suppress(TfoError):
            if found := find_planner(name):
                abilities.append(f"{name} {found.planner.version} {found.digest}")
    return queue_name(uuid, " ".join(abilities))


class Keeper:
    """A thread in the worker's main process, which goes its round once a second."""

    def __init__(self, app: Celery, name: str, concurrency: int, logger: logging.Logger) -> None:
        location = os.environ.get(DATABASE_VARIABLE, "")

        def connect() -> tuple[Store, str]:
            with Store.open(location) as store, store.read() as connection:
                return store, database_uuid(connection)

        self._app, self._concurrency, self._logger = app, concurrency, logger
        self._store, self._uuid = patiently(connect, logger.warning)
        self._attendance = Attendance(self._store, name, concurrency)
        self.queues = [queue_name(self._uuid), own_queue(self._uuid)]
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._keep, daemon=True)
        self._said: set[str] = set()
        # A pool child forked in mid-round would inherit the round's locks and open SQLite file.
        self._round = threading.RLock()
        os.register_at_fork(before=self._wait_for_round, after_in_parent=self._allow_round)

    def _wait_for_round(self) -> None:
        self._round.acquire(timeout=10)

    def _allow_round(self) -> None:
        with suppress(RuntimeError):  # the wait timed out
            self._round.release()

    def start(self) -> None:
        self._logger.info("Working for %s.", self._store.name)
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        if self._thread.is_alive():
            self._thread.join(10)

    def _keep(self) -> None:
        while not self._stopping.is_set():
            with self._round:
                try:
                    self._say(self._go_round())
                except SchemaError as error:
                    self._logger.error("%s", error)
                    state.should_stop = 1  # type: ignore[assignment]  # the exit status
                    return
                except TfoError as error:
                    self._say([str(error)])
                except Exception:  # without its keeper, a worker would fall silent for good
                    self._logger.exception("The keeper's round failed.")
                if self._store.path:  # so that no SQLite file is open when the pool forks
                    self._store.close()
            self._stopping.wait(_ROUND_SECONDS)
        with suppress(TfoError):
            self._attendance.leave()

    def _go_round(self) -> list[str]:
        has_work, refusals = survey(self._store, self._logger.warning)
        self._attendance.report(" ".join(refusals))
        if has_work:
            top_up(self._app, self.queues[1], self._uuid, self._concurrency)
        return refusals

    def _say(self, troubles: list[str]) -> None:
        """Log each trouble once, for as long as it lasts."""
        for trouble in set(troubles) - self._said:
            self._logger.warning("%s", trouble)
        self._said = set(troubles)
