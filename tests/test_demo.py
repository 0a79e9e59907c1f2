"""The README's demonstration, on the real coast."""

import json
import re
import signal
from urllib.request import urlopen


def test_demo_replays_a_storm_sends_a_tug_and_serves_the_map(user, tmp_path):
    (temporary := tmp_path / "temporary").mkdir()
    demo = user.start("demo", "--port", 0, "--speed", 10**6, TMPDIR=str(temporary))
    user.wait_until(lambda: "01:10 UTC" in demo.output, seconds=600)
    (url,) = re.findall(r"The map is at (\S+)", demo.output)
    assert "00:50 UTC: no tanker seems adrift" in demo.output
    assert re.search(r'01:00 UTC: ADRIFT: SYNTHETIC 99 .* Send tug "Middle"', demo.output)

    def fetched(address):
        with urlopen(address) as response:
            return response.read().decode()

    user.wait_until(lambda: "SYNTHETIC 99" in fetched(url) and "ADRIFT" in fetched(url))
    assert all(words in fetched(url) for words in ("Made-up", "REPLAY", "No aid to navigation"))
    assert json.loads(fetched(url.replace("/watch?", "/watch/chart?")))["rescues"]
    demo.send_signal(signal.SIGINT)
    assert demo.finish() == 130
    assert not list(temporary.iterdir())
    assert not list(user.folder.glob("*.db"))
