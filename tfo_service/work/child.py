"""A process that computes batches for `tfo run`, and lives no longer than its parent.

The two exchange pickles over the child's standard input and output. The child never opens the
database, and is in a session of its own, so that Ctrl-C reaches the parent alone.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any

from tfo_service.errors import TfoError
from tfo_service.store.batch import Batch
from tfo_service.studies.configurations import CannotRunError
from tfo_service.work.computing import Outcomes, compute
from tfo_service.work.shipping import unpack_plugins

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_START = "import sys; sys.path[:] = sys.argv[1:]; import tfo_service.work.child as c; c.serve()"


class ChildDiedError(Exception):
    pass


class Child:
    """The parent's end."""

    def __init__(self, plugins: bytes) -> None:
        self._plugins = plugins
        self._process = subprocess.Popen(
            [sys.executable, "-c", _START, *sys.path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**_ONE_THREAD, **os.environ},
            start_new_session=True,
        )
        self.has_started = False

    def compute(self, batch: Batch) -> Outcomes:
        assert self._process.stdin
        assert self._process.stdout
        try:
            if not self.has_started:
                self.has_started = pickle.load(self._process.stdout)
                _send(self._process.stdin, self._plugins)
            _send(self._process.stdin, batch)
            answer: Outcomes | TfoError = pickle.load(self._process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                self._process.wait(5)  # to learn how it ended by itself
            self.kill()
            raise ChildDiedError(f"its process {_ending(self._process.returncode)}") from None
        if isinstance(answer, TfoError):
            raise answer
        return answer

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def close(self) -> None:
        self.kill()
        for pipe in filter(None, (self._process.stdin, self._process.stdout)):
            with suppress(OSError):
                pipe.close()


def _ending(status: int) -> str:
    with suppress(ValueError):
        return f"was killed by {signal.Signals(-status).name}"
    return f"ended with status {status}"


def _send(pipe: IO[bytes], message: Any) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> None:
    """The child's end."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a planner prints must not get among the answers
    messages: SimpleQueue[Any] = SimpleQueue()
    threading.Thread(target=_listen, args=(os.dup(0), messages), daemon=True).start()
    with suppress(OSError):  # the parent has gone
        _send(answers, True)
        fault = _fault_in_unpacking(messages.get())
        while True:
            batch = messages.get()
            try:
                _send(answers, fault or compute(batch))
            except TfoError as error:
                _send(answers, error)
    os._exit(0)


def _fault_in_unpacking(plugins: bytes) -> TfoError | None:
    try:
        unpack_plugins(plugins)
    except Exception as error:  # importing a user's module can raise anything
        return CannotRunError(f"another process cannot load its plug-ins: {error}".rstrip("."))
    return None


def _listen(descriptor: int, messages: SimpleQueue[Any]) -> None:
    """The pipe closes when the parent dies, however it dies."""
    with suppress(EOFError, OSError, pickle.UnpicklingError), os.fdopen(descriptor, "rb") as pipe:
        while True:
            messages.put(pickle.load(pipe))
    os._exit(0)
