"""Waiting for, and signalling, the processes that a test has started."""

import time
from contextlib import suppress

import psutil


def wait_until(condition, seconds=90, explain=str):
    """The limit only ends a test that hangs; it measures nothing."""
    deadline = time.monotonic() + seconds
    while True:
        began = time.monotonic()
        if value := condition():
            return value
        assert began < deadline, f"gave up waiting\n{explain()}"
        # A costly question is asked less often, or it would slow what it waits for.
        time.sleep(min(0.05 + 8 * (time.monotonic() - began), 0.5))


def tree(pid):
    """A process and its descendants."""
    with suppress(psutil.NoSuchProcess):
        return [parent := psutil.Process(pid), *parent.children(recursive=True)]
    return []


def signal_tree(pid, number):
    for process in tree(pid):
        with suppress(psutil.NoSuchProcess):
            process.send_signal(number)


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False
