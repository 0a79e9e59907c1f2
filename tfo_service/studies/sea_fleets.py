"""The fleets of a study at sea, and what a user should know of their bases."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from tfo_service.core.arrays import Floats
from tfo_service.core.problem import Entry, Fetch
from tfo_service.core.route import course_and_km
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.line.model import Model
from tfo_service.readers.route_files import MAX_OFF_ROUTE_KM
from tfo_service.sea.earth import degrees_of
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.model import SeaModel
from tfo_service.sea.problem import NEEDS_ROUTE
from tfo_service.sea.waters import Waters
from tfo_service.studies.study_file import StudyFile
from tfo_service.studies.tug_entries import about_fleet

_REMARKS_TOLD = 5


def stored_fleets(
    file: StudyFile, model: SeaModel, waters: Waters, places: Floats, notify: Notify
) -> dict[str, list[Mapping[str, Any]]]:
    """In their stored form, which has the bases as given. Says what is amiss with those."""
    named: dict[str, list[Mapping[str, Any]]] = {
        name: [tug.model_dump(mode="json", exclude_defaults=True) for tug in tugs]
        for name, tugs in file.fleets.items()
    }
    if file.tugs and not waters.route:
        raise InputError(
            f"tugs = {list(file.tugs)} spreads the bases along a route, and the study has none. "
            f"{NEEDS_ROUTE}, or give each tug of a [[fleet.NAME]] its base_lat and base_lon."
        )
    remarks = [
        m
        for size in file.tugs
        for m in _remarks(SeaFleet.of(model, waters, size, None), f"the fleet of {size}", places)
    ]
    for name, tugs in named.items():
        with about_fleet(name):
            if not (waters.route or all("base_lat" in tug for tug in tugs)):
                raise InputError("with no route, each tug needs its base_lat and base_lon")
            remarks += _remarks(
                SeaFleet.of(model, waters, len(tugs), tugs), f'the fleet "{name}"', places
            )
    _tell(remarks, notify)
    return named


def check_places(
    stored: Mapping[str, Any],
    bases: Sequence[Entry],
    names: Sequence[str],
    fetch: Fetch,
    notify: Notify,
) -> None:
    """The same for places that may become bases, under a stored model."""
    model = SeaModel.of(stored)
    fleet = SeaFleet.of(model, Waters(model.sea, fetch), len(bases), bases)
    with _as_sentence():
        _tell(list(_about_bases(fleet, [f'place "{name}"' for name in names], fleet.asked)), notify)


def refuse_far(places: Mapping[str, tuple[float, float]], waters: Waters) -> None:
    """Raise `InputError` for a place that is so far from the water that it must be wrong."""
    if places:
        bases = [{"base_lat": lat, "base_lon": lon} for lat, lon in places.values()]
        fleet = SeaFleet.of(SeaModel(Model(), waters.sea), waters, len(bases), bases)
        titles = [f"place of {title}" for title in places]
        with _as_sentence():
            list(_about_bases(fleet, titles, fleet.asked))


@contextmanager
def _as_sentence() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"T{str(error)[1:]}") from None


def _tell(remarks: Sequence[str], notify: Notify) -> None:
    for remark in remarks[:_REMARKS_TOLD]:
        notify(remark)
    if len(remarks) > _REMARKS_TOLD:
        notify(f"Further such messages about bases: {len(remarks) - _REMARKS_TOLD:,}.")


def _remarks(fleet: SeaFleet, title: str, places: Floats) -> Iterator[str]:
    titles = [f'base of tug "{tug.name}" of {title}' for tug in fleet.line.tugs]
    return _about_bases(fleet, titles, places)


def _about_bases(fleet: SeaFleet, titles: Sequence[str], places: Floats) -> Iterator[str]:
    coastal, (lat, lon) = fleet.waters.coastal, degrees_of(fleet.bases)
    west, south, east, north = area = coastal.chart.area
    asked_lat, asked_lon = fleet.asked
    nearest = asked_lat.clip(south, north), coastal.chart.unwrapped(asked_lon).clip(west, east)
    moved_km, outside_km = (
        course_and_km(asked_lat, asked_lon, *to)[1] for to in ((lat, lon), nearest)
    )
    is_shut_off = coastal.shoreline.is_shut_off(lat, lon, places)
    for place, title in enumerate(titles):
        base = f"{title}, {asked_lat[place]:g},{asked_lon[place]:g},"
        if (km := max(moved_km[place], outside_km[place])) > MAX_OFF_ROUTE_KM:
            raise InputError(
                f"the {base} is {km:,.0f} km from the water of the area {area}. "
                "Are latitude and longitude swapped, or is a sign missing?"
            )
        if outside_km[place] > 0.01:
            yield (
                f"The {base} is outside the area {area}. The sea is open there, so the tug "
                "may sail over land that is left out."
            )
        if moved_km[place] > 0.01:
            yield (
                f"The {base} is on land. It is moved {moved_km[place]:.2f} km to the nearest "
                f"water, at {lat[place]:.4f},{lon[place]:.4f}."
            )
        if is_shut_off[place]:
            yield f"The {base} is in a lake with no traffic, so that tug can save nothing."
