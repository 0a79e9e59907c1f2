"""The library in a real Jupyter kernel."""

import re
from contextlib import closing

import nbformat
import pytest
from jupyter_client import KernelManager

from tests.support.processes import is_alive, tree
from tests.support.trial import close_gate, computed, open_gate, trial_study, wait_at_gate
from tests.support.user import PLANNERS, PROGRAMS, User


class Kernel:
    def __init__(self, user):
        environment = {k: v for k, v in user.environment.items() if k != "TFO_PLUGINS"}
        environment["PATH"] = f"{PROGRAMS}:{environment['PATH']}"
        environment["IPYTHONDIR"] = str(user.folder / "ipython")
        self.manager = KernelManager(
            ip="127.0.0.1", connection_file=str(user.folder / "kernel.json")
        )
        self.manager.start_kernel(cwd=str(user.folder), env=environment)
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(90)

    def run(self, code):
        self.start(code)
        return self.outputs()

    def start(self, code):
        self._request = self.client.execute(code)

    def outputs(self, error=None):
        """What the cell showed, each as a dict by its MIME type or its stream."""
        shown, errors = [], []
        while True:
            message = self.client.get_iopub_msg(timeout=240)
            content = message["content"]
            if message["parent_header"].get("msg_id") != self._request:
                continue
            if content.get("execution_state") == "idle":
                assert [e["ename"] for e in errors] == [error] * bool(error), errors
                return shown
            if "ename" in content:
                errors.append(content)
            elif "data" in content or "text" in content:
                shown.append(content.get("data") or {content["name"]: content["text"]})

    def close(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)


@pytest.fixture
def kernel(user):
    with closing(Kernel(user)) as started:
        yield started


def test_example_notebook_runs_and_shows_bars_tables_and_figures(kernel, checkout):
    notebook = nbformat.read(checkout / "examples/notebook.ipynb", as_version=4)
    nbformat.validate(notebook)
    cells = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    shown = [output for cell in cells for output in kernel.run(cell)]

    pages = [output.get("text/html", "") for output in shown]
    assert any(re.match(r'<progress value="(\d+)" max="\1">', page) for page in pages)
    assert any("<table" in page and "h1_mean" in page and "chase" in page for page in pages)
    assert sum("<svg" in output.get("image/svg+xml", "") for output in shown) >= 2
    assert "no aid to navigation" in " ".join(shown[-1]["text/plain"].split())
    assert all("STALE" in output["stderr"] for output in shown if "stderr" in output)
    assert not [output for output in shown if "stdout" in output]


def test_interrupt_is_clean_and_a_new_kernel_resumes_with_planners_from_a_cell(user, undisturbed):
    call = f"tfo.Database().run({str(trial_study(user))!r}, plugins=[Roam, Wander], jobs=2)"
    cell = f"import tfo_service as tfo\n{PLANNERS.read_text()}"
    close_gate(user)
    with closing(Kernel(user)) as kernel:
        kernel.run(cell)
        kernel.start(call)
        children = [tree(pid)[0] for pid in wait_at_gate(user, 2)]
        user.wait_until(lambda: user.progress()[2] > 0)
        kernel.manager.interrupt_kernel()
        assert "finished runs are stored" in str(kernel.outputs(error="KeyboardInterrupt"))
        assert not any(map(is_alive, children))
        (state,) = kernel.run("tfo.Database().study('s').progress().state")
        assert state["text/plain"] == "'interrupted'"

    ((stored,),) = user.query("SELECT count(*) FROM run_results WHERE configuration = 'wander'")
    (user.folder / "computed").unlink()
    open_gate(user)
    with closing(Kernel(user)) as kernel:
        kernel.run(cell)
        kernel.run(call)
    assert sum(computed(user).values()) == 48 - stored < 48
    assert user.results() == undisturbed


def test_california_gives_the_same_numbers_as_from_the_command_line(kernel, user, checkout):
    data = checkout.parent / "shared/data"
    ais, route = data / "ais/california_4days.csv.gz", data / "geo/california_route.csv"
    if not ais.exists():
        pytest.skip(f"{ais.name} is not here")
    file = user.study(
        "s", 0, ["static", "f2-e1-r50", "dp-h1"], [1, 2, 3, 4], scenarios={"set": "c"}
    )
    kernel.run(f"""
import tfo_service as tfo
db = tfo.Database()
db.import_ais(tfo.read_ais({str(ais)!r}), route={str(route)!r}, name="c")
db.run({str(file)!r})""")

    other = User(user.folder / "commands")
    other.tfo("ais", "import", ais, "--route", route, "--name", "c")
    other.tfo("run", file)
    assert len(other.results()[0]) == 36
    assert user.results() == other.results()
