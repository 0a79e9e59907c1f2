"""The hourly rows of recorded scenarios."""

from collections.abc import Mapping

import numpy as np
import sqlalchemy as sa

from tfo_service.model.recording import Hourly, Period, Recording
from tfo_service.model.scenario import Scenario, Tanker
from tfo_service.store.bulk import driver_time, insert_rows
from tfo_service.store.schema import recordings, tanker_hours


def add_recordings(connection: sa.Connection, scenarios: Mapping[int, Scenario]) -> None:
    """For those that are recorded."""
    for id_, scenario in scenarios.items():
        if not isinstance(scenario, Recording):
            continue
        start, *rest = scenario.period
        insert_rows(connection, recordings, [(id_, driver_time(connection, start), *rest)])
        insert_rows(connection, tanker_hours, [(id_, *row) for row in scenario.rows()])


def with_recordings(
    connection: sa.Connection, tankers: Mapping[int, list[Tanker]]
) -> dict[int, Scenario]:
    """From each scenario's tankers, by its id, to the scenarios."""
    query = recordings.select().where(recordings.c.scenario_id.in_(tankers))
    periods = {id_: Period(*rest) for id_, *rest in connection.execute(query)}
    hourly = {
        id_: np.full(
            (len(Hourly._fields), p.last_hour - p.first_hour + 1, len(tankers[id_])), np.nan
        )
        for id_, p in periods.items()
    }
    if periods:
        query = tanker_hours.select().where(tanker_hours.c.scenario_id.in_(periods))
        for id_, number, hour, *values in connection.execute(query):
            hourly[id_][:, hour - periods[id_].first_hour, number - 1] = values
    return {
        id_: Recording(own, periods[id_], hourly[id_]) if id_ in periods else Scenario(own)
        for id_, own in tankers.items()
    }
