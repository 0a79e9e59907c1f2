"""The model and the planner that advice is worked out with."""

from tfo_service.core.route import Route
from tfo_service.errors import InputError
from tfo_service.line.model import Model
from tfo_service.line.planners.built_in import planner_from
from tfo_service.line.planners.protocol import Method
from tfo_service.line.planners.static import Static
from tfo_service.sea.planners.protocol import SeaPlanner
from tfo_service.studies.built_in_planners import CONFIGURATIONS
from tfo_service.studies.route_model import on_route
from tfo_service.studies.study_file import StudyFile, as_configuration

AT_SEA = "sea-dp"


class _Usual(str):
    """Tells the default from the same name given on purpose."""


USUAL = _Usual("dp-h1")


def advice_model(route: Route, file: StudyFile | None) -> Model:
    """The model for advice on the line: the study file's or the paper's, on this route.

    Only one plan is made, and real tankers leave the zone and do not wrap around.
    """
    model = on_route(file.model if file else Model(), route.length_km)
    return model.model_copy(update={"final_hour": 0, "at_zone_end": "leave"})


def planner_named(configuration: str | Method, file: StudyFile | None, is_at_sea: bool) -> Method:
    """The planner that a name means: a configuration, or else a plug-in with its defaults.

    The configuration may be built in, or come from the study file.
    """
    known = {**CONFIGURATIONS, **(file.planners if file else {})}
    if isinstance(configuration, str) and configuration not in known:
        known |= as_configuration(configuration)
    found = known.get(configuration) if isinstance(configuration, str) else configuration
    if isinstance(found, SeaPlanner):
        if not is_at_sea:
            raise InputError(f'"{found.name}" plans at sea, so it needs --weather or --wind.')
        return found
    planner = planner_from(configuration, known)  # type: ignore[arg-type]
    if is_at_sea and type(planner) is not Static:
        raise InputError(
            f'"{planner.name}" plans on the line, and knows no land or weather. At sea, use '
            f'"{AT_SEA}", another planner at sea, or "static".'
        )
    return planner
