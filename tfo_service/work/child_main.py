"""What a child does. It never opens the database, and lives no longer than its parent.

It takes the plug-ins and answers True. Then it takes batches, and answers each with its runs'
outcomes one by one, followed by None or by an error. In between it may send a `Need` for land or
weather, and wait for the parent to fetch that.
"""

import ctypes
import os
import pickle
import signal
import sys
import threading
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, NamedTuple

from tfo_service.errors import TfoError
from tfo_service.studies.configurations import CannotRunError
from tfo_service.work.computing import outcomes_of
from tfo_service.work.lossy_output import make_output_lossy
from tfo_service.work.shipping import unpack_plugins

_SET_DEATH_SIGNAL, _KILL = 1, 9  # Linux's PR_SET_PDEATHSIG and SIGKILL


class Need(NamedTuple):
    """The arguments of a `Fetch`."""

    kind: str
    digest: str


def send(pipe: IO[bytes], message: Any) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def outlast_one_sigterm() -> Any:
    """A service manager may send it to every process, while the parent wants to end in good order.

    The second signal is obeyed. Gives the handler that was there before.
    """
    return signal.signal(signal.SIGTERM, lambda *_: signal.signal(signal.SIGTERM, signal.SIG_DFL))


def serve() -> None:
    outlast_one_sigterm()
    make_output_lossy()
    if sys.platform == "linux":  # `_listen` cannot act while compiled code holds Python's lock
        ctypes.CDLL(None).prctl(_SET_DEATH_SIGNAL, _KILL)
    questions, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # What a planner reads or prints must not be among the messages.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    messages: SimpleQueue[Any] = SimpleQueue()
    threading.Thread(target=_listen, args=(questions, messages), daemon=True).start()

    def fetch(kind: str, digest: str) -> Any:
        send(answers, Need(kind, digest))
        if isinstance(found := messages.get(), TfoError):
            raise found
        return found

    with suppress(OSError):  # the parent has gone
        fault = _fault_in_unpacking(messages.get())
        send(answers, True)
        while True:
            batch = messages.get()
            try:
                for outcome in () if fault else outcomes_of(batch, fetch):
                    send(answers, outcome)
                send(answers, fault)
            except TfoError as error:
                send(answers, error)
    os._exit(0)


def _fault_in_unpacking(plugins: bytes) -> TfoError | None:
    try:
        unpack_plugins(plugins)
    except Exception as error:  # importing a user's module can raise anything
        return CannotRunError(f"another process cannot load its plug-ins: {error}".rstrip("."))
    return None


def _listen(pipe: IO[bytes], messages: SimpleQueue[Any]) -> None:
    """The pipe closes when the parent dies, however it dies."""
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            messages.put(pickle.load(pipe))
    os._exit(0)
