"""Servers that check who we are, and what a worker does when they will not have it."""

import re

import pytest

from tests.support.servers import TlsRedis
from tests.web.dashboard import Dashboard

CELERY = "-A", "tfo_service.workers"


def stops_with(process, cause):
    assert process.finish() == 1, process.output
    assert cause in process.output
    assert "Traceback" not in process.output


def test_tls_checks_the_authority_and_the_name_unless_told_not_to(user, tfo):
    def submit(options, status):
        return tfo("submit", study, "--broker", broker.url + options, status=status).stderr

    study = user.study()
    with TlsRedis() as broker:
        trusting = f"&ssl_ca_certs={broker.authority}"
        assert "certificate of the broker" in submit("", 1)
        broker.present(broker.self_signed)
        assert "self-signed" in (refusal := submit(trusting, 1))
        assert "is back" not in refusal
        submit("&ssl_cert_reqs=none", 0)

        broker.present(broker.misnamed)
        assert "mismatch" in submit(trusting, 1)
        submit(f"{trusting}&ssl_check_hostname=false", 0)
        user.environment["TFO_BROKER_URL"] = broker.url + trusting
        for worker in user.start("worker"), user.start(*CELERY, "worker", program="celery"):
            stops_with(worker, "mismatch")

        broker.present(broker.certificate)
        submit(f"{trusting}&ssl_cert_reqs=REQUIRED&ssl=true&socket_timeout=10", 0)
        url = f"{broker.url}&health_check_interval=10"
        worker = user.start("worker", "-c", 1, "--broker", url, SSL_CERT_FILE=str(broker.authority))
        user.tfo("submit", study, "--wait")
        assert "insecure" not in worker.output


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("redis://{}?socket_timout=10", 'Did you mean "socket_timeout"?'),
        ("redis://{}?socket_timeout=soon", "socket_timeout must be a number of seconds"),
        ("rediss://{}?ssl_cert_reqs=perhaps", "must be required, optional or none"),
        ("rediss://{}?ssl_ca_certs=absent.pem", "must be a file that exists"),
        (f"rediss://{{}}?ssl_ca_certs={__file__}", "ssl_ca_certs cannot be loaded"),
        (f"rediss://{{}}?ssl_keyfile={__file__}", "ssl_password cannot be loaded"),
        ("rediss://{}?ssl=false", "Choose one"),
        ("sentinel://{}", "Sentinel is not supported"),
    ],
    ids=range(8),
)
def test_broker_option_that_cannot_work_is_refused(tfo, tmp_path, url, message):
    told = tfo("submit", "quick", "--broker", url.format(":secret@127.0.0.1:1/0"), status=2).stderr
    assert message in told
    assert "secret" not in told
    assert not list(tmp_path.iterdir())


def redis_user(broker, name, rights):
    with broker.client() as client:
        client.execute_command("ACL", "SETUSER", name, "on", ">word", *rights.split())
    return f"redis://{name}:word@127.0.0.1:{broker.port}/0"


def test_redis_user_needs_only_our_keys_and_no_channel(team, broker):
    team.here.tfo("db", "upgrade")
    rights = "~tfo-* ~_kombu.* resetchannels +@all -@dangerous -@scripting"
    team.environment["TFO_BROKER_URL"] = redis_user(broker, "narrow", rights)
    workers = team.start("worker", "-c", 1), team.start(*CELERY, "worker", "-Ec1", program="celery")
    team.wait_until(lambda: len(team.query("SELECT 1 FROM tfo_workers WHERE note = ''")) == 2)
    team.here.tfo("submit", team.study(), "--wait")
    assert not any("ermission" in worker.output for worker in workers)
    with broker.client() as client:
        client.execute_command("ACL", "DELUSER", "narrow")
    for worker in workers:
        assert worker.finish() == 1
        assert "refuses us" in worker.output


def test_broker_that_refuses_stops_submit_and_workers_with_its_cause(team, broker, tfo):
    causes = {
        broker.url.replace("//:", "//:wrong"): "invalid username-password pair",
        broker.url.removesuffix("0") + "99": "DB index is out of range",
        redis_user(broker, "keyless", "~other:* &* +@all"): "no permissions to access",
    }
    for url, cause in causes.items():
        arguments = "--wait", "--db", team.database, "--broker", url
        assert cause in (told := tfo("submit", team.study(), *arguments, status=1).stderr)
        assert "is back" not in told
    causes[redis_user(broker, "deaf", "~* &* +@all -brpop")] = "brpop"
    for worker, cause in [
        (team.start("worker", "-c1", "--broker", u), c) for u, c in causes.items()
    ]:
        stops_with(worker, cause)
    assert team.query("TABLE tfo_workers") == []


