"""Study files."""

import json
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from tfo_service.core.limits import MAX_SCENARIOS, MAX_SEED, MAX_TUGS
from tfo_service.core.runs import StoredHeuristic
from tfo_service.core.settings import Settings, SeveralValuesError, Whole, validated
from tfo_service.core.targets import precision_from
from tfo_service.core.text import Notify, clean_label, toml_key
from tfo_service.errors import InputError, suggest
from tfo_service.line.alarms import Heuristic
from tfo_service.line.model import Model
from tfo_service.line.planners.protocol import Method
from tfo_service.readers.toml import read_toml
from tfo_service.sea.model import StudyDrift
from tfo_service.studies.built_in_planners import CONFIGURATIONS, PLANNERS
from tfo_service.studies.builtin import BUILT_IN
from tfo_service.studies.configurations import stored_heuristic
from tfo_service.studies.plugins import HEURISTIC, PLANNER, find_plugin, named_plugins
from tfo_service.studies.registry import find_planner, planner_names
from tfo_service.studies.sea_tables import SeaTable, SeaTables, sea_tables
from tfo_service.studies.tug_entries import TugEntry, read_fleets
from tfo_service.traffic.at_sea import RandomSeaTraffic
from tfo_service.traffic.random import RandomTraffic

_PLUG_IT_IN = "\nA planner of your own must be named with --plugin, or in Python with plugins=."
MAX_CONFIGURATIONS = 1000
MAX_HEURISTICS = 100
MAX_RANDOM_TANKERS = 10_000_000

_Listed = BeforeValidator(lambda value: value if isinstance(value, list) else [value])


def _number_as_text(value: object) -> object:
    return repr(value) if type(value) in (int, float) else value


class _Top(Settings):
    name: str | None = None
    seed: Whole = Field(default=1, ge=0, le=MAX_SEED)
    tugs: Annotated[list[Annotated[Whole, Field(ge=1, le=MAX_TUGS)]], _Listed] = []  # noqa: RUF012
    configurations: Annotated[
        list[str], _Listed, Field(min_length=1, max_length=MAX_CONFIGURATIONS)
    ]
    scenarios: Any
    model: Any = {}  # noqa: RUF012
    configuration: dict[str, Any] = {}  # noqa: RUF012
    fleet: Any = {}  # noqa: RUF012
    heuristics: Annotated[list[str], _Listed, Field(max_length=MAX_HEURISTICS)] = []  # noqa: RUF012
    stop: Any = None
    sea: Any = None
    drift: Any = None


class StopTable(Settings):
    """What `[stop]` says. With no metric, it is the first that the study's findings rest on."""

    metric: str | None = None
    precision: Annotated[str, BeforeValidator(_number_as_text)]


class RandomScenarios(RandomTraffic):
    count: Whole = Field(ge=1, le=MAX_SCENARIOS)
    route: str | None = None
    """It sets the zone's length, and places the bases that are given as latitude and longitude."""


class RandomSeaScenarios(RandomSeaTraffic, RandomScenarios):
    pass


HOMES = {
    **dict.fromkeys(SeaTable.model_fields, "sea"),
    **dict.fromkeys(StudyDrift.model_fields, "drift"),
    **dict.fromkeys(RandomSeaTraffic.model_fields, "scenarios"),
    **dict.fromkeys(Model.model_fields, "model"),
    **dict.fromkeys([*RandomScenarios.model_fields, "set"], "scenarios"),
    **dict.fromkeys(StopTable.model_fields, "stop"),
}
"""The table in which each setting belongs."""
_HOMES = {key: f"under [{table}]" for key, table in HOMES.items()}
_ONLY_AT_SEA = RandomSeaTraffic.model_fields.keys() - RandomTraffic.model_fields.keys()
_HOMES |= dict.fromkeys(_ONLY_AT_SEA, "under [scenarios], in a study that has a table [sea]")


@dataclass(frozen=True)
class StudyFile:
    """What a study file says, checked, but not yet held against a database."""

    path: Path | None
    """None for a study that was given as a dict."""
    name: str
    seed: int
    tugs: tuple[int, ...]
    fleets: Mapping[str, tuple[TugEntry, ...]]
    planners: Mapping[str, Method]
    model: Model
    scenarios: RandomScenarios | str
    """Random ones, or the name of a stored set."""
    heuristics: Mapping[str, StoredHeuristic]
    stop: StopTable | None
    route: str | None = None
    sea: SeaTables | None = None


def read_study_file(source: Path | Mapping[str, Any], notify: Notify) -> StudyFile:
    """One study, from a TOML file or from a dict with the same keys."""
    content, path = content_of(source, notify)
    with located_in(path):
        drop_sweep(content, path, notify)
        return checked(content, path, notify)


