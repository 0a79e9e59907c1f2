"""Where along the coast the cross points fall, and how many of them are out of reach."""

from typing import NamedTuple

import numpy as np
import sqlalchemy as sa

from tfo_service.analysis.loading import in_steps
from tfo_service.core.arrays import Floats, Longs
from tfo_service.core.runs import Cell
from tfo_service.line.cross_points import truth
from tfo_service.line.fleet import fleet_in
from tfo_service.line.heuristics import rescue
from tfo_service.line.model import Model
from tfo_service.line.problem import LINE
from tfo_service.line.replay import tracks_km
from tfo_service.reporting.figures.error_bars import leaders
from tfo_service.reporting.figures.subject import Subject
from tfo_service.store.aggregates import most_tankers, tanker_courses, tanker_misses
from tfo_service.store.bulk import chunks
from tfo_service.store.runs import tracks_of
from tfo_service.store.scenarios import load_scenarios, scenario_ids

STRETCHES = 30
_FEW_SCENARIOS = 200
_TANKERS_AT_ONCE = 30_000


class Exposure(NamedTuple):
    """The share of cross points that are out of reach, in each stretch of the coast."""

    labels: list[str]
    fleets: list[list[Cell]]
    """Each fleet's cells, in the order of the labels."""
    edges_km: Floats
    shares: dict[int, Floats]
    """By cell number, as (stretch,): the share out of reach, or NaN with no cross point."""
    traffic: Floats
    """(stretch,): how many cross points a share rests on, once all runs are stored."""

    @property
    def middles_km(self) -> Floats:
        return (self.edges_km[:-1] + self.edges_km[1:]) / 2


def covers_all_hours(study: Subject) -> bool:
    """Whether the shares count the alarms of all hours, and not only the last.

    Few scenarios say too little at one hour. For many, scoring every track again is slow.
    """
    return study.ais is not None or study.scenario_count <= _FEW_SCENARIOS


def exposure(
    connection: sa.Connection, study: Subject, configurations: int, fleets: int
) -> Exposure | None:
    """The exposure under at most so many configurations and fleets, or None with no cross point."""
    labels = leaders(connection, study, configurations)
    chosen = [
        [cell for label in labels for cell in cells if cell.label == label]
        for cells in study.shown_fleets(fleets).values()
    ]
    cells = [cell for own in chosen for cell in own]
    counts = {cell.number: np.zeros((2, STRETCHES)) for cell in cells}
    (_count_all_hours if covers_all_hours(study) else _count_last)(connection, study, cells, counts)
    if not any(count.any() for count in counts.values()):
        return None
    shares = {n: missed / np.where(seen, seen, np.nan) for n, (seen, missed) in counts.items()}
    end_km = study.model["zone_km"] / 2
    traffic = np.max([seen for seen, _ in counts.values()], axis=0)
    return Exposure(labels, chosen, np.linspace(-end_km, end_km, STRETCHES + 1), shares, traffic)


def _count_last(
    connection: sa.Connection, study: Subject, cells: list[Cell], counts: dict[int, Floats]
) -> None:
    if not (setups := sorted({cell.setup_id for cell in cells})):
        return
    most = most_tankers(connection, study.id, range(1, study.scenario_count + 1))
    sums = np.zeros((2, len(setups) * STRETCHES))
    for numbers in in_steps(study.definition, _TANKERS_AT_ONCE // (len(setups) * most or 1)):
        stretches = _last_stretches(connection, study, numbers, most)
        read = tanker_misses(connection, study.id, numbers, setups)
        number, tanker, setup, missed = read.astype(int)
        stretch = stretches[number - numbers.start, tanker - 1]
        place = np.searchsorted(setups, setup) * STRETCHES + stretch
        sums += [np.bincount(place, weights, sums.shape[1]) for weights in (None, missed)]
    for cell in cells:
        counts[cell.number] += sums.reshape(2, -1, STRETCHES)[:, setups.index(cell.setup_id)]


def _last_stretches(connection: sa.Connection, study: Subject, numbers: range, most: int) -> Longs:
    """Where tankers of constant speed cross after the last alarm, as (scenario, tanker)."""
    model, courses = Model(**study.model), tanker_courses(connection, study.id, numbers)
    (number, tanker), (position_km, speed_kmh) = courses[:2].astype(int), courses[2:]
    cross_km = position_km + speed_kmh * (study.last_hour - model.detection_delay_hours)
    # The remainder wraps a tanker round the zone, whose very north end is in the last stretch.
    wrapped = np.floor((cross_km + model.zone_km / 2) * STRETCHES / model.zone_km) % STRETCHES
    wrapped[cross_km == model.zone_km / 2] = STRETCHES - 1
    stretches = np.zeros((len(numbers), most), np.int64)
    stretches[number - numbers.start, tanker - 1] = wrapped
    return stretches


def _count_all_hours(
    connection: sa.Connection, study: Subject, cells: list[Cell], counts: dict[int, Floats]
) -> None:
    model = Model(**study.model)
    zone_km, fleets = model.zone_km, [fleet_in(cell.setup) for cell in cells]
    for ids in chunks(scenario_ids(connection, study.id), 50):
        scenarios = load_scenarios(connection, ids)
        tracks = tracks_of(connection, ids, {cell.setup_id for cell in cells})
        for id_ in ids:
            alarms = truth(LINE.from_rows(scenarios[id_]), model)
            is_scored = ~np.isnan(alarms.alarm_km)
            is_scored[0] = False  # as in the all-hours scores
            place = (alarms.alarm_km[is_scored] + zone_km / 2) * STRETCHES / zone_km
            stretch = np.minimum(place.astype(int), STRETCHES - 1)
            for cell, fleet in zip(cells, fleets, strict=True):
                if track := tracks.get((id_, cell.setup_id)):
                    missed = rescue(alarms, tracks_km(track, cell.setup), fleet, zone_km).h1[
                        is_scored
                    ]
                    counts[cell.number] += [
                        np.bincount(stretch, w, STRETCHES) for w in (None, missed)
                    ]
