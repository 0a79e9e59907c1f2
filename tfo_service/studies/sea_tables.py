"""A study file's `[sea]` and `[drift]`."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from pydantic import Field

from tfo_service.core.settings import Real, validated
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.sea.model import SeaSettings, Steady, StudyDrift

SYNTHETIC = "synthetic"


class SeaTable(SeaSettings):
    land: Any = "world"
    area: list[Real] | None = Field(default=None, min_length=4, max_length=4)
    weather: Any = SYNTHETIC


class SeaTables(NamedTuple):
    sea: SeaTable
    weather: str | Steady
    drift: StudyDrift


def sea_tables(sea: Any, drift: Any, homes: Mapping[str, str], notify: Notify) -> SeaTables | None:
    """None for a study on the line."""
    if sea is None:
        if drift is not None:
            raise InputError("[drift] is for a study at sea. Add the heading [sea], or remove it.")
        return None
    table = validated(SeaTable, sea, "[sea]", homes)
    if not isinstance(table.land, str | dict):
        raise InputError(
            'land in [sea] must be "world", "none" or a file\'s name in quotation marks.'
            + " To try several, list them under [sweep], as sea.land = [...]."
            * isinstance(table.land, list)
        )
    if isinstance(weather := table.weather, dict):
        weather = validated(Steady, weather, "[sea.weather]")
    elif not isinstance(weather, str):
        raise InputError(
            f'weather in [sea] must be "{SYNTHETIC}", the name of stored weather, or steady '
            "weather such as { wind_ms = 20, wind_from_deg = 315 }."
            + " To try several, list them under [sweep], as sea.weather = [...]."
            * isinstance(weather, list)
        )
    settings = validated(StudyDrift, {} if drift is None else drift, "[drift]", homes)
    usual = StudyDrift()
    if settings.model == "ship" and (settings.leeway, settings.angle_deg) != (
        usual.leeway,
        usual.angle_deg,
    ):
        notify('leeway and angle_deg in [drift] play no part unless it has model = "leeway".')
    return SeaTables(table, weather, settings)
