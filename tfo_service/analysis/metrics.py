"""The scores of a run that can be compared. For each, lower is better."""

from collections.abc import Iterable
from enum import StrEnum

from tfo_service.errors import InputError, suggest


class Metric(StrEnum):
    h1 = "h1"
    h2 = "h2"
    h1_all_hours = "h1_all_hours"
    h2_all_hours = "h2_all_hours"
    sailed_km = "sailed_km"

    @property
    def meaning(self) -> str:
        return _MEANINGS[self]

    @property
    def unit(self) -> float:
        """The least by which two runs can differ, or 0 if they can differ by anything."""
        return float(self is Metric.h1)


_MEANINGS = {
    Metric.h1: "tankers out of reach",
    Metric.h2: "squared distance beyond a slow tug's reach, km²",
    Metric.h1_all_hours: "tankers out of reach, over all hours",
    Metric.h2_all_hours: "squared distance beyond a slow tug's reach over all hours, km²",
    Metric.sailed_km: "distance sailed",
}
SCORED_HOUR = Metric.h1, Metric.h2
ALL_HOURS = Metric.h1_all_hours, Metric.h2_all_hours


def metrics_named(names: Iterable[str]) -> list[Metric]:
    wanted = list(dict.fromkeys(names))
    for name in wanted:
        if name not in Metric.__members__:
            raise InputError(f'There is no metric "{name}". {suggest(name, Metric)}')
    return list(map(Metric, wanted))
