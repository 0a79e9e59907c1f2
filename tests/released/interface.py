"""The present program described as plain data, through nothing but its public interface.

A list is in the order that matters to a user, or else sorted. `tfo` runs a command in the user's
folder. `--metric` and `metric=` may check their values late, so those are tried and not read.
"""

import csv
import dataclasses
import hashlib
import inspect
import json
import shlex
from enum import Enum
from pathlib import Path
from urllib.parse import parse_qs

import typer.main
from pydantic import BaseModel

import tfo_service
from tfo_service.cli.app import app


def _plain(value):
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json")
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, tuple | list):
        return list(map(_plain, value))
    return str(value) if isinstance(value, Path) else value


def _need(required, default):
    return {"required": True} if required else {"default": _plain(default)}


def _header(text):
    return next(csv.reader(text.splitlines()))


def _keys(rows):
    return sorted(rows[0]) if rows else []


# Python


def _parameters(function, skip=0):
    found = {}
    for position, given in enumerate(list(inspect.signature(function).parameters.values())[skip:]):
        if given.kind in (given.VAR_POSITIONAL, given.VAR_KEYWORD):
            continue  # what they take is tried in `python`
        found[given.name] = entry = _need(given.default is given.empty, given.default)
        if given.kind is not given.KEYWORD_ONLY:
            entry["position"] = position
        if given.kind is not given.POSITIONAL_ONLY:
            entry["keyword"] = True
    return found


def _members(kind):
    found = {}
    if issubclass(kind, BaseModel):
        found["pydantic fields"] = sorted(kind.model_fields)
    elif dataclasses.is_dataclass(kind):
        found["fields"] = sorted(f.name for f in dataclasses.fields(kind) if f.name[0] != "_")
    elif issubclass(kind, tuple):
        found["tuple fields"] = {name: place for place, name in enumerate(kind._fields)}
    for name, member in inspect.getmembers_static(kind):
        is_public = name[0] != "_" or name in ("_repr_svg_", "_repr_png_")
        if is_public and inspect.isfunction(member) and name not in dir(BaseModel):
            found[f"{name}()"] = _parameters(member, skip=1)
        elif name in ("name", "version") and isinstance(member, str | int):
            found[name] = member
    return found


def python(db):
    found = {}
    for name in tfo_service.__all__:
        value = getattr(tfo_service, name)
        found[name] = _members(value) if inspect.isclass(value) else {}
        if callable(value) and not (inspect.isclass(value) and issubclass(value, Exception)):
            found[name]["()"] = _parameters(value)
    scenario = tfo_service.random_scenario(
        tankers=2, min_speed_kmh=10, max_speed_kmh=15, min_drift_hours=5, max_drift_hours=6
    )
    for name, result in {
        "random_scenario": scenario,
        "simulate": tfo_service.simulate(scenario, tfo_service.Static(), tugs=1),
        "lower_bound": tfo_service.lower_bound(scenario, tugs=1, steps_per_hour=1, relaxed=False),
        "study_figure": tfo_service.study_figure("keys", "h1-by-fleet", db=db),
        "run_figure": tfo_service.run_figure("keys", fleet=1, db=db),
    }.items():
        found[name]["returns"] = _members(type(result))
    found["compare"]["returns"] = {
        "ranking": list(tfo_service.compare("keys", db=db)),
        "pair": list(tfo_service.compare("keys", "ga", "static", db=db)),
    }
    return found


# Commands


def _choices(parameter):
    holder = getattr(parameter, "type_descriptor", None) or parameter.type  # by Typer's version
    return sorted(map(_plain, getattr(holder, "choices", None) or ()))


def commands(command=None, name="tfo"):
    command = command or typer.main.get_command(app)
    arguments = [given for given in command.params if given.param_type_name == "argument"]
    found = {name: {}}
    for given in command.params:
        repeats = given.multiple or given.nargs == -1
        entry = _need(given.required, (given.default or None) if repeats else given.default)
        if repeats:
            entry["repeats"] = True
        if given.envvar:
            entry["variables"] = [given.envvar] if isinstance(given.envvar, str) else given.envvar
        if _choices(given) and "--metric" not in given.opts:
            entry["choices"] = _choices(given)
        if given in arguments:
            found[name][given.name] = {**entry, "position": arguments.index(given)}
            continue
        if len(given.opts) > 1:
            entry["spellings"] = sorted(given.opts)
        for flag in *given.opts, *given.secondary_opts:
            found[name][flag] = {**entry, "takes value": not given.is_flag}
    for word, inner in getattr(command, "commands", {}).items():
        found |= commands(inner, f"{name} {word}")
    return found


def _rows(tfo, *arguments):
    return json.loads(tfo(*arguments, "--format", "json").stdout)


def tables(tfo, lines):
    return {
        line: {
            "csv": _header(tfo(*shlex.split(line), "--format", "csv").stdout),
            "json": _keys(_rows(tfo, *shlex.split(line))),
        }
        for line in lines
    }


def figures(tfo, studies):
    return {name: sorted(row["figure"] for row in _rows(tfo, "figure", name)) for name in studies}


