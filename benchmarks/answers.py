"""Do the answers about a study grow no faster than it does, from 144,000 runs to 1,440,000?

Each study has the paper's configurations and fleets, made-up scores, and a database of its own.
All that is compared takes turns. A page is the first request to a dashboard that has just started.
"""

import argparse
import re
import shutil
import statistics
import subprocess
import tempfile
import threading
import time
from contextlib import ExitStack, contextmanager, suppress
from importlib.resources import files
from pathlib import Path

from benchmarks.dashboard import fill
from benchmarks.report import print_header, print_machine, print_row
from benchmarks.throughput import timed
from tests.support.servers import Postgres
from tests.support.user import User
from tests.web.dashboard import Dashboard
from tfo_service.store.connection import Store
from tfo_service.store.views import create_views, drop_views

SCENARIOS, CELLS = (1_600, 16_000), 90
ANSWERS = {
    "`tfo report`": "report",
    "`tfo summary`": "summary",
    "The list of studies": "/",
    "A study's first page": "/study",
    "Its summary's page": "/summary",
}
_POLL_SECONDS = 0.02
_FILL = (
    "import os, types, benchmarks.dashboard as own; "
    "own.fill(types.SimpleNamespace(database=os.environ['TFO_DATABASE_URL']))"
)


@contextmanager
def kept_server(folder):
    """A server whose data lies in this folder between runs."""
    server = Postgres()
    own = server.folder
    if not folder.exists():
        shutil.move(own, folder)
    shutil.rmtree(own, ignore_errors=True)
    server.folder, server.data = folder, folder / "data"
    server.password = (folder / "password").read_text()
    server.start()
    try:
        yield server
    finally:
        server.stop()


def filled(folder, server, name, store):
    """A user with a database of this name, which `store` fills unless that has been done."""
    name = f"{'postgresql' if server else 'sqlite'}_{name}"
    user = User(folder / name, server and server.url(name), TFO_PLUGINS="")
    if not (mark := user.folder / "filled").exists():
        if server:
            server.execute(f"DROP DATABASE IF EXISTS {name}", f"CREATE DATABASE {name}")
        store(user)
        if server:
            server.execute("VACUUM ANALYZE", url=user.database)  # as autovacuum soon would
        mark.touch()
    return user


def ours(folder, server, scenarios):
    def store(user):
        paper = files("tfo_service.studies.builtin").joinpath("paper.toml").read_text()
        (study := user.folder / "study.toml").write_text(paper.replace("1600", str(scenarios)))
        fill(user, study)

    user = filled(folder, server, scenarios, store)
    user.tfo("db", "upgrade")  # a kept database may have older tables and views
    with Store.open(user.database) as database, database.write() as connection:
        drop_views(connection)
        create_views(connection)
    return user


def theirs(folder, server, checkout):
    """The paper's study as another version stores it, since that may not read our tables."""

    def store(user):
        python = checkout / ".venv/bin/python"
        subprocess.run([python, "-B", "-c", _FILL], cwd=checkout, env=user.environment, check=True)

    return filled(folder, server, "other", store)


def peak_mb(process):
    """Linux's own record of the most memory that a process has held, or 0 once it has ended."""
    with suppress(OSError):
        if found := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text()):
            return int(found[1]) * 1024 / 1e6
    return 0


def command(user, name, program="tfo"):
    """Its seconds and its peak memory."""
    peaks, ended, began = [0], threading.Event(), time.perf_counter()
    process = user.start(name, "paper", program=program)

    def watch():
        while not ended.wait(_POLL_SECONDS):
            peaks.append(peak_mb(process))

    (watcher := threading.Thread(target=watch)).start()
    status, seconds = process.wait(), time.perf_counter() - began
    ended.set()
    watcher.join()
    assert status == 0, process.output
    return seconds, max(peaks)


def page(user, path):
    dashboard = Dashboard(user)
    dashboard.get("/health")
    found = timed(dashboard.get, path, study="paper"), peak_mb(dashboard.process)
    dashboard.process.kill_all()
    return found


def growth(users, rounds):
    runs = [f"{CELLS * count:,} runs" for count in SCENARIOS]
    print_header(
        *("Database", "Answer"),
        *(f"{size}, s" for size in runs),
        "Ratio",
        *(f"{size}, MB" for size in runs),
    )
    for database, sizes in users.items():
        for title, which in ANSWERS.items():
            ask = page if which.startswith("/") else command
            turns = [[ask(user, which) for user in sizes] for _ in range(rounds)]
            small, large = zip(*turns, strict=True)
            print_row(
                *(database, title),
                *(f"{statistics.median(s for s, _ in side):.2f}" for side in (small, large)),
                f"{statistics.median(b / a for (a, _), (b, _) in turns):.1f}",
                *(f"{max(mb for _, mb in side):.0f}" for side in (small, large)),
            )


def against(pairs, rounds, checkout):
    print_header("Database", "The other's report, s", "Ours, s", "Ratio: median (least to most)")
    for database, users in pairs.items():
        sides = list(zip(users, (checkout / ".venv/bin/tfo", "tfo"), strict=True))
        turns = [
            [command(user, "report", program)[0] for user, program in sides] for _ in range(rounds)
        ]
        ratios = [other / own for other, own in turns]
        print_row(
            database,
            *(f"{statistics.median(side):.2f}" for side in zip(*turns, strict=True)),
            f"{statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})",
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, help="a folder to keep the databases in between runs")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--against", type=Path, help="another version's folder, with its .venv")
    options = parser.parse_args()
    print_machine()
    with ExitStack() as stack:
        folder = (
            options.keep or Path(stack.enter_context(tempfile.TemporaryDirectory()))
        ).resolve()
        folder.mkdir(exist_ok=True)
        folder.chmod(0o755)  # the server does not run as root
        servers = {
            "SQLite": None,
            "PostgreSQL": stack.enter_context(kept_server(folder / "server")),
        }
        users = {
            database: [stack.enter_context(ours(folder, server, count)) for count in SCENARIOS]
            for database, server in servers.items()
        }
        if checkout := options.against and options.against.resolve():
            pairs = {
                database: [
                    stack.enter_context(theirs(folder, server, checkout)),
                    users[database][0],
                ]
                for database, server in servers.items()
            }
            against(pairs, options.rounds, checkout)
        growth(users, options.rounds)


if __name__ == "__main__":
    main()
