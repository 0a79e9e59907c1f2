"""Throwaway PostgreSQL and Redis servers on loopback, which can be killed, frozen and restarted."""

import os
import pwd
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

import psycopg
import redis

from tests.support import programs
from tests.support.processes import signal_tree, wait_until


def free_port():
    """Below the range from which clients get their ports, so that a restart finds it free."""
    while True:
        port = 20_000 + secrets.randbelow(12_000)
        with socket.socket() as probe, suppress(OSError):
            probe.bind(("127.0.0.1", port))
            return port


class _Server:
    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="tfo-server-"))
        self.port = free_port()
        # Its own password also makes sure that no other server is ever taken for this one.
        self.password = f"p@ss%zw/{secrets.token_hex(4)}"
        self.process = None
        self.identity = {}

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        log = self.folder / "log"

        def is_up():
            if self.process is None or self.process.poll() is not None:
                # Just after a kill, the old server's children may still hold its memory.
                with log.open("a") as out:
                    self.process = subprocess.Popen(
                        self.command(),
                        stdout=out,
                        stderr=out,
                        cwd=self.folder,
                        start_new_session=True,
                        **self.identity,
                    )
            return self.answers()

        wait_until(is_up, explain=log.read_text)

    def kill(self):
        signal_tree(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def stop(self):
        if self.process.poll() is None:
            self.thaw()
            self.process.send_signal(signal.SIGINT)
            self.process.wait()

    def freeze(self):
        signal_tree(self.process.pid, signal.SIGSTOP)

    def thaw(self):
        signal_tree(self.process.pid, signal.SIGCONT)


class Redis(_Server):
    def command(self):
        place = "--bind", "127.0.0.1", "--port", str(self.port)
        return [programs.redis(), *place, "--save", "", "--requirepass", self.password]

    @property
    def url(self):
        return f"redis://:{quote(self.password, safe='')}@127.0.0.1:{self.port}/0"

    def client(self):
        return redis.Redis("127.0.0.1", self.port, password=self.password, retry=None, protocol=2)

    def answers(self):
        with suppress(redis.RedisError), self.client() as client:
            return client.ping()


class Postgres(_Server):
    def __init__(self, *, durable=False):
        """Unless `durable`, it survives a kill but not a power cut, and is quicker."""
        super().__init__()
        self.programs, self._durable = programs.postgresql(), durable
        (self.folder / "password").write_text(self.password)
        if os.geteuid() == 0:  # which PostgreSQL refuses to run as
            nobody = pwd.getpwnam("nobody")
            self.identity = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
        options = "-D data -U tfo --pwfile password -A scram-sha-256 -E UTF8 --no-locale -N"
        subprocess.run(
            [self.programs / "initdb", *options.split()],
            cwd=self.folder,
            check=True,
            stdout=subprocess.DEVNULL,
            **self.identity,
        )

    def command(self):
        place = "-h", "127.0.0.1", "-p", str(self.port), "-k", ""
        return [
            self.programs / "postgres",
            "-D",
            "data",
            *place,
            *([] if self._durable else ["-F"]),
        ]

    def url(self, database="postgres"):
        return f"postgresql://tfo:{quote(self.password, safe='')}@127.0.0.1:{self.port}/{database}"

    def answers(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url(), connect_timeout=2):
            return True

    def new_database(self):
        name = f"db_{secrets.token_hex(4)}"
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)
