import io
import json
import re
from contextlib import redirect_stdout
from dataclasses import astuple
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from beams import B1, published
from drawn import assert_legible
from torsion_charts import plot_torque_twist, plot_validation, validate
from torsion_charts.cli import main
from torsion_charts.cli.beam_options import CURVE_MODELS, MODEL_NAMES
from torsion_charts.cli.design import DESIGN_MODELS
from torsion_charts.report.sheets import WORKINGS
from torsion_charts.validation import headline
from torsion_charts.validation.bundled import COMPILED, JU, bundled_tests
from torsion_charts.validation.comparison import LEFT_OUT, compare
from torsion_charts.validation.left_out import fit_calibration
from torsion_solver import Materials
from torsion_solver.design.designing import METHODS
from torsion_solver.models.calibrated import FITTED
from torsion_solver.models.registry import MODELS

OPTIONS = [
    "--section",
    "254x381",
    "--fc",
    27.58,
    "--fyl",
    313.71,
    "--fyt",
    341.29,
    "--al",
    506.7,
    "--at",
    71.26,
    "--s",
    152.4,
]


@pytest.fixture(scope="module")
def validated():
    with redirect_stdout(io.StringIO()) as printed:
        assert main(["validate", "--format", "json", "--jobs", "1"]) == 0
    return json.loads(printed.getvalue())


def test_every_model_is_offered():
    assert list(MODEL_NAMES) == list(MODELS) == list(WORKINGS)
    assert list(CURVE_MODELS) == [name for name, model in MODELS.items() if model.curve]
    assert list(DESIGN_MODELS) == list(METHODS)


def test_models_side_by_side(run):
    result = run("check", *OPTIONS, "--model", "all", "--theta", 40, "--format", "csv")
    table = result.table.set_index("model")
    assert (result.status, list(table.index)) == (0, list(MODELS))
    assert (table.Tn_kNm["stm"], table.alpha_deg["ec2"]) == (approx(22.266, abs=1e-3), 40)
    assert "does not take theta" in run("check", *OPTIONS, "--theta", 40).err


def test_a_model_that_does_not_apply_says_so(run):
    result = run("check", *OPTIONS, "--wall", 20, "--model", "smmt", "--format", "csv")
    assert (result.status, result.table.status[0]) == (2, "no result")
    assert "no wall thinner" in result.err


def test_curve(run, tmp_path):
    result = run("curve", *OPTIONS, "--format", "csv", "--plot", "curve.svg")
    last = result.table.iloc[-1]
    assert (last.event, last.T_kNm, last.twist_deg_per_m) == (
        "failure",
        approx(22.266, abs=1e-3),
        approx(5.228, abs=1e-3),
    )
    assert (tmp_path / "curve.svg").exists()
    assert "stirrups yield" in run("curve", *OPTIONS, "--model", "smmt").out
    assert run("curve", *OPTIONS, "--beam", "other").status == 2


def test_bundled_tests(validated):
    found, rows = validated, {(row["model"], row["group"]): row for row in validated["statistics"]}
    stm, smmt = rows["stm", JU], rows["smmt", JU]
    assert (stm["count"], stm["mean"], stm["cov"]) == approx((79, 0.998, 0.095), abs=5e-4)
    assert (stm["min"], stm["p5"]) == approx((0.70, 0.82), abs=5e-3)
    assert (smmt["mean"], smmt["cov"]) == approx((0.938, 0.105), abs=1e-3)
    assert {rows[model, JU]["count"] for model in MODELS} == {79}
    for group, *expected in (COMPILED, 90, 0.930, 0.215, 19), ("all", 169, 0.962, 0.169, 20):
        assert [rows["stm", group][name] for name in ("count", "mean", "cov", "below_factor")] == approx(
            expected, abs=5e-4
        )
    assert rows["stm", "all"]["share_below_factor"] == approx(20 / 169)
    labels = pd.DataFrame(found["specimens"]).query("collection == @COMPILED")
    assert labels.named_by.tolist() == published("compiled-tests.csv").named_by.tolist()
    assert len(found["excluded"]) == 18
    assert all(len(row["reason"]) > 20 for row in found["excluded"])
    table = pd.DataFrame(found["leu-lee-table-2"])
    assert table.mode_stm.tolist() == table.mode_stm_printed.tolist()
    # Printed to 0.01, from bar areas that differ from ours by up to 0.6% (a #9 bar is 1.00 in², not 9/8 in across).
    assert ((table.phi_l - table.phi_l_printed).abs() <= 0.005 + 0.006 * table.phi_l).all()
    assert table.Tb_kNm.to_numpy() == approx(table.Tb_printed_kNm.to_numpy(), abs=0.06)


