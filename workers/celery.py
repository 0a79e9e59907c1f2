"""The Celery app. `celery -A tfo_service.workers` looks for it under this module's name."""

import logging
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from billiard.process import current_process
from celery import Celery, bootsteps, signals
from celery.exceptions import WorkerLostError
from celery.utils.nodenames import node_format
from celery.worker.request import Request
from tfo_service.workers import json_log
from tfo_service.workers.broker import TASK, configure, top_up
from tfo_service.workers.broker_url import broker_address
from tfo_service.workers.ending import refuse, stop_for
from tfo_service.workers.events import BatchLog, notice
from tfo_service.workers.keeper import Keeper, own_queue
from tfo_service.workers.transport import use_own_transport

from tfo_service.core.addresses import BROKER_VARIABLE, DATABASE_VARIABLE
from tfo_service.core.time_limits import RUN_LIMIT
from tfo_service.errors import TfoError, UnavailableError
from tfo_service.store.connection import Store
from tfo_service.work.child_main import outlast_one_sigterm
from tfo_service.work.worker_duties import Hand

use_own_transport()
app = Celery("tfo")
try:
    # "celery -b URL" sets the second variable.
    _url = os.environ.get(BROKER_VARIABLE) or os.environ.get("CELERY_BROKER_URL", "")
    configure(app, broker_address(_url))
except TfoError as _error:
    # Were this left to Celery, it would show a traceback, or try a broker of its own choosing.
    with suppress(TfoError):
        json_log.begin()
    refuse(_error)
app.conf.update(
    worker_prefetch_multiplier=1,
    worker_proc_alive_timeout=60,
    # Our tasks are acknowledged early, so this only spares the log a warning at each outage.
    worker_cancel_long_running_tasks_on_connection_loss=True,
    worker_consumer="tfo_service.workers.consumer:WatchedConsumer",
)
_local = threading.local()  # so that no connection crosses a fork, and no child has two masters
if json_log.is_on():  # as in a pool process that is spawned
    signals.setup_logging.connect(json_log.take_over_logging)


@signals.celeryd_init.connect
def _begin_log(sender: str, options: dict[str, Any], **_: Any) -> None:
    """The first that a worker does, and Celery's other commands do not."""
    file = options.get("logfile")
    try:
        json_log.begin(sender, file and node_format(file, sender))
    except TfoError as error:
        refuse(error)
    if json_log.is_on():
        signals.setup_logging.connect(json_log.take_over_logging)


@contextmanager
def _outlasting_sigterm() -> Iterator[None]:
    if current_process().name == "MainProcess":  # a pool of threads, or none
        yield
        return
    before = outlast_one_sigterm()
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


class _Reporting(Request):
    """A task as the main process sees it, which tells the keeper what came of it."""

    keeper: Keeper

    def on_failure(self, exc_info: Any, *arguments: Any, **options: Any) -> Any:
        error = getattr(exc_info.exception, "exc", exc_info.exception)  # billiard may wrap it
        if isinstance(error, UnavailableError):
            self.keeper.hear_of(str(error))
        elif isinstance(error, TfoError):
            stop_for(error)
        elif not isinstance(error, WorkerLostError):  # the pool replaces a process that died
            self.keeper.hear_of(f"Its tasks fail with {type(error).__name__}. See its log.")
        return super().on_failure(exc_info, *arguments, **options)


@app.task(name=TASK, Request=_Reporting, throws=(TfoError,))
def work(database_uuid: str) -> int:
    """Claim one batch, run it and commit it. Gives the number of its runs."""

    # Called once a batch is claimed, so the messages stop when the work runs out.
    def call_the_next() -> None:
        with suppress(TfoError):  # the keeper sends what is missing, or finds the fault
            top_up(app, own_queue(database_uuid), database_uuid, 2)

    if not hasattr(_local, "hand"):
        store = Store(os.environ.get(DATABASE_VARIABLE, ""))
        # A line for each batch would drown a log that people read.
        _local.hand = Hand(store, notice, BatchLog(store) if json_log.is_on() else None)
    hand: Hand = _local.hand
    with _outlasting_sigterm():
        return hand.serve_one_batch(call_the_next)


class _KeeperStep(bootsteps.StartStopStep):
    """Runs in the worker's main process, however it was started. The consumer starts the keeper."""

    requires = ("celery.worker.components:Pool",)

    def __init__(self, parent: Any, **options: Any) -> None:
        try:
            RUN_LIMIT.seconds()  # so that a faulty one is refused now
            self.keeper = Keeper(app, parent.hostname, parent.concurrency)
        except TfoError as error:
            refuse(error)
        parent.quiet |= json_log.is_on()  # no banner
        parent.keeper = _Reporting.keeper = self.keeper
        for queue in self.keeper.queues:
            app.amqp.queues.select_add(queue)  # type: ignore[arg-type]
        app.amqp.queues.select(self.keeper.queues)

    def stop(self, parent: Any) -> None:
        self.keeper.stop()

    terminate = stop


app.steps["worker"].add(_KeeperStep)


def start_worker(name: str, concurrency: int) -> int:
    """Run a worker with so many processes until it is stopped, and give its exit status."""
    for chatty in "alembic", "celery.worker.strategy", "celery.app.trace":
        logging.getLogger(chatty).setLevel(logging.WARNING)
    stopped_by: list[str] = []
    signals.worker_shutting_down.connect(lambda sig, **_: stopped_by.append(sig), weak=False)
    worker: Any = app.Worker(
        hostname=name,
        concurrency=concurrency,
        loglevel="INFO",
        quiet=True,
        without_mingle=True,
        without_gossip=True,
    )
    worker.start()
    # 130 is what a shell reports for a program that Ctrl-C ended.
    return 130 if "SIGINT" in stopped_by else int(worker.exitcode or 0)
