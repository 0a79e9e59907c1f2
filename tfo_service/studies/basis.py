"""What a study file means, once its files are read and its sets and weather are looked up."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from tfo_service.core.route import Route


class Basis(NamedTuple):
    """All in their stored forms, as `Definition` describes them."""

    model: Mapping[str, Any]
    traffic: Mapping[str, Any]
    fleets: Mapping[str, Sequence[Mapping[str, Any]]]
    sources: Mapping[str, Any] = {}
    land: bytes | None = None
    route: "Route | None" = None
