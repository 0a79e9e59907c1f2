"""How many batches a second PostgreSQL can hand out and store, with 32 clients.

The clients are workers that skip the planning: they claim the real batches of a study like the
paper's, and commit a full-sized result for every run.
"""

import argparse
import multiprocessing
import tempfile
import time
from pathlib import Path

import psutil

from benchmarks.report import print_header, print_machine, print_row
from benchmarks.throughput import PAPER, bare, timed
from tests.support.servers import Postgres, Redis
from tests.support.user import User
from tfo_service import Static, random_scenario, simulate
from tfo_service.line.problem import result_of
from tfo_service.store import queue
from tfo_service.store.connection import Store
from tfo_service.work.claims import Claims


def client(url, start, seconds):
    result = result_of(simulate(random_scenario(), Static(), tugs=4))
    with Store.open(url) as database, Claims(database, print) as claims:
        start.wait()
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            with database.read() as connection:
                (study_id,) = queue.studies_with_work(connection)
            batch = claims.claim(study_id)
            claims.commit(batch, dict.fromkeys(batch.missing, result))


def busy_seconds(server):
    """Of the server and of its sessions, which it counts once they have ended."""
    parent = psutil.Process(server.process.pid)
    return sum(sum(p.cpu_times()[:4]) for p in (parent, *parent.children()))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--clients", type=int, default=32)
    parser.add_argument("--seconds", type=float, default=30)
    options = parser.parse_args()
    bare(1)
    core_rate = 10 * len(PAPER.planners) * len(PAPER.tugs) / timed(bare, 10)
    with (
        Postgres(durable=True) as server,
        Redis() as broker,
        tempfile.TemporaryDirectory() as folder,
    ):
        user = User(Path(folder), server.new_database(), TFO_BROKER_URL=broker.url)
        user.tfo("submit", user.study("s", 30_000, PAPER.planners, PAPER.tugs))
        start = multiprocessing.Barrier(options.clients + 1)
        arguments = user.database, start, options.seconds
        clients = [
            multiprocessing.Process(target=client, args=arguments) for _ in range(options.clients)
        ]
        for process in clients:
            process.start()
        start.wait()
        began, busy = time.perf_counter(), busy_seconds(server)
        for process in clients:
            process.join()
            assert process.exitcode == 0
        seconds = time.perf_counter() - began
        time.sleep(1)
        busy = busy_seconds(server) - busy
        ((batches, runs),) = user.query("SELECT count(computed), sum(computed) FROM tfo_batches")
        assert user.progress()[2] == runs
    print_machine()
    print_header(f"{options.clients} clients, on the server's machine", "")
    print_row("Batches a second", f"{batches / seconds:.0f}")
    print_row("Runs a second", f"{runs / seconds:,.0f}")
    print_row("Runs a second that one core computes", f"{core_rate:.0f}")
    print_row("Worker cores that this feeds", f"{runs / seconds / core_rate:.0f}")
    print_row("Cores that the server itself used", f"{busy / seconds:.2f}")


if __name__ == "__main__":
    main()