def planners(tfo):
    found = {}
    for row in _rows(tfo, "planners"):
        settings = found.setdefault(row["planner"], {})
        if row["setting"]:
            required = row["default"] == "required"
            settings[row["setting"]] = _need(required, required or json.loads(row["default"]))
    return found


# The dashboard


def routes(dashboard):
    document = dashboard.json("/openapi.json")

    def parameter(given):
        schema = given["schema"]
        entry = _need(given.get("required"), schema.get("default"))
        if schema.get("type") == "array":
            entry["repeats"] = True
        if "$ref" in schema:
            schema = document["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
        if "enum" in schema and given["name"] != "metric":
            entry["choices"] = sorted(schema["enum"])
        return entry

    return {
        f"{method.upper()} {path}": {p["name"]: parameter(p) for p in route.get("parameters", ())}
        for path, methods in document["paths"].items()
        for method, route in methods.items()
    }


def _split(url):
    path, _, query = url.partition("?")
    return path, parse_qs(query)


def responses(dashboard, urls):
    found = {}
    for url in urls:
        path, query = _split(url)
        response = dashboard.get(path, **query)
        found[url] = entry = {"type": response.headers.get_content_type()}
        if entry["type"] == "application/json":
            body = json.loads(response.text)
            entry["keys"] = sorted(body)
            if "rows" in body:
                entry["json"] = _keys(body["rows"])
                entry["csv"] = _header(dashboard.get(path, **query, format="csv").text)
    return found


def pages(dashboard, urls):
    """An unknown parameter is ignored, so one is known to be read if a bad value is refused."""

    def is_read(path, query, name):
        try:
            dashboard.get(path, **{**query, name: "nonsense"})
        except AssertionError:  # its status is not 200
            return True
        return False

    found = responses(dashboard, urls)
    for url, entry in found.items():
        path, query = _split(url)
        entry["reads"] = sorted(name for name in query if is_read(path, query, name))
    return found


# The database


def views(tfo, user, names):
    query = "SELECT name FROM pragma_table_info('{}') ORDER BY cid"
    if "://" in user.database:
        query = """SELECT column_name FROM information_schema.columns
            WHERE table_name = '{}' ORDER BY ordinal_position"""
    tfo("db", "upgrade", "--db", user.database)
    return {name: [column for (column,) in user.query(query.format(name))] for name in names}


def built_in_studies(tfo, user, broker, names):
    """What each one means. They are queued with no worker, so nothing is computed."""
    found = {}
    for name in names:
        tfo("submit", name, "--broker", broker.url)
        own = f"JOIN tfo_studies AS study ON study.id = study_id WHERE study.name = '{name}'"
        cells = user.query(f"""
            SELECT label, cell.fleet, planner, settings FROM tfo_study_setups AS cell
            JOIN tfo_setups AS setup ON setup.id = setup_id
            JOIN tfo_configurations AS configuration ON configuration.id = configuration_id
            {own}""")
        ((count, seed, traffic, model_id),) = user.query(
            f"SELECT count(*), seed, traffic, model_id FROM tfo_study_scenarios {own}"
        )
        (model,) = _rows(tfo, "sql", f"SELECT * FROM tfo_models WHERE id = {model_id}")
        found[name] = {
            "seed": seed,
            "scenarios": {"count": count, **json.loads(traffic)},
            "model": {key: value for key, value in model.items() if key not in ("id", "digest")},
            "fleets": sorted({fleet for _, fleet, _, _ in cells}),
            "configurations": {
                label: {"planner": planner, **json.loads(settings)}
                for label, _, planner, settings in cells
            },
        }
    return found


def run(tfo, study):
    return tfo("run", study, "--plugin", "frozen_plugin.py", "--jobs", 1)


def results(user, study):
    """Each run's scores, with digests of its tankers' scores and of its track's bytes."""

    def by_run(columns, source, order=""):
        found = {}
        for configuration, fleet, scenario, *rest in user.query(f"""
            SELECT configuration, fleet, scenario, {columns} FROM {source}
            WHERE study = '{study}' {order}"""):
            found.setdefault(f"{configuration}@{fleet} on {scenario}", []).append(rest)
        return found

    def digest(rows):
        return rows and hashlib.sha256(repr(rows).encode()).hexdigest()[:16]

    scores = "h1", "h2", "h1_all_hours", "h2_all_hours", "sailed_km"
    tankers = by_run("tanker, distance_km, h1, h2", "tanker_results", "ORDER BY tanker_number")
    tracks = by_run(
        "positions_km",
        """(SELECT study.name AS study, cell.label AS configuration, cell.fleet,
            member.label AS scenario, positions_km FROM tfo_studies AS study
        JOIN tfo_study_scenarios AS member ON member.study_id = study.id
        JOIN tfo_study_setups AS cell ON cell.study_id = study.id
        JOIN tfo_run_tracks USING (scenario_id, setup_id))""",
    )
    return {
        key: {
            **dict(zip(scores, row, strict=True)),
            "tankers": digest(tankers.get(key)),
            "track": digest(tracks.get(key)),
        }
        for key, (row,) in by_run(", ".join(scores), "run_results").items()
    }
