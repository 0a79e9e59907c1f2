"""The share of groundings that each fleet prevents, below the share that none could."""

import math
from functools import partial

import sqlalchemy as sa
from matplotlib.patches import Patch
from matplotlib.ticker import PercentFormatter

from tfo_service.analysis.fleet_size import Share, fleet_sizes
from tfo_service.analysis.loading import load_results
from tfo_service.reporting.figures.canvas import (
    FEW_CONFIGURATIONS,
    Canvas,
    Paint,
    Painter,
    shortened,
)
from tfo_service.reporting.figures.error_bars import ErrorBar, leaders
from tfo_service.reporting.figures.fleet_axis import FleetAxis
from tfo_service.reporting.figures.subject import Subject

_HOPELESS: Paint = {"facecolor": "#d4d4d4", "linewidth": 0, "antialiased": False}


def painter(connection: sa.Connection, study: Subject) -> Painter | None:
    """Read the shares, and give what paints them, or None if there is no run."""
    shares = fleet_sizes(load_results(connection, study.definition.name), 1)
    if known := [share for share in shares if share.share_reached is not None]:
        return partial(_paint, study, leaders(connection, study, FEW_CONFIGURATIONS), known)
    nothing = study.problem.card.words.nothing
    return (lambda canvas: canvas.say(nothing)) if any(share.n for share in shares) else None


def _paint(study: Subject, labels: list[str], shares: list[Share], canvas: Canvas) -> None:
    (panel,), axis = canvas.panels(1, 200 if canvas.narrow else 220), FleetAxis(study)
    for label, x in zip(labels, axis.spread(len(labels), 0.04), strict=True):
        series = {own.fleet: _bar(own) for own in shares if own.configuration == label}
        axis.plot(panel, series, study.looks[label], x, label)
    # While a study runs, its configurations differ in their scenarios. The fullest one tells.
    hopeless = {own.fleet: own.hopeless or 0 for own in sorted(shares, key=lambda own: own.n)}
    places, heights = [axis.places[fleet] for fleet in hopeless], list(hopeless.values())
    bottoms = [1 - height for height in heights]
    panel.bar(places, heights, axis.step, bottoms, label="hopeless", zorder=0.8, **_HOPELESS)
    axis.mark(canvas, [panel])
    panel.set_ylim(0, 1)
    panel.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    canvas.label([panel], axis.label, "Groundings prevented")
    key = [(shortened(label, 150), study.looks[label].handle()) for label in labels]
    canvas.legend([*key, ("No tug could prevent", Patch(**_HOPELESS))])


def _bar(share: Share) -> ErrorBar:
    ends = share.share_reached, share.ci_low, share.ci_high
    return ErrorBar(*(math.nan if end is None else end for end in ends))
