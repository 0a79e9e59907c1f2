"""The broker, and the database with its standby, each on a host."""

import os
import threading
from contextlib import contextmanager

import psycopg

from tests.soak.disk import Disk
from tests.soak.sandbox import run
from tests.support.servers import Postgres, Redis

_SETTINGS = """
wal_keep_size = 128MB
max_wal_size = 64MB
min_wal_size = 32MB
wal_recycle = off
wal_retrieve_retry_interval = 200ms
log_checkpoints = off
log_lock_waits = on
log_line_prefix = '%m [%p] %h '
"""


class Broker(Redis):
    def __init__(self, host):
        super().__init__()
        self.host, self.address = host, host.address

    def command(self):
        return [*self.host.prefix, *super().command()]


class Server(Postgres):
    def __init__(self, host):
        super().__init__(durable=True)
        self.host, self.address, self.disk = host, host.address, None
        if host.namespace:
            self._owner, self.identity = self.identity, {}  # only root may enter a namespace
            self._move_to_own_disk()
        with (self.data / "postgresql.conf").open("a") as settings:
            settings.write(_SETTINGS)
        with (self.data / "pg_hba.conf").open("a") as rules:
            rules.write("host all,replication all 10.77.0.0/16 scram-sha-256\n")

    def _move_to_own_disk(self):
        self.disk = Disk(self.folder / "disk")
        run("mv", self.data, self.disk.folder)
        self.data = self.disk.folder / "data"

    def placed(self, *command):
        if not self.host.namespace:
            return list(command)
        owner = f"--reuid={self._owner['user']}", f"--regid={self._owner['group']}"
        return [*self.host.prefix, "setpriv", *owner, "--clear-groups", *command]

    def query(self, sql, database="postgres"):
        with psycopg.connect(self.url(database), autocommit=True) as connection:
            return connection.execute(sql).fetchall()

    @property
    def log_size(self):
        return (self.folder / "log").stat().st_size

    def log_after(self, size):
        with (self.folder / "log").open(errors="replace") as log:
            log.seek(size, os.SEEK_SET)
            return log.read()


class Databases:
    """A primary and, given a second host, its asynchronous standby."""

    NAME = "soak"

    def __init__(self, hosts, exits):
        self.servers = [Server(host) for host in hosts]
        self.hosts, self.primary, self.failovers = hosts, self.servers[0], 0
        self._connection, self._turn = None, threading.RLock()
        if self.standby:
            self.primary.start()
            self.standby.follow(self.primary)
        else:
            exits.enter_context(self.primary)
        self.primary.execute(f"CREATE DATABASE {self.NAME}")

    @property
    def standby(self):
        return next((server for server in self.servers if server is not self.primary), None)

    def url(self, servers=None):
        places = ",".join(f"{own.address}:{own.port}" for own in servers or self.servers)
        return f"{self.primary.url().rpartition('@')[0]}@{places}/{self.NAME}"

    def primary_url(self):
        return self.primary.url(self.NAME)

    def query(self, sql, *values):
        """On the primary. Raises `psycopg.OperationalError` while that is away."""
        with self._turn:
            if not self._connection or self._connection.closed:
                self._connection = psycopg.connect(
                    self.primary_url(), autocommit=True, prepare_threshold=None, options="-cjit=off"
                )
            return self._connection.execute(sql, values or None).fetchall()

    @contextmanager
    def changing_places(self):
        """The soak's own queries wait meanwhile, and then go to the new primary."""
        with self._turn:
            yield
            self._connection.close()
            self.primary, self.failovers = self.standby, self.failovers + 1
