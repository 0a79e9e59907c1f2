"""What STUDY on the command line means: a file, a stored study or a built-in one."""

import unicodedata
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

import sqlalchemy as sa

from tfo_service.errors import InputError, suggest
from tfo_service.store import names, schema
from tfo_service.store.database import reading
from tfo_service.store.scenarios import Labelled, count_beyond, members, set_traffic
from tfo_service.store.studies import Definition, count_members, definition_of
from tfo_service.studies.builtin import BUILT_IN
from tfo_service.studies.configurations import configuration_of, refuse_unfit
from tfo_service.studies.fleets import stored_fleet
from tfo_service.studies.setting import setting_of
from tfo_service.studies.study_file import StudyFile, read_study_file
from tfo_service.text import Notify, printable

MAX_RUNS = 100_000_000


class Request(NamedTuple):
    definition: Definition
    scenarios_after: Callable[[sa.Connection, int], Iterable[Labelled]]
    """Its scenarios, without the first so many."""


def find_study(study: str, location: str, notify: Notify) -> Request:
    """Writes nothing."""
    path = Path(study)
    name = printable(unicodedata.normalize("NFC", study))
    file = read_study_file(path, notify) if _is_file(path) else None
    with reading(location) as connection:
        if file is None:
            if (study_id := names.find(connection, schema.studies, name)) is not None:
                return stored_request(connection, study_id)
            if study not in BUILT_IN:
                known = [*names.all_names(connection, schema.studies), *BUILT_IN]
                known += sorted(str(other) for other in _study_files_beside(path))
                raise InputError(
                    f'There is no study file, stored study or built-in study "{study}". '
                    + suggest(study, known)
                )
            file = read_study_file(BUILT_IN[study], notify)
        try:
            return _request(connection, file, notify)
        except InputError as error:
            raise InputError(f"{file.path}: {error}") from None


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
    model, route = setting_of(file, traffic.get("ais"), notify)
    fleets = {name: stored_fleet(name, tugs, model, route) for name, tugs in file.fleets.items()}

    def scenarios_after(connection: sa.Connection, skip: int) -> Iterable[Labelled]:
        if isinstance(source, str):
            if names.set_id(connection, source) != set_id:
                raise InputError(f'The scenario set "{source}" has just been replaced.')
            return members(connection, schema.set_scenarios, set_id, skip)
        numbers = range(skip + 1, count + 1)
        return ((str(n), source.scenario(file.seed, n, model.zone_km)) for n in numbers)

    configurations = {label: configuration_of(p) for label, p in file.planners.items()}
    definition = Definition(
        file.name, file.seed, model.model_dump(), traffic, count, configurations, file.tugs, fleets
    )
    if definition.runs > MAX_RUNS:
        raise InputError(f"A study may have at most {MAX_RUNS:,} runs.")
    refuse_unfit(definition)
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
