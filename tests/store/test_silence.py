"""Servers that fall silent, and URLs with a standby in them."""

import os
import socket

import pytest

from tests.support.middlebox import Middlebox
from tests.support.servers import Postgres
from tests.support.user import User
from tfo_service.errors import TfoError, UnavailableError
from tfo_service.store.connection import Store
from tfo_service.work.waiting import wait_for

IMPATIENT = "?tcp_user_timeout=300&connect_timeout=2"


def answer(store, sql):
    with store.connect() as connection:
        return connection.exec_driver_sql(sql).scalar()


@pytest.mark.skipif(not hasattr(socket, "TCP_USER_TIMEOUT"), reason="only Linux has it")
@pytest.mark.parametrize(
    ("options", "writable", "ours", "theirs"),
    [
        ("", True, 30_000, "10 30000"),
        ("?keepalives_idle=2&keepalives_count=1", False, 7000, "2 0"),
        ("?tcp_user_timeout=1234", True, 1234, "10 1234"),
    ],
)
def test_both_ends_give_up_on_packets_that_are_not_acknowledged(
    postgres, options, writable, ours, theirs
):
    with Store(postgres.url() + options, writable=writable) as store:
        with store.connect() as connection:
            number = connection.connection.driver_connection.fileno()
            with socket.socket(fileno=os.dup(number)) as own:
                assert own.getsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT) == ours
        sql = "current_setting('tcp_keepalives_idle') || ' ' || current_setting('tcp_user_timeout')"
        assert answer(store, f"SELECT {sql}") == theirs


def test_connection_that_a_proxy_has_lost_is_given_up_but_a_slow_statement_is_not(postgres):
    with Middlebox(postgres.port) as box, Store(box.before(postgres.url()) + IMPATIENT) as store:
        assert answer(store, "SELECT 1 FROM pg_sleep(1)") == 1
        assert box.accepted > 1  # it did ask

        def ask_after_the_loss():
            with store.connect() as connection:
                box.forget()
                connection.exec_driver_sql("SELECT 1")

        with pytest.raises(UnavailableError):
            ask_after_the_loss()
        assert answer(store, "SELECT 2") == 2


def test_host_that_does_not_answer_is_waited_for_only_once(postgres):
    with Middlebox(postgres.port) as dead:
        dead.is_mute = True
        url = postgres.url().replace("@127", f"@127.0.0.1:{dead.port},127") + IMPATIENT
        for writable in True, False, True:
            with Store(url, writable=writable) as store:
                assert answer(store, "SELECT 1") == 1
        assert dead.accepted == 1


def test_readers_take_a_standby_only_while_there_is_no_primary(user, broker):
    with Postgres() as primary, Postgres() as standby:
        name = primary.new_database().rpartition("/")[2]
        user.here.tfo("db", "upgrade", "--db", primary.url(name))
        standby.follow(primary)
        primary.execute("ALTER SYSTEM SET max_wal_senders = 0")  # so that the standby stays behind
        primary.stop()
        primary.start()
        url = primary.url(name).replace("@127", f"@127.0.0.1:{standby.port},127")
        user.here.tfo("submit", user.study(), "--db", url, "--broker", broker.url)
        primary.stop()

        studies = "SELECT count(*) FROM study_progress"
        with Store(url, writable=False) as reader:
            assert answer(reader, studies) == 0
            with pytest.raises(UnavailableError, match="only a standby"):
                wait_for(reader, "s", 0, print, print)
            primary.start()
            assert answer(reader, studies) == 1
        with Store(f"{url}?target_session_attrs=standby", writable=False) as reader:
            assert answer(reader, studies) == 0


@pytest.mark.parametrize("loss", ["scenario_count = 2", "name = NULL"])
def test_waiting_ends_with_the_cause_when_a_submission_is_lost(tmp_path, postgres, broker, loss):
    team = User(tmp_path, postgres.new_database())
    team.here.tfo("submit", team.study(count=3), "--broker", broker.url)
    with Store(team.database) as store, pytest.raises(TfoError, match="failover has lost"):
        wait_for(store, "s", 60, print, lambda _: team.query(f"UPDATE tfo_studies SET {loss}"))
