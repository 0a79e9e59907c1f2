"""Why a worker stops, or does not start."""

import atexit
import logging
import sys
from typing import Any, NoReturn

from celery import signals
from celery.worker import state
from tfo_service.workers.events import log, logger

from tfo_service.errors import TfoError

_causes: list[tuple[str, str]] = []
"""Each is a reason as the log names it, and the same in words. The first one counts."""


def refuse(error: TfoError) -> NoReturn:
    """Exit with the error's message, where Celery would show a traceback."""
    if logger.hasHandlers():
        log(logging.ERROR, "start_refused", str(error))
    else:
        print(error, file=sys.__stderr__)
    raise SystemExit(error.exit_status) from None


def stop_for(error: TfoError) -> None:
    """Stop the worker, once its batches are done, for a fault that will not pass."""
    if state.should_stop is None:
        log(logging.ERROR, "fault", f"The worker stops. {error}")
        _stop(error.exit_status, "fault", "a fault will not pass")


def stop_idle(seconds: float) -> None:
    if state.should_stop is None:
        _stop(0, "idle", f"there has been no work for it for {seconds:g} s")


def _stop(status: int, reason: str, words: str) -> None:
    _causes.append((reason, words))
    state.should_stop = status  # type: ignore[assignment]


@signals.worker_shutting_down.connect
def _note_signal(sig: str, **_: Any) -> None:
    _causes.append(("signal", f"it got {sig}"))


@signals.worker_ready.connect
def _log_stop_at_exit(sender: Any, **_: Any) -> None:
    atexit.register(_log_stop, sender.controller)  # Celery has no signal for every kind of stop


def _log_stop(worker: Any) -> None:
    # Celery's remote control stops a worker with status 0, and tells nobody.
    unnamed = ("command", "it was told to") if worker.exitcode == 0 else ("fault", "it failed")
    reason, words = _causes[0] if _causes else unnamed
    log(logging.INFO, "stopped", f"The worker has stopped, because {words}.", reason=reason)
