"""Users' own heuristics: what they are given, and how their answer becomes a run's scores."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.problem import WrongAnswerError
from tfo_service.core.runs import Scoring
from tfo_service.core.tugs import Tug
from tfo_service.line.cross_points import truth
from tfo_service.line.fleet import Fleet
from tfo_service.line.heuristics import rescue
from tfo_service.line.model import Model
from tfo_service.line.scenario import Scenario

_SMALLEST, _LARGEST = 1e-100, 1e100  # so that a database can square them


@dataclass(slots=True, eq=False)
class Alarms:
    """What an alarm at each hour of a run would meet, which is what a `Heuristic` scores.

    The arrays have a row for each hour, from 0 to the last alarm. The first three have a column for
    each tanker, and are NaN where its cross point is outside the zone.
    """

    cross_km: Floats
    """Where the tanker would drift across the patrol line, in km north of the zone's middle."""
    distance_km: Floats
    """The distance from there to the tug that arrives first.

    With no tug in service, it is the zone's length.
    """
    remaining_hours: Floats
    """The hours from the alarm until the tanker crosses the line."""
    tug_km: Floats
    """The tugs' positions, as (hour, tug)."""
    in_service: Bools
    """Whether each tug can answer the alarm, as (hour, tug)."""
    model: Model
    """The study's model."""
    fleet: tuple[Tug, ...]
    """A `Tug` for each tug, with all its values filled in."""


class Heuristic(ABC):
    """The base class of your own heuristics, which judge where the tugs were, as h1 and h2 do.

    A subclass sets `name` and defines `score`. It gives a run two scores. The one with its name is
    the sum over the tankers at the last alarm. The other ends in `_all_hours`, and is the mean of
    those sums over the alarms from hour 1.
    """

    name: ClassVar[str]
    """The name by which a study file or `tfo score` chooses this heuristic."""
    version: ClassVar[int] = 1
    """A number that is part of the heuristic's identity, as its source is.

    Raise it if the scores change for another reason, such as a data file that it reads.
    """

    @abstractmethod
    def score(self, alarms: Alarms) -> Any:
        """Give a number for each alarm, as an array over (hour, tanker). Lower is better.

        NaN counts as 0, and True as 1. Infinity is an error.
        """


def scoring_of(
    heuristic: type[Heuristic], scenario: Scenario, tug_km: Floats, fleet: Fleet, model: Model
) -> Scoring:
    """Score tracks, (hour, tug). Each run gets its own instance and arrays, so none can spill."""
    true = truth(scenario, model)
    alarms = Alarms(
        cross_km=true.alarm_km.copy(),
        distance_km=rescue(true, tug_km, fleet, model.zone_km).distance_km,
        remaining_hours=np.where(np.isnan(true.alarm_km), np.nan, true.remaining_hours),
        tug_km=tug_km,
        in_service=fleet.in_service(len(tug_km)),
        model=model,
        fleet=fleet.tugs,
    )
    return judged(heuristic, alarms, [tanker.label for tanker in scenario.tankers])


def judged(heuristic: type[Heuristic], alarms: Alarms, labels: Sequence[str]) -> Scoring:
    """The heuristic's scores of these alarms, whose tankers have these labels."""
    shape = alarms.cross_km.shape
    values = _numbers(heuristic().score(alarms), shape, labels)
    # As for h1, hour 0 is left out, and the sums are exact so that every CPU gives the same bits.
    last, every = values[-1].tolist(), values[1:].ravel().tolist()
    return Scoring(math.fsum(last), math.fsum(every) / (len(values) - 1), last)


def _numbers(answer: Any, shape: tuple[int, ...], labels: Sequence[str]) -> Floats:
    wanted = f"It must give an array of numbers over (hour, tanker), here of shape {shape}"
    values = np.ma.filled(answer, 0) if np.ma.isMaskedArray(answer) else np.asarray(answer)
    if values.dtype.kind not in "biuf":
        what = "None" if answer is None else f"values of the type {values.dtype.name}"
        raise WrongAnswerError(f"score() gave {what}. {wanted}.")
    if values.shape != shape:
        raise WrongAnswerError(f"score() gave the shape {values.shape}. {wanted}.")
    numbers: Floats = values.astype(np.float64)
    numbers[~(np.abs(numbers) >= _SMALLEST)] = 0  # which includes NaN
    if (is_wild := np.abs(numbers) > _LARGEST).any():
        hour, place = np.argwhere(is_wild)[0]
        value = "infinity" if np.isinf(numbers[hour, place]) else f"{numbers[hour, place]:g}"
        raise WrongAnswerError(
            f'score() gave {value} at hour {hour} for tanker "{labels[place]}". '
            f"A score must lie within ±{_LARGEST:g}."
        )
    return numbers
