"""Check a stored study against every figure and claim of the paper: run `tfo run paper` first.

Standard errors come from resampling the scenarios. A figure agrees if it is within two standard
errors of the difference, taking the paper's own to be like ours at 1,600 scenarios, plus the
paper's rounding. A claim is "within noise" if its least margin is within two standard errors of 0.
"""

import argparse
import math
import os
import sys
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from benchmarks.paper import ALL, CLAIMS, FLEETS, RANGES, Statistics
from benchmarks.report import print_header, print_row
from tfo_service.errors import TfoError
from tfo_service.store.connection import Store
from tfo_service.store.view_rows import view_rows

PAPER_SCENARIOS = 1600
RESAMPLES = 400


class Finding(NamedTuple):
    what: str
    paper: str
    ours: float
    se: float
    verdict: str


def load_scores(location, study):
    with Store.open(location, writable=False) as database, database.read() as connection:
        rows = [
            (ALL.index(label), r.tugs - 1, r.scenario_number - 1, r.h1, r.h2)
            for r in view_rows(connection, "run_results", study).rows
            if (label := r.configuration.removesuffix("-c")) in ALL and r.tugs in FLEETS
        ]
    count = 1 + max((row[2] for row in rows), default=0)
    if len(rows) != len(ALL) * len(FLEETS) * count:
        raise TfoError(f'"{study}" is incomplete, or lacks some of the paper\'s configurations.')
    values = np.array(sorted(rows))[:, 3:].reshape(len(ALL), len(FLEETS), count, 2)
    return {"h1": values[..., 0], "h2": values[..., 1]}


def check(scores):
    """The findings on the figures, and those on the claims."""
    count, rng = scores["h1"].shape[2], np.random.default_rng(1)
    ours = Statistics(scores)
    resampled = [
        Statistics({h: values[:, :, drawn] for h, values in scores.items()})
        for drawn in rng.integers(count, size=(RESAMPLES, count))
    ]
    figures = []
    for name, selection, *printed in RANGES:
        # The standard errors that this study would have at the paper's size.
        scale = math.sqrt(count / PAPER_SCENARIOS) if selection[-1] in ("se", "rse") else 1
        for end, pick, text in zip(("least", "most"), (np.nanmin, np.nanmax), printed, strict=True):
            value = scale * pick(ours(*selection))
            se = scale * np.std([pick(s(*selection)) for s in resampled], ddof=1)
            rounding = 0.5 * 10 ** Decimal(text).as_tuple().exponent
            allowed = 2 * se * math.sqrt(1 + count / PAPER_SCENARIOS) + rounding
            verdict = "yes" if abs(value - float(text)) <= allowed else "no"
            figures.append(Finding(f"{name}: {end}", text, value, se, verdict))
    claims = []
    for name, claim in CLAIMS.items():
        margins, *others = (
            np.concatenate([np.ravel(part) for part in claim(s)]) for s in (ours, *resampled)
        )
        errors = np.std(others, axis=0, ddof=1)
        weakest = np.argmin(margins / np.maximum(errors, 1e-300))
        value, se = margins[weakest], errors[weakest]
        verdict = "within noise" if abs(value) <= 2 * se else "yes" if value > 0 else "no"
        claims.append(Finding(name, f"{np.sum(margins > 0)} of {len(margins)}", value, se, verdict))
    return figures, claims


def _rounded(value, digits):
    return f"{float(f'{value:.{digits}g}'):,.10f}".rstrip("0").rstrip(".")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", nargs="?", default="paper")
    parser.add_argument("--db", default=os.environ.get("TFO_DATABASE_URL", ""))
    options = parser.parse_args()
    try:
        figures, claims = check(load_scores(options.db, options.study))
    except TfoError as error:
        sys.exit(str(error))
    print_header("Figure", "Paper", "Ours", "SE", "Agrees")
    for what, paper, ours, se, verdict in figures:
        print_row(what, _rounded(float(paper), 3), _rounded(ours, 3), _rounded(se, 2), verdict)
    print_header("Claim", "Comparisons that go its way", "Weakest margin, %", "SE", "Holds")
    for what, tally, ours, se, verdict in claims:
        print_row(what, tally, f"{ours:+.2f}", f"{se:.2f}", verdict)


if __name__ == "__main__":
    main()
