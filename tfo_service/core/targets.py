"""Targets and precisions as users write them, and when a sample is too thin to trust."""

import math
from typing import NamedTuple

from tfo_service.errors import InputError

DEFAULT_PRECISION = "5%"
DEFAULT_TARGET = "90%"
FEW = 10
"""With fewer values than this that are not 0, an interval may be widened."""
TAIL_FADES = 30
"""With so many values that are not 0, a score's `tail` counts half: the sample begins to tell."""
SHARE_STEP = 0.25
"""How much of its largest value a share's interval allows for. Simulation chose both numbers."""
NO_SPREAD = 1e-12
"""A standard error below this share of the largest value is rounding's, and no true spread."""


class Precision(NamedTuple):
    """Half the width of an interval."""

    size: float
    is_relative: bool
    """Whether the size is a share of a mean, in a comparison that of side B.

    If not, it is in the metric's unit.
    """

    def margin(self, mean: float) -> float:
        """The size in the metric's unit, for a score with this mean."""
        return self.size * (abs(mean) if self.is_relative else 1)

    def __str__(self) -> str:
        return f"±{100 * self.size:g}%" if self.is_relative else f"±{self.size:g}"


def precision_from(given: str | float) -> Precision:
    """Read a precision such as "5%", which is relative, or 0.01, which is not."""
    size, is_percentage = _number(given)
    if not 0 < size < math.inf:
        raise InputError(
            f"The precision must be above 0: a percentage such as 5%, or a number in the metric's "
            f'unit such as 0.01. It cannot be "{given}".'
        )
    return Precision(size, is_percentage)


def target_from(given: str | float) -> float:
    """Read a share of the tankers, such as "90%" or 0.9."""
    share, _ = _number(given)
    if not 0 < share <= 1:
        raise InputError(
            f'The target must be a share of the tankers, such as 90% or 0.9, not "{given}".'
        )
    return share


def _number(given: str | float) -> tuple[float, bool]:
    """The number, or NaN if it is none, and whether it was a percentage."""
    text = str(given).strip()
    try:
        value = float(text.removesuffix("%"))
    except ValueError:
        return math.nan, False
    return (value / 100, True) if text.endswith("%") else (value, False)
