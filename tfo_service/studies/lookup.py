"""What a user means by a study: a dict, a file, a stored study's name or a built-in one."""

import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import sqlalchemy as sa

from tfo_service.core.extras import require_sea
from tfo_service.core.runs import Definition, Point, Stop
from tfo_service.core.sweep import as_text, point_name
from tfo_service.core.text import Notify, clean_label, printable
from tfo_service.errors import InputError, suggest
from tfo_service.problems import lead_metrics_of, metrics_of
from tfo_service.store import names, schema
from tfo_service.store.connection import reading
from tfo_service.store.scenarios import (
    Labelled,
    last_number,
    members,
)
from tfo_service.store.sets import count_beyond, forms_of, set_traffic
from tfo_service.store.studies import definition_of
from tfo_service.store.sweeps import find_sweep, study_ids
from tfo_service.studies.basis import Basis
from tfo_service.studies.builtin import BUILT_IN
from tfo_service.studies.configurations import configuration_of, refuse_unfit
from tfo_service.studies.drawing import next_look, scenarios_after
from tfo_service.studies.route_model import model_and_route
from tfo_service.studies.study_file import (
    StudyFile,
    checked,
    content_of,
    drop_sweep,
    located_in,
    name_in,
)
from tfo_service.studies.sweep_table import points_of, swept_values, with_values
from tfo_service.studies.tug_entries import stored_fleet

if TYPE_CHECKING:
    from tfo_service.core.route import Route

MAX_RUNS = 100_000_000
_MAX_SWEPT_SCENARIOS = 5_000_000


class Request(NamedTuple):
    """A study to store. Its scenarios are made only as they are needed, since they may be many."""

    definition: Definition
    scenarios_after: Callable[[sa.Connection, int], Iterable[Labelled]]
    """Its scenarios, without the first so many."""
    land: bytes | None = None
    """What its model at sea names, unless that is stored already."""
    route: "Route | None" = None
    """That of a study file on the line, of which only the length is stored."""


class Order(NamedTuple):
    """What a user asks for under one name: a study, or the studies of a sweep."""

    name: str
    requests: Sequence[Request]


def find_order(
    study: str | Mapping[str, Any], location: str, notify: Notify, *, is_swept: bool = True
) -> Order:
    """A file goes before a stored study, and that before a built-in one. Writes nothing.

    Unless it `is_swept`, a file means one study with its own values.
    """
    given = Path(study) if isinstance(study, str) else study
    is_name = isinstance(given, Path) and not _is_file(given)
    read = None if is_name else content_of(given, notify)
    with reading(location) as connection:
        if read is None:
            name = printable(unicodedata.normalize("NFC", str(study)))
            if name in names.study_names(connection):
                return stored_order(connection, name)
            if name not in BUILT_IN:
                raise _unknown(connection, str(study))
            read = content_of(BUILT_IN[name], notify)
        content, path = read
        with located_in(path):
            if not is_swept:
                drop_sweep(content, path, notify)
            if "sweep" in content:
                order = _sweep_order(connection, content, path, cache(notify))  # each said once
            else:
                file = checked(content, path, notify)
                order = Order(file.name, [_request(connection, file, None, notify)])
            if sum(request.definition.runs for request in order.requests) > MAX_RUNS:
                raise InputError(f"A study may have at most {MAX_RUNS:,} runs.")
            return order


def _sweep_order(
    connection: sa.Connection, content: dict[str, Any], path: Path | None, notify: Notify
) -> Order:
    name, swept, requests = name_in(content, path), swept_values(content["sweep"]), []
    for values in points_of(swept, find_sweep(connection, name)):
        changed = with_values(content, values)
        try:
            changed["name"] = clean_label(point_name(name, values), "The name of its study")
            file = checked(changed, path, notify)
            requests.append(_request(connection, file, Point(name, values), notify))
        except InputError as error:
            words = [*(key.rpartition(".")[2] for key in values), *map(as_text, values.values())]
            if not requests and not any(word in str(error) for word in words):
                raise  # it would be so with any values
            where = ", ".join(f"{key} = {as_text(value)}" for key, value in values.items())
            is_given = all(value in swept[key] for key, value in values.items())
            source = "[sweep]" if is_given else f'the stored study "{changed.get("name")}"'
            raise InputError(f"with {printable(where)} from {source}: {error}") from None
    if sum(request.definition.scenario_count for request in requests) > _MAX_SWEPT_SCENARIOS:
        raise InputError(f"A sweep may have at most {_MAX_SWEPT_SCENARIOS:,} scenarios in all.")
    return Order(name, requests)


