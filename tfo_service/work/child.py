"""A process that computes batches for `tfo run` or a worker, and can be killed if a run is stuck.

This is the parent's end, and `child_main` is the other. The two exchange pickles over the child's
standard input and output. The child is in a session of its own, so Ctrl-C reaches the parent alone.
"""

import io
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import IO

from tfo_service.core.time_limits import RUN_LIMIT
from tfo_service.errors import TfoError
from tfo_service.store.batch import Batch, Failure
from tfo_service.work.child_main import Need, send
from tfo_service.work.computing import Outcomes

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_START = (
    "import sys; sys.path[:] = sys.argv[1:]; "
    "import tfo_service.core.garbage as g; g.collect_seldom(); "
    "import tfo_service.work.child_main as c; c.serve()"
)
_FALSE_STARTS = 4  # in a row. One more would mark a run as failed that was never tried.
_TICK_SECONDS = 0.1
_LONGEST_LINE = 8192

OnOutput = Callable[[int, str], None]
"""Takes a child's process id, and a line that it has printed."""


class ChildDiedError(Exception):
    pass


class Child:
    """One process at a time: when it has died or been killed, `start` gives it a successor."""

    def __init__(
        self, plugins: bytes, limit_seconds: float, on_output: OnOutput | None = None
    ) -> None:
        """`plugins` are packed by `shipping`. `limit_seconds` is how long each run may take.

        Without `on_output`, what the child prints goes to our standard error.
        """
        self._plugins, self._limit_seconds, self._on_output = plugins, limit_seconds, on_output
        self._process: subprocess.Popen[bytes] | None = None
        self._has_started, self._false_starts, self._is_excused = False, 0, False

    def start(self) -> None:
        """Call it before each batch, from a thread that outlives the child."""
        if self._process and self._process.poll() is None:
            return
        self.close()
        self._has_started = False
        try:
            self._process = subprocess.Popen(
                [sys.executable, "-c", _START, *sys.path],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE if self._on_output else None,
                env={**_ONE_THREAD, **os.environ},
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # on Windows
            )
        except OSError as error:
            raise TfoError(
                f"Cannot start a process: {error.strerror}. Try fewer of them."
            ) from None
        if self._on_output:
            arguments = self._process.stderr, self._process.pid, self._on_output
            threading.Thread(target=_pass_on, args=arguments, daemon=True).start()

    def compute(self, batch: Batch, supply: Callable[[Need], object]) -> Outcomes:
        """The outcomes of the batch's first runs. One that exceeds the limit fails, and is last.

        `supply` gives what the child needs from the database, or the error that it should meet.
        """
        process = self._process
        assert process
        assert process.stdin
        assert process.stdout
        outcomes: Outcomes = {}
        overdue: list[int] = []
        try:
            if not self._has_started:
                send(process.stdin, self._plugins)
                self._has_started, self._false_starts = pickle.load(process.stdout), 0
            send(process.stdin, batch)
            with self._watching(outcomes, overdue):
                while answer := pickle.load(process.stdout):
                    if isinstance(answer, TfoError):
                        raise answer
                    if isinstance(answer, Need):
                        with self._excused():
                            supplied = supply(answer)
                        send(process.stdin, supplied)
                    else:
                        outcomes.update([answer])
        except TfoError:  # which may be a ValueError
            raise
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            if not overdue:
                raise self._death(process) from None
        # If a run ended in the very moment of the kill, the next one is not to blame.
        if overdue == [len(outcomes)] and len(outcomes) < len(batch.missing):
            failure = Failure(1, RUN_LIMIT.exceeded(self._limit_seconds))
            outcomes[list(batch.missing)[len(outcomes)]] = failure
        return outcomes

    @contextmanager
    def _excused(self) -> Iterator[None]:
        """A run is not to blame for the time for which the database is away."""
        self._is_excused = True
        try:
            yield
        finally:
            self._is_excused = False

    @contextmanager
    def _watching(self, outcomes: Outcomes, overdue: list[int]) -> Iterator[None]:
        """Kill the child if no outcome comes within the limit, and note that run's place."""
        ended = threading.Event()

        def watch() -> None:
            # Ticks are counted, so that the time for which we were frozen or asleep is left out.
            place, ticks = 0, 0
            while not ended.wait(_TICK_SECONDS):
                place, ticks = (place, ticks + 1) if place == len(outcomes) else (len(outcomes), 0)
                ticks *= not self._is_excused
                if ticks * _TICK_SECONDS >= self._limit_seconds:
                    overdue.append(place)
                    self.kill()
                    return

        watcher = threading.Thread(target=watch, daemon=True)
        watcher.start()
        try:
            yield
        finally:
            ended.set()
            watcher.join()

    def _death(self, process: "subprocess.Popen[bytes]") -> Exception:
        with suppress(subprocess.TimeoutExpired):
            process.wait(5)  # to learn how it ended by itself
        self.kill()
        cause = f"its process died ({_ending(process.returncode)})"
        self._false_starts += not self._has_started
        if self._false_starts >= _FALSE_STARTS:
            return TfoError(f"No batch can be started: each time, {cause}.")
        return ChildDiedError(cause)

    def kill(self) -> None:
        if process := self._process:
            process.kill()
            process.wait()

    def close(self) -> None:
        self.kill()
        for pipe in filter(
            None, (self._process.stdin, self._process.stdout) if self._process else ()
        ):
            with suppress(OSError):
                pipe.close()


def _pass_on(pipe: IO[bytes], pid: int, on_output: OnOutput) -> None:
    with io.TextIOWrapper(pipe, "utf-8", "backslashreplace") as text:
        while line := text.readline(_LONGEST_LINE):
            if line := line.rstrip():
                on_output(pid, line)


def _ending(status: int) -> str:
    with suppress(ValueError):
        return f"killed by {signal.Signals(-status).name}"
    return f"with status {status}"
