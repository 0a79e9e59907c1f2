"""Each problem's scores and words, for what must start without loading the planners."""

from collections.abc import Mapping
from typing import Any

from tfo_service.core.problem import Scorecard
from tfo_service.line.metrics import LINE_CARD
from tfo_service.sea.metrics import SEA_CARD

CARDS = {card.problem: card for card in (LINE_CARD, SEA_CARD)}


def card_of(model: Mapping[str, Any]) -> Scorecard:
    """That of the problem which a study's or a setup's stored model belongs to."""
    return SEA_CARD if "sea" in model else LINE_CARD
