"""A thousand simulated workers on one study, through PgBouncer: do they share it without stalls?

Each has one core, which asks the most of the server. It runs a worker's own code for claiming,
renewing, committing, surveying and reporting, and holds a worker's two connections. But it sleeps
for as long as its runs would take, and looks for work without a message from Redis. Its runs are
slower than the paper's, so that two cores can play all the workers as well as the server.
"""

import argparse
import multiprocessing
import resource
import statistics
import sys
import tempfile
import threading
import time
from contextlib import ExitStack
from itertools import pairwise
from pathlib import Path

import psutil
import psycopg
import sqlalchemy as sa

from benchmarks.claims import cpu_seconds, full_result
from benchmarks.report import print_header, print_machine, print_row
from tests.support.servers import PgBouncer, Postgres, Redis
from tests.support.user import User
from tfo_service.problems import problem_of
from tfo_service.store.connection import Store
from tfo_service.store.queue import Holder
from tfo_service.studies.configurations import planner_of
from tfo_service.work import claims, worker_duties

PROCESSES, POOL, STARTING_SECONDS = 10, 20, 30
_SESSIONS = """
    SELECT count(*), count(*) FILTER (WHERE wait_event_type = 'Lock')
    FROM pg_stat_activity WHERE application_name = 'tfo'"""
_own = threading.local()


class Sleeper:
    """In place of the child that computes."""

    def __init__(self, result):
        self.result, self.spells = result, []

    def start(self):
        pass

    kill = start

    def compute(self, batch, supply):
        each = {
            id_: problem_of(s.model).run_seconds(planner_of(s.configuration), s, 6)
            for id_, s in batch.setups.items()
        }
        began = time.time()
        time.sleep(sum(each[setup_id] for _, setup_id in batch.missing))
        self.spells.append((began, time.time()))
        return dict.fromkeys(batch.missing, self.result)


def simulate_worker(name, store, child, start, end, said):
    def keep():
        _own.holder = holder
        attendance = worker_duties.Attendance(store, name, 1)
        surveyor = worker_duties.Surveyor(store, said.append)
        while time.time() < end:
            surveyor.survey(attendance.workers)
            attendance.report("")
            time.sleep(1)

    time.sleep(max(start - time.time(), 0))
    _own.holder = holder = Holder(name, "1 0 simulated")
    threading.Thread(target=keep).start()
    hand = worker_duties.Hand(store, said.append)
    hand._child = child
    while time.time() < end:
        if not hand.serve_one_batch(lambda: None):
            time.sleep(1)


