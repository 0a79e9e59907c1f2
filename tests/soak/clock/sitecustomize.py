"""Loaded by the processes whose clock is faked.

Where libfaketime 0.9.10 leaves the monotonic clock alone, as a wrong time of day does, it still
shifts a deadline on that clock in clock_nanosleep. So time.sleep would fail, or last for hours.
"""

import select
import time


def _sleep(seconds):
    select.select([], [], [], seconds)


time.sleep = _sleep
