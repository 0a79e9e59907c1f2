"""A worker's keeper: it says that the worker lives, takes back lost work and replaces messages."""

import logging
import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache

from celery import Celery
from celery.worker import state
from tfo_service.workers.broker import queue_name, top_up
from tfo_service.workers.ending import stop_for, stop_idle
from tfo_service.workers.events import Outage, log, logger, notice
from tfo_service.workers.unix import require_unix

from tfo_service.core.addresses import DATABASE_VARIABLE
from tfo_service.core.time_limits import lease_seconds
from tfo_service.errors import UNABLE, TfoError, UnavailableError
from tfo_service.store.connection import Store
from tfo_service.store.patience import despite_cut_offs, patiently
from tfo_service.store.progress import database_uuid
from tfo_service.studies.plugins import HEURISTIC, find_plugin, plugin_names
from tfo_service.studies.registry import find_planner, planner_names
from tfo_service.version import __version__
from tfo_service.work.idleness import Idleness, idle_limit
from tfo_service.work.worker_duties import Attendance, Surveyor

_ROUND_SECONDS = 1.0
_HEARD_SECONDS = 5  # a trouble that lasts is heard of again in every round


@cache
def own_queue(uuid: str) -> str:
    """The queue of the workers that have the same version and plug-ins as this one.

    If all shared one queue, a worker that cannot do a study would use up its messages.
    """
    abilities = [__version__]
    for name in dict.fromkeys([*planner_names(), *plugin_names(HEURISTIC)]):
        with suppress(TfoError):
            found = filter(None, [find_planner(name), find_plugin(HEURISTIC, name)])
            abilities += [f"{name} {plugin.kind.version} {plugin.digest}" for plugin in found]
    return queue_name(uuid, " ".join(abilities))


class Keeper:
    """A thread in the worker's main process, which goes its round once a second."""

    def __init__(self, app: Celery, name: str, concurrency: int) -> None:
        require_unix()
        location = os.environ.get(DATABASE_VARIABLE, "")

        def connect() -> tuple[Store, str]:
            with Store.open(location) as store, store.read() as connection:
                return store, database_uuid(connection)

        self._app, self._concurrency = app, concurrency
        idle_seconds = idle_limit()
        self._database_outage, self._broker_outage = Outage("database"), Outage("broker")
        self._store, self._uuid = patiently(connect, self._database_outage.note)
        self._database_outage.end()
        self._idleness = Idleness(self._store, idle_seconds) if idle_seconds else None
        self._attendance = Attendance(self._store, name, concurrency)
        self._surveyor = Surveyor(self._store, notice)
        self.queues = [queue_name(self._uuid), own_queue(self._uuid)]
        self._pools_trouble, self._heard_at = "", 0.0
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

    def start(self, takes_from: Callable[[str], bool]) -> None:
        """Begin, unless it has. `takes_from` tells whether the worker now reads a queue."""
        self._takes_from = takes_from
        if self._thread.ident is None:
            database = self._store.name
            facts = {"database": database, "concurrency": self._concurrency, "version": __version__}
            log(logging.INFO, "started", f"Working for {database}.", **facts)
            self._heed_idleness(is_idle=False)
            self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        if self._thread.is_alive():
            self._thread.join(10)

    def hear_of(self, trouble: str) -> None:
        """A process of the pool could not look for work, as when no connection is left for it."""
        self._pools_trouble, self._heard_at = trouble, time.monotonic()

    def _keep(self) -> None:
        while not self._stopping.is_set():
            with self._round:
                try:
                    self._say(despite_cut_offs(self._go_round, lease_seconds()))
                except UnavailableError as error:
                    self._database_outage.note(str(error))
                    self._heed_idleness(is_idle=False)
                except TfoError as error:
                    stop_for(error)
                    break
                except Exception:  # without its keeper, a worker would fall silent for good
                    logger.exception("The keeper's round failed.")
                if self._store.path:  # so that no SQLite file is open when the pool forks
                    self._store.close()
            self._stopping.wait(_ROUND_SECONDS)
        with suppress(TfoError):
            self._attendance.leave()

    def _go_round(self) -> list[str]:
        if self._database_outage.is_on:  # a round need not ask it anything
            with self._store.read():
                pass
        has_work, refusals = self._surveyor.survey(self._attendance.workers)
        hindrance = self._supply(has_work)
        notes = [f"{UNABLE} {hindrance.rstrip('.')}.", *refusals] if hindrance else refusals
        self._attendance.report(" ".join(notes))
        self._heed_idleness(is_idle=not (has_work or hindrance or state.active_requests))
        self._database_outage.end()
        return refusals if self._broker_outage.is_on else notes  # an outage is logged already

    def _heed_idleness(self, *, is_idle: bool) -> None:
        if self._idleness is None:
            return
        if not is_idle:
            self._idleness.restart()
        elif self._idleness.is_over():
            stop_idle(self._idleness.seconds)

    def _supply(self, has_work: bool) -> str:
        """Send the messages that are missing. Gives why the worker can take no work, if so."""
        try:  # also when there is nothing to send, to see that the broker answers
            top_up(self._app, self.queues[1], self._uuid, self._concurrency if has_work else 0)
        except UnavailableError as error:
            self._broker_outage.note(str(error))
            return str(error)
        self._broker_outage.end()
        if not self._takes_from(self.queues[1]):
            return "It is not reading its queue at the broker."
        return self._pools_trouble if time.monotonic() < self._heard_at + _HEARD_SECONDS else ""

    def _say(self, troubles: list[str]) -> None:
        """Log each trouble once, for as long as it lasts."""
        for trouble in set(troubles) - self._said:
            notice(trouble)
        self._said = set(troubles)
