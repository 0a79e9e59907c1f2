"""The share of groundings that each fleet prevents, below the share that none could."""

import math
from functools import partial

import sqlalchemy as sa
from matplotlib.ticker import MaxNLocator

from tfo_service.analysis.fleet_size import Share, fleet_sizes
from tfo_service.analysis.loading import load_results
from tfo_service.reporting.figures.error_bars import ErrorBar, leaders
from tfo_service.reporting.figures.fleet_axis import FleetAxis
from tfo_service.reporting.figures.looks import Look
from tfo_service.reporting.figures.plots.plot import Blocks, Plot, Plotter, Scale, saying
from tfo_service.reporting.figures.scales import in_percent
from tfo_service.reporting.figures.sheet import FEW_CONFIGURATIONS, shortened
from tfo_service.reporting.figures.subject import Subject

_HOPELESS = Look("#d4d4d4", "s", marker_scale=1.6).unjoined()


def painter(connection: sa.Connection, study: Subject) -> Plotter | None:
    """Read the shares, and give what paints them, or None if there is no run."""
    shares = fleet_sizes(study.results or load_results(connection, study.definition.name), 1)
    if known := [share for share in shares if share.share_reached is not None]:
        return Plotter(
            partial(_paint, study, leaders(connection, study, FEW_CONFIGURATIONS), known)
        )
    nothing = study.problem.card.words.nothing
    return saying(nothing) if any(share.n for share in shares) else None


def _paint(study: Subject, labels: list[str], shares: list[Share], plot: Plot) -> None:
    (panel,), axis = plot.add_panels(1, 200 if plot.narrow else 220), FleetAxis(study)
    for label, x in zip(labels, axis.spread(len(labels), 0.04), strict=True):
        series = {own.fleet: _bar(own) for own in shares if own.configuration == label}
        axis.plot(panel, series, study.looks[label], x, label)
    # While a study runs, its configurations differ in their scenarios. The fullest one tells.
    hopeless = {own.fleet: own.hopeless or 0 for own in sorted(shares, key=lambda own: own.n)}
    places = [axis.places[fleet] for fleet in hopeless]
    ends = [1 - share for share in hopeless.values()], [1] * len(places)
    panel.marks.append(Blocks(places, *ends, _HOPELESS.colour, "hopeless", axis.step))
    plot.share(axis.scale(plot.panel_width), Scale((0, 1), MaxNLocator(5), in_percent))
    plot.x_label, plot.y_label = axis.label, "Groundings prevented"
    key = [(shortened(label, 150), study.looks[label]) for label in labels]
    plot.key = [*key, ("No tug could prevent", _HOPELESS)]


def _bar(share: Share) -> ErrorBar:
    ends = share.share_reached, share.ci_low, share.ci_high
    return ErrorBar(*(math.nan if end is None else end for end in ends))
