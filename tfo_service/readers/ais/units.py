"""The units in which files give positions, speeds, courses and lengths."""

import math
from typing import NamedTuple

from tfo_service.core.text import letters
from tfo_service.errors import InputError, suggest


class Unit(NamedTuple):
    name: str
    per: float
    """How many of it make one knot, degree or metre."""


KMH_A_KNOT = 1.852
KNOTS, DEGREES, METRES = Unit("knots", 1), Unit("degrees", 1), Unit("metres", 1)
KMH, MS = Unit("km/h", KMH_A_KNOT), Unit("m/s", KMH_A_KNOT / 3.6)
TENTHS_OF_A_KNOT, TENTHS_OF_A_DEGREE = Unit("1/10 knots", 10), Unit("1/10 degrees", 10)
HUNDREDTHS_OF_A_KNOT = Unit("1/100 knots", 100)
RAW_DEGREES = Unit("1/10000 minutes", 600_000)
"""The unit in which AIS itself sends a position."""
MAX_DRAUGHT_M = 25.5
"""The most that AIS can send."""
METRES_OR_TENTHS = Unit(f"metres, or 1/10 metres if above {MAX_DRAUGHT_M}", 1)
"""For draughts, which several providers pass on in AIS's own tenths without saying so."""
RADIANS = Unit("radians", math.pi / 180)


def _tenths(words: str) -> str:
    """Without their punctuation, 0.1 and 1/10 are 01 and 110."""
    forms = "01{} 110{} {}x10 {}10 x10{} deci{} tenths{} tenthsofa{} tenthsof{} tenth{}"
    return " ".join(["x10 tenths", *(forms.replace("{}", word) for word in words.split())])


_KNOTS, _DEGREES = "kn kt kts knot knots knop", "deg degree degrees grader"
_ANGLES = {
    RADIANS: "rad",
    RAW_DEGREES: "110000min 110000minute raw",
    Unit("microdegrees", 1e6): "e6 dege6",
    Unit("1e-7 degrees", 1e7): "e7 dege7",
}
_LENGTHS = {METRES: "m meters meter", Unit("feet", 1 / 0.3048): "ft"}
# Each field's usual unit comes first. A unit's name is one of its spellings too.
_SPELLINGS = {
    "lat": {DEGREES: f"{_DEGREES} dd decimaldegrees wgs84 n", **_ANGLES},
    "lon": {DEGREES: f"{_DEGREES} dd decimaldegrees wgs84 e", **_ANGLES},
    "speed": {
        KNOTS: _KNOTS,
        KMH: "kmt kph kmph kmhr kmh1 kmperh kmperhour",
        MS: "mps ms1 msec mpers meterspersecond metrespersecond",
        TENTHS_OF_A_KNOT: _tenths(_KNOTS),
        HUNDREDTHS_OF_A_KNOT: "001knots 001kn knotsx100 knx100",
        Unit("mph", KMH_A_KNOT / 1.609344): "",
        Unit("cm/s", 100 * MS.per): "",
    },
    "course": {DEGREES: _DEGREES, TENTHS_OF_A_DEGREE: _tenths(_DEGREES), RADIANS: "rad"},
    "length": _LENGTHS,
    "beam": _LENGTHS,
    "draught": {**_LENGTHS, Unit("1/10 metres", 10): "dm " + _tenths("m metres meters")},
}
UNITS = {
    field: {
        before + spelling: unit
        for unit, spellings in units.items()
        for spelling in [letters(unit.name), *spellings.split()]
        for before in ("", "in")
    }
    for field, units in _SPELLINGS.items()
}
"""For each field that has a unit, the unit that each spelling means."""
USUAL = {field: next(iter(units)) for field, units in _SPELLINGS.items()}
USUAL["draught"] = METRES_OR_TENTHS


def unit_named(field: str, name: str) -> Unit:
    """The unit that the user means. Raises `InputError` if the field has no such."""
    if field not in UNITS:
        raise InputError(
            f'--unit: there is no field "{field}" with a unit. {suggest(field, UNITS)}'
        )
    if letters(name) not in UNITS[field]:
        names = ", ".join(unit.name for unit in _SPELLINGS[field])
        raise InputError(f'--unit: {field} is not measured in "{name}". Choose from: {names}.')
    return UNITS[field][letters(name)]
