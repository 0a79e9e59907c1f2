"""Reading in bulk, where a study's setups are not all side by side or not all its own."""

import numpy as np

from tests.support.invented import invent, invent_at_sea
from tfo_service.analysis import loading
from tfo_service.store import names
from tfo_service.store.connection import reading
from tfo_service.store.scores import program_versions, shares_above_zero
from tfo_service.store.studies import definition_of


def test_scores_find_their_cells_among_another_studys_runs(anyone, monkeypatch):
    def scores(_, fleet, number):
        return None if (fleet, number) == ("3", 2) else (int(fleet), 0.1 * number + int(fleet))

    invent(anyone.database, anyone.study("all", 6, tugs=range(1, 6)), scores)
    twin = {"twin": {"planner": "static"}}
    some = anyone.study("s", 5, ["static", "twin"], [1, 3, 4], configuration=twin)
    invent(anyone.database, some, lambda *_: None)
    monkeypatch.setattr(loading, "_RUNS_AT_ONCE", 12)  # two scenarios, so the last step is short
    with reading(anyone.database) as connection:
        results = loading.load_results(connection, "s")
        assert program_versions(connection, results.definition) == ["0.0"]
    assert len(results.cells) == 6
    for cell in results.cells:
        expected = [scores("", cell.fleet, n) or (np.nan, np.nan) for n in range(1, 6)]
        found = np.column_stack([results.of(cell, "h1"), results.of(cell, "h2")])
        np.testing.assert_array_equal(found, expected)


def test_runs_above_zero_are_counted_over_all_fleets(anyone):
    def scores(_, fleet, number):
        return 0, 1, 0, 0.25 * (number > int(fleet))

    invent_at_sea(anyone.database, scores, 3, tugs=(1, 2), name="s")
    with reading(anyone.database) as connection:
        study = definition_of(connection, names.study_id(connection, "s"))
        assert shares_above_zero(connection, study, "outside_weather") == (6, 3, 0.75)
