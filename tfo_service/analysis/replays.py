"""Finding stored runs by their labels, to look at them hour by hour."""

from collections.abc import Sequence
from functools import partial
from numbers import Integral

import sqlalchemy as sa

from tfo_service.core.problem import Replay
from tfo_service.core.rows import Table
from tfo_service.core.runs import Cell
from tfo_service.core.text import printable
from tfo_service.errors import InputError, UnknownNameError, suggest
from tfo_service.problems import problem_of
from tfo_service.store import names
from tfo_service.store.runs import load_runs
from tfo_service.store.scenarios import load_scenarios, scenario_ids, scenario_labels
from tfo_service.store.setups import cells_of
from tfo_service.store.supplies import supply

_SUGGESTED = 2000


def load_replays(
    connection: sa.Connection,
    study: str,
    scenario: str | None,
    fleet: str | None,
    labels: Sequence[str],
) -> list[Replay]:
    """A run for each of these configurations. The scenario is by default the first.

    Raises `UnknownNameError` for a wrong label, and for a run that has no stored tracks.
    """
    study_id = names.study_id(connection, study)
    cells = cells_of(connection, study_id)
    problem = problem_of(cells[0].setup.model)
    lacks = f'The study "{study}" has no'
    chosen = [_cell(cells, fleet, label, lacks) for label in labels]
    scenario = scenario_labels(connection, study_id, 1)[0] if scenario is None else scenario
    if not (ids := scenario_ids(connection, study_id, printable(scenario))):
        hint = suggest(scenario, scenario_labels(connection, study_id, _SUGGESTED))
        raise UnknownNameError(f'{lacks} scenario "{scenario}". {hint}')
    traffic, found = problem.from_rows(load_scenarios(connection, ids)[ids[0]]), []
    for cell in chosen:
        if cell.setup.configuration.planner in problem.bounds:
            raise UnknownNameError(f'"{cell.label}" is a bound, which has no tracks.')
        if not (stored := load_runs(connection, ids[0], ids[0], cell.setup_id)):
            raise UnknownNameError(
                f'The run of "{cell.label}" with fleet {cell.fleet} on scenario {scenario} is not '
                f"stored: it has failed, or has not been computed yet."
            )
        result, _ = stored[ids[0], cell.setup_id]
        found.append(problem.replay(traffic, cell, result, partial(supply, connection)))
    return found


def _cell(cells: Sequence[Cell], fleet: str | None, label: str, lacks: str) -> Cell:
    fleets = list(dict.fromkeys(cell.fleet for cell in cells))
    if fleet is None and len(fleets) > 1:
        raise InputError(f"Say which fleet. {suggest('', fleets)}")
    if fleet is not None and fleet not in fleets:
        raise UnknownNameError(f'{lacks} fleet "{fleet}". {suggest(fleet, fleets)}')
    own = {cell.label: cell for cell in cells if fleet in (None, cell.fleet)}
    if label not in own:
        raise UnknownNameError(f'{lacks} configuration "{label}". {suggest(label, own)}')
    return own[label]


def hours_of(replay: Replay, hour: int | None) -> Sequence[int]:
    """The hours to show: this one, or all if it is None. Raises `InputError` if it is not there."""
    if hour is None:
        return range(replay.last_hour + 1)
    if not (isinstance(hour, Integral) and 0 <= hour <= replay.last_hour):
        raise InputError(f"The hour must be from 0 to {replay.last_hour}, not {hour!r}.")
    return [hour]


def side_by_side(labels: Sequence[str], tables: Sequence[Table]) -> Table:
    """Join a table for each configuration into one, whose first column names the configuration."""
    rows = [(name, *row) for name, table in zip(labels, tables, strict=True) for row in table.rows]
    return Table(["configuration", *tables[0].columns], rows)
