"""Between a planner that can run and the configuration that a database stores."""

import json
from typing import TYPE_CHECKING

from pydantic import ValidationError

from tfo_service.errors import InputError, TfoError
from tfo_service.model.fleet import tugs_of
from tfo_service.model.parameters import Model
from tfo_service.planners.protocol import Method, patrol_of
from tfo_service.planners.registry import find_planner
from tfo_service.store.records import Configuration

if TYPE_CHECKING:
    from tfo_service.store.studies import Definition


class CannotRunError(TfoError):
    """This program lacks the planner that a stored configuration means."""


def configuration_of(planner: Method) -> Configuration:
    found = find_planner(planner.name)
    assert found is not None
    settings = planner.model_dump(mode="json")
    return Configuration(planner.name, planner.version, found.digest, settings)


def planner_of(stored: Configuration) -> Method:
    """Exactly the planner that was stored, or else an error that says how this one differs."""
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
        return found.planner.model_validate_json(json.dumps(stored.settings))
    except ValidationError as error:
        keys = ", ".join(".".join(map(str, fault["loc"])) for fault in error.errors())
        raise CannotRunError(f"{needs} with settings that are refused here: {keys}") from None


def refuse_unfit(definition: "Definition") -> None:
    """Raise if a planner says that it cannot do one of the fleets, whatever the traffic."""
    model = Model(**definition.model)
    patrols = [patrol_of(model, tugs_of(*fleet), 0) for fleet in definition.all_fleets().values()]
    for label, stored in definition.configurations.items():
        for patrol in patrols:
            try:
                reason = planner_of(stored).refusal(patrol)
            except CannotRunError:  # then it is for another program to say
                break
            except Exception as error:
                reason = f"its planner raised {error!r}"
            if reason:
                raise InputError(f'"{label}" with {patrol.tugs} tugs: {reason}.')
