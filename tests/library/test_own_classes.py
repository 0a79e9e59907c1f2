"""Planners that are defined in a script or a function, and so are in no file of their own."""

import importlib
import shutil
import subprocess
import sys
import threading

import numpy as np
import pytest

from tests.support.user import clean_environment
from tfo_service import Error, InputError, Planner, Static

SCRIPT = """
import functools, os, sys
import numpy as np, pydantic, scipy.stats
import tfo_service as tfo
import beside

print("started")
STEP_KM = 2
TABLE = np.array([1.0, 1.0])
SPREAD = scipy.stats.uniform(0, 2)
beside.SHIFT = 0

class Gain(pydantic.BaseModel):
    k: float = 1

def one():
    return one.value * Gain().k * 2 * SPREAD.cdf(1) + beside.SHIFT
one.value = 1
tugs = "a name that the planner uses only as an attribute"

@functools.cache
def step_km():
    return STEP_KM * TABLE[1] * beside.FACTOR * one()

class Base(tfo.Planner):
    @functools.cached_property
    def step(self):
        return step_km()
    def goal(self, km):
        return km + self.step * self._scale * (1 if "a" in {"a", "b", "c"} else 0)

class North(Base):
    name = "north"
    _scale = 1
    def start(self, patrol, seed):
        open(f"pid-{os.getpid()}", "w").close()
        return lambda km, _: [self.goal(km[: patrol.tugs])]

study = {"name": "s", "tugs": 1, "configurations": "north", "scenarios": {"count": 600}}
try:
    print(tfo.Database().run(study, plugins=[North], jobs=2).summary().sailed_km_mean[0])
except tfo.InputError as error:
    print(error)
"""


def run_script(folder, text, hash_seed=0):
    (folder / "script.py").write_text(text)
    environment = {**clean_environment(), "PYTHONHASHSEED": str(hash_seed)}
    command = [sys.executable, "-B", "script.py"]
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def after_a_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("script")
    (folder / "beside.py").write_text("FACTOR = 1")
    return folder, run_script(folder, SCRIPT)


@pytest.fixture
def folder(after_a_run, tmp_path):
    return shutil.copytree(
        after_a_run[0], tmp_path / "copy", ignore=shutil.ignore_patterns("pid-*")
    )


def test_script_with_no_main_guard_runs_once_and_computes_in_several_processes(after_a_run):
    folder, printed = after_a_run
    assert printed == "started\n50.0\n"  # 25 hours of 2 km
    assert len(list(folder.glob("pid-*"))) == 2


def test_script_that_another_imports_is_not_run_again_either(folder):
    (folder / "imported.py").write_text(SCRIPT.replace('"name": "s"', '"name": "t"'))
    assert run_script(folder, "import imported") == "started\n50.0\n"


def test_same_class_in_another_process_is_the_same_planner(folder):
    moved = "# Comments, places and other variables play no part.\n\n" + SCRIPT
    assert (
        run_script(
            folder, moved.replace("a name that", "any name").replace("try:", "North()\ntry:"), 1
        )
        == "started\n50.0\n"
    )
    assert not list(folder.glob("pid-*"))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("STEP_KM = 2", "STEP_KM = 3"),
        ("[1.0, 1.0]", "[1.0, 1.5]"),
        ("km + self.step", "km - self.step"),
        ("k: float = 1", "k: float = 2"),
        ("one.value = 1", "one.value = 2"),
        ("SHIFT = 0", "SHIFT = 1"),
        ("_scale = 1", "_scale = 2"),
        ("FACTOR = 1", "FACTOR = 2"),
    ],
)
def test_change_in_anything_that_the_class_uses_makes_another_planner(folder, old, new):
    (folder / "beside.py").write_text("FACTOR = 1".replace(old, new))
    assert 'planner "north" has changed' in run_script(folder, SCRIPT.replace(old, new))


def study_of(name):
    return {"name": name, "tugs": 1, "configurations": name, "scenarios": {"count": 2}}


