"""The fleets that a study file describes tug by tug."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import BeforeValidator, model_validator

from tfo_service.core.limits import MAX_TUGS
from tfo_service.core.settings import Real, validated
from tfo_service.core.text import clean_label
from tfo_service.core.tugs import Tug, on_line
from tfo_service.errors import InputError
from tfo_service.line.fleet import fleet_of
from tfo_service.line.model import Model
from tfo_service.readers.positions import EXPECTED, Axis, degrees

if TYPE_CHECKING:
    from tfo_service.core.route import Route

MAX_FLEETS = 1000


def _typed(axis: Axis) -> BeforeValidator:
    def in_degrees(value: object) -> object:
        if isinstance(value, str) and (value := degrees(value, axis)) is None:
            raise ValueError(f"must be {EXPECTED[axis]}")
        return value

    return BeforeValidator(in_degrees)


class TugEntry(Tug):
    """A `[[fleet.NAME]]` table, whose base may be a place on Earth."""

    base_lat: Annotated[Real | None, _typed("lat")] = None
    base_lon: Annotated[Real | None, _typed("lon")] = None

    @model_validator(mode="after")
    def _check_base(self) -> Self:
        if (self.base_lat is None) != (self.base_lon is None):
            raise ValueError("base_lat and base_lon go together")
        if self.base_lat is not None and self.base_km is not None:
            raise ValueError("give base_km, or base_lat and base_lon, but not both")
        return self

    def at(self, base_km: float | None) -> Tug:
        """The plain `Tug`, with its base at this place on the line."""
        return on_line({**self.model_dump(), "base_km": base_km}, base_km)


def read_fleets(tables: Any) -> dict[str, tuple[TugEntry, ...]]:
    """Check a study file's `[[fleet.NAME]]` tables, and give each fleet's tugs by its name."""
    if not isinstance(tables, dict) or not all(isinstance(t, list) for t in tables.values()):
        raise InputError(
            "Each tug of a fleet needs a heading in double brackets with the fleet's name, "
            "such as [[fleet.today]]."
        )
    if len(tables) > MAX_FLEETS:
        raise InputError(f"A study may have at most {MAX_FLEETS} fleets.")
    fleets: dict[str, tuple[TugEntry, ...]] = {}
    for key, entries in tables.items():
        section = f"[[fleet.{key}]]"
        if (name := fleet_name(key, section)) in fleets:
            raise InputError(f'{section}: the name "{name}" is taken. Choose another.')
        if not 1 <= len(entries) <= MAX_TUGS:
            raise InputError(f"{section} must have 1 to {MAX_TUGS} tugs.")
        fleets[name] = _tugs(entries, section)
    return fleets


def fleet_name(given: str, where: str) -> str:
    if (name := clean_label(given, f"The name of {where}")).isdigit():
        raise InputError(
            f'{where}: the name "{name}" would be taken for a fleet\'s size. Choose another.'
        )
    return name


def _tugs(entries: list[Any], section: str) -> tuple[TugEntry, ...]:
    tugs: dict[str, TugEntry] = {}
    for number, values in enumerate(entries, start=1):
        where = f"tug {number} of {section}"
        tug = validated(TugEntry, values, where)
        if tug.name:
            tug = tug.model_copy(update={"name": clean_label(tug.name, f"The name of {where}")})
        if tugs.setdefault(tug.name or str(number), tug) is not tug:
            raise InputError(f'{section} has two tugs "{tug.name or number}".')
    return tuple(tugs.values())


@contextmanager
def about_fleet(name: str) -> Iterator[None]:
    """Make a sentence of an `InputError`, which begins with the fleet's heading."""
    try:
        yield
    except InputError as error:
        sentence = f"[[fleet.{name}]]: {str(error).rstrip('.')}."
        raise InputError(sentence.replace("?.", "?")) from None


def stored_fleet(
    name: str, entries: Sequence[TugEntry], model: Model, route: "Route | None"
) -> list[Mapping[str, Any]]:
    """Check a fleet against the model, and give its tugs in the form in which they are stored."""
    with about_fleet(name):
        tugs = [e.at(_base_km(e, n, route)) for n, e in enumerate(entries, start=1)]
        fleet_of(model, tugs)
    # Defaults are left out, so that a new setting of tugs changes no stored run's identity.
    return [tug.model_dump(mode="json", exclude_defaults=True) for tug in tugs]


def _base_km(entry: TugEntry, number: int, route: "Route | None") -> float | None:
    if entry.base_lat is None or entry.base_lon is None:
        return entry.base_km
    what = f'the base of tug "{entry.name or number}"'
    if route is None:
        raise InputError(
            f"{what} is a latitude and longitude, which needs a route. Use a set from "
            '"tfo ais import", or put a line such as route = "north-norway" under [scenarios]'
        )
    from tfo_service.readers.route_files import place_on

    return place_on(route, entry.base_lat, entry.base_lon, what)[0]
