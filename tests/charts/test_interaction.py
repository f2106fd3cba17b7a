import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader
from pytest import approx

from drawn import assert_legible
from torsion_charts import check, design, plot_interaction
from torsion_solver import Actions

R = {"b_mm": 300, "h_mm": 500, "fc_MPa": 30, "fy_MPa": 400, "Al_mm2": 2000, "At_mm2": 78.5, "s_mm": 100}
OPTIONS = ["--section", "300x500", "--fc", 30, "--fy", 400, "--al", 2000, "--at", 78.5, "--s", 100]


def test_check_scales_the_actions_and_holds_the_axial_force(run):
    loads = [
        {},
        {"T_kNm": 20, "M_kNm": 40},
        {"T_kNm": -50, "M_kNm": 100, "V_kN": 100, "N_kN": -450},
        {"T_kNm": 0, "M_kNm": 9},
    ]
    pd.DataFrame([R | load for load in loads]).to_csv("in.csv", index=False)
    result = run("check", "in.csv", "--model", "ca-stm", "--format", "csv")
    assert result.table.Tn_kNm[:3].tolist() == approx([73.41, 54.47, 58.66], rel=0.005)
    assert result.table.utilisation[2] == approx(50 / (0.75 * 58.66), rel=0.005)
    assert result.table.status.tolist() == ["no load", "ok", "too weak", "no torque"]
    assert (result.status, "Error" in result.err) == (1, False)


def test_curve_takes_load_ratios_and_options(run):
    table = run("curve", *OPTIONS, "--model", "ca-stm", "--v-over-t", 2, "--format", "csv").table
    assert table.T_kNm.max() == approx(60.25, rel=0.005)
    plain = run(
        "curve",
        *OPTIONS,
        "--model",
        "all",
        "--no-tension-stiffening",
        "--softening",
        "vecchio-collins",
        "--format",
        "csv",
    )
    ends = plain.table.groupby("model").T_kNm.last()
    assert ends["ca-stm"] == approx(ends["stm"], rel=1e-5)


def test_interaction_marks_the_load_cases(run, tmp_path):
    (tmp_path / "loads.csv").write_text("Case,T (kNm),M (kNm)\n$ULS$ 1,30,60\nULS 2,42,-10\n")
    result = run("interaction", "loads.csv", *OPTIONS, "--rays", 5, "--plot", "tm.pdf", "--format", "csv")
    assert (result.status, set(result.table.model)) == (0, {"space-truss", "ca-stm"})
    assert result.table.query("model == 'ca-stm' and M_kNm == 0").Tn_kNm.item() == approx(73.41, rel=0.005)
    assert "$ULS$ 1" in PdfReader("tm.pdf").pages[0].extract_text()
    assert set(run("interaction", *OPTIONS, "--diagram", "tv", "--rays", 3, "--format", "csv").table.model) == {
        "ca-stm"
    }


@pytest.mark.parametrize(
    ("case", "status", "said"),
    [
        ("20,40,0", 0, "Load cases by space-truss: 2 inside"),
        ("60,40,0", 1, "B (space-truss): lies outside"),
        ("0,400,0", 1, "B (space-truss): lies outside"),
        ("0,40,0", 0, "1 inside, 1 no torque"),
        ("20,40,90", 1, "B (space-truss): not verified: space-truss ignores the shear force"),
    ],
)
def test_interaction_says_which_cases_lie_outside(run, tmp_path, case, status, said):
    (tmp_path / "loads.csv").write_text(f"Case,T (kNm),M (kNm),V (kN)\nA,10,10,0\nB,{case}\n")
    result = run("interaction", "loads.csv", *OPTIONS, "--model", "space-truss")
    assert (result.status, said in result.err, "A (" in result.err) == (status, True, False)


def test_interaction_is_for_one_section(run):
    pd.DataFrame([R | {"id": "A"}, R | {"id": "B", "b_mm": 350}]).to_csv("in.csv", index=False)
    assert "different sections" in run("interaction", "in.csv").err
    assert run("interaction", "in.csv", "--beam", "B", "--diagram", "tn", "--model", "space-truss").status == 0


@pytest.mark.filterwarnings("error:.*no room to label")
@pytest.mark.parametrize(("action", "size"), [("moment", "single"), ("axial", "double")])
def test_plot(action, size):
    loads = {"A": Actions(torque=30e6, moment=50e6, axial=-2e5)}
    assert_legible(plot_interaction(action=action, loads=loads, size=size, style="black", jobs=1).figure)


def test_direct_design():
    section = {"b_mm": 400, "h_mm": 600, "fc_MPa": 35, "fy_MPa": 400, "cover_mm": 30}  # 300 × 500 between the bars
    row = design(section | {"T_kNm": 90, "M_kNm": 50}, "space-truss", factor=1).iloc[0]
    stringer = 90e6 * 1600 / (8 * 150_000)
    assert row.At_s_required_mm2_per_mm * 400 == approx(90e6 / (2 * 150_000))
    assert [row.Al_top_required_mm2 * 200, row.Al_bottom_required_mm2 * 200] == approx([stringer - 5e4, stringer + 5e4])


@given(st.floats(250, 700), st.floats(400, 1000), st.floats(0.02, 0.12), st.floats(-3, 6), st.floats(-0.01, 0.01))
def test_direct_designs_pass_check(b, h, load, moment, axial):
    torque = load * 30 * (b * h) ** 2 / (2 * (b + h)) / 1e6
    loads = {"T_kNm": torque, "M_kNm": moment * torque, "N_kN": axial * 30 * b * h / 1e3}
    designed = design({"b_mm": b, "h_mm": h, "fc_MPa": 30, "fy_MPa": 500} | loads, "space-truss")
    if designed.status[0] == "ok":
        assert check(designed, "space-truss").status[0] == "ok"
    else:
        assert "would do" in designed.warnings[0]


def test_shear_without_torque_can_lie_outside(run, tmp_path):
    (tmp_path / "loads.csv").write_text("Case,T (kNm),V (kN),M (kNm)\nA,0,50,9\nB,0,-900,9\n")
    result = run(
        "interaction", "loads.csv", *OPTIONS, "--diagram", "tv", "--rays", 3, "--ignore", "M", "--format", "csv"
    )
    assert (result.status, "1 no torque, 1 outside" in result.err, set(result.table.ignored)) == (1, True, {"M"})


def test_a_plot_prints_no_points_unless_they_are_asked_for(run):
    beam = ["--section", "300x500", "--fc", 30, "--fy", 420, "--bars", "4T20", "--stirrups", "T10@150"]
    drawn = ["interaction", *beam, "--model", "space-truss", "--plot", "p.pdf"]
    assert (run(*drawn).out, run(*drawn, "--format", "text").out.count("\n") > 100) == ("", True)


def test_the_function_holds_an_axial_force_and_stars_other_actions():
    def drawn(**others):
        ax = plot_interaction(model="space-truss", loads={"U": Actions(torque=20e6, moment=10e6, **others)})
        return max(next(line for line in ax.lines if line.get_gid() == "space-truss").get_ydata()), ax

    assert drawn(axial=300e3)[0] < 0.9 * drawn()[0]
    with pytest.warns(UserWarning, match="U: it has other actions"):
        assert "U*" in [text.get_text() for text in drawn(shear=400e3)[1].texts]