def read_partial_study(
    source: Path | Mapping[str, Any], is_at_sea: bool, notify: Notify
) -> StudyFile:
    """Only its model, sea, route, fleets and own configurations, none of which it needs to have."""
    if isinstance(source, Path) and not source.exists():
        source = BUILT_IN.get(str(source), source)
    content, path = content_of(source, notify)
    with located_in(path):
        drop_sweep(content, path, notify)
        _refuse_late_keys(content)
        scenarios, own = (content.get(key, {}) for key in ("scenarios", "configuration"))
        route = scenarios.get("route") if isinstance(scenarios, dict) else None
        labels = [*own] if isinstance(own, dict) else []
        content |= {"name": "advice", "tugs": 1, "configurations": labels or "static"}
        content |= {"scenarios": {"count": 1, "route": route}, "heuristics": [], "stop": None}
        if is_at_sea or "drift" in content:
            content.setdefault("sea", {})
        return checked(content, path, notify)


def drop_sweep(content: dict[str, Any], path: Path | None, notify: Notify) -> None:
    if content.pop("sweep", None):
        notify(f"{path or 'The study'}: its own values are used here, and not those in [sweep].")


def content_of(
    source: Path | Mapping[str, Any], notify: Notify
) -> tuple[dict[str, Any], Path | None]:
    """A study's keys as plain values, not yet checked, and its file if it has one."""
    if isinstance(source, Mapping):
        return _as_in_a_file(source), None
    return read_toml(source, notify), source


def checked(content: dict[str, Any], path: Path | None, notify: Notify) -> StudyFile:
    """The study that these keys describe, which do not include [sweep]."""
    try:
        return _study_file(content, path, notify)
    except SeveralValuesError as error:
        raise InputError(f"{error}{_how_to_vary(error.key, error.section)}") from None


def _how_to_vary(key: str, section: str) -> str:
    if key == "name":
        return ""
    # A section is "the study", "[model]", "[configuration.NAME]" or "tug 2 of [[fleet.NAME]]".
    found = re.fullmatch(r"(?:tug (\d+) of )?\[+(.*?)\]+", section)
    tug, table = found.groups() if found else (None, "")
    parts = filter(None, [*table.split(".", 1), tug, key])
    line = f"{'.'.join(map(toml_key, parts))} = [...]"
    return f" To try several values, list them under [sweep], as {line}."


@contextmanager
def located_in(path: Path | None) -> Iterator[None]:
    """Begin the message of an `InputError` with the file that it is about, if there is one."""
    try:
        yield
    except InputError as error:
        raise (InputError(f"{path}: {error}") if path else error) from None


def _as_in_a_file(study: Mapping[str, Any]) -> dict[str, Any]:
    """Ranges, arrays, paths, and objects such as a `Model`, become what TOML would hold."""

    def simpler(value: Any) -> Any:
        if isinstance(value, Method):
            return _as_table(value)
        if isinstance(kind := type(value) if isinstance(value, Heuristic) else value, type):
            return _as_name(kind)
        if isinstance(value, Settings):
            return value.model_dump(mode="json", exclude_unset=True)
        if hasattr(value, "__geo_interface__"):
            return value.__geo_interface__
        if isinstance(value, Mapping | os.PathLike):
            return dict(value) if isinstance(value, Mapping) else os.fspath(value)
        if hasattr(value, "tolist"):
            return value.tolist()
        if isinstance(value, range) and len(value) <= MAX_CONFIGURATIONS:
            return list(value)
        raise TypeError(f"it cannot hold {value!r}")

    try:
        return dict(json.loads(json.dumps(dict(study), default=simpler)))
    except InputError:
        raise
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(f"A study holds numbers, text, lists and dicts: {error}.") from None


def _as_name(kind: type) -> str:
    found = find_plugin(HEURISTIC, name := str(vars(kind).get("name")))
    if found is None or found.kind is not kind:
        raise InputError(
            f"The study has the class {kind.__name__}. Only a heuristic's class can stand for its "
            "name, and it must be in plugins too."
        )
    return name


def _as_table(planner: Method) -> dict[str, Any]:
    """Only a name and settings are stored, so the planner must be just what those stand for."""
    kind, settings = type(planner), planner.model_dump(mode="json", exclude_unset=True)
    found = find_planner(kind.name) if "name" in vars(kind) else None
    if found is None or found.kind is not kind:
        raise InputError(
            f"The study has a planner of the class {kind.__name__}, which is not in plugins. Give "
            "the class a name of its own, and pass it in plugins. If you have defined it again, "
            "make the planner again too."
        )
    if validated(kind, settings, kind.__name__) != planner:
        raise InputError(f"The {kind.__name__} in the study holds more than its settings.")
    return {"planner": kind.name, **settings}


