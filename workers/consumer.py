"""The part of a worker that takes messages, made to tell its keeper when it cannot."""

from typing import Any

from celery.worker import state
from celery.worker.consumer import Consumer
from tfo_service.workers.broker import explain, has_channels
from tfo_service.workers.ending import refuse, stop_for
from tfo_service.workers.events import Outage, logger
from tfo_service.workers.keeper import Keeper

from tfo_service.errors import TfoError, UnavailableError
from tfo_service.store.patience import patiently

_NO_EVENTS = {
    "task_events": False,
    "without_heartbeat": True,
    "without_gossip": True,
    "without_mingle": True,
}


class WatchedConsumer(Consumer):
    """Celery's own would reconnect for ever to a broker that refuses it."""

    task_consumer: Any

    def __init__(self, *arguments: Any, **options: Any) -> None:
        app = options["app"]
        self._keeper: Keeper = options["controller"].keeper
        self._is_connected = False
        outage = Outage("broker")
        try:
            may_broadcast = patiently(lambda: has_channels(app), outage.note)
        except TfoError as error:
            refuse(error)
        outage.end()
        if not may_broadcast:
            logger.info("This Redis user may not use channels, so Flower will not see the worker.")
            app.conf.worker_enable_remote_control = False
            options |= _NO_EVENTS
        super().__init__(*arguments, **options)

    def on_ready(self) -> None:
        # Else kombu writes the messages in hand to a file when it cannot put them back.
        self.task_consumer.channel.do_restore = False
        self._is_connected = True
        self._keeper.start(self._takes_from)
        super().on_ready()

    def _takes_from(self, queue: str) -> bool:
        tasks = self.task_consumer
        return self._is_connected and tasks is not None and bool(tasks.consuming_from(queue))

    def on_connection_error_before_connected(self, exc: Exception) -> None:
        self._stop_if_refused(exc)
        super().on_connection_error_before_connected(exc)

    def on_connection_error_after_connected(self, exc: Exception) -> None:
        self._stop_if_refused(exc)
        super().on_connection_error_after_connected(exc)

    def _stop_if_refused(self, error: BaseException) -> None:
        self._is_connected = False
        if not isinstance(explained := explain(error, self.app), UnavailableError):
            stop_for(explained)
            state.maybe_shutdown()
