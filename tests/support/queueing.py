"""Working a queue from inside the test, with results that are made up and cost nothing."""

from tfo_service.core.runs import Result, Scoring
from tfo_service.store.schema import RESULTS
from tfo_service.studies.lookup import find_order
from tfo_service.work.registering import register

RESULT = Result({"h1": 1, "h2": 2.0, "h1_all_hours": 0.5}, [(9.0, 0, 0.0)] * 6, b"track")
_OF_RUN = "own.scenario_id = its.scenario_id AND own.setup_id = its.setup_id"


def order_of(user, name="s", count=3, tugs=(2,), configurations=("static",), **rest):
    study = {"name": name, "tugs": list(tugs), "configurations": list(configurations)}
    return find_order({**study, "scenarios": {"count": count}, **rest}, user.database, len)


def submit(user, store, *shape, **rest):
    """Gives the study's id."""
    return next(iter(register(store, order_of(user, *shape, **rest), submit=True)))


def outcomes(batch):
    return dict.fromkeys(batch.missing, Scoring(1.0, 1.0, [0.0] * 6) if batch.heuristic else RESULT)


def work_off(claims):
    """Gives the batches."""
    done = []
    while batch := claims.claim_any():
        claims.commit(batch, outcomes(batch))
        done.append(batch)
    return done


def count(user, table):
    return user.query(f"SELECT count(*) FROM {table}")[0][0]


def assert_consistent(user):
    """The counts are those of the rows, every run is some study's, and no row lacks its run."""
    for name, *counts in user.query("SELECT study, done, scores_done FROM study_progress"):
        own = f"WHERE study = '{name}'"
        scores = f"run_scores {own} AND metric = 'late_hours'"
        assert counts == [count(user, f"run_results {own}"), count(user, scores)], name
    selected = (
        "SELECT DISTINCT scenario_id, setup_id "
        "FROM tfo_study_scenarios JOIN tfo_study_setups USING (study_id)"
    )
    for table, parent in zip(RESULTS, [f"({selected})", *["tfo_runs"] * 5], strict=True):
        has_parent = f"EXISTS (SELECT 1 FROM {parent} AS its WHERE {_OF_RUN})"
        assert count(user, f"{table.name} AS own WHERE NOT {has_parent}") == 0, table.name
    assert count(user, "tfo_run_tankers") == 6 * count(user, "tfo_runs")
    in_use = "(SELECT DISTINCT scenario_id FROM tfo_study_scenarios) AS used"
    assert count(user, "tfo_scenarios") == count(user, in_use)
