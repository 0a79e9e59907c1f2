"""What a choice of bases starts from: a study's tugs, the user's places, and two samples."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import sqlalchemy as sa

from tfo_service.core.limits import MAX_SCENARIOS, MAX_TUGS
from tfo_service.core.problem import Entry, Fetch, ScenarioRows
from tfo_service.core.runs import Definition
from tfo_service.core.settings import check_whole
from tfo_service.core.text import Notify
from tfo_service.errors import InputError, suggest
from tfo_service.readers.bases import NamedPlace
from tfo_service.readers.route_files import place_on
from tfo_service.studies.drawing import scenarios_after
from tfo_service.studies.lookup import Request

if TYPE_CHECKING:
    from tfo_service.core.route import Route

BASE_KEYS = "base_lat", "base_lon", "base_km"
_USUAL_MOST = 1000


class Samples(NamedTuple):
    choosing: Sequence[ScenarioRows]
    judging: Sequence[ScenarioRows]
    """It is empty if the study has only one scenario of its own."""


def samples_of(connection: sa.Connection, request: Request, count: int | None) -> Samples:
    """Random traffic is judged on the study's scenarios, and chosen on some that no study has.

    A set is cut in two halves, so that recorded traffic is judged on a later period.
    """
    study = request.definition
    most = max(study.scenario_count, study.stop.most if study.stop else 0)

    def drawn(skip: int, number: int) -> list[ScenarioRows]:
        longer = replace(study, scenario_count=skip + number)
        return _held(scenarios_after(longer, connection, skip), number)

    if count is not None:
        check_whole("scenarios", count, 1, MAX_SCENARIOS // 10)
    if "set" not in study.traffic:
        count = count or min(most, _USUAL_MOST)
        return Samples(drawn(MAX_SCENARIOS, count), drawn(0, count))
    half = min((most + 1) // 2, count or _USUAL_MOST)
    size = min(2 * half, most)
    if size <= study.scenario_count:  # a stored study has them even if its set is deleted
        every = _held(request.scenarios_after(connection, 0), size)
    else:
        every = drawn(0, size)
    return Samples(every[:half], every[half:])


def _held(labelled: Iterable[tuple[str, ScenarioRows]], count: int) -> list[ScenarioRows]:
    return [
        rows._replace(details={name: list(own) for name, own in rows.details.items()})
        for _, (_, rows) in zip(range(count), labelled, strict=False)
    ]


def tugs_of(study: Definition, size: int | None, fleet: str | None) -> Sequence[Entry]:
    """As the study has them, with the bases that it gives them."""
    if fleet is None:
        if size is None:
            raise InputError("Say how many tugs with --tugs, or name a fleet with --fleet.")
        check_whole("tugs", size, 1, MAX_TUGS)
        return [{}] * size
    if fleet not in study.fleets:
        hint = suggest(fleet, study.fleets) if study.fleets else "It has no [[fleet.NAME]]."
        raise InputError(f'The study "{study.name}" has no fleet "{fleet}". {hint}')
    if size not in (None, count := len(study.fleets[fleet])):
        raise InputError(f'The fleet "{fleet}" has {count} tugs, and not {size}. Leave out --tugs.')
    return study.fleets[fleet]


def with_fixed(
    tugs: Sequence[Entry], fixed: Sequence[NamedPlace], bases: Sequence[Entry], is_fleet: bool
) -> list[Entry]:
    """The tugs with no bases but the fixed ones. A name picks its tug, and the rest go in order."""
    bare = [{key: tug[key] for key in tug if key not in BASE_KEYS} for tug in tugs]
    if len(fixed) >= len(tugs):
        raise InputError(
            f"Fixed tugs count among the {len(tugs)}, so {len(fixed)} leave no base to choose."
        )
    free = {tug.get("name", str(place + 1)): place for place, tug in enumerate(tugs)}
    pairs = list(zip(fixed, bases, strict=True))
    for own, base in sorted(pairs, key=lambda pair: pair[0].name not in free):
        if is_fleet and own.name and own.name not in free:
            raise InputError(f"{own.where}: no free tug has that name. {suggest(own.name, free)}")
        if not is_fleet and own.name and sum(own.name == other.name for other in fixed) > 1:
            raise InputError(f"{own.where}: two tugs have that name.")
        place = free.pop(own.name if own.name in free else next(iter(free)))
        bare[place] |= {"name": own.name, **base} if own.name else base
    return list(bare)


def base_reader(
    request: Request, fetch: Fetch, notify: Notify
) -> Callable[[Sequence[NamedPlace]], list[Entry]]:
    """What turns the user's places into bases of the kind that the study has."""
    if "sea" in request.definition.model:
        return partial(_at_sea, request.definition, fetch, notify)
    return lambda places: [_on_line(request.definition, request.route, own) for own in places]


def _on_line(study: Definition, route: "Route | None", given: NamedPlace) -> Entry:
    if isinstance(given.place, float):
        if abs(given.place) > (end_km := study.model["zone_km"] / 2):
            raise InputError(
                f"{given.where}: {given.place:g} km is outside the zone of ±{end_km:g} km."
            )
        return {"base_km": given.place}
    if route is None and "ais" in study.traffic:
        from tfo_service.core.route import Route

        route = Route(study.traffic["ais"]["route"])
    if route is None:
        raise InputError(
            f"{given.where}: a latitude and longitude needs a route. Give the place in km, or give "
            'a study file with a line such as route = "north-norway" under [scenarios].'
        )
    return {"base_km": place_on(route, *given.place, given.where)[0]}


def _at_sea(
    study: Definition, fetch: Fetch, notify: Notify, places: Sequence[NamedPlace]
) -> list[Entry]:
    from tfo_service.studies.sea_fleets import check_places

    bases: list[Entry] = []
    for own in places:
        if isinstance(own.place, float):
            raise InputError(f"{own.where}: at sea a base is a latitude and a longitude.")
        bases.append({"base_lat": float(own.place[0]), "base_lon": float(own.place[1])})
    if bases:
        check_places(study.model, bases, [own.name or own.where for own in places], fetch, notify)
    return bases
