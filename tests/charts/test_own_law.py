"""A softening law of the user's own, from the option to every output."""

import json
import math
import re
from pathlib import Path

import numpy as np
import pytest
from pypdf import PdfReader
from pytest import approx

import reference_solver
from beams import B1, rectangle
from drawn import assert_legible
from torsion_charts import check, design, plot_design_sheet, plot_fit_residuals, plot_torque_twist
from torsion_charts.book.guide import solve_example
from torsion_charts.settings import DEFAULTS, updated
from torsion_solver import InputError, Materials, balanced_point, solve_beam, solve_normalised, strength, sweep

OWN = "0.9/sqrt(1 + 400*er)"
LAWS = {
    OWN: lambda er: 0.9 / math.sqrt(1 + 400 * er),
    "max(0.3, 1 - 50*er)": lambda er: max(0.3, 1 - 50 * er),
    "0.2 + 0.8 * exp(-(er/0.01)^2)": lambda er: 0.2 + 0.8 * math.exp(-((er / 0.01) ** 2)),
    "β = 1/(1 + LN(1 + 200*εr))": lambda er: 1 / (1 + math.log(1 + 200 * er)),
    "0.6": lambda er: 0.6,
}
BEAM = ["--section", "300x500", "--fc", 30, "--fy", 420, "--bars", "4T16", "--stirrups", "T10@150"]


@pytest.mark.parametrize(
    ("typed", "named"),
    [("0.9/sqrt(1 + 600*er)", "belarbi-hsu"), ("min(1, 1/(0.8 + 170*er))", "vecchio-collins")],
)
def test_a_typed_law_equals_the_named_one(typed, named):
    phi = [0, 1e-9, 1e-4, *np.geomspace(0.01, 30, 25)]
    ours, theirs = (sweep(phi, phi, [0.3, 0.8], [1, 4], materials=Materials(softening=law)) for law in (typed, named))
    assert ours.phi_s == approx(theirs.phi_s, rel=1e-9)
    assert (ours.mode == theirs.mode).all()


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("steel", [(500, 50, 200), (4000, 50, 150), (600, 200, 60), (6000, 200, 60)])
def test_formula_and_function_match_the_independent_solver(law, steel):
    values = 300, 500, 30, 420, 350, *steel
    expected = reference_solver.solve(*values, law=LAWS[law])["torque"]
    for softening in law, LAWS[law]:
        assert solve_beam(rectangle(*values), Materials(softening=softening)).torque == approx(expected, rel=1e-8)


@pytest.mark.filterwarnings("ignore:.*no room to label region")  # without softening, region II is a sliver
@pytest.mark.parametrize("law", [*LAWS, "1", "exp(-60*er)"])
def test_sheets_are_true_and_legible(law):
    materials = Materials(softening=law)
    ax = plot_design_sheet(materials=materials)
    assert_legible(ax.figure)
    assert law.rpartition("= ")[2] in " ".join(ax.get_legend().get_title().get_text().split())
    for line in ax.lines:
        if match := re.fullmatch(r"(phi_s|alpha_deg)=(.*)", line.get_gid()):
            points = line.get_xydata()[line.get_xydata().max(axis=1) > 0.01]
            solved = solve_normalised(*points.T, 0.6, 1.5, materials)
            within = 0.002 if match[1] == "phi_s" else 0.05  # degrees; a line cuts the corner where a law has one
            assert getattr(solved, match[1]) == approx(float(match[2]), abs=within)


@pytest.mark.parametrize(
    ("law", "words"),
    [
        ("1/(0.8 + 170*er)", r"leaves \(0, 1\]: it is 1.25 at er = 0\."),
        ("1 - 40*er", r"leaves \(0, 1\]: it is .* at er = 0.025"),
        ("0.5 + 10*abs(er - 0.02)", "rises with strain, from 0.5.* at er = 0.02"),
        ("0.1 + sqrt(0.03 - er)", "no value at er = 0.03"),
        ("9^9^9^9", "it is inf"),
        ("0.9/sqrt(1 + 400*e1)", "'e1' is not understood"),
        ("0.9/sqrt(1 + 400 er)", "write . for every product"),
        ("0.9/sqrt(1 + 400*er", "brackets"),
        ("0,9/sqrt(1 + er)", "not understood"),
        ("min(er)", "not understood"),
        ("er.real", "not understood"),
        ("open('made', 'w')", "has no place"),
        ("exit(1)", "not understood"),
        ("-" * 300 + "1", "limit is 200"),
        (lambda er: 1 + er, "function <lambda> rises"),
        (lambda er: 1 / math.log(er), "fails at er = 0"),
        (0.5, "a formula or a function"),
    ],
)
def test_refusals_name_the_place(law, words):
    with pytest.raises(InputError, match=words):
        Materials(softening=law)


