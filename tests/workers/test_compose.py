"""The compose file. No image is built: its commands and environments run as plain processes."""

import base64
import json
import os
import re
import shutil
import subprocess
import urllib.request
from datetime import UTC, datetime, timedelta

import psycopg
import pytest
import yaml

from tests.support import programs
from tests.support.sea_runs import WORKED
from tests.support.servers import Redis, free_port
from tests.support.trial import trial_study
from tests.support.user import PROGRAMS, User, plain_query
from tests.support.watching import MMSI, Sender
from tests.support.weather_files import write_plain


@pytest.fixture
def text(checkout):
    return (checkout / "docker-compose.yml").read_text()


@pytest.fixture
def sender(tmp_path):
    """A feed, and the folder of the service that watches it."""
    shutil.copytree(WORKED, folder := tmp_path / "watch")
    (folder / "worked-sea.toml").rename(folder / "study.toml")
    (folder / "tugs.csv").write_text(f"name,mmsi\n1,{MMSI['TUG']}\n")
    (folder / "weather").mkdir()
    start, wind = datetime.now(UTC) - timedelta(hours=1), lambda *_: (0, -20)
    write_plain(folder / "weather/a.nc", [10, 30], [65, 75], range(60), start=start, wind=wind)
    with Sender() as own:
        yield own


def test_compose_file_follows_the_specification(checkout):
    check = PROGRAMS / "check-jsonschema", "--builtin-schema", "vendor.compose-spec"
    subprocess.run([*check, "docker-compose.yml"], cwd=checkout, check=True)


def test_ports_are_on_loopback_nobody_is_root_and_no_password_has_a_default(text, checkout):
    image_user = re.findall(r"(?m)^USER (.*)", (checkout / "Dockerfile").read_text())[-1]
    services = yaml.safe_load(text)["services"]
    for service in services.values():
        assert all(port.startswith("127.0.0.1:") for port in service.get("ports", []))
        assert (image_user if "build" in service else service["user"]) not in ("root", "0")
    assert not {"ports", "container_name"} & services["worker"].keys()  # or it could not scale
    assert set(re.findall(r"\$\{\w+PASSWORD(..)", text)) == {":?"}
    assert [name for name, own in services.items() if "profiles" in own] == ["watch"]
    example = re.findall(r"(?m)^(\w+)=(.*)", (checkout / ".env.example").read_text())
    assert dict(example) == dict.fromkeys(re.findall(r"\$\{(\w+)", text), "")


def test_services_own_commands_finish_a_study_and_pass_their_health_checks(
    text, tmp_path, postgres, undisturbed, sender
):
    class ComposedRedis(Redis):
        def command(self):
            return [*services["redis"]["command"], "--bind", "127.0.0.1", "--port", str(self.port)]

    broker, port = ComposedRedis(), free_port()
    for pattern, value in {
        r"\$\{POSTGRES_PASSWORD.*?\}": postgres.password,
        r"\$\{REDIS_PASSWORD.*?\}": broker.password,
        r"\$\{DASHBOARD_PASSWORD.*?\}": "sesame",
        r"\$\{WATCH_FEED:-\}": sender.url,
        r"\$\{TFO_LOG_FORMAT:-text\}": "json",
        r"\b0\.0\.0\.0\b": "127.0.0.1",
        r"\b8000\b": str(port),
        r"\$\$": "$",
        r"@(postgres|redis):": "@127.0.0.1:",
        r"\b5432\b": str(postgres.port),
        r"\b6379\b": str(broker.port),
    }.items():
        text = re.sub(pattern, value, text)
    services = yaml.safe_load(text)["services"]
    services["redis"]["command"][0] = programs.redis()
    path = f"{PROGRAMS}:{postgres.programs}:{programs.redis().parent}:{os.environ['PATH']}"
    wanted = services["postgres"]["environment"]
    with psycopg.connect(postgres.url(), autocommit=True) as connection:  # as the image does
        connection.execute(
            f"CREATE DATABASE {wanted['POSTGRES_DB']} OWNER {wanted['POSTGRES_USER']}"
        )

    def is_healthy(name):
        kind, *check = services[name]["healthcheck"]["test"]
        environment = {**team.environment, **services[name]["environment"], "PATH": path}
        return not subprocess.run(check, shell=kind == "CMD-SHELL", env=environment).returncode

    def start(name):
        program, *arguments = services[name]["command"]
        return team.start(*arguments, program=program, **services[name]["environment"])

    with User(tmp_path, postgres.url(wanted["POSTGRES_DB"]), TFO_BROKER_URL=broker.url) as team:
        assert is_healthy("postgres")
        assert not is_healthy("redis")
        with broker:
            assert is_healthy("redis")
            assert start("migrate").finish() == 0
            assert not is_healthy("worker")
            start("worker"), start("worker")
            team.wait_until(lambda: len(plain_query(team.database, "TABLE tfo_workers")) == 2)
            assert is_healthy("worker")
            team.tfo("submit", trial_study(team), "--wait")
            assert team.results() == undisturbed
            assert not is_healthy("dashboard")
            start("dashboard")
            team.wait_until(lambda: is_healthy("dashboard"))
            login = {"Authorization": f"Basic {base64.b64encode(b':sesame').decode()}"}
            request = urllib.request.Request(f"http://127.0.0.1:{port}/api/workers", headers=login)
            with urllib.request.urlopen(request) as response:
                assert json.load(response)["total"] == 2
            assert not is_healthy("watch")
            start("watch")
            sender.live("A")
            sender.live("TUG", place=(70.2, 21), ship_type=52)
            team.wait_until(lambda: is_healthy("watch"))
            assert team.query("SELECT count(*) FROM watch_advice WHERE is_current") == [(1,)]
            broker.kill()
            team.wait_until(lambda: not is_healthy("worker"))
            assert len(plain_query(team.database, "TABLE tfo_workers")) == 2
