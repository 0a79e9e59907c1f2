"""How long a small study takes while a huge one is being submitted or deleted.

The small study is run again and again, each time with runs of its own, on the huge one's first
scenarios. On PostgreSQL it is submitted to a worker and waited for, and on SQLite it is run. All
this shares the machine's cores. A submission first stores the scenarios and then makes the batches,
and each part has a row. Another row shows what it costs when the worker computes the huge study.
"""

import argparse
import statistics
import tempfile
from collections import defaultdict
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

    def beside(titles, *command):
        """The second title, if there is one, is for the time in which the huge study shows."""
        before, times = [small() for _ in range(5)], defaultdict(list)
        process = user.start(*command)
        while process.poll() is None:
            seconds = small()
            shows = user.query("SELECT 1 FROM tfo_studies WHERE name = 'huge'")
            times[titles[-1 if shows else 0]].append(seconds)
        assert process.returncode == 0, process.output
        if command[0] == "submit":
            if is_team:
                times["Only computing them, after that"] = [small() for _ in range(15)]
            user.tfo("pause", "huge")
        usual = statistics.median([*before, *(small() for _ in range(5))])
        for title, own in times.items():
            spread = (f"{pick(own) / usual:.2f}" for pick in (statistics.median, max))
            print_row(title, f"{sum(own):.0f}", len(own), f"{usual:.1f}", *spread)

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
        titles = f"Submitting {huge}: storing them", "Submitting them: making the batches"
        beside(titles, "submit", user.study("huge", options.scenarios))
        beside([f"Deleting {huge}"], "delete", "huge", "--yes")
        full = user.study("full", options.runs // 90, tugs=range(1, 91), model={"final_hour": 0})
        invent(user.database, full, lambda *_: (1, 1.0))
        beside([f"Deleting {options.runs:,} runs"], "delete", "full", "--yes")


if __name__ == "__main__":
    main()
