"""Computing a batch's runs. Nothing here touches a database."""

import time
import traceback
from pathlib import Path

from tfo_service.model.fleet import tugs_of
from tfo_service.model.parameters import Model
from tfo_service.model.scenario import Scenario
from tfo_service.planners.bound import Bound
from tfo_service.planners.protocol import Method, Planner
from tfo_service.simulation import simulate
from tfo_service.store.records import Batch, Failure, Result, RunKey, Setup
from tfo_service.studies.configurations import planner_of
from tfo_service.text import printable

ATTEMPTS = 3
OVERTIME_SECONDS = 5
"""After this, what is done is stored and the rest is queued again, however slow the planner."""

Outcomes = dict[RunKey, Result | Failure]


def compute(batch: Batch) -> Outcomes:
    """Raises `CannotRunError` rather than compute anything with the wrong planner."""
    prepared = {
        setup_id: (planner_of(setup.configuration), Model(**setup.model), setup)
        for setup_id, setup in batch.setups.items()
    }
    outcomes: Outcomes = {}
    deadline = time.monotonic() + OVERTIME_SECONDS
    for scenario_id, setup_id in batch.missing:
        outcomes[scenario_id, setup_id] = _run(batch.scenarios[scenario_id], *prepared[setup_id])
        if time.monotonic() > deadline:
            break
    return outcomes


def _run(scenario: Scenario, planner: Method, model: Model, setup: Setup) -> Result | Failure:
    tugs = tugs_of(setup.tugs, setup.fleet)
    for _ in range(ATTEMPTS):
        try:
            if isinstance(planner, Bound):
                least = planner.scores(scenario, model, tugs)
                return Result((None, None, *least, None, None), [], b"")
            assert isinstance(planner, Planner)
            return Result.of(simulate(scenario, planner, tugs=tugs, model=model, seed=setup.seed))
        except BaseException as error:  # a planner may call sys.exit
            frame = traceback.extract_tb(error.__traceback__)[-1]
            place = f"{Path(frame.filename).name}, line {frame.lineno}"
            cause = printable(f"{type(error).__name__}: {str(error)[:1000]} ({place})")
    return Failure(ATTEMPTS, cause)
