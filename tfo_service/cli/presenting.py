"""Results in a browser: as one file, or served."""

from tfo_service.cli.options import Name
from tfo_service.errors import TfoError


def report(name: Name) -> None:
    """Write a study's findings, figures and tables as one HTML file."""
    raise TfoError("This command is not available yet.")


def serve() -> None:
    """Serve a read-only dashboard of the database."""
    raise TfoError("This command is not available yet.")
