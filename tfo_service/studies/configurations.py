"""Between a planner that can run and the configuration that a database stores."""

from pydantic import ValidationError

from tfo_service.errors import TfoError
from tfo_service.planners.protocol import Planner
from tfo_service.planners.registry import find_planner
from tfo_service.store.records import Configuration


class CannotRunError(TfoError):
    """This program lacks the planner that a stored configuration means."""


def configuration_of(planner: Planner) -> Configuration:
    found = find_planner(planner.name)
    assert found is not None
    settings = planner.model_dump(mode="json")
    return Configuration(planner.name, planner.version, found.digest, settings)


def planner_of(stored: Configuration) -> Planner:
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
        raise CannotRunError(f"{needs} as its source was then, and the source here differs")
    try:
        return found.planner.model_validate(stored.settings, strict=False)
    except ValidationError as error:
        keys = ", ".join(".".join(map(str, fault["loc"])) for fault in error.errors())
        raise CannotRunError(f"{needs} with settings that are refused here: {keys}") from None
