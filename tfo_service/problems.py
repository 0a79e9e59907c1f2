"""The problems that the service can study. A second one is added here."""

from collections.abc import Mapping
from typing import Any

from tfo_service.core.problem import Problem
from tfo_service.line.problem import LINE

PROBLEMS: list[Problem[Any, Any]] = [LINE]
METRICS = {metric.name: metric for problem in PROBLEMS for metric in problem.metrics}


def problem_of(model: Mapping[str, Any]) -> Problem[Any, Any]:
    """The problem that a study's or a setup's stored model belongs to."""
    return LINE
