"""The studies behind "Where the tugs should be". Their results are kept, so they can resume."""

import tomllib
from concurrent.futures import ProcessPoolExecutor

import tfo_service as tfo
from benchmarks.paper import RHGA

SIZES = 1, 2, 3
RIVALS = ["f2-e1-r50", "dp-h1"]
USUAL = ["static", *RIVALS, "sea-dp"]
FUEL_WEIGHTS = 0.0001, 0.001
OWN = {
    **{f"fuel {own}": {"planner": "sea-dp", "fuel_weight": own} for own in FUEL_WEIGHTS},
    "hindsight": {"planner": "sea-bound", "relaxed": False},
    "fine hindsight": {"planner": "sea-bound", "relaxed": False, "cell_km": 5},
}
ASSUMPTIONS = {
    "No port calls": {"scenarios": {"port_call_share": 0}},
    "Two thirds call at a port": {"scenarios": {"port_call_share": 2 / 3}},
    "Hook-up at once": {"sea": {"hook_up_hours_per_m": 0}},
    "Hook-up three times as slow": {"sea": {"hook_up_hours_per_m": 0.75}},
    "Nine crews in ten repair": {"drift": {"repaired_share": 0.9}},
    "Forecast error 6 m/s": {"sea": {"forecast_error_ms": 6}},
    "The hindcast's weather": {"sea": {"weather": "hindcast"}},
}
SWEPT, SWEPT_IF_RARE = 500, 2500


def study(name, count, configurations, fleets=None, tugs=SIZES, **tables):
    """With the built-in study's traffic, weather and seed."""
    own = {label: OWN[label] for label in configurations if label in OWN}
    given = {"scenarios": {"count": count}, "sea": {}}
    given |= {key: {**given.get(key, {}), **values} for key, values in tables.items()}
    return {
        "name": name,
        "seed": 1,
        "tugs": list(tugs),
        "fleet": fleets or {},
        "configurations": configurations,
        "configuration": own,
        **given,
    }


def choose(folder, stem, given, size, alternatives):
    path = folder / f"{stem}-{size}.toml"
    if not path.exists():
        bases = tfo.Database(folder / "tfo.db").bases(
            given, tugs=size, alternatives=alternatives, progress=False
        )
        path.with_suffix(".txt").write_text(bases.text())
        if alternatives:
            bases.figure().save(path.with_suffix(".png"))
        path.write_text(bases.toml(f"{stem}-{size}"))
    return tomllib.loads(path.read_text())["fleet"]


def best_fleets(folder, stem, given, sizes, alternatives=0):
    with ProcessPoolExecutor() as pool:
        each = [pool.submit(choose, folder, stem, given, size, alternatives) for size in sizes]
    return {name: tugs for own in each for name, tugs in own.result().items()}


def run_all(folder, hindcast):
    database = tfo.Database(folder / "tfo.db")
    best = best_fleets(folder, "best", study("s", 1000, USUAL), SIZES[::-1], alternatives=2)
    database.run(study("day", 1000, [*USUAL, "sea-bound", "hindsight"], best))
    database.run(study("week", 200, USUAL, best, model={"final_hour": 167}))
    database.run(study("seed 2", 1000, USUAL, best) | {"seed": 2})
    known = {"forecast_error_ms": 0, "forecast_hours": 100}
    database.run(study("known weather", 1000, ["sea-dp"], best, tugs=(), sea=known))
    database.run(study("fine", 1000, ["fine hindsight", *list(OWN)[:2]], best, tugs=()))
    database.run(study("genetic", 300, ["sea-rhga"]))
    database.run(study("paper at sea", 400, ["static", *RHGA]))
    on_line = {"name": "paper on the line", "tugs": SIZES, "scenarios": {"count": 400}}
    database.run({**on_line, "configurations": ["static", *RHGA]})

    if hindcast and "hindcast" not in set(database.weather()["name"]):
        database.import_weather(hindcast, name="hindcast")
    larger = {name: tugs for name, tugs in best.items() if len(tugs) > 1}
    for number, (title, tables) in enumerate(ASSUMPTIONS.items()):
        if hindcast or "hindcast" not in title:
            own = best_fleets(folder, f"own{number}", study(title, SWEPT, USUAL, **tables), (2, 3))
            count = SWEPT_IF_RARE if title == "No port calls" else SWEPT
            database.run(study(title, count, USUAL, tugs=(2, 3), **tables))
            based = larger | {f"own-{len(tugs)}": tugs for tugs in own.values()}
            database.run(study(f"{title}, based", count, ["static", "sea-dp"], based, (), **tables))
