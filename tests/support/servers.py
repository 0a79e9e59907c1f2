"""Throwaway servers on loopback, which can be killed, frozen and restarted."""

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
    address = "127.0.0.1"

    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="tfo-server-"))
        self.port = free_port()
        # Its own password also makes sure that no other server is ever taken for this one.
        self.password = f"p@ss%zw/{secrets.token_hex(4)}"
        self.process = None
        self.identity, self.environment = {}, {}

    def _leave_root(self):
        """PostgreSQL and PgBouncer refuse to run as root."""
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            self.identity = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)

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
                        env={**os.environ, **self.environment},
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
        place = "--bind", self.address, "--port", str(self.port)
        return [programs.redis(), *place, "--save", "", "--requirepass", self.password]

    @property
    def url(self):
        return f"redis://:{quote(self.password, safe='')}@{self.address}:{self.port}/0"

    def client(self):
        return redis.Redis(self.address, self.port, password=self.password, retry=None, protocol=2)

    def answers(self):
        with suppress(redis.RedisError), self.client() as client:
            return client.ping()


class TlsRedis(Redis):
    """Its certificate is made out to 127.0.0.1 by `authority`, and it asks for one in return."""

    def __init__(self):
        super().__init__()
        self.authority = self._certificate("authority", "keyUsage=keyCertSign")
        signed = "-CA", self.authority, "-CAkey", self.authority
        leaf = "-addext", "basicConstraints=CA:FALSE"
        self.certificate = self._certificate("own", "subjectAltName=IP:127.0.0.1", *leaf, *signed)
        self.self_signed = self._certificate("self", "subjectAltName=IP:127.0.0.1", *leaf)
        self.misnamed = self._certificate("other", "subjectAltName=DNS:other.test", *leaf, *signed)

    def _certificate(self, name, extension, *options):
        """One file holds both the key and the certificate."""
        request = "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", "-"
        command = programs.openssl(), *request, "-subj", f"/CN={name}", "-addext", extension
        made = subprocess.run([*command, *options], check=True, capture_output=True)
        (path := self.folder / f"{name}.pem").write_bytes(made.stdout)
        return path

    def command(self):
        own = "--tls-cert-file", self.certificate, "--tls-key-file", self.certificate
        ports = "--port", "0", "--tls-port", str(self.port)
        return [*super().command(), *ports, *own, "--tls-ca-cert-file", self.authority]

    @property
    def url(self):
        return f"{super().url.replace('redis:', 'rediss:')}?ssl_certfile={self.certificate}"

    def client(self):
        return redis.from_url(f"{self.url}&ssl_cert_reqs=none", retry=None, protocol=2)

    def present(self, certificate):
        with self.client() as client:
            client.config_set("tls-cert-file", str(certificate), "tls-key-file", str(certificate))


class Postgres(_Server):
    def __init__(self, *, durable=False):
        """Unless `durable`, it survives a kill but not a power cut, and is quicker."""
        super().__init__()
        self.programs, self._durable = programs.postgresql(), durable
        self.data = self.folder / "data"
        (self.folder / "password").write_text(self.password)
        self._leave_root()
        options = "-D data -U tfo --pwfile password -A scram-sha-256 -E UTF8 --no-locale -N"
        subprocess.run(
            [self.programs / "initdb", *options.split()],
            cwd=self.folder,
            check=True,
            stdout=subprocess.DEVNULL,
            **self.identity,
        )

    def command(self):
        place = "-h", self.address, "-p", str(self.port), "-k", ""
        quick = [] if self._durable else ["-F"]
        return self.placed(self.programs / "postgres", "-D", self.data, *place, *quick)

    def placed(self, *command):
        """The command, as it is to be run where this server is."""
        return list(command)

    def url(self, database="postgres"):
        login = f"tfo:{quote(self.password, safe='')}"
        return f"postgresql://{login}@{self.address}:{self.port}/{database}"

    def answers(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url(), connect_timeout=2):
            return True

    def follow(self, primary):
        """Start anew, as a standby of the other."""
        if self.process:
            self.stop()
        shutil.rmtree(self.data)
        self.password = primary.password
        copy = "--write-recovery-conf", "--checkpoint=fast", "--no-sync", "--no-manifest"
        command = self.programs / "pg_basebackup", *copy, "-D", self.data, "-d", primary.url()
        subprocess.run(self.placed(*command), cwd=self.folder, check=True, **self.identity)
        self.start()

    def new_database(self, options=""):
        name = f"db_{secrets.token_hex(4)}"
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} {options}")
        return self.url(name)

    def execute(self, *statements, url=None):
        with psycopg.connect(url or self.url(), autocommit=True) as connection:
            for statement in statements:
                connection.execute(statement)


class PgBouncer(_Server):
    """In transaction mode, with each transaction in another session than the one before."""

    def __init__(self, postgres):
        super().__init__()
        self._leave_root()
        self._behind = postgres
        (self.folder / "users").write_text(f'"tfo" "{postgres.password}"\n')
        (self.folder / "pgbouncer.ini").write_text(
            f"[databases]\n* = host=127.0.0.1 port={postgres.port}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {self.port}\nunix_socket_dir =\n"
            "auth_type = scram-sha-256\nauth_file = users\npool_mode = transaction\n"
            "server_round_robin = 1\nmin_pool_size = 3\n"
        )

    def command(self):
        return [programs.pgbouncer(), "pgbouncer.ini"]

    def before(self, url):
        """The address of the same database through the pooler."""
        return url.replace(f":{self._behind.port}/", f":{self.port}/")

    def answers(self):
        url = self.before(self._behind.url())
        with suppress(psycopg.OperationalError), psycopg.connect(url, connect_timeout=2):
            return True

    def stop(self):
        self.kill()  # asked politely, it would wait for its clients
