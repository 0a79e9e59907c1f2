"""The figures of a study and of its runs, each defined once for SVG, PNG and PDF."""

from tfo_service.analysis.figures.by_name import run_figure, study_figure
from tfo_service.analysis.figures.catalogue import FigureKind, draw, study_figures
from tfo_service.analysis.figures.figure import Figure
from tfo_service.analysis.figures.replay import Replay, load_run
from tfo_service.analysis.figures.space_time import draw_run

__all__ = [
    "Figure",
    "FigureKind",
    "Replay",
    "draw",
    "draw_run",
    "load_run",
    "run_figure",
    "study_figure",
    "study_figures",
]
