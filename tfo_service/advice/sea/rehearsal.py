"""Making or loading all that advice at sea needs, before any is due."""

import numpy as np

from tfo_service.advice.sea.drifts import Drifts
from tfo_service.advice.sea.prospect import SeaProspect, prospect_at_sea
from tfo_service.advice.sea.traffic import Traffic
from tfo_service.advice.sightings import Sighting
from tfo_service.advice.standing import Standing, Steadiness
from tfo_service.line.planners.protocol import Method
from tfo_service.readers.ais.codes import NOT_UNDER_COMMAND
from tfo_service.readers.ais.tracks import Track
from tfo_service.sea.planners.settings import SeaCosts
from tfo_service.traffic.passages import Lookout


def rehearse(drifts: Drifts, planner: Method) -> SeaProspect:
    """On two made-up ships at the shore, which are sure to ground and so call every kernel."""
    coastal, area = drifts.waters.coastal, drifts.waters.chart.area
    if isinstance(planner, SeaCosts):
        coastal.lattice(planner.cell_km, planner.offshore_km)
    lon, lat = area.middle_lon, (area.south + area.north) / 2
    if not coastal.chart.land.is_empty:
        lon, lat = coastal.chart.land.geoms[0].exterior.coords[0]
    lon, none, no = (lon + 180) % 360 - 180, np.zeros(0), np.zeros(0, bool)
    reports = none, none, none, none, none, no.astype(np.int64), no, no
    track = Track(1, "", 80, None, *reports, None, np.zeros((2, 0)))
    ships = [
        [Sighting(track, status, 0, 1, 0, lat, lon, (lat, lon))]
        for status in (0, NOT_UNDER_COMMAND)
    ]
    traffic = Traffic(ships[0], ships[1], [], [], [])
    tugs = [{"base_lat": lat, "base_lon": lon}] * 2
    return prospect_at_sea(traffic, tugs, planner, drifts, Lookout(), Steadiness(Standing(), 0, 0))
