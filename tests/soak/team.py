"""A team's servers, workers and desk, and what the soak's threads share."""

import itertools
import re
import tempfile
import threading
import time
import traceback
from collections import Counter
from contextlib import ExitStack, suppress

import psycopg

from tests.soak.network import Host, Network
from tests.soak.observer import Observer
from tests.soak.report import say
from tests.soak.servers import Broker, Databases
from tests.soak.worker import Worker
from tests.support.user import HEURISTICS, PLANNERS, PROGRAMS, Started, User

PLUGINS = f"{PLANNERS},{HEURISTICS}"
LOST = "submissions that a failover lost, and that were repeated"
_REPEATED = "commands that failed during a fault of a server, and were repeated"
_CONCURRENCIES = 1, 1, 1, 2
_QUICK_LEASE_SECONDS = 3
# A silent server is given up after about a lease, as it is by default.
_QUICK_DATABASE = "connect_timeout=2&keepalives_idle=1&keepalives_interval=1&keepalives_count=2"
_QUICK_BROKER = "socket_timeout=2&socket_connect_timeout=2"
_CRASH = re.compile(r".*(raised unexpected|round failed|Unrecoverable|Exception in thread).*")


class EndedError(Exception):
    """Another thread has failed, or the soak is over."""


class Team:
    def __init__(self, folder, *, has_hosts, is_quick):
        self.folder, self._is_quick = folder, is_quick
        self.lease_seconds = _QUICK_LEASE_SECONDS if is_quick else 30
        self.network = Network() if has_hosts else None
        self.ending, self._failure = threading.Event(), None
        self.tally, self.lost_runs = Counter(), []
        self.calm_since = 0.0  # when the servers' last fault was got over. Infinite during one
        self.is_replication_held = False
        self._exits, self._numbers, self._threads = ExitStack(), itertools.count(1), []

    def __enter__(self):
        with self._exits:
            self._set_up()
            self._exits = self._exits.pop_all()
        return self

    def _set_up(self):
        host = self.network.add_host if self.network else Host
        tempfile.tempdir = str(self.folder)  # for the servers' folders and logs
        names = ("db-one", "db-two") if self.network else ("db",)
        self.databases = Databases([host(name) for name in names], self._exits)
        self.broker = self._exits.enter_context(Broker(host("broker")))
        self._desk = host("desk")
        self.user = User(
            self.folder / "team",
            self.database_url(),
            TFO_BROKER_URL=f"{self.broker.url}?{_QUICK_BROKER * self._is_quick}",
            TFO_LEASE_SECONDS=str(self.lease_seconds),
            TFO_PLUGINS=PLUGINS,
            OPENBLAS_NUM_THREADS="1",
        )
        self._exits.enter_context(self.user)
        assert self.start("db", "upgrade").finish() == 0, self.user.logs()
        self.workers = [
            Worker(self, host(f"worker-{number}"), concurrency)
            for number, concurrency in enumerate(_CONCURRENCIES, start=1)
        ]
        for worker in self.workers:
            worker.start()
        self.observer = Observer(self)
        self.in_background(self.observer.watch)

    def __exit__(self, kind, error, _):
        self.ending.set()
        if isinstance(error, Exception):
            self._show_state()
        for thread in self._threads:
            thread.join(15)
        self._exits.close()
        if self._failure:
            raise SystemExit(f"FAILED: {self._failure}")

    def _show_state(self):
        print(*self.crashes(), sep="\n")
        with (
            suppress(psycopg.Error),
            psycopg.connect(self.databases.primary_url(), connect_timeout=2) as connection,
        ):
            for sql in (
                "SELECT pid, client_addr::text, client_port, state, wait_event, "
                "(now() - state_change)::text, left(query, 80) FROM pg_stat_activity "
                "WHERE client_addr IS NOT NULL",
                "SELECT study, state, total, done FROM study_progress WHERE state <> 'done'",
                "SELECT name, (alive_until - now())::text, note FROM tfo_workers",
                "SELECT * FROM tfo_failures LIMIT 5",
            ):
                print(sql, *connection.execute(sql), sep="\n  ")

    def database_url(self, servers=None):
        return f"{self.databases.url(servers)}?{_QUICK_DATABASE * self._is_quick}"

    def in_background(self, action, *arguments):
        """In a thread, whose failure ends the soak."""

        def guarded():
            try:
                action(*arguments)
            except BaseException:
                if not self.ending.is_set():
                    self._failure = traceback.format_exc()
                    self.ending.set()

        thread = threading.Thread(target=guarded, daemon=True)
        thread.start()
        self._threads = [*filter(threading.Thread.is_alive, self._threads), thread]
        return thread

    def pause(self, seconds):
        if self.ending.wait(seconds):
            raise EndedError

    def wait_until(self, condition, what, seconds=None, every=0.1):
        """A database that is away counts as not yet."""
        deadline = time.monotonic() + (seconds or 90 + 10 * self.lease_seconds)
        while True:
            with suppress(psycopg.OperationalError):
                if value := condition():
                    return value
            assert time.monotonic() < deadline, f"Gave up waiting for {what}."
            self.pause(every)

    def query(self, sql, *values):
        """On the primary, once it is there."""
        return self.wait_until(lambda: [self.databases.query(sql, *values)], "the database")[0]

    def start(self, *arguments, host=None, **environment):
        """Start `tfo`, by default at the desk."""
        host = host or self._desk
        process = Started(
            [*host.prefix, PROGRAMS / "tfo", *map(str, arguments)],
            self.user.folder / f"{host.name}-{next(self._numbers):04}-{arguments[0]}.log",
            cwd=self.user.folder,
            env={**self.user.environment, **environment},
        )
        self.user.started.append(process)
        return process

    def status_of(self, process, seconds=None):
        self.wait_until(lambda: process.poll() is not None, f"{process.log} to end", seconds)
        assert "Traceback" not in process.output, process.output
        return process.returncode

    def tfo(self, *arguments, seconds=None):
        """Run a command. It may fail only during a fault of the servers, and is then repeated."""
        while True:
            began, process = time.time(), self.start(*arguments)
            if self.status_of(process, seconds) == 0:
                return process.output
            assert self.calm_since > began, f"{process.log}:\n{process.output}"
            if "Cannot use the broker" in process.output and "--wait" not in arguments:
                self.tally["commands that could not reach the broker, and were not repeated"] += 1
                return process.output
            is_lost = "failover has lost" in process.output
            self.tally[LOST if is_lost else _REPEATED] += 1
            is_waiting = " runs (" in process.output and " runs (100%)" not in process.output
            assert is_lost or not is_waiting, f"It gave up waiting:\n{process.output}"
            say(f"  Repeating tfo {arguments[0]}: {process.output.strip().splitlines()[-1][-150:]}")
            self.pause(1)

    def crashes(self):
        """Errors that the product did not expect, even if it got over them."""
        return [
            f"{process.log.name}: {found[0]}"
            for process in self.user.started
            if (found := _CRASH.search(process.output))
        ]