def test_the_calibration_meets_its_targets(validated):
    rows = {row["group"]: row for row in validated["statistics"] if row["model"] == "stm-calibrated"}
    assert 1.00 <= rows["all"]["mean"] <= 1.08
    assert rows["all"]["cov"] <= 0.145
    assert rows["all"]["below_factor"] <= 3
    assert rows[JU]["cov"] <= 0.095
    assert rows["all"]["cov"] < rows[LEFT_OUT]["cov"] <= 0.12


def test_the_constants_are_those_of_the_fit():
    tests = compare(bundled_tests(), "stm", Materials())
    fitted = fit_calibration(tests.beam, tests.tested, Materials())
    assert astuple(FITTED) == approx(astuple(fitted), rel=0.05)


def test_the_quoted_figures_are_current(validated):
    rows = {(row["model"], row["group"]): row for row in validated["statistics"]}
    page = (Path(__file__).parents[2] / "docs/validation.md").read_text("utf-8")
    # The refit stops within a tolerance, so its last digit may differ from one machine to another.
    wanted = {f"`{model}`": (rows[model, "all"], 5e-4) for model in MODELS}
    wanted["in turn"] = rows["stm-calibrated", LEFT_OUT], 2e-3
    for label, (row, tolerance) in wanted.items():
        quoted = re.search(rf"{label} \| ([\d.| ]+) \|\n", page)[1].split(" | ")
        figures = [row[name] for name in ("mean", "cov", "min", "p5", "below_factor")]
        assert list(map(float, quoted)) == approx(figures, abs=tolerance), label
    for quoted, (row, tolerance) in (headline.UNCORRECTED, wanted["`stm`"]), (headline.LEFT_OUT, wanted["in turn"]):
        assert vars(quoted) == approx({name: row[name] for name in vars(quoted)}, abs=tolerance)
        assert row["count"] == headline.TESTS


def test_own_tests(run, tmp_path):
    rows = [f"{name},300x500,30,420,804,78.5,150,{51.675 * ratio}" for name, ratio in (("A", 0.9), ("B", 1.1))]
    (tmp_path / "t.csv").write_text(
        "\n".join(["Specimen,Size,fc,fy,Al,At,s,Texp (kNm)", *rows, "C,300x500,30,420,804,78.5,150,"])
    )
    result = run(
        "validate", "t.csv", "--model", "stm", "--format", "csv", "--out", "v", "--dpi", 50, "--formats", "png"
    )
    assert result.table.loc[0, ["count", "mean", "cov", "min", "p5"]].tolist() == approx(
        [2, 1, 0.02**0.5, 0.9, 0.91], abs=1e-4
    )
    assert (result.status, pd.read_csv("v/excluded.csv").id.tolist()) == (2, ["C"])
    assert len(list((tmp_path / "v/charts").glob("*.png"))) == 5
    with pytest.warns(UserWarning, match="refused"):
        assert validate("t.csv", "stm")["mean"][0] == approx(1, abs=1e-4)


def test_validate_says_what_it_assumed_and_ignored(run, tmp_path):
    rows = [f"{name},300x500,30,420,804,78.5,150,45,{moment}" for name, moment in (("A", 0), ("B", 80))]
    (tmp_path / "t.csv").write_text("\n".join(["id,Size,fc,fy,Al,At,s,Texp (kNm),M (kNm)", *rows]))
    found = json.loads(run("validate", "t.csv", "--format", "json").out)
    counts = {row["model"]: row["count"] for row in found["statistics"] if row["by"] == "overall"}
    assert (counts["stm"], counts["space-truss"], found["specimens"][1]["M_kNm"]) == (1, 2, 80)
    said = {(row["model"], row["finding"]): (row["count"], row["effect"]) for row in found["assumptions"]}
    assert (said["stm", "unchecked-M"], said["ec2", "assumed-cover"]) == ((1, "left out"), (2, "counted"))
    assert "ignores the bending moment: 1 of 2 tests, left out" in run("validate", "t.csv", "--model", "stm").out
    with pytest.warns(UserWarning, match="ignored on request: 1 of 2"):
        assert validate("t.csv", "stm", ignore="M")["count"][0] == 2


def test_plot_functions():
    ax = plot_torque_twist(beams={"$B$": B1}, units="us")
    (curve,) = (line for line in ax.lines if line.get_gid() == "$B$ stm")
    assert curve.get_ydata()[-1] * 1.355818 == approx(22.266, abs=1e-3)
    assert_legible(ax.figure)
    ax = plot_validation(against="fc", beams={"B1": B1})
    assert (
        sum(len(line.get_xdata()) for line in ax.lines if line.get_linestyle() == "None" and line.get_gid() != "frame")
        == 169 + 1
    )
