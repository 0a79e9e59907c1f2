"""The entry point, where errors become messages and exit statuses."""

import atexit
import gc
import io
import logging
import sys

from tfo_service.core.garbage import collect_seldom
from tfo_service.errors import TfoError
from tfo_service.library.messages import sent_to, tell


def main() -> None:
    collect_seldom()
    atexit.register(gc.freeze)  # collecting at exit would take a fifth of a short command's time
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    for library in "sqlalchemy", "psycopg", "matplotlib":  # they would log beside our message
        logging.getLogger(library).addHandler(logging.NullHandler())
    try:
        from tfo_service.cli.app import app

        with sent_to(tell):
            app(prog_name="tfo")
    except TfoError as error:
        tell(str(error))
        sys.exit(error.exit_status)
    except KeyboardInterrupt:
        sys.exit(130)
