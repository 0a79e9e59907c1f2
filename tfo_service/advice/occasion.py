"""The model and the planner that advice is worked out with."""

from tfo_service.core.route import Route
from tfo_service.line.model import Model
from tfo_service.line.planners.built_in import planner_from
from tfo_service.line.planners.protocol import Planner
from tfo_service.studies.built_in_planners import CONFIGURATIONS
from tfo_service.studies.route_model import on_route
from tfo_service.studies.study_file import StudyFile, as_configuration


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
    known = {**CONFIGURATIONS, **(file.planners if file else {})}
    if isinstance(configuration, str) and configuration not in known:
        known |= as_configuration(configuration)
    return planner_from(configuration, known)
