"""How often Python looks for garbage in our own processes. A user's process is left as it is."""

import gc


def collect_seldom() -> None:
    """Importing and compiling make many objects that last, which the default would scan often."""
    gc.set_threshold(20_000)
