"""Do the answers about a study grow no faster than it does, from 144,000 runs to 1,440,000?

Each study has the paper's configurations and fleets, made-up scores, and a database of its own.
All that is compared takes turns. A page is the first request to a dashboard that has just started.
"""

import argparse
import re
import shutil
import statistics
import tempfile
import threading
import time
from contextlib import ExitStack, contextmanager, suppress
from importlib.resources import files
from pathlib import Path

import psutil

from benchmarks.dashboard import fill
from benchmarks.report import print_header, print_machine, print_row
from tests.support.processes import tree
from tests.support.servers import Postgres
from tests.support.user import User
from tests.web.dashboard import Dashboard

SCENARIOS, CELLS = (1_600, 16_000), 90
ANSWERS = {
    "`tfo report`": "report",
    "`tfo summary`": "summary",
    "The list of studies": "/",
    "A study's first page": "/study",
}
_POLL_SECONDS = 0.05


@contextmanager
def kept_server(folder):
    """A server whose data lies in this folder between runs."""
    server = Postgres()
    own = server.folder
    if not folder.exists():
        shutil.move(own, folder)
    shutil.rmtree(own, ignore_errors=True)
    server.folder, server.password = folder, (folder / "password").read_text()
    server.start()
    try:
        yield server
    finally:
        server.stop()


def filled(folder, server, scenarios):
    """A user whose database holds the study, which is stored unless it is there already."""
    name = f"{'postgresql' if server else 'sqlite'}_{scenarios}"
    user = User(folder / name, server and server.url(name), TFO_PLUGINS="")
    if not (mark := user.folder / "filled").exists():
        if server:
            server.execute(f"DROP DATABASE IF EXISTS {name}", f"CREATE DATABASE {name}")
        paper = files("tfo_service.studies.builtin").joinpath("paper.toml").read_text()
        (study := user.folder / "study.toml").write_text(paper.replace("1600", str(scenarios)))
        fill(user, study)
        if server:
            server.execute("VACUUM ANALYZE", url=user.database)  # as autovacuum soon would
        mark.touch()
    return user


def note_peaks(process, peaks):
    """Linux's own record of the most memory that the process and each of its children has held."""
    for member in tree(process.pid):
        with suppress(OSError, psutil.Error):
            if found := re.search(
                r"VmHWM:\s*(\d+)", Path(f"/proc/{member.pid}/status").read_text()
            ):
                peaks[member.pid] = int(found[1]) * 1024 / 1e6


def command(user, name, program="tfo"):
    """Seconds, and the sum of its processes' peaks in MB."""
    peaks, ended, began = {}, threading.Event(), time.perf_counter()
    process = user.start(name, "paper", program=program)

    def watch():
        while not ended.wait(_POLL_SECONDS):
            note_peaks(process, peaks)

    (watcher := threading.Thread(target=watch)).start()
    status, seconds = process.wait(), time.perf_counter() - began
    ended.set()
    watcher.join()
    assert status == 0, process.output
    return seconds, sum(peaks.values())


def page(user, path):
    dashboard, peaks = Dashboard(user), {}
    dashboard.get("/health")
    began = time.perf_counter()
    dashboard.get(path, study="paper")
    seconds = time.perf_counter() - began
    note_peaks(dashboard.process, peaks)
    dashboard.process.kill_all()
    return seconds, sum(peaks.values())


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


def against(users, rounds, other):
    print_header("Database", "The other's report, s", "Ours, s", "Ratio: median (least to most)")
    for database, (user, _) in users.items():
        turns = [
            [command(user, "report", program)[0] for program in (other, "tfo")]
            for _ in range(rounds)
        ]
        ratios = [theirs / ours for theirs, ours in turns]
        print_row(
            database,
            *(f"{statistics.median(side):.2f}" for side in zip(*turns, strict=True)),
            f"{statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})",
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, help="a folder to keep the databases in between runs")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--against", type=Path, help="another version's tfo, to time its report")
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
            database: [stack.enter_context(filled(folder, server, count)) for count in SCENARIOS]
            for database, server in servers.items()
        }
        if options.against:
            against(users, options.rounds, options.against.absolute())
        growth(users, options.rounds)


if __name__ == "__main__":
    main()
