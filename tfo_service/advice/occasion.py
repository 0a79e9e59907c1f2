"""The moment that advice is for, and the model and the planner that it is worked out with."""

import math
from datetime import UTC, datetime

import pyarrow as pa

from tfo_service.core.route import Route
from tfo_service.core.text import printable
from tfo_service.errors import InputError
from tfo_service.line.model import Model
from tfo_service.line.planners.built_in import CONFIGURATIONS, planner_from
from tfo_service.line.planners.protocol import Planner
from tfo_service.readers.ais.layout import DateOrder
from tfo_service.readers.ais.times import Clock, read_times
from tfo_service.studies.route_model import on_route
from tfo_service.studies.study_file import StudyFile, as_configuration


def moment_of(given: str | datetime) -> datetime:
    """The moment in UTC that "now" or a time means. A time that names no zone is in UTC."""
    text = given.isoformat() if isinstance(given, datetime) else str(given)
    if text == "now":
        return datetime.now(UTC).replace(microsecond=0)
    try:
        moment = datetime.fromisoformat(text)
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        pass
    # As a file might give it. It must mean the same whether the day or the month comes first.
    stamp = pa.array([printable(text)])
    seconds = {read_times(stamp, Clock(order, UTC)).item() for order in DateOrder}
    if len(seconds := {own for own in seconds if not math.isnan(own)}) != 1:
        raise InputError(f'--at takes a time such as 2025-01-02T12:00, not "{text}".')
    return datetime.fromtimestamp(seconds.pop(), UTC)


def advice_model(route: Route, file: StudyFile | None) -> Model:
    """The model for advice: the study file's or the paper's, on this route.

    Only one plan is made, and real tankers leave the zone and do not wrap around.
    """
    model = on_route(file.model if file else Model(), route.length_km)
    return model.model_copy(update={"final_hour": 0, "at_zone_end": "leave"})


def planner_named(configuration: str | Planner, file: StudyFile | None) -> Planner:
    """The planner that a name means: a configuration, or else a plug-in with its defaults.

    The configuration may be built in, or come from the study file.
    """
    known = dict(file.planners if file else {})
    if isinstance(configuration, str) and configuration not in {*known, *CONFIGURATIONS}:
        known |= as_configuration(configuration)
    return planner_from(configuration, known)