def _study_file(content: dict[str, Any], path: Path | None, notify: Notify) -> StudyFile:
    _refuse_late_keys(content)
    top = validated(_Top, content, "the study", _HOMES, ["sweep"])
    heuristics = [clean_label(name, "A name in heuristics") for name in top.heuristics]
    _refuse_repeats(heuristics, "heuristics")
    labels = [clean_label(label, "A name in configurations") for label in top.configurations]
    if not top.tugs and not top.fleet:
        raise InputError('the study lacks "tugs", such as tugs = [2, 3], or a [[fleet.NAME]].')
    _refuse_repeats(top.tugs, "tugs")
    _refuse_repeats(labels, "configurations")
    if unused := [key for key in top.configuration if key not in top.configurations]:
        notify(
            f"{path or 'The study'}: not in configurations, and so not run: {', '.join(unused)}."
        )
    sea = sea_tables(top.sea, top.drift, _HOMES, notify)
    return StudyFile(
        path=path,
        name=name_in(content, path),
        seed=top.seed,
        tugs=tuple(sorted(top.tugs)),
        fleets=read_fleets(top.fleet),
        planners=_planners(labels, top.configuration),
        model=validated(Model, top.model, "[model]", _HOMES),
        scenarios=_scenarios(top.scenarios, is_at_sea=sea is not None),
        heuristics={name: stored_heuristic(name) for name in sorted(heuristics)},
        stop=None if top.stop is None else _stop(top.stop),
        route=top.scenarios.get("route"),
        sea=sea,
    )


def name_in(content: Mapping[str, Any], path: Path | None) -> str:
    """The name that the study gives itself, or else that of its file."""
    if (name := content.get("name")) is None:
        if path is None:
            raise InputError('The study lacks "name", under which its results are stored.')
        name = path.stem
    return clean_label(name, "name")


def _stop(values: Any) -> StopTable:
    stop = validated(StopTable, values, "[stop]", _HOMES)
    try:
        precision_from(stop.precision)
    except InputError as error:
        raise InputError(f"[stop]: {error}") from None
    return stop


def _refuse_late_keys(content: dict[str, Any]) -> None:
    """In TOML, a key that is written below a heading belongs to that table."""
    for section in "scenarios", "model", "stop", "sea", "drift":
        for key in "name", "seed", "tugs", "configurations", "heuristics":
            if isinstance(content.get(section), dict) and key in content[section]:
                raise InputError(f'"{key}" is under [{section}]. Move it above the first heading.')


def _refuse_repeats(values: Iterable[object], key: str) -> None:
    for value, times in Counter(values).items():
        if times > 1:
            raise InputError(f"{key} has {value} more than once.")


def _planners(labels: list[str], tables: dict[str, Any]) -> dict[str, Method]:
    known = dict(CONFIGURATIONS)
    for key, values in tables.items():
        section = f"[configuration.{key}]"
        label = clean_label(key, f"The name of {section}")
        if label in known:
            raise InputError(f'{section}: the name "{label}" is taken. Choose another.')
        known[label] = _own_planner(values, section)
    for label in labels:
        if label not in known:
            known |= as_configuration(label)
        if label not in known:
            hint = suggest(label, [*known, *named_plugins(PLANNER)])
            raise InputError(f'configurations names an unknown "{label}". {hint}{_PLUG_IT_IN}')
    return {label: known[label] for label in labels}


def as_configuration(name: str) -> dict[str, Method]:
    """A plug-in's own name stands for it with its default settings. Empty for any other name."""
    if name in PLANNERS or find_planner(name) is None:
        return {}
    return {name: _own_planner({"planner": name}, f"[configuration.{name}]")}


def _own_planner(values: Any, section: str) -> Method:
    name = values.get("planner") if isinstance(values, dict) else None
    if not isinstance(name, str):
        hint = _how_to_vary("planner", section) * isinstance(name, list)
        raise InputError(f'{section} needs a line such as planner = "rhga".{hint}')
    if (found := find_planner(name)) is None:
        hint = suggest(name, planner_names())
        raise InputError(f'{section} names an unknown planner "{name}". {hint}{_PLUG_IT_IN}')
    settings = {key: value for key, value in values.items() if key != "planner"}
    planner: Method = validated(found.kind, settings, section)
    # A run is made from the stored settings, which are validated again.
    if validated(found.kind, planner.model_dump(mode="json"), section) != planner:
        raise InputError(
            f'{section}: planner "{name}" changes its settings each time it reads them.'
        )
    return planner


def _scenarios(values: Any, *, is_at_sea: bool) -> RandomScenarios | str:
    if isinstance(values, dict) and "set" in values:
        beside = ["route"] * (is_at_sea and isinstance(values.get("route"), str))
        if others := [key for key in values if key not in ("set", *beside)]:
            raise InputError(
                f'[scenarios] has both "set" and "{others[0]}". An imported set is used whole '
                "and as it is, so remove one of them."
            )
        if not isinstance(values["set"], str):
            hint = _how_to_vary("set", "[scenarios]") * isinstance(values["set"], list)
            raise InputError(f"set in [scenarios] must be a name in quotation marks.{hint}")
        return clean_label(values["set"], "set in [scenarios]")
    kind = RandomSeaScenarios if is_at_sea else RandomScenarios
    random = validated(kind, values, "[scenarios]", _HOMES, ["set"])
    if random.count * random.tankers > MAX_RANDOM_TANKERS:
        raise InputError(f"[scenarios]: count × tankers may be at most {MAX_RANDOM_TANKERS:,}.")
    return random
