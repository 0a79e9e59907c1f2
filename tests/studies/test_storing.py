"""Growing, sharing and deleting studies."""

import pytest

from tests.support.trial import computed

OWN = {"a": {"planner": "wander"}, "b": {"planner": "wander", "seconds": 1e-6}}


def test_growing_a_study_computes_only_what_is_new(anyone):
    def run(*shape, name="s"):
        return anyone.here.tfo("run", anyone.study(name, *shape, configuration=OWN), "-j", 1).stderr

    assert "2 runs, of which 0 are reused" in run(2, ["a"], [1])
    assert "20 runs, of which 2 are reused and 18 are to compute" in run(5, ["a", "b"], [1, 2])
    assert "larger than what was asked for" in run(2, ["a"], [1])
    assert "12 runs, of which 10 are reused" in run(6, ["b"], [2, 1], name="teammate")
    assert sum(computed(anyone).values()) == 22
    assert anyone.progress() == ("done", 20, 20, 0)


@pytest.mark.parametrize(
    ("change", "difference"),
    [
        ({"seed": 2}, "seed: stored 1, given 2"),
        ({"model": {"zone_km": 1000}}, "[model] zone_km: stored 1500, given 1000"),
        ({"scenarios": {"count": 3, "tankers": 7}}, "[scenarios] tankers: stored 6, given 7"),
        (
            {"configuration": {"own": {"planner": "rhga", "safe_km": 75}}},
            "[configuration.own] safe_km: stored 50, given 75",
        ),
        ({"configuration": {"own": {"planner": "static"}}}, 'stored "rhga", given "static"'),
    ],
)
def test_changing_what_a_name_means_is_refused_with_the_difference(
    tfo, user, broker, change, difference
):
    same = {"configurations": ["own"], "configuration": {"own": {"planner": "rhga"}}}
    tfo("submit", user.study(**same), "--broker", broker.url)
    assert difference in tfo("run", user.study(count=9, **{**same, **change}), status=2).stderr
    assert user.progress() == ("queued", 3, 0, 0)


def test_spelling_out_a_default_changes_nothing(tfo, user):
    tfo("run", user.study())
    assert "3 are reused" in tfo("run", user.study(seed=1, model={"zone_km": 1500.0})).stderr


def test_largest_seed_is_stored_whole(anyone, tfo):
    tfo("run", anyone.study(seed=2**63 - 1), "--db", anyone.database)
    assert anyone.query("SELECT seed FROM tfo_setups") == [(2**63 - 1,)]


def test_delete_asks_first_and_keeps_what_another_study_uses(anyone, tfo):
    tfo("run", anyone.study("big", 5, tugs=[1, 2]), "--db", anyone.database)
    tfo("run", anyone.study("s", 2), "--db", anyone.database)
    before = anyone.results()
    assert (
        "8 runs that no other study uses?"
        in anyone.tfo("delete", "big", input="n\n", status=1).stderr
    )
    assert "--yes" in anyone.tfo("delete", "big", status=2).stderr
    assert anyone.progress("big") == ("done", 10, 10, 0)
    anyone.tfo("delete", "big", input="y\n")
    assert anyone.results() == before
    assert anyone.query("SELECT count(*) FROM tfo_runs") == [(2,)]
    tfo("delete", "s", "--yes", "--db", anyone.database)
    for table in "runs", "run_tankers", "run_tracks", "scenarios", "batches":
        assert anyone.query(f"SELECT count(*) FROM tfo_{table}") == [(0,)]
