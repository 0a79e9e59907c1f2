"""Which configuration is better, and how large a fleet is needed."""

from tfo_service.cli.options import Name
from tfo_service.errors import TfoError


def compare(name: Name) -> None:
    """Compare two configurations scenario by scenario, or rank them all."""
    raise TfoError("This command is not available yet.")


def fleet_size(name: Name) -> None:
    """Show the smallest fleet that meets a target, and what each further tug buys."""
    raise TfoError("This command is not available yet.")
