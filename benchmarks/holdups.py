"""How long a small study takes while a huge one is being submitted or deleted.

The small study is run again and again, each time with runs of its own, on the huge one's first
scenarios. On PostgreSQL it is submitted to a worker and waited for, and on SQLite it is run. All
this shares the machine's cores.
"""

import argparse
import statistics
import tempfile
import time
from contextlib import ExitStack
from itertools import count
from pathlib import Path

from benchmarks.report import print_header, print_machine, print_row
from benchmarks.throughput import timed
from tests.support.invented import invent
from tests.support.servers import Postgres, Redis
from tests.support.user import User


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", choices=["SQLite", "PostgreSQL"])
    parser.add_argument("--scenarios", type=int, default=1_000_000)
    parser.add_argument("--runs", type=int, default=1_440_000)
    options = parser.parse_args()
    is_team, numbers = options.database == "PostgreSQL", count(1)

    def small():
        own = {"own": {"planner": "rhga", "safe_km": 50 + next(numbers)}}
        study = user.study(f"small {next(numbers)}", 50, ["own"], [2, 3, 4], configuration=own)
        return timed(user.tfo, *(("submit", study, "--wait") if is_team else ("run", study)))

    def beside(title, *command):
        before = [small() for _ in range(5)]
        began, process, times = time.perf_counter(), user.start(*command), []
        while process.poll() is None:
            times.append(small())
        assert process.returncode == 0, process.output
        seconds = time.perf_counter() - began
        if command[0] == "submit":
            user.tfo("pause", "huge")
        usual = statistics.median([*before, *(small() for _ in range(5))])
        ratios = [own / usual for own in times]
        spread = f"{statistics.median(ratios):.2f}", f"{max(ratios):.2f}"
        print_row(title, f"{seconds:.0f}", len(times), f"{usual:.1f}", *spread)

    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        url = stack.enter_context(Postgres(durable=True)).new_database() if is_team else None
        broker = stack.enter_context(Redis()).url
        user = stack.enter_context(User(folder, url, TFO_BROKER_URL=broker))
        if is_team:
            user.start("worker")
        small()
        print_machine()
        print_header(
            "Meanwhile", "It takes, s", "Small studies", "Usual time, s", "Ratio, median", "Most"
        )
        huge = f"{options.scenarios:,} scenarios"
        beside(
            f"Submitting {huge}", "submit", user.study("huge", options.scenarios), "--priority", -1
        )
        beside(f"Deleting {huge}", "delete", "huge", "--yes")
        full = user.study("full", options.runs // 90, tugs=range(1, 91), model={"final_hour": 0})
        invent(user.database, full, lambda *_: (1, 1.0))
        beside(f"Deleting {options.runs:,} runs", "delete", "full", "--yes")


if __name__ == "__main__":
    main()
