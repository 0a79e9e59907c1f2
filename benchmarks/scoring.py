"""Scoring stored runs by a heuristic of one's own, against computing them with the RHGA.

Both commands are timed whole, with their start-up and their summary, on the same runs: the paper's
14 configurations of the RHGA with 1 to 6 tugs.
"""

import argparse
import tempfile
from pathlib import Path

from benchmarks.report import print_header, print_machine, print_row
from benchmarks.throughput import PAPER, bare, timed
from tests.support.servers import Postgres
from tests.support.user import HEURISTICS, User

RHGA = [label for label in PAPER.planners if label != "static"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scenarios", type=int, default=400)
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    bare(1)  # so that compiling is not counted
    runs, jobs = options.scenarios * len(RHGA) * len(PAPER.tugs), ("--jobs", options.jobs)
    print_machine()
    print_header("Database", "Runs", "`tfo run` (s)", "`tfo score` (s)", "Times as fast")
    with tempfile.TemporaryDirectory() as folder, Postgres(durable=True) as postgres:
        for name, url in ("SQLite", None), ("PostgreSQL", postgres.new_database()):
            user = User(Path(folder, name), url)
            study = user.study("s", options.scenarios, RHGA, PAPER.tugs)
            running = timed(user.tfo, "run", study, *jobs, timeout=None)
            late = "--heuristic", "late_hours", "--plugin", HEURISTICS
            scoring = timed(user.tfo, "score", "s", *late, *jobs, timeout=None)
            assert user.query("SELECT count(*) FROM tfo_run_scores") == [(runs,)]
            print_row(
                name, f"{runs:,}", f"{running:.1f}", f"{scoring:.1f}", f"{running / scoring:.1f}"
            )


if __name__ == "__main__":
    main()
