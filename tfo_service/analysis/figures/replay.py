"""A stored run, hour by hour: its tracks are scored again, with no planning."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import sqlalchemy as sa

from tfo_service.analysis.figures.study import Study, is_bound
from tfo_service.errors import UnknownNameError, suggest
from tfo_service.model.arrays import Bools, Floats
from tfo_service.model.cross_points import truth
from tfo_service.model.fleet import Fleet
from tfo_service.model.heuristics import rescue
from tfo_service.model.scenario import Scenario
from tfo_service.store.figure_data import StoredRun, scenario_ids, scenario_labels, stored_run
from tfo_service.store.scenarios import load_scenarios
from tfo_service.store.setups import Cell
from tfo_service.text import printable

_SUGGESTED = 2000


@dataclass(frozen=True, eq=False)
class Replay:
    """Its arrays go from hour 0 to the last alarm, and all but the tracks are (hour, tanker)."""

    cell: Cell
    scenario: Scenario
    fleet: Fleet
    stored: StoredRun
    tracks_km: Floats
    """(hour, tug)."""
    cross_km: Floats
    """For an alarm at that hour. NaN where a tanker is absent or outside the zone."""
    remaining_hours: Floats
    distance_km: Floats
    h1: Bools
    h2: Floats


def load_run(
    connection: sa.Connection, study: str, scenario: str, fleet: str, configuration: str
) -> Replay:
    """Raises `UnknownNameError` for a wrong label, and for a run that has no stored tracks."""
    return replays(connection, Study.load(connection, study), scenario, fleet, [configuration])[0]


def replays(
    connection: sa.Connection, study: Study, scenario: str, fleet: str, labels: Sequence[str]
) -> list[Replay]:
    cells = [_cell(study, fleet, label) for label in labels]
    scenario_id = _scenario_id(connection, study, scenario)
    traffic = load_scenarios(connection, [scenario_id])[scenario_id]
    found = []
    for cell in cells:
        stored = stored_run(connection, scenario_id, cell.setup_id)
        if stored is None:
            raise UnknownNameError(
                f'The run of "{cell.label}" with fleet {fleet} on scenario {scenario} is not '
                f"stored: it has failed, or has not been computed yet."
            )
        found.append(_replay(study, cell, traffic, stored))
    return found


def tracks_km(track: bytes, cell: Cell) -> Floats:
    return np.frombuffer(track, "<f4").astype(np.float64).reshape(-1, cell.setup.tugs)


def _replay(study: Study, cell: Cell, scenario: Scenario, stored: StoredRun) -> Replay:
    alarms, fleet = truth(scenario, study.model), study.fleet(cell)
    tug_km = tracks_km(stored.track, cell)
    distance_km, h1, h2 = rescue(alarms, tug_km, fleet, study.model.zone_km)
    # Tracks are stored to a few cm, which can tip a tanker at the very edge of a tug's reach.
    h1[-1], h2[-1] = np.reshape(stored.tankers, (-1, 2)).T
    hourly = alarms.alarm_km.copy(), alarms.remaining_hours.copy(), distance_km, h1, h2
    return Replay(cell, scenario, fleet, stored, tug_km, *hourly)


def _cell(study: Study, fleet: str, label: str) -> Cell:
    lacks = f'The study "{study.name}" has no'
    if fleet not in study.fleets:
        raise UnknownNameError(f'{lacks} fleet "{fleet}". {suggest(fleet, study.fleets)}')
    cells = {cell.label: cell for cell in study.fleets[fleet]}
    if label not in cells:
        raise UnknownNameError(f'{lacks} configuration "{label}". {suggest(label, cells)}')
    if is_bound(cells[label]):
        raise UnknownNameError(f'"{label}" is a bound, which has no tracks to draw.')
    return cells[label]


def _scenario_id(connection: sa.Connection, study: Study, label: str) -> int:
    if found := scenario_ids(connection, study.id, printable(label)):
        return found[0]
    hint = suggest(label, scenario_labels(connection, study.id, _SUGGESTED))
    raise UnknownNameError(f'The study "{study.name}" has no scenario "{label}". {hint}')
