"""One configuration's runs with one fleet, the worst first."""

import math
from dataclasses import dataclass

import numpy as np

from tfo_service.analysis.metrics import Metric
from tfo_service.analysis.results import Results
from tfo_service.store.setups import Cell


@dataclass(frozen=True)
class ScenarioScores:
    """A run. `tankers` counts those in the zone at the scored hour."""

    scenario: str
    configuration: str
    fleet: str
    tankers: int | None
    h1: int | None
    h2: float | None
    h1_all_hours: float
    h2_all_hours: float
    sailed_km: float | None


def worst_scenarios(results: Results, cell: Cell) -> list[ScenarioScores]:
    """By the tankers out of reach, and among equals by h2."""
    scores = {metric: results.of(cell, metric) for metric in Metric}
    keys = [*results.lead_metrics, Metric.h1_all_hours, Metric.h2_all_hours]
    order = np.lexsort([-np.nan_to_num(scores[metric]) for metric in reversed(keys)])
    order = order[~np.isnan(scores[Metric.h1_all_hours][order])]
    rows = np.stack([results.tankers, *scores.values()], axis=1)[order].tolist()
    return [
        ScenarioScores(
            results.scenarios[place],
            cell.label,
            cell.fleet,
            tankers=None if math.isnan(h1) else int(tankers),
            h1=None if math.isnan(h1) else int(h1),
            h2=None if math.isnan(h2) else h2,
            h1_all_hours=h1_all,
            h2_all_hours=h2_all,
            sailed_km=None if math.isnan(sailed_km) else sailed_km,
        )
        for place, (tankers, h1, h2, h1_all, h2_all, sailed_km) in zip(order, rows, strict=True)
    ]
