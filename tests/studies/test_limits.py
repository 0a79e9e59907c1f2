"""Study files that ask for too much, or for several values of one setting."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tfo_service import (
    Dp,
    InputError,
    Mip,
    Model,
    Rhga,
    Scenario,
    Tanker,
    lower_bound,
    random_scenario,
    simulate,
)
from tfo_service.line.planners import bound
from tfo_service.line.simulation import first_plan
from tfo_service.readers.toml import read_toml
from tfo_service.studies.lookup import find_order
from tfo_service.studies.study_file import read_study_file

GOOD = 'tugs = [2]\nconfigurations = ["static"]\n[scenarios]\ncount = 1\n'
DEEP = "line 5: a key has more than the limit of 16 dotted parts"


def study(tugs, tankers, model, **planner):
    scenarios = {"count": 1, "tankers": tankers}
    top = {"name": "s", "tugs": tugs, "configurations": "own", "scenarios": scenarios}
    return {**top, "model": model, "configuration": {"own": planner}}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a." * 100_000 + "a = 1", DEEP),
        ("a." * 16 + "a = 1", DEEP),
        ("[" + '"a.b" . ' * 20_000 + "a]", DEEP),
        ("[[" + "'#'." * 20_000 + "a]]", DEEP),
        ('x = {y = """a"""", ' + "1." * 20_000 + "a = 1}", DEEP),
        ("".join(f"k{n}.a.a.a = 1\n" for n in range(1001)), "line 1005: more than the limit of"),
        ("x = " + ("{" + "a." * 15 + "a = ") * 40 + "1" + "}" * 40, "nested too deeply"),
        ("[model]\ntug_max_speed_kmh = [15, 20]", "under [sweep], as model.tug_max_speed_kmh = ["),
        ("[[fleet.a]]\nhook_up_hours = [1, 2]", "under [sweep], as fleet.a.1.hook_up_hours = ["),
        ('[[fleet."a b"]]\nbase_km = [1, 2]', 'as fleet."a b".1.base_km = ['),
        ('[configuration.a]\nplanner = ["dp", "mip"]', "as configuration.a.planner = ["),
        ("tankers = [6, 12]", "under [sweep], as scenarios.tankers = ["),
        (
            '[configuration.a]\nplanner = "dp"\nheuristic = ["h1", "h2"]',
            "as configuration.a.heuristic = [",
        ),
        (
            '[[fleet.a]]\nbase_lat = "69 60 N"',
            "base_lat in tug 1 of [[fleet.a]] must be a latitude",
        ),
    ],
    ids=lambda value: value[:30],
)
def test_refusal_says_what_is_too_much_or_what_to_do(tfo, tmp_path, text, message):
    (tmp_path / "s.toml").write_text(GOOD + text, "utf-8")
    assert message in tfo("run", "s.toml", status=2).stderr


@given(st.lists(st.sampled_from(["a." * 20, "#", "'", '\\"', "\\\\", " "]), max_size=6))
def test_dots_in_strings_comments_and_numbers_are_no_key(tmp_path_factory, pieces):
    text, path = "".join(pieces), tmp_path_factory.getbasetemp() / "dots.toml"
    literal = text.replace("'", "")
    path.write_text(
        f'a = "{text}" # {text}\nb = """\n{text}"""\n"{text}." = 1\n'
        f"c = ['{literal}', '''\n{literal}''']\nd = [{'1.5,' * 2000}]\n{'e.' * 15}e = 1"
    )
    found, value = read_toml(path, print), text.replace('\\"', '"').replace("\\\\", "\\")
    assert (found["a"], found["b"], found["c"]) == (value, value, [literal] * 2)


def test_base_may_be_in_degrees_and_minutes():
    fleet = {"a": [{"base_lat": "69°18'N", "base_lon": "016 06,0 Ø"}]}
    (tug,) = read_study_file(study(1, 1, {}, planner="dp") | {"fleet": fleet}, print).fleets["a"]
    assert (tug.base_lat, tug.base_lon) == pytest.approx((69.3, 16.1))


FAR, LONG = {"horizon_hours": 500}, {"final_hour": 10_000, "zone_km": 40_000}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (study(100, 1000, FAR, planner="rhga", population=5000, iterations=10**5), "one run"),
        (study(3, 6, FAR, planner="dp", steps_per_hour=100), "steps_per_hour × horizon_hours²"),
        (study(100, 1000, FAR | LONG, planner="dp"), "the limit is 24 hours"),
        (study(100, 1000, {}, planner="mip"), "would not fit in memory"),
        (study(1, 1000, LONG, planner="bound", steps_per_hour=10_000), "the limit is 24 hours"),
    ],
)
def test_settings_whose_product_is_too_large_are_refused(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        find_order(content, str(tmp_path / "tfo.db"), print)


@pytest.mark.parametrize(
    ("content", "is_slow"),
    [
        (study(100, 1000, FAR | LONG, planner="static"), False),
        (study(3, 6, {"horizon_hours": 100}, planner="dp", restarts=10_000), False),
        (study(6, 30, {}, planner="rhga", population=5000, iterations=10_000), True),
        (study(6, 100, {}, planner="mip"), True),
    ],
)
def test_large_study_that_can_finish_is_accepted_and_a_slow_run_is_mentioned(
    tmp_path, content, is_slow
):
    told = []
    assert len(find_order(content, str(tmp_path / "tfo.db"), told.append).requests) == 1
    assert ['Each run of "own" with 6 tugs may take' in line for line in told] == [True] * is_slow


def test_python_functions_have_the_same_limits():
    crowd, far = Scenario([Tanker("a", 0, 20, 8)] * 1000), Model(**FAR)
    huge = Rhga(population=5000, iterations=10**5)
    for planner in huge, Dp(steps_per_hour=100), Mip():
        with pytest.raises(InputError, match=r"the limit is|may be at most"):
            simulate(crowd, planner, tugs=100, model=far)
    with pytest.raises(InputError, match=r"one plan would take .* the limit is an hour"):
        first_plan(crowd, huge, tugs=10, model=far)
    with pytest.raises(InputError, match="one run would take"):
        lower_bound(crowd, tugs=1, model=Model(**LONG), steps_per_hour=10_000)


def test_bound_is_the_same_however_few_tankers_are_charged_at_once(monkeypatch):
    whole = lower_bound(random_scenario(), tugs=2, steps_per_hour=2)
    monkeypatch.setattr(bound, "_CHARGES_AT_ONCE", 1)
    assert lower_bound(random_scenario(), tugs=2, steps_per_hour=2) == whole
