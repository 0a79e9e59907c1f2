"""How long the dashboard takes with a study of the paper's size, 144,000 runs with made-up scores.

The first request after a study has changed works its answer out, and later ones find it kept.
"""

import argparse
import statistics
import tempfile
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.report import print_header, print_machine, print_row
from benchmarks.throughput import timed
from tests.support.invented import invent
from tests.support.servers import Postgres
from tests.support.user import User
from tests.web.dashboard import Dashboard

RUN = {"scenario": 7, "fleet": 3, "configuration": ["f2-e1-r50", "static"]}
REQUESTS = {
    "The list of studies": ("/", {}),
    "Progress": ("/progress", {}),
    "Findings": ("/study", {}),
    "Summary": ("/summary", {"sort": "h1_mean"}),
    "Ranking": ("/ranking", {}),
    "Comparison": ("/comparison", {}),
    "Fleet size": ("/fleet-size", {}),
    "Worst scenarios": ("/scenarios", {}),
    "A run's page": ("/run", RUN),
    "A run's figure": ("/api/run/figure", RUN),
}
COMMANDS = ["compare", "paper"], ["fleet-size", "paper"]


def fill(user, study="paper"):
    rng = np.random.default_rng(1)

    def scores(label, fleet, _):
        scale = (1 if label == "static" else 0.7) / int(fleet) ** 1.5
        return rng.binomial(6, 0.8 * scale), rng.exponential(9e5 * scale**2)

    invent(user.database, study, scores)


def measure(user):
    dashboard = Dashboard(user)
    dashboard.get("/health")
    figures = {
        f"Figure {row['name']}": ("/api/figure", {"name": row["name"]})
        for row in dashboard.rows("/api/figures", study="paper")
    }
    print_header("ms", "First", "Later, median")
    for title, (path, query) in (REQUESTS | figures).items():
        first, *later = (
            1e3 * timed(partial(dashboard.get, path, study="paper", **query)) for _ in range(8)
        )
        print_row(title, f"{first:.0f}", f"{statistics.median(later):.0f}")
    for command in COMMANDS:
        print_row(f"tfo {' '.join(command)}", f"{1e3 * timed(user.tfo, *command):.0f}", "")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", choices=["SQLite", "PostgreSQL"])
    is_team = parser.parse_args().database == "PostgreSQL"
    print_machine()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        url = stack.enter_context(Postgres()).new_database() if is_team else None
        user = stack.enter_context(User(folder, url))
        fill(user)
        measure(user)


if __name__ == "__main__":
    main()
