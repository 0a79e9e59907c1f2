"""A watch to look at, with nothing to set up."""

import tempfile
import threading
from pathlib import Path
from typing import Annotated

import tfo_service as tfo
from tfo_service.cli.options import option
from tfo_service.cli.presenting import Port
from tfo_service.cli.running import stoppable
from tfo_service.core.extras import require_sea
from tfo_service.library.messages import tell

_NAME = "Made-up storm"


def demo(
    port: Port = 8000,
    speed: Annotated[float, option("FACTOR", "How many times as fast as life it is.")] = 60,
) -> None:
    """Replay a made-up storm and a tanker adrift, and serve the map."""
    require_sea()
    from tfo_service.library.demo import demo_options
    from tfo_service.web import server

    with stoppable(), tempfile.TemporaryDirectory(prefix="tfo-demo-") as folder:
        database = str(Path(folder) / "demo.db")
        with server.serving(database, port) as url:
            tell("The traffic and the weather are made up. A first start takes a few minutes.")
            is_first = True

            def show(advice: "tfo.Advice") -> None:
                nonlocal is_first
                if is_first:
                    tell(f"The map is at {url}watch?watch={_NAME.replace(' ', '%20')}")
                is_first = False
                adrift = [own for own in advice.warnings if own.startswith("ADRIFT")]
                tell(f"{advice.time:%H:%M} UTC: {' '.join(adrift) or 'no tanker seems adrift.'}")

            options = demo_options(Path(folder))
            tfo.Database(database).watch(_NAME, speed=speed, on_advice=show, **options)
            tell("The replay has ended. Its advice stays on the map until Ctrl-C.")
            threading.Event().wait()