def _unknown(connection: sa.Connection, study: str) -> InputError:
    if names.find(connection, schema.scenario_sets, printable(study)) is not None:
        return InputError(
            f'"{study}" is a set of scenarios, not a study. To run it, write a study file with '
            f'"tfo init", and put set = "{study}" as the only line under [scenarios].'
        )
    known = [*names.study_names(connection), *BUILT_IN]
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


def stored_order(connection: sa.Connection, name: str) -> Order:
    """The stored study or sweep with this name, as it is."""
    return Order(name, [_stored_request(connection, id_) for id_ in study_ids(connection, name)])


def _stored_request(connection: sa.Connection, study_id: int) -> Request:
    def stored_after(connection: sa.Connection, skip: int) -> Iterable[Labelled]:
        names.study_id(connection, definition.name)
        return members(connection, schema.study_scenarios, study_id, skip)

    definition = definition_of(connection, study_id)
    return Request(definition, stored_after)


def _request(
    connection: sa.Connection, file: StudyFile, point: Point | None, notify: Notify
) -> Request:
    if file.sea:
        require_sea()
        from tfo_service.studies.at_sea import basis_at_sea

        basis = basis_at_sea(connection, file, notify)
    else:
        basis = _basis_on_line(connection, file, notify)
    if isinstance(source := file.scenarios, str):
        count = last_number(connection, schema.set_scenarios, names.set_id(connection, source))
    else:
        count = source.count
    definition = Definition(
        name=file.name,
        seed=file.seed,
        model=basis.model,
        traffic=basis.traffic,
        scenario_count=count,
        configurations={label: configuration_of(p) for label, p in file.planners.items()},
        tugs=file.tugs,
        fleets=basis.fleets,
        heuristics=file.heuristics,
        point=point,
        sources=basis.sources,
    )
    if file.stop:
        metric = lead_metrics_of(definition)[0] if file.stop.metric is None else file.stop.metric
        if metric not in (known := metrics_of(definition)):
            hint = f"{suggest(metric, known)} A heuristic of your own must be in heuristics too."
            raise InputError(f'metric in [stop] names an unknown "{metric}". {hint}')
        stop = Stop(metric, file.stop.precision, count)
        definition = replace(definition, stop=stop, scenario_count=next_look(0, count))
    refuse_unfit(definition, notify)
    return Request(definition, partial(scenarios_after, definition), basis.land, basis.route)


def _basis_on_line(connection: sa.Connection, file: StudyFile, notify: Notify) -> Basis:
    source = file.scenarios
    if isinstance(source, str):
        set_id = names.set_id(connection, source)
        if not forms_of(connection, set_id).on_line:
            raise InputError(
                f'The set "{source}" is for the sea, so the study needs a table [sea].'
            )
        traffic = set_traffic(connection, set_id)
        if "ais" not in traffic:
            _mention_outsiders(connection, set_id, file, notify)
    else:
        traffic = source.model_dump(exclude={"count", "route"})
    model, route = model_and_route(file, traffic.get("ais"), notify)
    fleets = {name: stored_fleet(name, tugs, model, route) for name, tugs in file.fleets.items()}
    return Basis(model.model_dump(), traffic, fleets, route=route)


def _mention_outsiders(
    connection: sa.Connection, set_id: int, file: StudyFile, notify: Notify
) -> None:
    end_km = file.model.zone_km / 2
    if file.model.at_zone_end == "wrap" and (count := count_beyond(connection, set_id, end_km)):
        notify(
            f'Tankers of "{file.scenarios}" that start outside the zone of ±{end_km:g} km: '
            f'{count:,}. They are wrapped into it; at_zone_end = "leave" lets them sail in.'
        )
