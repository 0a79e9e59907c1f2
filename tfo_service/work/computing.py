"""Computing a batch's runs or scores. Nothing here touches a database."""

import os
import time
import traceback
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

from tfo_service.core.problem import Fetch, Problem, WrongAnswerError
from tfo_service.core.runs import Scoring, StoredHeuristic
from tfo_service.core.text import printable
from tfo_service.problems import problem_of
from tfo_service.store.batch import Batch, Failure, Outcome, RunKey
from tfo_service.studies.configurations import heuristic_of, planner_of
from tfo_service.studies.source_digest import LIBRARY_FOLDERS

ATTEMPTS = 3
OVERTIME_SECONDS = 5
"""After this, what is done is stored and the rest is queued again, however slow the planner."""

Outcomes = dict[RunKey, Outcome]


def outcomes_of(batch: Batch, fetch: Fetch) -> Iterator[tuple[RunKey, Outcome]]:
    """Compute the batch's missing runs or scores in their order, or as many as there is time for.

    Raises `CannotRunError` rather than compute anything with the wrong planner or heuristic.
    """
    # A study has one model, and so all the setups of a batch are of one problem.
    problem = problem_of(next(iter(batch.setups.values())).model)
    own = batch.heuristic
    work = _scoring(batch, problem, own, fetch) if own else _running(batch, problem, fetch)
    deadline = time.monotonic() + OVERTIME_SECONDS * batch.parts
    # The runs come scenario by scenario, so each scenario is built only once.
    for scenario_id, keys in groupby(batch.missing, lambda key: key[0]):
        scenario = problem.from_rows(batch.scenarios[scenario_id])
        for key in keys:
            yield key, _tried(partial(work, scenario, key))
            if time.monotonic() > deadline:
                return


def _running(
    batch: Batch, problem: Problem[Any, Any], fetch: Fetch
) -> Callable[[Any, RunKey], Outcome]:
    planners = {id_: planner_of(setup.configuration) for id_, setup in batch.setups.items()}
    return lambda scenario, key: problem.run(
        scenario, planners[key[1]], batch.setups[key[1]], fetch
    )


def _scoring(
    batch: Batch, problem: Problem[Any, Any], stored: StoredHeuristic, fetch: Fetch
) -> Callable[[Any, RunKey], Outcome]:
    heuristic = heuristic_of(stored)
    scorers = {id_: problem.scorer(heuristic, setup, fetch) for id_, setup in batch.setups.items()}
    return lambda scenario, key: (
        scorers[key[1]](scenario, batch.tracks[key]) if key in batch.tracks else Scoring()
    )


def _tried(work: Callable[[], Outcome]) -> Outcome:
    for _ in range(ATTEMPTS):
        try:
            return work()
        except WrongAnswerError as error:
            cause = printable(str(error))
        except BaseException as error:  # a plug-in may call sys.exit
            cause = printable(f"{type(error).__name__}: {str(error)[:1000]} ({_place(error)})")
    return Failure(ATTEMPTS, cause)


def _place(error: BaseException) -> str:
    """The last line of the plug-in's own, since the error may arise deep inside a library."""
    frames = traceback.extract_tb(error.__traceback__)
    foreign = {*LIBRARY_FOLDERS, "tfo_service", Path(os.__file__).parent.name}
    own = [frame for frame in frames if not foreign & set(Path(frame.filename).parts)]
    frame = (own or frames)[-1]
    is_in_file = frame.filename.endswith(".py") and not Path(frame.filename).stem.isdigit()
    return f"{Path(frame.filename).name if is_in_file else f'in {frame.name}'}, line {frame.lineno}"
