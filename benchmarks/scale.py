"""A study of ten times the paper's size, 1,440,000 cheap runs: do cost and memory stay flat?"""

import argparse
import statistics
import tempfile
import time
from contextlib import ExitStack, suppress
from pathlib import Path

import psutil

from benchmarks.report import print_header, print_machine, print_row
from benchmarks.throughput import timed
from tests.support.processes import tree
from tests.support.servers import Postgres, Redis
from tests.support.user import User
from tfo_service.store.database import Database
from tfo_service.store.progress import progress_of
from tfo_service.store.queries import study_view

FLEETS = range(1, 91)  # static fleets of 90 sizes make as many runs a scenario as the paper has


def readings(user):
    """Median seconds for what `status`, and the small study's `summary`, ask of the database."""
    with Database.open(user.database, writable=False) as database, database.read() as connection:
        actions = {
            "Query of status, ms": lambda: progress_of(connection),
            "Query of the small study's summary, ms": lambda: list(
                study_view(connection, "summary", "small").rows
            ),
        }
        found = {k: 1e3 * statistics.median(timed(a) for _ in range(9)) for k, a in actions.items()}
    return {
        **found,
        "tfo status, whole, ms": 1e3 * min(timed(user.tfo, "status") for _ in range(5)),
    }


def megabytes(process):
    total = 0
    for member in tree(process.pid):
        with suppress(psutil.NoSuchProcess):
            total += member.memory_info().rss
    return total / 1e6


def follow(user, process, total):
    """Time and memory over the second tenth of the study, and over the ninth."""
    marks = []
    while (progress := user.progress("large"))[0] != "done":
        marks.append((progress[2], time.perf_counter(), megabytes(process)))
        time.sleep(1)
    tenths = []
    for tenth in 1, 8:
        part = [mark for mark in marks if tenth <= 10 * mark[0] / total <= tenth + 1]
        microseconds = 1e6 * (part[-1][1] - part[0][1]) / (part[-1][0] - part[0][0])
        tenths.append({"µs a run": microseconds, "Memory, MB": max(mark[2] for mark in part)})
    return tenths


def measure(kind, user, count):
    small, large = (
        user.study("small", 20, tugs=FLEETS, seed=2),
        user.study("large", count, tugs=FLEETS),
    )
    user.tfo("run", small)
    before = readings(user)
    if kind == "SQLite":
        process = user.start("run", large)
    else:
        print(f"submit of the large study: {timed(user.tfo, 'submit', large):.1f} s")
        process = user.start("worker")
    early, late = follow(user, process, count * len(FLEETS))
    if kind == "PostgreSQL":
        process.terminate()
    process.finish()
    after = readings(user)
    if kind == "PostgreSQL":
        print(f"submit of the paper's study: {timed(user.tfo, 'submit', 'paper'):.1f} s")
    print_header(kind, "Early, or before", "Late, or after", "Ratio")
    for first, second in (early, late), (before, after):
        for key in first:
            print_row(
                key, f"{first[key]:.0f}", f"{second[key]:.0f}", f"{second[key] / first[key]:.2f}"
            )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", choices=["SQLite", "PostgreSQL"])
    parser.add_argument("--scenarios", type=int, default=16_000)
    options = parser.parse_args()
    print_machine()
    with ExitStack() as stack:
        folder, url, broker = Path(stack.enter_context(tempfile.TemporaryDirectory())), None, ""
        if options.database == "PostgreSQL":
            url = stack.enter_context(Postgres(durable=True)).new_database()
            broker = stack.enter_context(Redis()).url
        user = stack.enter_context(User(folder, url, TFO_BROKER_URL=broker))
        measure(options.database, user, options.scenarios)


if __name__ == "__main__":
    main()
