"""For the OpenAPI document: the rows that a study gives for its runs, on the line and at sea."""

from pydantic import BaseModel


class ScenarioScores(BaseModel):
    """A run. `tankers` counts those in the zone at the scored hour."""

    scenario: str
    configuration: str
    fleet: str
    tankers: int | None
    h1: int | None
    h2: float | None
    h1_all_hours: float
    h2_all_hours: float
    sailed_km: float | None


class TankerHour(BaseModel):
    """What an alarm for this tanker at this hour would meet."""

    configuration: str
    hour: int
    tanker: str
    cross_km: float
    remaining_hours: float
    distance_km: float
    h1: int
    h2: float


class TugHour(BaseModel):
    """Where a tug is at this hour."""

    configuration: str
    hour: int
    tug: str
    position_km: float


class _SeaScores(BaseModel):
    configuration: str
    groundings: float
    groundings_unaided: float
    groundings_hopeless: float
    oil_at_risk_tonnes: float


class SeaScenarioScores(_SeaScores):
    """A run at sea."""

    scenario: str
    fleet: str
    tankers: int | None
    sailed_km: float


class SeaTankerHour(_SeaScores):
    """What an alarm for this tanker at this hour would meet at sea, and where it lost power."""

    hour: int
    tanker: str
    lat: float
    lon: float


class SeaTugHour(BaseModel):
    """Where a tug is at this hour, at sea."""

    configuration: str
    hour: int
    tug: str
    lat: float
    lon: float
