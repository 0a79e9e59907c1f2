"""Advice on the line."""

from collections.abc import Sequence
from datetime import datetime
from numbers import Real

from tfo_service.advice.occasion import advice_model
from tfo_service.advice.plan import plan_from_reports
from tfo_service.advice.sightings import Sighting
from tfo_service.advice.standing import Steadiness
from tfo_service.advice.tug_positions import Located, on_the_line
from tfo_service.core.limits import MAX_DRIFT_HOURS
from tfo_service.core.rows import Record
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.library.adviser import Adviser, Brief
from tfo_service.line.model import Model
from tfo_service.line.planners.protocol import Planner
from tfo_service.reporting.advice.line import LineAccount
from tfo_service.studies.study_file import StudyFile


class LineAdviser(Adviser):
    def __init__(self, brief: Brief, file: StudyFile | None) -> None:
        hours = brief.drift_hours
        if not (isinstance(hours, Real) and 0.001 <= hours <= MAX_DRIFT_HOURS):
            raise InputError(f"--drift-hours must be a number from 0.001 to {MAX_DRIFT_HOURS}.")
        super().__init__(brief, file)
        if self.route is None:
            raise InputError(
                "Give the line that the tugs patrol with --route, or for advice at sea the "
                "weather with --weather or --wind."
            )
        self._model: Model = advice_model(self.route, file)

    def coast(self) -> Record:
        assert self.route
        return {"area": None, "land": [], "route": [[lon, lat] for lat, lon in self.route.points]}

    def basis(self) -> Record:
        model = {**self._model.model_dump(mode="json"), "drift_hours": self.brief.drift_hours}
        return {**super().basis(), "model": model}

    def _account(
        self,
        ships: Sequence[Sighting],
        untyped: Sequence[Sighting],
        now: datetime,
        tugs: Located,
        steadiness: Steadiness,
        note: Notify,
    ) -> LineAccount:
        assert self.route
        assert isinstance(self.planner, Planner)
        prospect = plan_from_reports(
            ships,
            untyped,
            self.route,
            on_the_line(tugs, self.route, note),
            self.planner,
            now=now,
            model=self._model,
            lookout=self.lookout,
            drift_hours=float(self.brief.drift_hours),
            steadiness=steadiness,
        )
        return LineAccount(prospect, now, self.label, self.route)
