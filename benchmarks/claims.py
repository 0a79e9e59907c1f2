"""What a stored run costs PostgreSQL in CPU time, beside a bare COPY of the same rows.

Our side is all that a worker's process asks of the server: it finds the study whose turn it is,
claims a real batch of a study like the paper's, and commits a full-sized result for every run. The
other side copies the same rows into tables that have primary keys and nothing else, 5,000 runs to a
transaction and in binary like ours. They take turns on one server, which writes every commit to
disk.
"""

import argparse
import statistics
import tempfile
from collections import defaultdict
from contextlib import ExitStack, suppress
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

import psutil
import sqlalchemy as sa

from benchmarks.report import print_header, print_machine, print_row
from benchmarks.throughput import PAPER, bare, timed
from tests.support.processes import tree
from tests.support.servers import PgBouncer, Postgres, Redis
from tests.support.user import User
from tfo_service import Static, random_scenario, simulate
from tfo_service.line.problem import result_of
from tfo_service.store import schema
from tfo_service.store.bulk import insert_rows
from tfo_service.store.connection import Store
from tfo_service.version import __version__
from tfo_service.work.claims import Claims

CELLS = len(PAPER.planners) * len(PAPER.tugs)
RUNS_A_ROUND = 20_000
_SCORES = "h1", "h2", "h1_all_hours", "h2_all_hours", "sailed_km"


def cpu_seconds(server):
    """Of all the server's processes, to the nanosecond where Linux tells it."""
    total = sum(psutil.Process(server.process.pid).cpu_times()[2:4])  # those that have ended
    for process in tree(server.process.pid):
        with suppress(FileNotFoundError, ProcessLookupError):
            total += int(Path(f"/proc/{process.pid}/schedstat").read_text().split()[0]) / 1e9
    return total


def core_rate():
    """The paper's runs that one core computes in a second."""
    bare(1)
    return 10 * CELLS / timed(bare, 10)


def full_result():
    return result_of(simulate(random_scenario(), Static(), tugs=4))


def copy_as_text(connection, table, rows, columns=()):
    statement = f"COPY {table.name} ({', '.join(columns or table.c.keys())}) FROM STDIN"
    with connection.connection.cursor() as cursor, cursor.copy(statement) as copy:
        for row in rows:
            copy.write_row(row)


class BareCopy:
    def __init__(self, url, result, copy):
        self.store, self.result, self.copy, self.ids = Store(url), result, copy, count(1)
        self.tables = {
            own: sa.Table(
                own.name,
                sa.MetaData(),
                *(
                    sa.Column(c.name, c.type, primary_key=c.primary_key, autoincrement=False)
                    for c in own.c
                ),
            )
            for own in (schema.runs, schema.run_tankers, schema.run_tracks)
        }
        with self.store.engine.begin() as connection:
            for table in self.tables.values():
                table.create(connection)

    def __call__(self):
        result, scenarios = self.result, 5000 // CELLS
        runs, tankers, tracks = self.tables.values()
        run = *map(result.scores.get, _SCORES), __version__, "host", datetime.now(UTC)
        columns = "scenario_id", "setup_id", *_SCORES, "program_version", "host", "finished_at"
        for _ in range(commits := RUNS_A_ROUND // 5000):
            ids = [next(self.ids) for _ in range(scenarios)]
            keys = [(id_, cell) for id_ in ids for cell in range(CELLS)]
            rows = [(*key, n, *own) for key in keys for n, own in enumerate(result.tankers, 1)]
            with self.store.engine.begin() as connection:
                self.copy(connection, runs, [(*key, *run) for key in keys], columns)
                self.copy(connection, tankers, rows)
                self.copy(connection, tracks, [(*key, result.track, None) for key in keys])
        return commits * scenarios * CELLS


class Worker:
    def __init__(self, url, result, cores):
        """The study is as it would be with one worker of so many cores."""
        self.store, self.result, self.cores, self.batches = Store.open(url), result, cores, []

    def __call__(self):
        with self.store.write() as connection:
            connection.execute(schema.workers.delete())
            row = dict.fromkeys(("host", "process", "name", "program_version", "note"), "")
            until = datetime(2999, 1, 1, tzinfo=UTC)
            row |= {"concurrency": self.cores, "alive_until": until}
            connection.execute(schema.workers.insert(), row)
        runs = 0
        with Claims(self.store, print) as claims:
            while runs < RUNS_A_ROUND:
                batch = claims.claim_any()
                claims.commit(batch, dict.fromkeys(batch.missing, self.result))
                self.batches.append(len(batch.missing))
                runs += len(batch.missing)
        return runs


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=7)
    rounds = parser.parse_args().rounds
    rate, result = core_rate(), full_result()
    with ExitStack() as stack:
        server, broker = (stack.enter_context(own) for own in (Postgres(durable=True), Redis()))
        pooler = stack.enter_context(PgBouncer(server))
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        # Neither belongs to the round in which it happens to come.
        quiet = "autovacuum = off", "max_wal_size = '20GB'", "checkpoint_timeout = '1h'"
        server.execute(*(f"ALTER SYSTEM SET {own}" for own in quiet), "SELECT pg_reload_conf()")
        user = User(folder, server.new_database(), TFO_BROKER_URL=broker.url)
        user.tfo(
            "submit", user.study("s", 250 * 8 * (rounds + 1) + 40_000, PAPER.planners, PAPER.tugs)
        )
        ways = {
            title: BareCopy(server.new_database(), result, copy)
            for title, copy in (("Bare COPY", insert_rows), ("Bare COPY, as text", copy_as_text))
        }
        for cores in 2, 32, 64, 1000:
            ways[f"{cores:,} cores"] = Worker(user.database, result, cores)
        for cores in 64, 1000:
            ways[f"{cores:,} cores, through PgBouncer"] = Worker(
                pooler.before(user.database), result, cores
            )
        costs, stored = defaultdict(list), 0
        for _ in range(rounds + 1):
            for title, way in ways.items():
                before, runs = cpu_seconds(server), way()
                costs[title].append(1e6 * (cpu_seconds(server) - before) / runs)
                stored += runs * isinstance(way, Worker)
        assert user.progress()[2] == stored == user.query("SELECT count(*) FROM tfo_runs")[0][0]
        for way in ways.values():
            way.store.close()
    print_machine()
    print(f"One core computes {rate:.0f} of the paper's runs a second.")
    print_header("Way", "Runs in a batch", "µs for a run", "Ratio: median (least to most)")
    for title, way in ways.items():
        own, floor = costs[title][1:], costs["Bare COPY"][1:]  # the first round warms up
        ratios = sorted(a / b for a, b in zip(own, floor, strict=True))
        spread = f"{statistics.median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})"
        size = statistics.median(way.batches) if isinstance(way, Worker) else 5000 // CELLS * CELLS
        print_row(title, f"{size:,.0f}", f"{statistics.median(own):.1f}", spread)


if __name__ == "__main__":
    main()
