"""A study of ten times the paper's size, 1,440,000 cheap runs: do cost and memory stay flat?

Once it is stored, the same actions take turns on that database and on one that lacks it.
"""

import argparse
import statistics
import tempfile
import time
from collections import defaultdict
from contextlib import ExitStack, suppress
from pathlib import Path

import psutil

from benchmarks.report import print_header, print_machine, print_row
from benchmarks.throughput import timed
from tests.support.processes import tree
from tests.support.servers import Postgres, Redis
from tests.support.user import User
from tfo_service.store.connection import Store
from tfo_service.store.view_rows import view_rows
from tfo_service.studies.lookup import find_order
from tfo_service.work.claims import Claims
from tfo_service.work.computing import outcomes_of
from tfo_service.work.registering import register

# Static fleets of 90 sizes, for one hour: as many rows a scenario as the paper has.
CHEAP = {"tugs": range(1, 91), "model": {"final_hour": 0}}
ROUNDS = 15


def megabytes(process):
    total = 0
    for member in tree(process.pid):
        with suppress(psutil.NoSuchProcess):
            total += member.memory_info().rss
    return total / 1e6


def fill(user, count, by_workers):
    user.tfo("db", "upgrade")
    study = user.study("large", count, **CHEAP)
    if by_workers:
        print(f"submit of the large study: {timed(user.tfo, 'submit', study):.1f} s")
    process = user.start("worker") if by_workers else user.start("run", study)
    memory = defaultdict(float)
    while (progress := user.progress("large"))[0] != "done":
        tenth = 10 * progress[2] // max(progress[1], 1)
        memory[tenth] = max(memory[tenth], megabytes(process))
        time.sleep(1)
    if by_workers:
        process.terminate()
    process.finish()
    print(f"Memory in the second and the ninth tenth: {memory[1]:.0f} and {memory[8]:.0f} MB")


def one_round(user, study):
    """Milliseconds for each action."""
    with Store.open(user.database) as database, Claims(database, print) as claims:
        (study_id,) = register(database, find_order(str(study), user.database, print))
        began = time.perf_counter()
        batch = claims.claim(study_id)
        seconds = time.perf_counter() - began
        seconds += timed(claims.commit, batch, dict(outcomes_of(batch, fetch=None)))
        with database.read() as connection:
            summary = timed(lambda: list(view_rows(connection, "summary", "small").rows))
    return {
        "Claiming and storing, for 1,000 runs": 1e6 * seconds / len(batch.missing),
        "The summary view of a study of 1,800 runs": 1e3 * summary,
        "tfo status, whole": 1e3 * timed(user.tfo, "status"),
    }


def compare(empty, full):
    for user in empty, full:
        user.tfo("run", user.study("small", 20, **CHEAP, seed=2))
    probe = empty.study("probe", 400, **CHEAP, seed=3)
    rounds = [[one_round(user, probe) for user in (empty, full)] for _ in range(ROUNDS)]
    print_header("ms, median", "Without the large study", "With it", "Ratio")
    for action in rounds[0][0]:
        pairs = [(without[action], with_it[action]) for without, with_it in rounds]
        medians = (f"{statistics.median(side):.0f}" for side in zip(*pairs, strict=True))
        print_row(action, *medians, f"{statistics.median(b / a for a, b in pairs):.2f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", choices=["SQLite", "PostgreSQL"])
    parser.add_argument("--scenarios", type=int, default=16_000)
    options = parser.parse_args()
    is_team = options.database == "PostgreSQL"
    print_machine()
    with ExitStack() as stack:
        folder, urls, broker = stack.enter_context(tempfile.TemporaryDirectory()), [None, None], ""
        if is_team:
            server = stack.enter_context(Postgres(durable=True))
            urls, broker = [server.new_database() for _ in urls], stack.enter_context(Redis()).url
        empty, full = (
            stack.enter_context(User(Path(folder, str(place)), url, TFO_BROKER_URL=broker))
            for place, url in enumerate(urls)
        )
        fill(full, options.scenarios, is_team)
        compare(empty, full)
        if is_team:
            print(f"submit of the paper's study: {timed(full.tfo, 'submit', 'paper'):.1f} s")


if __name__ == "__main__":
    main()
