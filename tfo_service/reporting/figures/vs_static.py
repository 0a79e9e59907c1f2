"""The paper's figures 5 and 7: each configuration's mean, relative to the static strategy's."""

from functools import partial

import sqlalchemy as sa

from tfo_service.reporting.figures.error_bars import ErrorBar, ErrorBars, ratios_to_static
from tfo_service.reporting.figures.fleet_axis import FleetAxis
from tfo_service.reporting.figures.looks import Look, family_look
from tfo_service.reporting.figures.plots.plot import Line, Plot, Plotter
from tfo_service.reporting.figures.scales import in_percent, linear_scale
from tfo_service.reporting.figures.sheet import FEW_CONFIGURATIONS, shortened
from tfo_service.reporting.figures.subject import Subject, by_family

_Group = dict[str, dict[str, ErrorBar]]
"""By configuration and fleet."""


def painter(metric: str, connection: sa.Connection, study: Subject) -> Plotter | None:
    """Read one score's ratios to static, and give what paints them, or None if there are none."""
    found = ratios_to_static(connection, study, metric)
    return Plotter(partial(_paint, study, metric, found)) if found else None


def _paint(study: Subject, metric: str, found: ErrorBars, plot: Plot) -> None:
    groups, axis = _groups(study, found), FleetAxis(study)
    panels = plot.add_panels(len(groups), 190 if len(groups) == 1 else 150)
    shares = linear_scale(map(_within_reason, found.values()), at_least=1.05)
    plot.share(axis.scale(plot.panel_width), shares._replace(wording=in_percent))
    plot.x_label, plot.y_label = axis.label, f"Mean {metric} (% of static's)"
    for panel, (title, group) in zip(panels, groups.items(), strict=True):
        static = Look(family_look("static").colour, width=0.8)
        panel.marks.append(Line(panel.x.limits, [1, 1], static))
        for (label, series), x in zip(group.items(), axis.spread(len(group), 0.06), strict=True):
            axis.plot(panel, series, study.looks[label], x, label)
        room = min(plot.panel_width - 30, 150)
        key = [(shortened(label, room), study.looks[label]) for label in group]
        if len(panels) == 1:
            plot.key = key
        else:
            panel.title, panel.key = title, key


def _within_reason(estimate: ErrorBar) -> ErrorBar:
    """An interval so long that it would flatten all else runs off the axis."""
    return estimate._replace(high=min(estimate.high, max(1.5, 1.2 * estimate.value)))


def _groups(study: Subject, found: ErrorBars) -> dict[str, _Group]:
    """By title: a panel for each of the RHGA's cost functions, and one for all the rest."""
    cells = [cell for cell in study.cells if cell.number in found]
    is_small = len({cell.label for cell in cells}) <= FEW_CONFIGURATIONS
    groups: dict[str, _Group] = {}
    for family, members in by_family(cells).items():
        is_rhga = members[0].setup.configuration.planner == "rhga"
        has_panel = is_rhga and not is_small and len({cell.label for cell in members}) > 1
        title = f"Cost function {family}" if has_panel else "Others"
        for cell in members:
            series = groups.setdefault(title, {}).setdefault(cell.label, {})
            series[cell.fleet] = found[cell.number]
    return dict(sorted(groups.items()))
