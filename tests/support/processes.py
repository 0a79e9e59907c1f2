"""Waiting for, and signalling, the processes that a test has started."""

import time
from contextlib import suppress

import psutil


def wait_until(condition, seconds=90, explain=str):
    """The limit only ends a test that hangs; it measures nothing."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting\n{explain()}"
        time.sleep(0.05)
    return value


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