def test_broker_that_is_full_or_a_replica_is_an_outage(user, broker, tfo):
    with broker.client() as client:
        for fault in f"REPLICAOF 127.0.0.1 {broker.port}", "CONFIG SET maxmemory 1":
            client.execute_command(*fault.split())
            assert "is back" in tfo("submit", user.study(), "--broker", broker.url, status=1).stderr
            client.execute_command("REPLICAOF", "NO", "ONE")


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("REVOKE INSERT ON tfo_runs FROM {role}", "permission denied for table tfo_runs"),
        (
            "CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS "
            "'BEGIN PERFORM pg_sleep(100); END'; "
            "CREATE TRIGGER slow BEFORE INSERT ON tfo_runs EXECUTE FUNCTION slow(); "
            "ALTER ROLE {role} SET statement_timeout = '1s'",
            "statement timeout",
        ),
    ],
    ids=["privilege", "timeout"],
)
def test_commit_that_can_never_land_stops_a_worker_and_a_run(team, postgres, fault, cause):
    role, url = role_of(team, postgres)
    postgres.execute(fault.format(role=role), url=team.database)
    team.environment |= {"TFO_LEASE_SECONDS": "2"}
    team.here.tfo("submit", team.study())
    stops_with(team.start("worker", "-c", 1, "--db", url), cause)
    assert cause in team.tfo("run", "s", "--db", url, status=1).stderr
    assert team.query("TABLE tfo_workers") == []


def role_of(team, postgres):
    """The name and the URL of a role that may use the tables, and is no superuser."""
    team.here.tfo("db", "upgrade")
    role = team.database.rpartition("/")[2]
    postgres.execute(
        f"CREATE ROLE {role} LOGIN PASSWORD 'word'",
        f"GRANT ALL ON ALL TABLES IN SCHEMA public TO {role}",
        f"GRANT ALL ON ALL SEQUENCES IN SCHEMA public TO {role}",
        url=team.database,
    )
    return role, f"postgresql://{role}:word@127.0.0.1:{postgres.port}/{role}"


def test_worker_that_cannot_take_work_says_why_everywhere_and_recovers(team, postgres, broker):
    def noted(reason):
        return team.wait_until(lambda: reason in str(team.query("SELECT note FROM tfo_workers")))

    role, url = role_of(team, postgres)
    postgres.execute(f"ALTER ROLE {role} CONNECTION LIMIT 1")  # which the keeper takes
    team.start("worker", "-c", 1, "--db", url)
    waiting = team.start("submit", team.study(), "--wait")
    team.wait_until(lambda: "too many connections" in waiting.output)

    broker.kill()
    noted(reason := "Takes no work: Cannot use the broker")
    team.wait_until(lambda: reason in waiting.output)
    for shown in team.here.tfo("status").stdout, Dashboard(team).get("/").text:
        assert reason in shown
        assert "no worker can take it" in shown

    postgres.execute(f"ALTER ROLE {role} CONNECTION LIMIT -1")
    broker.start()
    assert waiting.finish() == 0
    team.wait_until(lambda: team.query("SELECT note FROM tfo_workers") == [("",)])

    inspection = team.start(*CELERY, "inspect", "active_queues", "-t", 3, program="celery")
    assert inspection.finish() == 0
    queue = max(re.findall(r"tfo-[\w-]+", inspection.output), key=len)
    team.start(*CELERY, "control", "cancel_consumer", queue, program="celery")
    noted("not reading its queue")


def test_worker_whose_tasks_all_crash_does_not_look_healthy(user, broker):
    broken = (
        "import tfo_service.work.worker_duties as d, tfo_service.cli.main as m;"
        "d.Hand.serve_one_batch = lambda *_: 1 / 0; m.main()"
    )
    user.start("-c", broken, "worker", "-c", 1, "--broker", broker.url, program="python")
    waiting = user.start("submit", user.study(), "--wait", "--broker", broker.url)
    user.wait_until(lambda: "Takes no work: Its tasks fail with ZeroDivision" in waiting.output)
