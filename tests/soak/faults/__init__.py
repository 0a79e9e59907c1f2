from tests.soak.faults import commands, failovers, links, servers, workers  # noqa: F401
from tests.soak.faults.kinds import KINDS

__all__ = ["KINDS"]
