from celery import Celery
from tfo_service.workers.broker import configure
from tfo_service.workers.broker_url import broker_address

from tests.support.middlebox import Middlebox


def test_wait_for_a_message_is_checked_as_often_as_a_reply_may_take():
    for options, seconds in ("", 4), ("socket_timeout=1", 1), ("health_check_interval=9", 9):
        with Celery(set_as_current=False) as app:
            configure(app, broker_address(f"redis://127.0.0.1/0?{options}"))
            assert app.conf.broker_transport_options["health_check_interval"] == seconds


def test_worker_goes_on_after_a_proxy_has_lost_its_connections_to_the_broker(team, broker):
    with Middlebox(broker.port) as box:
        worker = team.start(
            "worker", "-c", 1, "--broker", f"{box.before(broker.url)}?socket_timeout=1"
        )
        with broker.client() as client:
            team.wait_until(lambda: any(own["cmd"] == "brpop" for own in client.client_list()))
        box.forget()
        team.here.tfo("submit", team.study())
        team.wait_until(lambda: team.progress()[0] == "done")
        assert "got no reply" in worker.output
