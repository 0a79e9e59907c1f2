"""Who may see the dashboard, and that it can do no harm."""

import base64
import signal
import socket

import pytest

from tests.support.invented import invent
from tests.support.servers import Postgres
from tests.support.user import User
from tests.web.dashboard import Dashboard
from tfo_service.errors import TfoError
from tfo_service.library.access import Access


def login(password):
    return {"Authorization": f"Basic {base64.b64encode(f'me:{password}'.encode()).decode()}"}


def test_it_is_on_loopback_and_answers_to_no_other_name(dashboard):
    assert "at http://127.0.0.1:" in dashboard.process.output
    for host in "localhost", "LOCALHOST:9000", "127.0.0.1:80", "[::1]:8000":
        response = dashboard.get("/", headers={"Host": host})
    assert "default-src 'self'" in response.headers["Content-Security-Policy"]
    for host in "other.test", "localhost.other.test", "other.test@localhost", "192.0.2.1", "":
        for path in "/", "/api/studies", "/static/live.js":
            assert "--allow-host" in dashboard.get(path, 400, {"Host": host}).text


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "0"])
def test_another_address_is_refused_without_a_password(tfo, host, monkeypatch, tmp_path):
    monkeypatch.setenv("TFO_DASHBOARD_PASSWORD", "")
    unusable = "--db", tmp_path  # so that it would not listen even if it did not refuse
    assert "Set TFO_DASHBOARD_PASSWORD" in tfo("serve", "--host", host, *unusable, status=2).stderr


def test_password_guards_all_but_the_health_check_and_ctrl_c_ends_quietly(user):
    password = "blå:bær"
    served = Dashboard(user, "--allow-host", "Tugs.test", TFO_DASHBOARD_PASSWORD=password)
    wrong = {}, login(""), login(password[:-1]), {"Authorization": "Basic å"}
    for path in "/", "/api/studies", "/openapi.json", "/docs", "/static/live.js":
        for headers in wrong:
            assert served.get(path, 401, headers).headers["WWW-Authenticate"].startswith("Basic")
        served.get(path, 200, login(password))
    served.get("/health")
    for host, status in ("tugs.test:80", 200), ("192.0.2.1", 200), ("other.test", 400):
        served.get("/", status, {**login(password), "Host": host})
    served.process.send_signal(signal.SIGINT)
    assert served.process.finish() == 130
    assert "Traceback" not in served.process.output
    assert password not in served.process.output


def test_what_keeps_it_from_starting_is_explained(tfo, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "already in use" in tfo("serve", "--port", taken.getsockname()[1], status=1).stderr
    (tmp_path / "notes.txt").write_text("These are not results. " * 9)
    assert "not a SQLite database" in tfo("serve", "--db", "notes.txt", status=2).stderr
    assert "takes a name" in tfo("serve", "--allow-host", "http://a/", status=2).stderr


def test_nothing_but_get_is_answered(dashboard):
    for method in "POST", "PUT", "DELETE":
        assert "read-only" in dashboard.get("/api/studies", 405, method=method).text


def test_database_refuses_its_writes_and_its_reading_holds_up_no_study(anyone, tfo):
    invent(anyone.database, anyone.study(), lambda *_: (1, 1))
    source = Access(anyone.database)
    with pytest.raises(TfoError, match=r"read-?only"), source.read() as connection:
        connection.exec_driver_sql("UPDATE tfo_studies SET priority = 1")
    with source.read() as connection:
        assert len(connection.exec_driver_sql("SELECT * FROM tanker_results").all()) == 18
        tfo("run", anyone.study("t", seed=2), "-j", 1, "--db", anyone.database)
    assert anyone.progress("t") == ("done", 3, 3, 0)


def test_it_outlasts_an_outage_of_the_database(tmp_path):
    with Postgres() as server, User(tmp_path, server.new_database()) as user:
        invent(user.database, user.study(), lambda *_: (1, 1))
        served = Dashboard(user)
        served.get("/summary", study="s")
        server.stop()
        page = served.get("/summary", 503, study="s").text
        assert "Cannot use the database" in page
        assert server.password[-8:] not in page
        server.start()
        served.get("/summary", study="s")
