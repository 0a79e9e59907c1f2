"""`tfo watch` as a process, on servers that these tests start."""

import signal
import socket

from tests.support.sentences import halves, position, sentence, voyage
from tests.support.servers import Postgres, free_port
from tests.support.user import User
from tests.support.watching import MMSI, ON_LINE, Sender, lines_of, report

_LATEST = "FROM watch_tankers WHERE issued_at = (SELECT max(issued_at) FROM watch_log)"


def started(user, feed, *options, **environment):
    watch = user.start("watch", "w", "--feed", feed, *ON_LINE, *options, **environment)
    user.wait_until(lambda: "is stored in" in watch.output)
    return watch


def troubles(user):
    return user.query("SELECT troubles FROM tfo_watches")[0][0]


def current(user):
    return dict(user.query(f"SELECT mmsi, adrift {_LATEST} AND is_current"))


def test_watch_reconnects_alarms_at_once_and_resumes_after_a_kill(user, tfo):
    with Sender() as sender:
        watch = started(user, sender.url, "--every", 1440)
        user.wait_until(lambda: troubles(user).startswith("NO FEED"))
        sender.live("A", "B")
        user.wait_until(lambda: current(user) == {MMSI["A"]: False, MMSI["B"]: False})
        sender.send('{"mmsi": 2570')
        sender.hang_up()
        user.wait_until(lambda: "closed the connection" in troubles(user))
        assert not current(user)
        sender.live("B", status=2, sog=1)
        user.wait_until(lambda: current(user) == {MMSI["A"]: False, MMSI["B"]: True})
        assert "is heard again" in watch.output
        assert "Stop it first" in tfo("watches", "delete", "w", "--yes", status=2).stderr

        watch.kill_all()
        sender.hang_up()
        assert "it was killed" in tfo("watches", "list").stdout
        ((count,),) = user.query("SELECT count(*) FROM watch_log")
        again = started(user, sender.url, "--every", 1440)
        user.wait_until(lambda: user.query("SELECT count(*) FROM watch_log") > [(count,)])
        assert dict(user.query(f"SELECT name, adrift {_LATEST}")) == {"A": False, "B": True}
        again.send_signal(signal.SIGTERM)
        assert again.finish() == 130
        assert "it was interrupted" in tfo("watches", "list").stdout


def test_udp_feed_of_bare_sentences_is_heard_and_its_silence_is_told(user, tfo, monkeypatch):
    port = free_port()
    options = "--silence-minutes", 0.05, "--within-km", 1000
    watch = started(user, f"udp://127.0.0.1:{port}", *options, TFO_LEASE_SECONDS="3")
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        for line in *halves(voyage()), "\xff noise", sentence(position(lon=19)):
            sender.sendto(line.encode("latin-1"), ("127.0.0.1", port))
    user.wait_until(lambda: user.query(f"SELECT name {_LATEST}") == [("ALFA",)])
    user.wait_until(lambda: troubles(user).startswith("SILENT: no ship has been heard since"))
    assert not current(user)
    assert "SILENT" in watch.output
    second = "watch", "w", "--feed", f"udp://127.0.0.1:{free_port()}", *ON_LINE
    assert "is running on" in tfo(*second, status=2).stderr


def test_advice_goes_on_through_an_outage_and_is_stored_after_it(tmp_path):
    with Postgres() as server, User(tmp_path, server.new_database()) as user, Sender() as sender:
        watch = started(user, sender.url, "--every", 1440)
        sender.live("A")
        user.wait_until(lambda: current(user))
        server.stop()
        sender.live("A", status=2, sog=1)
        user.wait_until(lambda: "ADRIFT: A" in watch.output and "stored later" in watch.output)
        sender.live("B", status=2, sog=1)
        user.wait_until(lambda: "ADRIFT: B" in watch.output)
        server.start()
        user.wait_until(lambda: current(user) == {MMSI["A"]: True, MMSI["B"]: True})
        assert user.query("SELECT count(*) FROM watch_log WHERE reason = 'adrift'") == [(2,)]


def test_recording_on_standard_input_is_a_replay_by_its_own_clock(user):
    reports = lines_of(*(report("A", minutes, sog=9) for minutes in range(0, 50, 7)))
    done = user.tfo("watch", "w", "--feed", "-", "--every", 20, *ON_LINE, input=reports)
    times = [at[11:16] for (at,) in user.query("SELECT issued_at FROM watch_log ORDER BY 1")]
    assert times == ["12:00", "12:20", "12:40", "12:49"]
    assert "REPLAY: this is not the present" in done.stderr