def test_class_in_a_function_takes_what_it_uses_and_leaves_the_rest(db):
    step_km, unused = 3, threading.Lock()

    class South(Planner):
        name = "south"

        def start(self, patrol, seed):
            return lambda km, _: [km - step_km]

    with unused:
        study = db.run(study_of("south"), plugins=South, jobs=1, progress=False)
    assert study.runs().sailed_km.tolist() == [75, 75]


def test_class_may_import_a_library_inside_a_method(db):
    class Importing(Planner):
        name = "importing"

        def start(self, patrol, seed):
            import math

            from scipy import special

            return lambda km, _: [km + math.sqrt(4) * special.comb(3, 1)]

    study = db.run(study_of("importing"), plugins=Importing, jobs=1, progress=False)
    assert study.runs().sailed_km.tolist() == [150, 150]  # 25 hours of 2 * 3 km


def test_class_that_cannot_be_copied_or_loaded_by_workers_is_refused_at_once(db, tmp_path, broker):
    lock = threading.Lock()

    class Locking(Static):
        name = "locking"

        def refusal(self, patrol):
            assert not lock.locked()

    class Local(Static):
        name = "local"

    with pytest.raises(InputError, match=r'"locking" cannot be sent .*lock'):
        db.run(study_of("locking"), plugins=[Locking])
    with pytest.raises(InputError, match='Workers cannot load the planner "local"'):
        db.submit(study_of("local"), plugins=[Local], broker=broker.url)
    assert not list(tmp_path.glob("*.db"))


def test_imported_class_is_the_same_planner_as_its_file(db, tfo, checkout, monkeypatch):
    example = checkout / "examples/chase"
    monkeypatch.syspath_prepend(example)
    from tfo_chase import Chase

    db.run(example / "study.toml", plugins=[Chase], jobs=1, progress=False)
    again = tfo("run", example / "study.toml", "--plugin", example / "tfo_chase.py")
    assert "200 are reused" in again.stderr


MODULE = """
from tfo_service import Planner
STEP_KM = 1
class Steady(Planner):
    name = "steady"
    def start(self, patrol, seed):
        return lambda km, _: [km + STEP_KM]
"""


def test_imported_class_runs_as_it_is_in_memory_and_not_as_in_its_file(db, tmp_path, monkeypatch):
    def sailed_km(name):
        study = study_of("steady") | {"name": name}
        return db.run(study, plugins=[module.Steady], jobs=1, progress=False).runs().sailed_km[0]

    (file := tmp_path / "steady_module.py").write_text(MODULE)
    monkeypatch.syspath_prepend(tmp_path)
    module = importlib.import_module(file.stem)
    assert sailed_km("as imported") == 25
    file.write_text(MODULE.replace("km + STEP_KM", "km + 7 * STEP_KM"))
    assert sailed_km("edited and not reloaded") == 25
    module.STEP_KM = 2
    assert sailed_km("set from outside") == 50


def test_planner_object_must_be_just_what_its_name_and_settings_stand_for(db, tmp_path):
    def define():
        class Mine(Static):
            name = "mine"
            _hidden: int = 1

        return Mine

    class Nameless(Static):
        pass

    mine, earlier = define(), define()
    odd = mine()
    odd._hidden = 2
    for planner, message in (
        (Nameless(), "not in plugins"),
        (earlier(), "again"),
        (odd, "more than"),
    ):
        with pytest.raises(InputError, match=message):
            db.run(study_of("a") | {"configuration": {"a": planner}}, plugins=[mine])
    assert not list(tmp_path.iterdir())


def test_error_inside_a_library_is_placed_in_the_planner(db):
    class Faulty(Planner):
        name = "faulty"

        def start(self, patrol, seed):
            return np.stack([])

    line = Faulty.start.__code__.co_firstlineno + 1
    with pytest.raises(
        Error, match=rf"ValueError: .*\((in start|test_own_classes.py), line {line}\)"
    ):
        db.run(study_of("faulty"), plugins=[Faulty], jobs=1, progress=False)
