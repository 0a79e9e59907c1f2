"""What a release offered is still there. More may have been added."""

import pytest

from tests.released import interface
from tests.released.record import RELEASES, assert_kept, losses
from tests.web.dashboard import Dashboard


def test_there_is_a_release_to_compare_with():
    assert RELEASES


def test_python_keeps_its_names_parameters_fields_and_columns(released, veteran):
    assert_kept(released["python"], interface.python(veteran.database))


def test_commands_keep_their_arguments_flags_defaults_and_choices(released, tfo):
    assert_kept(released["commands"], interface.commands())
    assert tfo("run", "-h").stdout == tfo("run", "--help").stdout


def test_commands_take_their_values_and_print_their_columns(released, veteran, tfo):
    assert_kept(released["tables"], interface.tables(tfo, released["tables"]))


def test_variables_that_belong_to_no_flag_are_read(newcomer, tfo, monkeypatch):
    monkeypatch.setenv("TFO_PLUGINS", "frozen_plugin.py")
    assert "frozen-chase" in tfo("planners").stdout
    monkeypatch.setenv("TFO_OWNER", "someone")
    monkeypatch.setenv("TFO_LEASE_SECONDS", "nonsense")
    assert "TFO_LEASE_SECONDS" in tfo("run", newcomer.study(), status=2).stderr
    assert newcomer.query("SELECT owner FROM study_progress") == [("someone",)]
    Dashboard(newcomer, TFO_DASHBOARD_PASSWORD="a password").get("/", status=401)


def test_figures_keep_their_names(released, veteran, tfo):
    assert_kept(released["figures"], interface.figures(tfo, released["figures"]))


def test_dashboard_keeps_its_routes_pages_parameters_and_fields(released, veteran):
    dashboard = Dashboard(veteran)
    assert_kept(released["routes"], interface.routes(dashboard))
    assert_kept(released["responses"], interface.responses(dashboard, released["responses"]))
    assert_kept(released["pages"], interface.pages(dashboard, released["pages"]))


def test_planners_keep_their_settings_and_defaults(released, tfo):
    assert_kept(released["planners"], interface.planners(tfo))


def test_study_file_with_the_keys_of_mip_runs(newcomer, tfo):
    """The other keys are in the studies of the golden database."""
    interface.run(tfo, "mip.toml")
    assert newcomer.progress("mip") == ("done", 4, 4, 0)


def test_built_in_studies_keep_their_names_and_meanings(released, user, tfo, broker):
    studies = released["built-in studies"]
    assert_kept(studies, interface.built_in_studies(tfo, user, broker, studies))


def test_views_keep_their_columns_in_order(released, anyone, tfo):
    assert_kept(released["views"], interface.views(tfo, anyone, released["views"]))


@pytest.mark.parametrize(
    ("old", "new", "breaks"),
    [
        ({}, {"x": {"default": 1}}, False),
        ({}, {"f": {"x": {"required": True}}}, False),
        ({"x": {"required": True}}, {"x": {"default": 1}}, False),
        ({"x": {"default": 1}}, {"x": {"default": 1, "position": 0}}, False),
        (["a", "b"], ["a", "c", "b", "d"], False),
        ({"x": {"required": True}}, {}, True),
        ({}, {"x": {"required": True}}, True),
        ({"x": {"default": 1}}, {"x": {"required": True}}, True),
        ({"x": {"default": 1}}, {"x": {"default": 2}}, True),
        ({"x": {"default": []}}, {"x": {"default": ["a"]}}, True),
        ({"x": {"default": 1}}, {"x": {"default": 1, "choices": [1]}}, True),
        (["a", "b"], ["b", "a"], True),
        (["a", "b"], ["a"], True),
    ],
)
def test_additions_pass_and_losses_or_new_demands_do_not(old, new, breaks):
    assert bool(losses(old, new)) == breaks
