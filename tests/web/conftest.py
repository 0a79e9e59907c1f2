import pytest
from playwright.sync_api import expect

from tests.support.browser import LAPTOP, chromium
from tests.support.date_line import studies_at_sea
from tests.support.invented import add_recorded_set, invent, own_configurations, with_fleets
from tests.support.user import HEURISTICS, User
from tests.web.dashboard import ODD, Dashboard

PATIENCE_MS = 90_000
expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def page(browser):
    """Fails the test for any console message, dialog, or request to somewhere else."""
    faults = []

    def check(request):
        if not request.url.startswith(("http://127.0.0.1:", "file:", "data:")):
            faults.append(request.url)

    with browser.new_context(viewport=LAPTOP, has_touch=True) as context:
        context.set_default_timeout(PATIENCE_MS)
        tab = context.new_page()
        tab.on("console", lambda message: faults.append(message.text))
        tab.on("pageerror", faults.append)
        tab.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        tab.on("request", check)
        yield tab
    assert not faults


@pytest.fixture(scope="session")
def team(tmp_path_factory):
    """A database with a study of each kind."""
    with User(tmp_path_factory.mktemp("team")) as user:
        own = {ODD: {"planner": "roam"}, "poison": {"planner": "poison"}}
        odd = user.study(ODD, 3, ["static", ODD], [1], configuration=own)
        user.tfo("run", with_fleets(odd, {ODD: [{"name": ODD}, {}]}), "-j", 1)
        failing = user.study("failed", 1, ["static", "poison"], [3], configuration=own)
        user.tfo("run", failing, "-j", 1, status=1)
        invent(user.database, user.study("empty", seed=2), lambda *_: None)
        long = user.study(
            "long", 230, ["a", "static"], configuration=own_configurations("a"), seed=3
        )
        invent(user.database, long, lambda label, _, n: (n % (3 if label == "a" else 7), n))
        add_recorded_set(user.database, "june", [[50, 450, 700], []], overlap=True)
        user.tfo("run", user.study("recorded", scenarios={"set": "june"}), "-j", 1)
        yield user


@pytest.fixture(scope="session")
def dashboard(team):
    return Dashboard(team)


@pytest.fixture(scope="session")
def research(tmp_path_factory):
    """The dashboard of a database with a sweep that has a heuristic, and one other study."""
    with User(tmp_path_factory.mktemp("research"), TFO_OWNER="planning office") as user:
        sweep = {"model.tug_max_speed_kmh": [15, 25], "scenarios.tankers": [3, 6]}
        swept = user.study("speeds", 6, ["static", "roam"], heuristics=["late_hours"], sweep=sweep)
        user.tfo("run", swept, "--plugin", HEURISTICS, "-j", 1)
        user.tfo("run", user.study("Øst", 5, seed=2), environment={"TFO_OWNER": "traffic centre"})
        yield Dashboard(user)


@pytest.fixture(scope="session")
def at_sea(tmp_path_factory):
    """The dashboard of a database with studies at sea."""
    with User(studies_at_sea(tmp_path_factory).folder) as user:
        yield Dashboard(user)
