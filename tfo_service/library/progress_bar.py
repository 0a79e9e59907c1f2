"""Showing long work: a bar on a terminal or in a notebook, and a line now and then elsewhere."""

import sys
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Protocol

from tfo_service.library.messages import tell
from tfo_service.reporting.wording import duration
from tfo_service.store.progress import Progress


class Show(Protocol):
    def __call__(self, done: int, total: int, things: str = "runs") -> None:
        """Move the bar to so many things done, of a total."""


_QUICK_SECONDS = 3
_LINE_SECONDS = 5
_WINDOW_SECONDS = 60


class _Pace:
    def __init__(self) -> None:
        self._things = ""
        self._marks: deque[tuple[float, int]] = deque()

    def describe(self, done: int, total: int, things: str) -> str:
        if things != self._things:
            self._things, self._marks = things, deque()
        marks, moment = self._marks, time.monotonic()
        if not marks or done != marks[-1][1]:
            marks.append((moment, done))
        while len(marks) > 2 and marks[0][0] < moment - _WINDOW_SECONDS:
            marks.popleft()
        text = f"{done:,} of {total:,} {things} ({100 * done // max(total, 1)}%)"
        # The wait for the first results is left out: it includes starting and compiling.
        began, base = marks[min(1, len(marks) - 1)]
        if base < done < total:
            rate = (done - base) / max(marks[-1][0] - began, 1e-3)
            text += (
                f", {rate:,.{0 if rate >= 10 else 2}f}/s, {duration((total - done) / rate)} left"
            )
        return text


@contextmanager
def progress_bar(is_wanted: bool = True) -> Iterator[Show]:
    """Gives the function that moves it."""
    ipython = sys.modules.get("IPython")
    if not is_wanted:
        yield lambda done, total, things="runs": None
    elif ipython and hasattr(ipython.get_ipython(), "kernel"):
        yield _in_notebook(_Pace())
    elif sys.stderr.isatty():
        with _on_terminal(_Pace()) as show:
            yield show
    else:
        yield _in_log(_Pace())


@contextmanager
def when_slow(things: str, is_wanted: bool = True) -> Iterator[Callable[[int, int], None]]:
    """A bar for work that is mostly quick, which appears only after some seconds."""
    due, bar = time.monotonic() + _QUICK_SECONDS, None
    with ExitStack() as stack:

        def show(done: int, total: int) -> None:
            nonlocal bar
            if time.monotonic() > due:
                bar = bar or stack.enter_context(progress_bar(is_wanted))
                bar(done, total, things)

        yield show


def show_work(show: Show, progress: Progress, *, is_scoring: bool = False) -> None:
    """Move the bar by a study's runs, or by its scores while those are all that is left."""
    if is_scoring or (progress.scores_left and progress.done == progress.total):
        scores = progress.scores_done + progress.scores_left + progress.scores_failed
        show(progress.scores_done, scores, "scores")
    else:
        show(progress.done, progress.total)


def _in_notebook(pace: _Pace) -> Show:
    """A plain HTML element, which needs no widget library and is still there in a saved file."""
    from IPython.display import DisplayHandle

    handle, last = DisplayHandle(), ""

    def show(done: int, total: int, things: str = "runs") -> None:
        nonlocal last
        if (line := pace.describe(done, total, things)) != last:
            bar = f'<progress value="{done}" max="{total}"></progress> {line}'
            send = handle.update if last else handle.display
            send({"text/html": bar, "text/plain": line}, raw=True)
            last = line

    return show


@contextmanager
def _on_terminal(pace: _Pace) -> Iterator[Show]:
    from rich.console import Console
    from rich.progress import BarColumn, SpinnerColumn
    from rich.progress import Progress as Bar

    columns = SpinnerColumn(), BarColumn(25), "{task.description}"
    with Bar(*columns, console=Console(stderr=True), refresh_per_second=4) as bar:
        task = bar.add_task("", total=None)
        yield lambda done, total, things="runs": bar.update(
            task, completed=done, total=total, description=pace.describe(done, total, things)
        )


def _in_log(pace: _Pace) -> Show:
    due, last = 0.0, ""

    def show(done: int, total: int, things: str = "runs") -> None:
        nonlocal due, last
        line = pace.describe(done, total, things)
        if line != last and (time.monotonic() >= due or done == total):
            due, last = time.monotonic() + _LINE_SECONDS, line
            tell(line)

    return show
