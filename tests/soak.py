"""A long run of random faults on a real team set-up: python -m tests.soak [--faults N] [--seed N]

Studies are kept growing, so that every fault meets work under way. At the end they must be
complete, with each run stored once, and equal to `tfo run` on SQLite. The seed fixes the faults
and the pauses between them.
"""

import argparse
import random
import signal
import tempfile
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

import psutil

from tests.support.processes import signal_tree, tree
from tests.support.servers import Postgres, Redis
from tests.support.user import HEURISTICS, User

LEASE_SECONDS = 3
CONFIGURATIONS, FLEETS = ["static", "f2-e1-r50", "f3-r100"], [1, 3]
RUNS_A_SCENARIO = len(CONFIGURATIONS) * len(FLEETS)


class Soak:
    def __init__(self, team, postgres, broker, rng):
        self.team, self.postgres, self.broker, self.rng = team, postgres, broker, rng
        self.count = 0
        self.workers = [self.new_worker(), self.new_worker()]

    def new_worker(self):
        return self.team.start("worker", "--concurrency", 2)

    def study(self, name, count):
        return self.team.study(name, count, CONFIGURATIONS, FLEETS, heuristics=["late_hours"])

    def keep_busy(self):
        """Wait for progress, which shows that the last fault was got over."""
        _, total, done, failed = self.team.progress()
        assert not failed
        if total - done < 5000:
            self.count += 1000
            self.team.tfo("submit", self.study("s", self.count))
        self.team.wait_until(lambda: self.team.progress()[2] > done)
        time.sleep(self.rng.uniform(0, 1.5))

    def replace_worker(self, stop):
        victim = self.workers.pop(self.rng.randrange(2))
        stop(victim)
        self.workers.append(self.new_worker())

    def fault_kill_child(self):
        children = self.team.wait_until(lambda: [c for w in self.workers for c in tree(w.pid)[1:]])
        with suppress(psutil.NoSuchProcess):
            children[int(self.rng.random() * len(children))].kill()

    def fault_kill_worker(self):
        self.replace_worker(lambda worker: worker.kill())

    def fault_terminate_worker(self):
        self.replace_worker(lambda worker: worker.terminate())

    def fault_kill_all_workers(self):
        for worker in self.workers:
            worker.kill_all()
        self.workers = [self.new_worker(), self.new_worker()]

    def fault_freeze_worker(self):
        victim = self.rng.choice(self.workers)
        signal_tree(victim.pid, signal.SIGSTOP)
        time.sleep(LEASE_SECONDS + 2)
        signal_tree(victim.pid, signal.SIGCONT)

    def fault_flush_redis(self):
        with self.broker.client() as client:
            client.flushall()

    def fault_restart_redis(self):
        self.broker.kill()
        time.sleep(self.rng.uniform(0, 3))
        self.broker.start()

    def fault_submit_to_frozen_redis(self):
        self.broker.freeze()
        self.team.tfo("submit", "s", status=1)
        self.broker.thaw()

    def fault_restart_postgresql(self):
        self.postgres.kill()
        time.sleep(self.rng.uniform(0, 5))
        self.postgres.start()

    def fault_double_messages(self):
        with self.broker.client() as client:
            for queue in client.keys("tfo-*"):
                for message in client.lrange(queue, 0, -1):
                    client.lpush(queue, message)

    def fault_kill_submit(self):
        submit = self.team.start("submit", self.study("overlap", self.count))
        time.sleep(self.rng.uniform(0.5, 3))
        submit.kill_all()

    def fault_overlapping_submits(self):
        both = [self.team.start("submit", self.study(n, self.count)) for n in ("s", "overlap")]
        assert [submit.finish() for submit in both] == [0, 0]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--faults", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    rng = random.Random(options.seed)
    faults = rng.choices(
        [name for name in vars(Soak) if name.startswith("fault_")], k=options.faults
    )
    with (
        tempfile.TemporaryDirectory() as folder,
        Postgres(durable=True) as postgres,
        Redis() as broker,
        User(Path(folder), postgres.new_database(), TFO_BROKER_URL=broker.url) as team,
    ):
        team.environment["TFO_LEASE_SECONDS"] = str(LEASE_SECONDS)
        team.environment["TFO_PLUGINS"] = str(HEURISTICS)
        team.tfo("db", "upgrade")
        soak = Soak(team, postgres, broker, rng)
        for number, fault in enumerate(faults, start=1):
            soak.keep_busy()
            print(number, fault.removeprefix("fault_"), team.progress(), flush=True)
            getattr(soak, fault)()
        open_studies = "SELECT 1 FROM study_progress WHERE state NOT IN ('done', 'failed')"
        team.wait_until(lambda: not team.query(open_studies), 600)
        runs = soak.count * RUNS_A_SCENARIO
        assert team.progress() == ("done", runs, runs, 0)
        assert team.query("SELECT count(*) FROM tfo_runs") == [(runs,)]
        alone = User(Path(folder, "alone"), TFO_PLUGINS=str(HEURISTICS))
        alone.tfo("run", soak.study("s", soak.count), timeout=None)
        assert team.results() == alone.results()
        assert team.scores() == alone.scores()
        print(dict(Counter(faults)))
        print(f"{len(faults)} faults; {runs:,} runs, stored and scored once, as on SQLite.")


if __name__ == "__main__":
    main()
