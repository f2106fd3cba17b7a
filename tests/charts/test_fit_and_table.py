import io
import json

import formualizer
import numpy as np
import pandas as pd
import pytest
from matplotlib.mathtext import MathTextParser
from pytest import approx

from torsion_charts.formulas import fits_document, refit
from torsion_charts.settings import DEFAULTS, updated
from torsion_charts.tables import grids
from torsion_solver import balanced_point, fit_balanced, solve_normalised

PSI = 145.0377377
GRID = ["--phi-l", "0.3,0.6,1.5", "--phi-t", "0.3,0.5,1.5", "--a", "0.4,0.6", "--n", "1.5"]


def fits_for(**values):
    settings = updated(DEFAULTS, values)
    return fits_document(refit(settings), settings)["fits"], settings.materials


def test_errors_meet_their_targets():
    fits, _ = fits_for()
    by_form = {form: [fit for fit in fits if fit["form"] == form] for form in ("paper", "wide")}
    assert [fit["published"]["max_error"] for fit in by_form["paper"]] == approx([0.007, 0.012, 0.017], abs=5e-4)
    for form, limit, ranges in ("paper", 0.003, ([280, 420], (1.5, 1.5))), ("wide", 0.002, ([240, 700], (1, 4))):
        assert [fit["quantity"] for fit in by_form[form]] == ["eta_lb", "eta_tb", "m_xub"]
        for fit in by_form[form]:
            assert (fit["fy_range"], fit["n_range"]) == ranges
            assert max(fit["max_error"], fit["psi"]["max_error"]) < limit
            assert len(fit["coefficients"]) <= 5


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"softening": "belarbi-hsu", "method": "least-squares", "wide_n": 2, "steel_modulus": 190000},
        {"crushing_strain": 0.001, "wide_fy": "100:200", "fit_n": "1:3"},
    ],
)
def test_every_notation_has_the_stated_error(values):
    fits, materials = fits_for(**values)
    sheet = formualizer.Workbook()
    sheet.add_sheet("S")
    for fit in fits:
        fy, n = np.meshgrid(np.linspace(*fit["fy_range"], 997), np.linspace(*fit["n_range"], 53))
        exact = getattr(balanced_point(fy / materials.fy_per_a, n, materials), fit["quantity"])
        for formula, scale in (fit, 1), (fit["psi"], PSI):
            value = eval(formula["expression"], {"__builtins__": {}, "fy": fy * scale, "n": n})
            error = np.abs(value / exact - 1).max()
            assert error <= formula["max_error"] + 1e-8
            assert error == approx(formula["max_error"], abs=3e-6)
            sheet.set_value("S", 2, 1, float(fy[7, 7] * scale))
            sheet.set_value("S", 2, 2, float(n[7, 7]))
            sheet.set_formula("S", 2, 3, formula["spreadsheet"])
            assert sheet.evaluate_cell("S", 2, 3) == approx(value[7, 7], rel=1e-12)
        assert MathTextParser("path").parse(f"${fit['latex']}$").width > 0


def test_each_method_wins_on_its_own_measure():
    fy = np.linspace(240, 700, 200)
    exact = balanced_point(fy / 700, 2).eta_lb
    minimax, squares = (
        fit_balanced("eta_lb", (240, 700), (2, 2), method=method)(fy, 2) / exact - 1
        for method in ("minimax", "least-squares")
    )
    assert np.abs(minimax).max() < np.abs(squares).max()
    assert np.mean(squares**2) < np.mean(minimax**2)


def test_fit_command(run, tmp_path):
    result = run("fit", "--fy", "400:600", "--n", "1:3", "--format", "json", "--out", "fits", "--dpi", 60)
    assert {(*fit["fy_range"], *fit["n_range"]) for fit in json.loads(result.out)["fits"]} == {(400, 600, 1, 3)}
    assert (tmp_path / "fits/fits.json").read_text() == result.out
    assert (tmp_path / "fits/charts/fit-residuals.png").exists()
    assert "76/(200 + fy): error 0.71%" in run("fit").out


def test_long_table(run, monkeypatch):
    monkeypatch.setattr(grids, "_PIECE", 2)
    table = run("table", *GRID).table.set_index(["a", "n", "phi_l", "phi_t"])
    assert len(table) == 18
    assert table.loc[0.6, 1.5, 1.5, 0.3].tolist()[:3] == [0.554321, 29.895, "II"]
    assert list(table) == ["phi_s", "alpha_deg", "mode", "thickness_ratio"]


def test_matrix_with_decimal_commas(run, monkeypatch):
    monkeypatch.setattr(grids, "_PIECE", 2)
    text = run("table", *GRID, "--layout", "matrix", "--decimal-comma").out
    table = pd.read_csv(io.StringIO(text), sep=";", decimal=",").set_index(["a", "n", "phi_l"])
    assert table.shape == (6, 3)
    assert (table.loc[(0.4, 1.5, 0.6), "0,5"], table.loc[(0.6, 1.5, 0.3), "1,5"]) == (0.615019, 0.546427)


def test_balanced_values_by_grade(run):
    table = run("table", "balanced", "--fy", 500, "--n", 2).table
    assert table.iloc[0].tolist() == approx([500, 5 / 7, 2, 0.106496, 0.125062, 0.172778], abs=5e-7)


def test_boundaries_put_the_steel_at_yield(run):
    t = run("table", "boundaries", *GRID).table
    yield_strain = approx(t.a.to_numpy() * 0.0035, rel=1e-5)
    assert solve_normalised(t.phi_l_limit, t.phi, t.a, t.n).longitudinal_strain == yield_strain
    assert solve_normalised(t.phi, t.phi_t_limit, t.a, t.n).stirrup_strain == yield_strain


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--phi-l", "0:3:0.00005", "--out", "t.xlsx"], "108,001,800 points, in 1,800,034 rows"),
        (["--phi-l", "0:3:0.00001", "--phi-t", "0:3:0.00001", "--out", "t.csv"], "2,700,018,000,030 points"),
        (["--format", "xlsx"], "give --out"),
        (["--format", "csv", "--out", "t.xlsx"], "does not suit"),
        (["--decimal-comma", "--delimiter", "comma"], "semicolon or tab"),
        (["--layout", "matrix", "--quantity", "phi_s,mode"], "one --quantity"),
        (["--fy", "42"], "--fy must be"),
    ],
)
def test_refusals(run, tmp_path, options, message):
    result = run("table", *options)
    assert (result.status, result.out, list(tmp_path.iterdir())) == (2, "", [])
    assert message in result.err
