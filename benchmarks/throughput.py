"""The paper's study by the bare kernel, by `tfo run`, and by Celery workers with PostgreSQL.

Commands are timed whole, with their start-up and their summary; workers are already up, as they
are for a team. The ways take turns, round by round, and each round gives its own ratios.
"""

import argparse
import multiprocessing
import statistics
import tempfile
import time
from pathlib import Path

from benchmarks.report import print_header, print_machine, print_row
from tests.support.servers import Postgres, Redis
from tests.support.user import User
from tfo_service import random_scenario, simulate
from tfo_service.studies.builtin import BUILT_IN
from tfo_service.studies.study_file import read_study_file

PAPER = read_study_file(BUILT_IN["paper"], print)
RATIOS = [
    ("bare kernel, 2 processes", "bare kernel"),
    ("tfo run --jobs 1", "bare kernel"),
    ("tfo run --jobs 2", "tfo run --jobs 1"),
    ("tfo run --jobs 2", "bare kernel, 2 processes"),
    ("Celery, 2 processes", "tfo run --jobs 2"),
]


def timed(action, *arguments, **options):
    began = time.perf_counter()
    action(*arguments, **options)
    return time.perf_counter() - began


def bare(count):
    for number in range(1, count + 1):
        scenario = random_scenario(number=number)
        for planner in PAPER.planners.values():
            for tugs in PAPER.tugs:
                simulate(scenario, planner, tugs=tugs)


def one_round(count, postgres, broker):
    """Runs a second for each way. With two processes there are twice the runs."""
    each = count * len(PAPER.planners) * len(PAPER.tugs)
    rates = {"bare kernel": each / timed(bare, count)}
    with multiprocessing.Pool(2) as pool:  # what the machine itself gains by its second core
        pool.map(bare, [1, 1])
        rates["bare kernel, 2 processes"] = each * 2 / timed(pool.map, bare, [count, count])
    with tempfile.TemporaryDirectory() as folder:
        for jobs in 1, 2:
            user = User(Path(folder, str(jobs)))
            study = user.study("s", count * jobs, PAPER.planners, PAPER.tugs)
            seconds = timed(user.tfo, "run", study, "--jobs", jobs, timeout=None)
            rates[f"tfo run --jobs {jobs}"] = each * jobs / seconds
        with User(Path(folder), postgres.new_database(), TFO_BROKER_URL=broker.url) as team:
            worker = team.start("worker", "--concurrency", 2)
            team.wait_until(lambda: "ready" in worker.output)
            seconds = timed(team.tfo, "submit", study, "--wait", timeout=None)
            rates["Celery, 2 processes"] = each * 2 / seconds
    return rates


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scenarios", type=int, default=60, help="for each process")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    bare(1)
    with Postgres(durable=True) as postgres, Redis() as broker:
        rounds = [one_round(options.scenarios, postgres, broker) for _ in range(options.rounds)]
    print_machine()
    print_header("Way", "Runs a second", "Against", "Ratio: median (least to most)")
    for way, other in [("bare kernel", None), *RATIOS]:
        rate = statistics.median(rates[way] for rates in rounds)
        ratios = sorted(rates[way] / rates[other or way] for rates in rounds)
        shown = f"{statistics.median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})"
        print_row(way, f"{rate:.0f}", other or "", shown if other else "")


if __name__ == "__main__":
    main()
