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
    SELECT 'stored', process, max(claimed_at) FROM tfo_batches
    WHERE state = 'finished' AND computed > 0 AND claimed_at > now() - interval '1 minute'
    GROUP BY process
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

    def _count(self, worker, what, since):
        """How many of the worker's processes have done this since then."""
        pids = {pid for did, pid, at in self._seen if did == what and at > since}
        return sum(_belongs(pid, worker.process.pid) for pid in pids)

    def wait_for_work(self, workers):
        """Until one of them holds a batch."""
        since = time.time()
        self._team.wait_until(
            lambda: any(self._count(worker, "holds", since) for worker in workers),
            f"work under way on {', '.join(worker.name for worker in workers)}",
        )

    def has_recovered(self, worker, since):
        """Whether its keeper has reported, and each process has claimed a batch and stored it."""
        stored = self._count(worker, "stored", since)
        return stored >= worker.concurrency and self._count(worker, "reported", since) > 0


def _belongs(pid, worker_pid):
    with suppress(psutil.NoSuchProcess):
        return worker_pid in (pid, psutil.Process(pid).ppid())
    return False
