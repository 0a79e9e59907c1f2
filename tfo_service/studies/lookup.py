"""What a user means by a study: a dict, a file, a stored study's name or a built-in one."""

import unicodedata
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.core.runs import Definition
from tfo_service.core.text import Notify, printable
from tfo_service.errors import InputError, suggest
from tfo_service.line.problem import LINE
from tfo_service.store import names, schema
from tfo_service.store.connection import reading
from tfo_service.store.scenarios import Labelled, count_beyond, members, set_traffic
from tfo_service.store.studies import count_members, definition_of
from tfo_service.studies.builtin import BUILT_IN
from tfo_service.studies.configurations import configuration_of, refuse_unfit
from tfo_service.studies.route_model import model_and_route
from tfo_service.studies.study_file import StudyFile, located_in, read_study_file
from tfo_service.studies.tug_entries import stored_fleet

MAX_RUNS = 100_000_000


class Request(NamedTuple):
    """A study to store. Its scenarios are made only as they are needed, since they may be many."""

    definition: Definition
    scenarios_after: Callable[[sa.Connection, int], Iterable[Labelled]]
    """Its scenarios, without the first so many."""


def find_study(study: str | Mapping[str, Any], location: str, notify: Notify) -> Request:
    """A file goes before a stored study, and that before a built-in one. Writes nothing."""
    given = Path(study) if isinstance(study, str) else study
    is_name = isinstance(given, Path) and not _is_file(given)
    file = None if is_name else read_study_file(given, notify)
    with reading(location) as connection:
        if file is None:
            name = printable(unicodedata.normalize("NFC", str(study)))
            if (study_id := names.find(connection, schema.studies, name)) is not None:
                return stored_request(connection, study_id)
            if name not in BUILT_IN:
                raise _unknown(connection, str(study))
            file = read_study_file(BUILT_IN[name], notify)
        with located_in(file.path):
            return _request(connection, file, notify)


def _unknown(connection: sa.Connection, study: str) -> InputError:
    if names.find(connection, schema.scenario_sets, printable(study)) is not None:
        return InputError(
            f'"{study}" is a set of scenarios, not a study. To run it, write a study file with '
            f'"tfo init", and put set = "{study}" as the only line under [scenarios].'
        )
    known = [*names.all_names(connection, schema.studies), *BUILT_IN]
    known += sorted(str(other) for other in _study_files_beside(Path(study)))
    return InputError(
        f'There is no study file, stored study or built-in study "{study}". {suggest(study, known)}'
    )


def _is_file(path: Path) -> bool:
    try:
        return path.exists() and not path.is_dir()
    except OSError:  # too long for a file's name, for one
        return False


def _study_files_beside(path: Path) -> list[Path]:
    try:
        return list(path.parent.glob("*.toml*"))
    except OSError:
        return []


def stored_request(connection: sa.Connection, study_id: int) -> Request:
    def scenarios_after(connection: sa.Connection, skip: int) -> Iterable[Labelled]:
        names.study_id(connection, definition.name)
        return members(connection, schema.study_scenarios, study_id, skip)

    definition = definition_of(connection, study_id)
    return Request(definition, scenarios_after)


def _request(connection: sa.Connection, file: StudyFile, notify: Notify) -> Request:
    source = file.scenarios
    if isinstance(source, str):
        set_id = names.set_id(connection, source)
        traffic = set_traffic(connection, set_id)
        count = count_members(connection, schema.set_scenarios, set_id)
        if "ais" not in traffic:
            _mention_outsiders(connection, set_id, file, notify)
    else:
        traffic, count = source.model_dump(exclude={"count", "route"}), source.count
    model, route = model_and_route(file, traffic.get("ais"), notify)
    fleets = {name: stored_fleet(name, tugs, model, route) for name, tugs in file.fleets.items()}

    def scenarios_after(connection: sa.Connection, skip: int) -> Iterable[Labelled]:
        if isinstance(source, str):
            if names.set_id(connection, source) != set_id:
                raise InputError(f'The scenario set "{source}" has just been replaced.')
            return members(connection, schema.set_scenarios, set_id, skip)
        numbers = range(skip + 1, count + 1)
        return (
            (str(n), LINE.to_rows(source.scenario(file.seed, n, model.zone_km))) for n in numbers
        )

    configurations = {label: configuration_of(p) for label, p in file.planners.items()}
    definition = Definition(
        file.name, file.seed, model.model_dump(), traffic, count, configurations, file.tugs, fleets
    )
    if definition.runs > MAX_RUNS:
        raise InputError(f"A study may have at most {MAX_RUNS:,} runs.")
    refuse_unfit(definition, notify)
    return Request(definition, scenarios_after)


def _mention_outsiders(
    connection: sa.Connection, set_id: int, file: StudyFile, notify: Notify
) -> None:
    end_km = file.model.zone_km / 2
    if file.model.at_zone_end == "wrap" and (count := count_beyond(connection, set_id, end_km)):
        notify(
            f'Tankers of "{file.scenarios}" that start outside the zone of ±{end_km:g} km: '
            f'{count:,}. They are wrapped into it; at_zone_end = "leave" lets them sail in.'
        )
