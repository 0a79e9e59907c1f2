"""How far two scores agree on the order of the planners, which is the paper's own question."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from tfo_service.analysis.paired import CONFIDENCE, difference_of
from tfo_service.core.arrays import Floats
from tfo_service.core.problem import Metric


class Agreement(NamedTuple):
    ranks: Floats
    """As (score, planner), where 1 is the best. Equal means share the mean of their places."""
    tau: float | None
    """Kendall's τ-b: 1 for the same order and -1 for the reverse. None if a score ties all."""
    reversed_pairs: int
    """How many pairs of planners the two scores put in opposite orders."""
    clearly_reversed: int
    """How many of those differ significantly on both scores, with no Bonferroni correction."""


def agreement(scores: Floats, metrics: Sequence[Metric]) -> Agreement | None:
    """From two scores as (score, planner, scenario), on the scenarios that all have run."""
    scores = scores[:, :, ~np.isnan(scores).any(axis=(0, 1))]
    if not scores.size:
        return None
    means = scores.mean(axis=2)
    signs = np.sign(means[:, :, None] - means[:, None, :])
    ranks = (signs.sum(axis=2) + means.shape[1] + 1) / 2
    untied = math.sqrt(np.count_nonzero(signs[0]) * np.count_nonzero(signs[1]))
    products = signs[0] * signs[1]
    opposed = [pair for pair in combinations(range(len(products)), 2) if products[pair] < 0]

    def is_clear(score: int, first: int, second: int) -> bool:
        found = difference_of(scores[score, first] - scores[score, second], metrics[score])
        return found.p_value is not None and found.p_value < 1 - CONFIDENCE

    clear = sum(is_clear(0, *pair) and is_clear(1, *pair) for pair in opposed)
    return Agreement(ranks, float(products.sum()) / untied if untied else None, len(opposed), clear)
