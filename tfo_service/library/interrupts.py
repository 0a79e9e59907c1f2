"""Stopping at a safe point."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_GRACE_SECONDS = 3


@contextmanager
def deferred_interrupts() -> Iterator[Callable[[], None]]:
    """Gives a function that raises `KeyboardInterrupt` once Ctrl-C has come.

    So a commit under way is not thrown away. A second signal, or a long wait, raises at once.
    """
    has_come = False

    timer = threading.Timer(_GRACE_SECONDS, signal.raise_signal, (signal.SIGINT,))
    timer.daemon = True

    def handle(*_: object) -> None:
        nonlocal has_come
        if has_come:
            raise KeyboardInterrupt
        has_come = True
        timer.start()

    def check() -> None:
        if has_come:
            raise KeyboardInterrupt

    # SIGTERM is the caller's business, unless the caller has made it mean the same as Ctrl-C.
    is_alike = signal.getsignal(signal.SIGTERM) is signal.default_int_handler
    numbers = [signal.SIGINT, *[signal.SIGTERM] * is_alike]
    is_main = threading.current_thread() is threading.main_thread()  # no other may set a handler
    before = {number: signal.signal(number, handle) for number in numbers if is_main}
    try:
        yield check
    finally:
        timer.cancel()
        for number, handler in before.items():
            signal.signal(number, handler)
