"""One configuration's runs with one fleet, the worst first."""

import math

import numpy as np

from tfo_service.analysis.results import Results
from tfo_service.core.rows import Table
from tfo_service.core.runs import Cell


def worst_runs(results: Results, cell: Cell) -> Table:
    """A cell's runs, the worst first: by the first lead score, and among equals by the next.

    The column `tankers` counts those in the zone at the scored hour.
    """
    scores = {metric: results.of(cell, metric) for metric in results.metrics}
    keys = [*results.lead_metrics, *results.problem.card.all_hours]
    # `lexsort` sorts by its last key first.
    order = np.lexsort([-np.nan_to_num(scores[metric]) for metric in reversed(keys)])
    order = order[results.stored(cell)[order]]
    tankers = results.tankers if cell.label in results.planners else results.tankers * np.nan
    kinds = [int, *(int if results.card.metric(metric).unit == 1 else float for metric in scores)]
    rows = [
        (
            *(results.scenarios[place], cell.label, cell.fleet),
            *(None if math.isnan(v) else kind(v) for kind, v in zip(kinds, values, strict=True)),
        )
        for place, values in zip(
            order, np.stack([tankers, *scores.values()], axis=1)[order].tolist(), strict=True
        )
    ]
    return Table(["scenario", "configuration", "fleet", "tankers", *scores], rows)
