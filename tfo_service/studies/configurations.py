"""Between a planner that can run and the configuration that a database stores."""

import json
from contextlib import suppress

from pydantic import ValidationError

from tfo_service.core.runs import Configuration, Definition, Setup
from tfo_service.core.text import Notify
from tfo_service.errors import InputError, TfoError
from tfo_service.line.planners.protocol import Method
from tfo_service.line.workload import rough_duration
from tfo_service.problems import problem_of
from tfo_service.studies.registry import find_planner

_SLOW_RUN_SECONDS = 120


class CannotRunError(TfoError):
    """This program lacks the planner that a stored configuration means."""


def configuration_of(planner: Method) -> Configuration:
    """The form in which a planner is stored. The planner must be built in or registered."""
    found = find_planner(planner.name)
    assert found is not None
    settings = planner.model_dump(mode="json")
    return Configuration(planner.name, planner.version, found.digest, settings)


def planner_of(stored: Configuration) -> Method:
    """Make exactly the planner that was stored.

    Raises `CannotRunError`, saying what differs, if this program cannot.
    """
    needs = f'it needs planner "{stored.planner}"'
    try:
        found = find_planner(stored.planner)
    except TfoError as error:
        raise CannotRunError(f"{needs}. {error}") from None
    if found is None:
        raise CannotRunError(f"{needs}, which is not installed or named with --plugin")
    if found.planner.version != stored.planner_version:
        raise CannotRunError(
            f"{needs} in version {stored.planner_version}, "
            f"and this is version {found.planner.version}"
        )
    if found.digest != stored.planner_digest:
        raise CannotRunError(f"{needs} as its source or solver was then, and that differs here")
    try:
        # As JSON, in which the strict settings accept a list for a tuple.
        return found.planner.model_validate_json(json.dumps(stored.settings))
    except ValidationError as error:
        keys = ", ".join(".".join(map(str, fault["loc"])) for fault in error.errors())
        raise CannotRunError(f"{needs} with settings that are refused here: {keys}") from None


def refuse_unfit(definition: Definition, notify: Notify | None = None) -> None:
    """Raise if a planner cannot do one of the fleets, and mention the slowest run if it is slow.

    The tankers of an imported set are not counted here, but as each run starts.
    """
    problem, tankers = problem_of(definition.model), definition.traffic.get("tankers", 0)
    slowest = 0.0, ""
    for label, stored in definition.configurations.items():
        for size, tugs in definition.all_fleets().values():
            setup = Setup(definition.model, stored, size, definition.seed, tugs)
            try:
                reason = problem.refusal(planner := planner_of(stored), setup, tankers)
            except CannotRunError:  # then it is for another program to say
                break
            except Exception as error:
                reason = f"its planner raised {error!r}"
            what = f'"{label}" with {size} tugs'
            if reason:
                raise InputError(f"{what}: {reason}.")
            with suppress(Exception):  # a plug-in's estimate may be faulty
                slowest = max(slowest, (problem.run_seconds(planner, setup, tankers), what))
    if notify and slowest[0] > _SLOW_RUN_SECONDS:
        notify(f"Each run of {slowest[1]} may take about {rough_duration(slowest[0])}.")
