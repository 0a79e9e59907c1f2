"""The planners that come with the program, for both problems, and their named configurations."""

from tfo_service.line.planners import built_in as line
from tfo_service.line.planners.protocol import Method
from tfo_service.sea.planners.bound.method import SeaBound
from tfo_service.sea.planners.dp.planner import SeaDp
from tfo_service.sea.planners.rhga.planner import SeaRhga

_AT_SEA: dict[str, type[Method]] = {kind.name: kind for kind in (SeaDp, SeaRhga, SeaBound)}
PLANNERS = line.PLANNERS | _AT_SEA
CONFIGURATIONS = line.CONFIGURATIONS | {name: kind() for name, kind in _AT_SEA.items()}
