"""The options that say which ships near a route count, and how they would drift."""

import re
from datetime import datetime
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from tfo_service.errors import InputError

if TYPE_CHECKING:
    from tfo_service.model.parameters import Settings
    from tfo_service.traffic.ais.inventory import Inventory

Kind = TypeVar("Kind", bound="Settings")


class Side(StrEnum):
    both = "both"
    left = "left"
    right = "right"


RouteName = Annotated[
    str,
    typer.Option("--route", metavar="ROUTE", help="north-norway, GeoJSON, or a lat,lon table."),
]
Within = Annotated[float, typer.Option("--within-km", help="Only ships this near the line.")]
Sides = Annotated[Side, typer.Option("--side", help="Of the line, looking to its northern end.")]
MinSpeed = Annotated[float, typer.Option("--min-speed-knots", help="Slower is not under way.")]
MaxGap = Annotated[
    float, typer.Option("--max-gap-hours", help="A ship that is unheard for longer is absent.")
]
DriftSpeed = Annotated[
    float | None,
    typer.Option("--drift-speed-kmh", help="Drift times then follow from distances offshore."),
]
DriftDirection = Annotated[
    float | None,
    typer.Option(
        "--drift-direction",
        metavar="DEGREES",
        help="Where drifts go, by the compass. Straight to the line by default.",
    ),
]


def reported_span(inventory: "Inventory") -> tuple[datetime, datetime]:
    if inventory.first is None or inventory.last is None:
        raise InputError('The files hold no usable position. "tfo ais inspect" says why.')
    return inventory.first, inventory.last


def from_options(kind: type[Kind], **values: Any) -> Kind:
    """Settings whose names are those of the options, with errors that name the option."""
    from tfo_service.studies.toml import validated

    try:
        return validated(kind, values, "the options")
    except InputError as error:
        text = re.sub(r" in the options|^the options: ", "", str(error))
        named = re.sub(rf"\b({'|'.join(values)})\b", lambda m: f"--{m[0].replace('_', '-')}", text)
        raise InputError(named) from None
