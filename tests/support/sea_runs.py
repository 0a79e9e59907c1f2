"""Runs at sea in this process, with no queue."""

from functools import partial

from tfo_service.core.runs import Setup
from tfo_service.sea.problem import SEA
from tfo_service.sea.simulation import simulate, tracks_from
from tfo_service.sea.situation import Latest
from tfo_service.store.connection import reading
from tfo_service.store.supplies import supply
from tfo_service.studies.configurations import planner_of
from tfo_service.studies.lookup import find_order


class Bench:
    """A study that is checked and drawn as a user's would be, but not stored."""

    def __init__(self, study, database="no-such.db"):
        self.messages, self._database = [], str(database)
        (request,) = find_order(study, self._database, self.messages.append).requests
        self.study, self._land, self._latest = request.definition, request.land, Latest()
        with reading(self._database) as connection:
            self.scenarios = [
                SEA.from_rows(rows) for _, rows in request.scenarios_after(connection, 0)
            ]
        self.fetch = partial(Bench._fetch, self)

    def _fetch(self, kind, digest):
        if kind == "land":
            return self._land
        with reading(self._database) as connection:
            return supply(connection, kind, digest)

    def setup(self, label=None, fleet=None):
        study, fleets = self.study, self.study.all_fleets()
        size, tugs = fleets[str(fleet or next(iter(fleets)))]
        configuration = study.configurations[label or next(iter(study.configurations))]
        return Setup(study.model, configuration, size, study.seed, tugs)

    def prepared(self, scenario, fleet=None):
        """Its situation, and the fleet."""
        return self._latest.prepared(scenario, self.setup(fleet=fleet), self.fetch)

    def run(self, scenario, planner=None, fleet=None):
        """The planner is one of the study's labels, or any instance."""
        if planner is None or isinstance(planner, str):
            planner = planner_of(self.setup(planner).configuration)
        situation, tugs = self.prepared(scenario, fleet)
        return simulate(situation, planner, tugs)

    def tracks(self, scenario, planner=None, fleet=None):
        return tracks_from(self.run(scenario, planner, fleet).track, self.setup(fleet=fleet).tugs)
