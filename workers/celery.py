"""The Celery app. `celery -A tfo_service.workers` looks for it under this module's name."""

import logging
import os
import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

from celery import Celery, bootsteps, signals
from tfo_service.workers.broker import TASK, checked_url, configure, top_up
from tfo_service.workers.keeper import Keeper, own_queue

from tfo_service.core.addresses import BROKER_VARIABLE, DATABASE_VARIABLE
from tfo_service.errors import TfoError, UnavailableError
from tfo_service.store.connection import Store
from tfo_service.work.worker_duties import serve_one_batch

logger = logging.getLogger("tfo")
_MAIN_PID = os.getpid()

app = Celery("tfo")
try:
    # "celery -b URL" sets the second variable.
    _url = os.environ.get(BROKER_VARIABLE) or os.environ.get("CELERY_BROKER_URL", "")
    configure(app, checked_url(_url))
except TfoError as _error:
    # Were this left to Celery, it would show a traceback, or try a broker of its own choosing.
    print(_error, file=sys.stderr)
    raise SystemExit(_error.exit_status) from None
app.conf.update(worker_prefetch_multiplier=1, worker_proc_alive_timeout=60)


@cache
def _store(pid: int) -> Store:
    """The process's own store, so that no connection crosses a fork."""
    return Store(os.environ.get(DATABASE_VARIABLE, ""))


@contextmanager
def _outlasting_sigterm() -> Iterator[None]:
    """Let a batch outlast one SIGTERM, which a service manager may send to the pool's children.

    The second signal is obeyed.
    """
    if os.getpid() == _MAIN_PID:  # a pool of threads, or none
        yield
        return
    before: Any = signal.signal(
        signal.SIGTERM, lambda *_: signal.signal(signal.SIGTERM, signal.SIG_DFL)
    )
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _give_up() -> None:
    """A run cannot be stopped from outside, but the pool replaces a child that ends."""
    if os.getpid() != _MAIN_PID:
        logger.warning("Ending a process whose study was cancelled or deleted in mid-run.")
        os._exit(0)


@app.task(name=TASK)
def work(database_uuid: str) -> int:
    """Claim one batch, run it and commit it. Gives the number of its runs."""

    # Called once a batch is claimed, so the messages stop when the work runs out.
    def call_the_next() -> None:
        with suppress(UnavailableError):  # the keeper sends what is missing
            top_up(app, own_queue(database_uuid), database_uuid, 2)

    try:
        with _outlasting_sigterm():
            return serve_one_batch(_store(os.getpid()), logger.warning, call_the_next, _give_up)
    except TfoError as error:
        logger.warning("%s", error)
        return 0


class _KeeperStep(bootsteps.StartStopStep):
    """Runs in the worker's main process, however the worker was started."""

    requires = ("celery.worker.components:Pool",)

    def __init__(self, parent: Any, **options: Any) -> None:
        try:
            self.keeper = Keeper(app, parent.hostname, parent.concurrency, logger)
        except TfoError as error:
            print(error, file=sys.__stderr__)
            raise SystemExit(error.exit_status) from None
        for queue in self.keeper.queues:
            app.amqp.queues.select_add(queue)  # type: ignore[arg-type]
        app.amqp.queues.select(self.keeper.queues)

    def start(self, parent: Any) -> None:
        self.keeper.start()

    def stop(self, parent: Any) -> None:
        self.keeper.stop()

    terminate = stop


app.steps["worker"].add(_KeeperStep)


def start_worker(concurrency: int) -> int:
    """Run a worker with so many processes until it is stopped, and give its exit status."""
    for chatty in "alembic", "celery.worker.strategy", "celery.app.trace":
        logging.getLogger(chatty).setLevel(logging.WARNING)
    stopped_by: list[str] = []
    signals.worker_shutting_down.connect(lambda sig, **_: stopped_by.append(sig), weak=False)
    worker: Any = app.Worker(
        hostname=f"tfo-{os.getpid()}@{socket.gethostname()}",
        concurrency=concurrency,
        loglevel="INFO",
        quiet=True,
        without_mingle=True,
        without_gossip=True,
    )
    worker.start()
    # 130 is what a shell reports for a program that Ctrl-C ended.
    return 130 if "SIGINT" in stopped_by else int(worker.exitcode or 0)
