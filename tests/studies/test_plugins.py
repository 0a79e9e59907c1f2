import json
import shutil
import subprocess
import sys

import pytest

from tests.support.user import User


@pytest.fixture
def example(checkout, tmp_path):
    return shutil.copytree(checkout / "examples" / "chase", tmp_path / "example")


def test_example_installed_as_a_package_runs_here_and_on_celery(example, user, postgres, broker):
    options = "--no-deps", "--no-build-isolation", "--no-index", "--target", user.folder / "site"
    subprocess.run([sys.executable, "-m", "pip", "install", *options, example], check=True)
    user.environment["PYTHONPATH"] = site = str(user.folder / "site")
    setting = {"planner": "chase", "version": 1, "setting": "lead_hours", "default": "3"}
    assert {**setting, "allowed": "integer, ≥ 1"} in user.json("planners")
    user.tfo("run", example / "study.toml")
    assert user.query("SELECT settings FROM tfo_configurations WHERE planner = 'chase'") == [
        ('{"lead_hours": 6}',)
    ]
    assert user.query("SELECT count(*) FROM summary WHERE h2_vs_static < 1") == [(2,)]
    url = postgres.new_database()
    with User(user.folder / "team", url, TFO_BROKER_URL=broker.url, PYTHONPATH=site) as team:
        team.start("worker", "-c", 1)
        team.tfo("submit", example / "study.toml", "--wait")
        assert team.results("chase") == user.results("chase")


def test_changed_planner_reuses_none_of_its_old_results(example, user):
    source, study = example / "tfo_chase.py", example / "study.toml"
    user.tfo("run", study, "--plugin", source, "-j", 1)
    source.write_text(source.read_text().replace(".mean()", ".max()"))
    assert "has changed" in user.tfo("run", study, "--plugin", source, status=2).stderr
    study.write_text(study.read_text().replace('name = "chase"', 'name = "again"'))
    shutil.copy(source, user.folder)
    told = user.tfo("run", study, "--plugin", "tfo_chase", "-j", 1).stderr  # by its module's name
    assert "200 runs, of which 100 are reused" in told  # the static ones


def test_change_in_a_module_beside_the_plugin_is_noticed(user):
    (user.folder / "mine.py").write_text(
        "from tfo_service import Static\nfrom steps import KM\nclass Mine(Static):\n"
        "    name = 'mine'\n    weights: tuple[float, float] = (1, 1)"
    )
    study = user.study("s", 1, ["a"], configuration={"a": {"planner": "mine", "weights": [1, 3]}})
    for km, status in (1, 0), (22, 2):
        (user.folder / "steps.py").write_text(f"KM = {km}")
        user.tfo("run", study, *["--plugin", "mine.py"] * 2, status=status)


def test_settings_that_would_run_otherwise_than_stored_are_refused(user, tfo):
    (user.folder / "odd.py").write_text(
        "from typing import Annotated\nfrom pydantic import AfterValidator\n"
        "from tfo_service import Static\nclass Odd(Static):\n    name = 'odd'\n"
        "    knots: Annotated[float, AfterValidator(lambda x: 2 * x)] = 1"
    )
    study = user.study("s", 1, ["a"], configuration={"a": {"planner": "odd"}})
    assert "changes its settings" in tfo("run", study, "--plugin", "odd.py", status=2).stderr


def test_plugins_settings_are_validated(example, tfo):
    study = example / "study.toml"
    study.write_text(study.read_text().replace("lead_hours = 6", "lead_hours = 0"))
    told = tfo("run", study, "--plugin", example / "tfo_chase.py", status=2).stderr
    assert "lead_hours in [configuration.chase-6] must be greater than or equal to 1" in told
    assert 'unknown planner "chase"' in tfo("run", study, status=2).stderr


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("1 +", "SyntaxError"),
        ("import nothing_of_that_name", "ModuleNotFoundError"),
        ("x = 1", "defines no Planner"),
        ("from tfo_service import Static\nclass A(Static):\n name, version = 'a', '1.1'", "whole"),
        ("from tfo_service import Static\nclass Own(Static):\n name = 'static'", "may not take"),
        ("from tfo_service import Planner\nclass Own(Planner):\n name = 'own'", "no method start"),
    ],
)
def test_broken_plugin_is_refused_with_its_cause(tfo, tmp_path, source, message):
    (tmp_path / "broken.py").write_text(source)
    assert message in tfo("planners", "--plugin", "broken.py", status=2).stderr


def test_built_in_planners_are_listed_with_their_settings(tfo):
    rows = json.loads(tfo("planners", "--format", "json").stdout)
    on_line, at_sea = {"static", "rhga", "dp", "mip", "bound"}, {"sea-dp", "sea-rhga", "sea-bound"}
    assert {row["planner"] for row in rows} == on_line | at_sea
    assert ("dp", "fuel_weight") in {(row["planner"], row["setting"]) for row in rows}
