"""A tanker's measures and cargo, where some of them are not known."""

from tfo_service.core.settings import validated
from tfo_service.sea.drift.settings import Ship, loaded_tanker

BALLAST_SHARE = 0.6
"""A tanker that draws less than this share of its loaded draught carries no cargo."""
_USUAL_BALLAST_SHARE = 0.55
_TONNES_A_BOX_M3 = 0.84  # sea water, in a hull that fills 82% of its box
_OWN_WEIGHT_SHARE = 0.15  # of a loaded tanker's displacement


def ship_of(
    length_m: float | None = None,
    beam_m: float | None = None,
    draught_m: float | None = None,
    height_m: float | None = None,
) -> Ship:
    """What is None is as for a loaded tanker of this length, or with no length an Aframax.

    Raises `InputError` for measures that no ship has.
    """
    usual = Ship().model_dump() if length_m is None else loaded_tanker(length_m)
    if draught_m is not None:  # one that lies deeper than usual keeps a loaded ship's freeboard
        usual["height_m"] = round(usual["height_m"] + max(draught_m - usual["draught_m"], 0), 1)
    given = zip(Ship.model_fields, (length_m, beam_m, draught_m, height_m), strict=True)
    return validated(Ship, usual | {key: own for key, own in given if own is not None}, "the ship")


def ballast_draught_m(length_m: float) -> float:
    """That of a made-up tanker with no cargo."""
    return round(_USUAL_BALLAST_SHARE * loaded_tanker(length_m)["draught_m"], 1)


def could_be_long(length_m: float) -> bool:
    return 10 <= length_m <= 500


def could_be_broad(length_m: float, beam_m: float) -> bool:
    return max(1, length_m / 15) <= beam_m <= min(length_m / 1.5, 130)


def could_draw(length_m: float, draught_m: float) -> bool:
    """The bounds are wide: they take in an empty barge, and a tug."""
    return max(0.3, length_m / 100) <= draught_m <= min(4 + 0.08 * length_m, 35)


def cargo_of(ship: Ship) -> float:
    """The tonnes that it displaces beyond its own weight, or 0 if it is in ballast."""
    loaded_m = loaded_tanker(ship.length_m)["draught_m"]
    if ship.draught_m < BALLAST_SHARE * loaded_m:
        return 0.0
    carrying_m = ship.draught_m - _OWN_WEIGHT_SHARE * loaded_m
    return float(round(_TONNES_A_BOX_M3 * ship.length_m * ship.beam_m * carrying_m))
