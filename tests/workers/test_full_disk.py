from pathlib import Path

import pytest

from tests.support.processes import wait_until
from tests.support.user import PROGRAMS, Started


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no device that is always full")
def test_planner_that_prints_to_a_full_disk_fails_no_run(user, broker):
    user.here.tfo("submit", user.study(configurations=["poison"]), "--broker", broker.url)
    command = PROGRAMS / "tfo", "worker", "-c", "1", "--broker", broker.url
    worker = Started(command, Path("/dev/full"), env={**user.environment, "PYTHONUNBUFFERED": "1"})
    try:
        wait_until(lambda: user.progress()[0] in ("done", "failed"))
    finally:
        worker.kill_all()
    assert user.progress() == ("done", 3, 3, 0)
