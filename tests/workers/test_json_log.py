"""The log in JSON, from real workers."""

import json
import socket
from datetime import UTC, datetime

import psutil
import pytest

from tests.support.trial import close_gate, open_gate, wait_at_gate

CELERY = "-A", "tfo_service.workers", "worker"
NOISY = """
import logging, os, threading, warnings
from tfo_service import Planner

print("loaded for", os.environ["TFO_DATABASE_URL"])
os.write(2, b"not UTF-8: \\xff\\n")
warnings.warn("an old plug-in")
logging.getLogger("own").error("ø" * 50_000)
(thread := threading.Thread(target=lambda: 1 / 0)).start()
thread.join()

class Noisy(Planner):
    name = "noisy"

    def start(self, patrol, seed):
        for _ in range(20):
            print(str(os.getpid())[-1] * 8000)
        print("the password is", os.environ["PASSWORD"])
        if patrol.tugs == 3:
            raise RuntimeError("too many tugs")
        return lambda tug_km, _: [tug_km]
"""


def records(worker, event=None):
    """Every whole line must be an object."""
    found = [json.loads(line) for line in worker.output.split("\n")[:-1]]
    return [record for record in found if event in (None, record["event"])]


def values(worker, event, field):
    return [record[field] for record in records(worker, event)]


def test_all_that_a_worker_writes_is_json_and_its_batches_add_up(team, postgres, broker):
    (plugin := team.folder / "noisy.py").write_text(NOISY)
    team.environment |= {"TFO_PLUGINS": str(plugin), "PASSWORD": postgres.password}
    assert team.start("submit", team.study("å", 5, ["noisy"], [1, 2, 3])).wait() == 0
    worker = team.start("worker", "-c", 2, "--log-format", "json", "--exit-when-idle", 0.1)
    assert worker.finish() == 0

    assert worker.output.endswith("\n")
    for record in records(worker):
        assert list(record)[:7] == ["time", "level", "worker", "host", "pid", "event", "message"]
        assert record["worker"] == f"tfo-{worker.pid}@{socket.gethostname()}"
        assert datetime.fromisoformat(record["time"]).tzinfo == UTC
    assert values(worker, "started", "concurrency") == [2]
    assert records(worker)[-1]["reason"] == "idle"
    assert set(values(worker, "batch_stored", "study")) == {"å"}
    assert sum(values(worker, "batch_stored", "runs")) == 5 * 2
    assert sum(values(worker, "batch_stored", "failures")) == 5

    printed = [(record["message"], record["pid"]) for record in records(worker, "output")]
    tries = 5 * 2 + 5 * 3
    assert sum(line == str(pid)[-1] * 8000 for line, pid in printed) == 20 * tries
    assert sum(line == "the password is ***" for line, _ in printed) == tries
    assert ("not UTF-8: \\xff", worker.pid) in printed
    assert "ø" * 50_000 in values(worker, "log", "message")
    assert any("an old plug-in" in message for message in values(worker, "log", "message"))
    assert any("1 / 0" in record.get("traceback", "") for record in records(worker))
    assert "loaded for postgresql://tfo:***@127.0.0.1" in worker.output
    assert not any(server.password[-8:] in worker.output for server in (postgres, broker))


def test_faults_have_their_events_and_an_outage_is_no_empty_queue(team, postgres, broker):
    def sees(event, count):
        team.wait_until(lambda: len(records(worker, event)) >= count or worker.poll() is not None)
        assert worker.poll() is None, worker.output

    close_gate(team, after=0)
    team.here.tfo("submit", team.study("s", 1, ["w"], configuration={"w": {"planner": "wander"}}))
    settings = {"TFO_LOG_FORMAT": "json", "TFO_EXIT_WHEN_IDLE": "0.1"}
    worker = team.start(*CELERY, "-c", 2, program="celery", **settings)
    (child,) = wait_at_gate(team, 1)
    close_gate(team, after=0)
    psutil.Process(child).parent().kill()
    sees("batches_taken_back", 1)
    assert values(worker, "batches_taken_back", "batches") == [1]
    (other,) = team.wait_until(lambda: set(wait_at_gate(team, 1)) - {child})
    psutil.Process(other).kill()
    sees("batch_lost", 1)
    team.wait_until(lambda: set(wait_at_gate(team, 1)) - {child, other})

    broker.kill()
    sees("outage_began", 1)
    open_gate(team)
    sees("batch_stored", 1)  # and so the queue is empty
    name = team.database.rpartition("/")[2]
    postgres.execute(
        f"ALTER DATABASE {name} SET default_transaction_read_only = on",
        f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{name}'",
    )
    broker.start()
    sees("outage_began", 2)
    postgres.execute(f"ALTER DATABASE {name} RESET default_transaction_read_only")
    assert worker.finish() == 0
    assert values(worker, "outage_began", "server") == ["broker", "database"]
    assert sorted(values(worker, "outage_ended", "server")) == ["broker", "database"]
    assert values(worker, "stopped", "reason") == ["idle"]


@pytest.mark.parametrize("program", ["tfo", "celery"])
def test_refusal_to_start_is_one_record(user, program):
    command = CELERY if program == "celery" else ["worker"]
    worker = user.start(*command, program=program, TFO_LOG_FORMAT="json")
    assert worker.finish() == 2
    (record,) = records(worker)
    assert (record["level"], record["event"]) == ("error", "start_refused")
    assert "Name the broker" in record["message"]


def test_unknown_format_is_refused(user):
    told = user.here.tfo("worker", status=2, environment={"TFO_LOG_FORMAT": "xml"}).stderr
    assert told == 'TFO_LOG_FORMAT must be text or json, not "xml".\n'
