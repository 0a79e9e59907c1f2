"""What the workers are doing, as the database shows it."""

import time
from contextlib import suppress

import psutil
import psycopg

from tfo_service.errors import UNABLE

_POLL_SECONDS = 0.2
_ACTIVITY = """
    SELECT 'holds', process, now() FROM tfo_batches WHERE state = 'claimed' AND lease_until > now()
    UNION ALL
    SELECT 'stored', process, claimed_at FROM tfo_batches
    WHERE state = 'finished' AND computed > 0 AND claimed_at > now() - interval '1 minute'
    UNION ALL
    SELECT 'reported', process, alive_until - %s * interval '1 second' FROM tfo_workers
    WHERE NOT starts_with(note, %s)"""


class Observer:
    """Its times are those of `time.time`, which is the database's clock too."""

    def __init__(self, team):
        self._team, self._seen = team, []

    def watch(self):
        while not self._team.ending.wait(_POLL_SECONDS):
            for worker in self._team.workers:
                assert not worker.has_ended_by_itself(), (
                    f"{worker.name} ended by itself:\n{worker.process.output[-3000:]}"
                )
            with suppress(psycopg.OperationalError):
                rows = self._team.databases.query(_ACTIVITY, self._team.lease_seconds, UNABLE)
                self._seen = [(what, int(p.split()[0]), at.timestamp()) for what, p, at in rows]

    def _doers(self, worker, what, since):
        """The id of a process of the worker for each time that it has done this since then."""
        pids = [pid for did, pid, at in self._seen if did == what and at > since]
        own = {pid for pid in set(pids) if _belongs(pid, worker.process.pid)}
        return [pid for pid in pids if pid in own]

    def wait_for_work(self, workers):
        """Until one of them holds a batch."""
        since = time.time()
        self._team.wait_until(
            lambda: any(self._doers(worker, "holds", since) for worker in workers),
            f"work under way on {', '.join(worker.name for worker in workers)}",
        )

    def has_recovered(self, worker, since):
        """Whether its keeper has reported, and each process has claimed a batch and stored it.

        It may have had a message in hand for each process, so one more shows that messages come.
        """
        stored = self._doers(worker, "stored", since)
        is_working = len(stored) > len(set(stored)) >= worker.concurrency
        return is_working and bool(self._doers(worker, "reported", since))


def _belongs(pid, worker_pid):
    with suppress(psutil.NoSuchProcess):
        return worker_pid in (pid, psutil.Process(pid).ppid())
    return False
