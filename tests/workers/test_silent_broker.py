import re
from contextlib import suppress
from pathlib import Path

from celery import Celery
from tfo_service.workers.broker import configure
from tfo_service.workers.broker_url import broker_address

from tests.support.middlebox import Middlebox
from tests.support.processes import tree


def test_wait_for_a_message_is_checked_as_often_as_a_reply_may_take():
    for options, seconds in ("", 4), ("socket_timeout=1", 1), ("health_check_interval=9", 9):
        with Celery(set_as_current=False) as app:
            configure(app, broker_address(f"redis://127.0.0.1/0?{options}"))
            assert app.conf.broker_transport_options["health_check_interval"] == seconds


def test_worker_goes_on_after_a_proxy_has_lost_its_connections_to_the_broker(team, broker):
    with Middlebox(broker.port) as box, broker.client() as client:
        url = f"{box.before(broker.url)}?socket_timeout=1"
        worker = team.start("worker", "-c", 1, "--broker", url)
        team.wait_until(lambda: any(own["cmd"] == "brpop" for own in client.client_list()))
        (first := tree(worker.pid)[1]).kill()  # its successor inherits the connections
        team.wait_until(lambda: set(tree(worker.pid)[1:]) - {first})
        box.forget()
        team.wait_until(lambda: worker.output.count("dropping stale connection") >= 2)
        team.here.tfo("submit", team.study())
        team.wait_until(lambda: team.progress()[0] == "done")
        for polled in filter(
            None, map(polled_numbers, Path(f"/proc/{worker.pid}").glob("fdinfo/*"))
        ):
            assert len(polled) == len(set(polled)), "a closed socket is still polled"


def polled_numbers(path):
    with suppress(OSError):
        return re.findall(r"tfd: +(\d+)", path.read_text())
