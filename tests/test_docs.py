"""The manual's commands run, its Python runs, and its links and figures are true."""

import inspect
import re
import shlex
import shutil
from dataclasses import fields, is_dataclass
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import torsion_charts
import torsion_solver
from torsion_charts.cli import COMMANDS
from torsion_charts.settings import Settings
from torsion_solver.findings import ACTIONS, CATALOGUE
from torsion_solver.models.registry import MODELS

ROOT = Path(__file__).parent.parent
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text("utf-8")
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
}


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, flags=re.S)


@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if "```" in text])
def test_examples_run(page, run, few_charts, tmp_path, request):
    """Builds draw one chart here; tests/charts/test_build.py runs a whole one."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    for line in "".join(blocks(PAGES[page], "console")).splitlines():
        if "--scheduler" in line:
            line = line.replace("tcp://127.0.0.1:8786", request.getfixturevalue("cluster").scheduler_address)
        program, *arguments = shlex.split(line)
        if program == "python":  # the scripts that install the project and run these tests
            assert (ROOT / arguments[0]).exists()
        else:
            result = run(*arguments)
            assert (program, result.status) == ("torsion-charts", 0), (line, result.err)
    for code in blocks(PAGES[page], "python"):
        exec(code, {})


@pytest.mark.parametrize("command", COMMANDS)
def test_help_and_its_examples(command, run, tmp_path):
    shutil.copy(ROOT / "examples/beams.csv", tmp_path / "beams.xlsx")  # a file is read by its contents
    helped = run(command, "--help")
    assert (helped.status, command in run("--help").out) == (0, True)
    for line in re.findall(r"^  torsion-charts (.*)", helped.out, flags=re.M):
        if f"torsion-charts {line}\n" not in "".join(PAGES.values()):
            assert run(*shlex.split(line)).status == 0, line


def test_links_lead_somewhere():
    for page, text in PAGES.items():
        for link in re.findall(r'(?:\]\(|src=")([^)"]+)', text):
            name, _, anchor = link.partition("#")
            target = (ROOT / page).parent / name if name else ROOT / page
            assert target.exists(), (page, link)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), flags=re.M)
                assert anchor in [heading.lower().replace(" ", "-") for heading in headings], (page, link)


def test_every_public_name_and_setting_is_documented():
    for package in torsion_solver, torsion_charts:
        for name in package.__all__:
            own = getattr(package, name)
            assert ">>>" in own.__doc__, name
            if inspect.isfunction(own) or is_dataclass(own):
                headed = " ".join(
                    re.findall(r"(?m)^\S.*$", inspect.getdoc(own).partition("-----\n")[2].split("\n\n")[0])
                )
                assert set(inspect.signature(own).parameters) == set(re.findall(r"\w+", headed)), name
                assert is_dataclass(own) or "Returns\n" in own.__doc__, name
            assert f"`{name}" in PAGES["docs/python.md"]
    assert all(f"`{field.name}`" in PAGES["docs/charts.md"] for field in fields(Settings))


def test_every_finding_is_documented():
    assert not [code for code in CATALOGUE if f"`{code}`" not in PAGES["docs/verdicts.md"]]


def test_the_notebook_runs_and_shows_its_charts(tmp_path):
    notebook = nbformat.read(ROOT / "examples/tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 3
    assert not [output for output in outputs if output.get("name") == "stderr"]


def test_the_help_is_grouped_and_true_of_the_models(run):
    text = run("check", "--help").out
    assert max(len(re.findall(r"(?m)^  -", group)) for group in text.split("\n\n")) <= 14
    for name, model in MODELS.items():
        line = next(
            line for line in text.partition("Which")[2].splitlines() if re.search(rf"(?<![\w-]){name}(?![\w-])", line)
        )
        assert set(re.findall(r"\b[MVN][yz]?\b", line)) == {ACTIONS[action][0] for action in model.uses}
