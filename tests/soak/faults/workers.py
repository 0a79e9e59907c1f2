"""Faults of a worker's processes, clock and disk."""

import shutil
import signal
from contextlib import contextmanager, suppress

import psutil

from tests.soak.faults.kinds import ALL_WORKERS, WORKER, kind
from tests.support.processes import signal_tree, tree


@kind(WORKER)
def kill_child(team, worker, rng):
    children = team.wait_until(lambda: tree(worker.process.pid)[1:], "a child")
    with suppress(psutil.NoSuchProcess):
        children[int(rng.random() * len(children))].kill()
    yield


@kind(WORKER)
def kill_worker(team, worker, rng):
    worker.end(lambda process: process.kill())
    worker.start()
    yield


@kind(WORKER)
def terminate_worker(team, worker, rng):
    worker.end(lambda process: process.terminate())
    assert worker.process.returncode == 0, worker.process.output[-3000:]
    worker.start()
    yield


@kind(ALL_WORKERS)
def kill_all_workers(team, rng):
    for worker in team.workers:
        worker.end(lambda process: process.kill_all())
    for worker in team.workers:
        worker.start()
    yield


@kind(WORKER)
def freeze_worker(team, worker, rng):
    signal_tree(worker.process.pid, signal.SIGSTOP)
    team.pause(team.lease_seconds + 2)
    signal_tree(worker.process.pid, signal.SIGCONT)
    yield


@kind(WORKER, needs_hosts=True)
def wrong_clock(team, worker, rng):
    """It jumps, and stays wrong through the later faults, so workers also start with it."""
    worker.set_clock(rng.choice([-1, 1]) * rng.randint(3600, 30 * 3600))
    team.pause(1.5)  # for which libfaketime may keep the old one
    yield


@contextmanager
def _full_disk(team, worker):
    """With an empty cache, in which the worker would like to keep the chart of a study at sea."""
    shutil.rmtree(cache := worker.disk.folder / "cache", ignore_errors=True)
    with worker.disk.full():
        yield
        team.tally["full disks on which a worker tried to keep a chart"] += cache.exists()


@kind(WORKER, needs_hosts=True)
def full_worker_disk(team, worker, rng):
    with _full_disk(team, worker):
        for process in tree(worker.process.pid)[1:]:
            with suppress(psutil.NoSuchProcess):
                if process.ppid() != worker.process.pid:  # it computes, and has the chart in memory
                    process.kill()
        yield


@kind(WORKER, needs_hosts=True, is_rare=True)
def kill_worker_on_full_disk(team, worker, rng):
    with _full_disk(team, worker):
        worker.end(lambda process: process.kill_all())
        worker.start()
        yield
