"""A worker's log as lines of JSON. This is the end that sends, and `scribe` is the other."""

import atexit
import io
import logging
import os
import signal
import sys
import threading
from contextlib import suppress
from typing import Any

import psutil
from tfo_service.workers.events import logger
from tfo_service.workers.scribe import FAREWELL, entry, pieces

from tfo_service.core.log_formats import LogFormat, log_format
from tfo_service.errors import TfoError

# The scribe's process id. A pool process that is spawned, and not forked, learns of the scribe in
# this way. So does a worker that has started itself again for SIGHUP.
_SCRIBE_VARIABLE = "_TFO_SCRIBE"
_START = (
    "import sys; sys.path[:] = sys.argv[2:]; "
    "import tfo_service.workers.scribe as s; s.serve(sys.argv[1])"
)
_FAREWELL_SECONDS = 10


class _ToScribe(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        try:
            message = record.getMessage().strip()
        except (TypeError, ValueError, KeyError):  # its arguments do not fit
            message = str(record.msg)
        event, level = getattr(record, "tfo_event", "log"), record.levelname.lower()
        fields = entry(record.created, level, record.process, event, message)
        fields |= getattr(record, "tfo_fields", {"logger": record.name})
        if record.exc_info:
            fields["traceback"] = logging.Formatter().formatException(record.exc_info)
        with suppress(OSError):
            for piece in pieces(fields):
                os.write(2, piece)


def is_on() -> bool:
    return _SCRIBE_VARIABLE in os.environ


def begin(worker: str = "", file: str | None = None) -> None:
    """If JSON is asked for, all that this process and its pool write from now on is JSON.

    It goes to the file, or else to standard error. A second call changes nothing.
    """
    if log_format() != LogFormat.json:
        return
    if not is_on():
        os.environ[_SCRIBE_VARIABLE] = str(_start_scribe(worker, file))
    atexit.unregister(_dismiss_scribe)
    atexit.register(_dismiss_scribe, os.getpid())
    take_over_logging()


def _start_scribe(worker: str, file: str | None) -> int:
    sys.stdout.flush()
    try:
        log = os.open(file, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o666) if file else os.dup(2)
        its_end, our_end = os.pipe()
        pid = os.posix_spawn(
            sys.executable,
            [sys.executable, "-c", _START, worker, *sys.path],
            os.environ,
            file_actions=[(os.POSIX_SPAWN_DUP2, its_end, 0), (os.POSIX_SPAWN_DUP2, log, 1)],
            # A signal to all the worker's processes must leave it to record how they end.
            setsigmask=[signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGQUIT],
        )
    except OSError as error:
        raise TfoError(f"Cannot start the log: {error}.") from None
    for standard in 1, 2:
        os.dup2(our_end, standard)
    for descriptor in log, its_end, our_end:
        os.close(descriptor)
    return pid


def _dismiss_scribe(owner: int) -> None:
    """Wait for the last lines, since a service manager kills whatever outlives the worker."""
    if os.getpid() != owner:
        return
    with suppress(OSError, ValueError, psutil.Error):
        sys.stdout.flush()
        sys.stderr.flush()
        os.write(2, FAREWELL)
        psutil.Process(int(os.environ[_SCRIBE_VARIABLE])).wait(_FAREWELL_SECONDS)


def take_over_logging(loglevel: int | None = None, **_: Any) -> None:
    """Send this process's records, warnings and uncaught errors to the scribe."""
    root = logging.getLogger()
    root.handlers = [_ToScribe()]
    root.setLevel(loglevel or logging.WARNING)
    logger.setLevel(logging.INFO)  # Celery's --loglevel is for the libraries
    logging.captureWarnings(True)
    sys.excepthook = _log_uncaught
    threading.excepthook = lambda it: _log_uncaught(it.exc_type, it.exc_value, it.exc_traceback)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)


def _log_uncaught(*error: Any) -> None:
    if not issubclass(error[0], SystemExit):
        logger.critical("Uncaught %s: %s", error[0].__name__, error[1], exc_info=error)
