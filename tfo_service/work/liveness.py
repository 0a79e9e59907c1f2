"""Which process holds a claim, and whether it is known to be dead."""

import hashlib
import os
import socket
from functools import cache
from pathlib import Path

import psutil

from tfo_service.store.queue import Holder

_CLOCK_SLACK_SECONDS = 5  # except on Linux, a start time may be worked out from the clock

_START_FIELD = 19  # "starttime" in proc(5), counted from the field after the name


def this_process() -> Holder:
    """This process as a holder of claims: its host, id, start time and space of process ids."""
    started = _start_seconds(psutil.Process())
    return Holder(socket.gethostname(), f"{os.getpid()} {started:.0f} {_pid_space()}")


def is_dead(holder: Holder) -> bool:
    """Whether the holder is known to be dead, which only a process on this machine can be.

    For the others, the lease decides.
    """
    pid, started, space = holder.process.split()
    if (holder.host, space) != (socket.gethostname(), _pid_space()):
        return False
    try:
        process = psutil.Process(int(pid))
        # Process ids are reused, so the start time must match too.
        is_another = abs(_start_seconds(process) - float(started)) > _CLOCK_SLACK_SECONDS
        return is_another or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
    except psutil.AccessDenied:
        return False


def _start_seconds(process: psutil.Process) -> float:
    """On Linux since the boot. psutil adds the time of that, which moves when the clock is set."""
    try:
        after_name = Path(f"/proc/{process.pid}/stat").read_bytes().rpartition(b")")[2]
        return int(after_name.split()[_START_FIELD]) / os.sysconf("SC_CLK_TCK")
    except (OSError, IndexError):
        return process.create_time()


@cache
def _pid_space() -> str:
    """Tells apart containers, and machines, that share a host name but not their process ids."""
    try:
        boot = Path("/proc/sys/kernel/random/boot_id").read_text()
        space = f"{boot}{Path('/proc/self/ns/pid').readlink()}"
    except OSError:
        space = ""
    return hashlib.blake2b(space.encode(), digest_size=6).hexdigest()
