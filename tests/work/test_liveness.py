import sys

import psutil
import pytest

from tfo_service.work.liveness import is_dead, this_process


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the start time is psutil's own")
def test_live_process_is_not_taken_for_dead_when_the_clock_is_set(monkeypatch):
    holder, booted = this_process(), psutil.boot_time()
    # Linux gives the time of the boot by the clock as it is now.
    monkeypatch.setattr("psutil._pslinux.boot_time", lambda: booted + 3600)
    assert not is_dead(holder)
    pid, started, space = holder.process.split()
    assert is_dead(holder._replace(process=f"{pid} {float(started) - 60} {space}"))
