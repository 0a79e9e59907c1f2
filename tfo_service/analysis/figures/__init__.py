"""The figures of a study and of its runs, each defined once for SVG, PNG and PDF."""

from tfo_service.analysis.figures.catalogue import FigureKind, draw, study_figures
from tfo_service.analysis.figures.figure import Figure

__all__ = ["Figure", "FigureKind", "draw", "study_figures"]
