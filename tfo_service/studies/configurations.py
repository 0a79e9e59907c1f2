"""Between planners and heuristics that can run, and the forms in which a database stores them."""

import json
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from pydantic import ValidationError

from tfo_service.core.runs import Configuration, Definition, Setup, StoredHeuristic
from tfo_service.core.text import Notify
from tfo_service.errors import InputError, TfoError, suggest
from tfo_service.line.planners.protocol import Method
from tfo_service.line.workload import rough_duration
from tfo_service.problems import METRICS, problem_of
from tfo_service.studies.plugins import HEURISTIC, Plugin, find_plugin, plugin_names
from tfo_service.studies.registry import find_planner

_SLOW_RUN_SECONDS = 120


class CannotRunError(TfoError):
    """This program lacks the planner or the heuristic that a stored study means."""


def configuration_of(planner: Method) -> Configuration:
    """The form in which a planner is stored. The planner must be built in or registered."""
    found = find_planner(planner.name)
    assert found is not None
    settings = planner.model_dump(mode="json")
    return Configuration(planner.name, planner.version, found.digest, settings)


def stored_heuristic(name: str) -> StoredHeuristic:
    """The form in which the heuristic with this name is stored. It must be plugged in."""
    if (found := find_plugin(HEURISTIC, name)) is not None:
        return StoredHeuristic(name, found.kind.version, found.digest)
    if name in METRICS:
        raise InputError(f'Every study is scored by "{name}". Name only heuristics of your own.')
    raise InputError(
        f'There is no heuristic "{name}". {suggest(name, plugin_names(HEURISTIC))}\n'
        "A heuristic of your own must be named with --plugin, or in Python with plugins=."
    )


def heuristic_of(stored: StoredHeuristic) -> type[Any]:
    """The class of exactly the heuristic that was stored. Raises as `planner_of` does."""
    return _just_as_stored("heuristic", partial(find_plugin, HEURISTIC), *stored)


def _just_as_stored(
    word: str, find: Callable[[str], Plugin | None], name: str, version: int, digest: str
) -> type[Any]:
    needs = f'it needs {word} "{name}"'
    try:
        found = find(name)
    except TfoError as error:
        raise CannotRunError(f"{needs}. {error}") from None
    if found is None:
        raise CannotRunError(f"{needs}, which is not installed or named with --plugin")
    if found.kind.version != version:
        raise CannotRunError(
            f"{needs} in version {version}, and this is version {found.kind.version}"
        )
    if found.digest != digest:
        parts = "source or solver" if word == "planner" else "source"
        raise CannotRunError(f"{needs} as its {parts} was then, and that differs here")
    return found.kind


def planner_of(stored: Configuration) -> Method:
    """Make exactly the planner that was stored.

    Raises `CannotRunError`, saying what differs, if this program cannot.
    """
    identity = stored.planner, stored.planner_version, stored.planner_digest
    kind: type[Method] = _just_as_stored("planner", find_planner, *identity)
    try:
        # As JSON, in which the strict settings accept a list for a tuple.
        return kind.model_validate_json(json.dumps(stored.settings))
    except ValidationError as error:
        keys = ", ".join(".".join(map(str, fault["loc"])) for fault in error.errors())
        raise CannotRunError(
            f'it needs planner "{stored.planner}" with settings that are refused here: {keys}'
        ) from None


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
            what = f'"{label}" with {size} tug{"s" * (size > 1)}'
            if reason:
                raise InputError(f"{what}: {reason}.")
            with suppress(Exception):  # a plug-in's estimate may be faulty
                seconds = problem.run_seconds(planner, setup, tankers)
                slowest = max(slowest, (seconds + problem.shared_seconds(setup, tankers), what))
    if notify and slowest[0] > _SLOW_RUN_SECONDS:
        notify(f"Each run of {slowest[1]} may take about {rough_duration(slowest[0])}.")