def simulate_workers(url, names, result, barrier, seconds, answers):
    claims.this_process = worker_duties.this_process = lambda: _own.holder
    sys.setswitchinterval(1)  # or hundreds of threads would spin while they wait for Python's lock
    said = []
    threading.excepthook = lambda fault: said.append(repr(fault.exc_value))
    # They share an engine, so that each statement is compiled once, but not its connections.
    store = Store(url)
    size, creator = 2 * len(names), store.engine.pool._creator
    store.engine.pool = sa.QueuePool(
        creator, size, len(names), pre_ping=True, dialect=store.engine.dialect
    )
    store.close = lambda: None
    with ExitStack() as stack:
        for _ in range(size):
            stack.enter_context(store.engine.connect())
    barrier.wait()
    children, began = [Sleeper(result) for _ in names], time.time()
    starts = (began + STARTING_SECONDS * place / len(names) for place in range(len(names)))
    threads = [
        threading.Thread(target=simulate_worker, args=(n, store, c, s, began + seconds, said))
        for n, c, s in zip(names, children, starts, strict=True)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    answers.put(([child.spells for child in children], said))


def watch(server, pooler, user, seconds):
    """Cores used by the server, the pooler and the machine, runs a second, and the sessions."""

    def totals():
        times = psutil.cpu_times()
        busy = sum(times) - times.idle - times.iowait
        return cpu_seconds(server), cpu_seconds(pooler), busy, user.progress()[2]

    began, before, sessions = time.time(), totals(), []
    with psycopg.connect(user.database, autocommit=True) as connection:
        while time.time() < began + seconds:
            sessions.append(connection.execute(_SESSIONS).fetchone())
            time.sleep(1)
    rates = ((b - a) / (time.time() - began) for a, b in zip(before, totals(), strict=True))
    return *rates, sessions


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--workers", type=int, default=1000)
    parser.add_argument("--seconds", type=float, default=180)
    parser.add_argument("--iterations", type=int, default=4000, help="The paper has 200.")
    options = parser.parse_args()
    most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
    result, settings = full_result(), f"max_client_conn = {4 * options.workers}\n"
    with ExitStack() as stack:
        server, broker = (stack.enter_context(own) for own in (Postgres(durable=True), Redis()))
        pooler = PgBouncer(server)
        with (pooler.folder / "pgbouncer.ini").open("a") as file:
            file.write(f"{settings}default_pool_size = {POOL}\nlog_connections = 0\n")
        stack.enter_context(pooler)
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        user = User(folder, server.new_database(), TFO_BROKER_URL=broker.url)
        own = {"slow": {"planner": "rhga", "iterations": options.iterations}}
        # Half as many again as there is time for.
        count = int(1.5 * options.workers * (options.seconds + 90) * 2000 / options.iterations)
        user.tfo("submit", user.study("s", count, ["slow"], range(1, 11), configuration=own))
        barrier, answers = multiprocessing.Barrier(PROCESSES + 1), multiprocessing.Queue()
        names = [f"host-{number}" for number in range(options.workers)]
        url, seconds = pooler.before(user.database), 2 * STARTING_SECONDS + options.seconds
        for place in range(PROCESSES):
            arguments = url, names[place::PROCESSES], result, barrier, seconds, answers
            multiprocessing.Process(target=simulate_workers, args=arguments, daemon=True).start()
        barrier.wait()
        time.sleep(2 * STARTING_SECONDS)
        began, measured = time.time(), watch(server, pooler, user, options.seconds)
        spells, said = zip(*(answers.get() for _ in range(PROCESSES)), strict=True)
        ((computed, lost),) = user.query(
            "SELECT sum(computed), (SELECT lost_leases FROM tfo_studies) FROM tfo_batches"
        )
        assert user.progress()[2] == user.query("SELECT count(*) FROM tfo_runs")[0][0]
        counts = computed, user.progress()[2], lost
    show([own for some in spells for own in some], began, options.seconds, measured, counts)
    for message in sorted({message for some in said for message in some}):
        print(message)


def show(workers, began, seconds, measured, counts):
    (server, pooler, machine, rate, sessions), (computed, stored, lost) = measured, counts
    end = began + seconds
    shares = [sum(max(min(b, end) - max(a, began), 0) for a, b in own) / seconds for own in workers]
    gaps = sorted(b[0] - a[1] for own in workers for a, b in pairwise(own))
    batches = [b - a for own in workers for a, b in own if began < b < end]
    claimed = [began, *sorted(a for own in workers for a, _ in own if began < a < end), end]
    print_machine()
    print_header(f"{len(workers):,} workers", "")
    print_row(
        "Time spent computing: mean, and least", f"{statistics.mean(shares):.1%}, {min(shares):.1%}"
    )
    print_row(
        "From one batch to the next: median, and longest",
        f"{statistics.median(gaps):.2f} s, {gaps[-1]:.2f} s",
    )
    print_row(
        "Longest time in which nobody began a batch",
        f"{max(b - a for a, b in pairwise(claimed)):.2f} s",
    )
    print_row("Length of a batch, median", f"{statistics.median(batches):.0f} s")
    print_row("Batches a second", f"{len(batches) / seconds:.0f}")
    print_row("Runs a second", f"{rate:,.0f}")
    print_row("Runs computed, and stored", f"{computed:,}, {stored:,}")
    print_row("Lost leases", lost)
    present, locked = zip(*sessions, strict=True)
    print_row("Most sessions at the server", max(present))
    print_row("Share of their time that they wait for a lock", f"{sum(locked) / sum(present):.1%}")
    print_row("Cores used by the server, and by PgBouncer", f"{server:.2f}, {pooler:.2f}")
    print_row("Cores used in all, with the simulated workers", f"{machine:.2f}")


if __name__ == "__main__":
    main()