def test_a_function_reaches_workers_and_charts():
    materials = Materials(softening=lambda er: 0.9 / np.sqrt(1 + 600 * er))
    phi = np.linspace(0.1, 3, 1800)
    expected = solve_normalised(phi[-1], phi, 0.6, 2, Materials(softening="belarbi-hsu")).phi_s
    assert sweep(phi, phi, [0.6], [2], materials=materials, jobs=2).phi_s[-1, :, 0, 0] == approx(expected, rel=1e-9)
    for plot in plot_fit_residuals, plot_torque_twist:
        assert "function <lambda>" in plot(materials=materials).get_legend().get_title().get_text()


def test_ca_stm_takes_it_in_place_of_its_own():
    named = strength(B1, "ca-stm", softening="vecchio-collins").torque
    assert strength(B1, "ca-stm", materials=Materials(softening="min(1, 1/(0.8+170*er))")).torque == approx(named)
    assert strength(B1, "ca-stm").torque != approx(named, rel=1e-3)


@pytest.mark.parametrize("law", LAWS)
def test_designs_pass_their_check(law):
    materials = Materials(softening=law)
    designed = design({"section": "300x500", "fc": 30, "fy": 420, "T": [20, 45]}, materials=materials)
    checked = check(designed, materials=materials)
    assert (list(checked.status), law.rpartition("= ")[2] in checked.constants[0]) == (["ok", "ok"], True)


@pytest.mark.parametrize("law", LAWS)
def test_the_exact_formulas(run, law):
    document = json.loads(run("fit", "--softening", law, "--format", "json").out)
    assert (document["materials"]["softening"], document["materials_as_published"]) == (law, False)
    point = balanced_point(500 / 700, 2.5, Materials(softening=law))
    for fit in document["fits"][6:]:
        assert eval(fit["expression"], vars(math) | {"fy": 500, "n": 2.5}) == approx(getattr(point, fit["quantity"]))


@pytest.mark.parametrize(("law", "words"), [(OWN, OWN), ("belarbi-hsu", "Belarbi–Hsu")])
@pytest.mark.parametrize(
    "command",
    [
        ["fit"],
        ["check", *BEAM],
        ["design", *BEAM[:6], "--torque", 20, "--format", "csv"],
        ["curve", *BEAM],
        ["curve", *BEAM, "--format", "json"],
        ["interaction", *BEAM, "--model", "space-truss"],
        ["validate", "--model", "stm"],
    ],
)
def test_every_output_names_the_law(run, command, law, words):
    Path("s.toml").write_text(f'softening = "{law}"')
    out = run(*command, "--config", "s.toml").out
    assert words in " ".join(out.split())
    assert not re.search("Leu & Lee.*: error", out)


def test_tables_and_reports_name_it(run):
    assert OWN in run("table", "balanced", "--softening", OWN).err
    run("check", *BEAM, "--softening", OWN, "--report", "r.pdf")
    assert all("400*er" in page.extract_text() for page in PdfReader("r.pdf").pages[:2])


@pytest.mark.parametrize("values", [{}, {"grades": 690, "base_n": 4}, {"grades": 1000}, {"base_n": 10}])
def test_the_worked_example_reads_a_sheet_that_suits_it(values):
    example = solve_example(updated(DEFAULTS, values))
    assert example.rows[3][1].startswith("mode I,")
    assert float(example.rows[4][1].split()[-2]) == approx(22.39, rel=0.02)  # Leu & Lee's appendix I


def test_a_result_is_not_passed_once_its_law_is_forgotten(run):
    run("check", *BEAM, "--torque", 20, "--softening", OWN, "--out", "first.csv")
    assert run("check", "first.csv", "--softening", OWN).status == 0
    run("check", "first.csv", "--out", "second.csv")
    assert run("check", "second.csv", "--format", "csv").table.findings[0].split()[0] == "other-law"
