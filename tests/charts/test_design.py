import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from beams import rectangle
from torsion_charts import check, design
from torsion_solver import solve_beam, strength

SECTION = {"b_mm": 300, "h_mm": 500, "fc_MPa": 30, "fyl_MPa": 420, "fyt_MPa": 420}


@given(
    st.tuples(st.floats(200, 900), st.floats(250, 1400), st.floats(20, 70), st.floats(280, 550), st.floats(280, 550)),
    st.floats(0.005, 0.2),
    st.sampled_from([None, None, 0.12, 0.3]),
    st.sampled_from([None, 25, 45]),
    st.sampled_from(["stm", "stm-calibrated", "hsu-1990"]),
    st.sampled_from(["metric", "us", "canadian"]),
    st.sampled_from(["si", "us"]),
)
def test_whatever_design_returns_passes_check(values, load, wall, cover, model, sizes, units):
    b, h, fc = values[:3]
    beam = dict(zip(SECTION, values, strict=True)) | {"T_kNm": load * fc * (b * h) ** 2 / (2 * (b + h)) / 1e6}
    designed = design(
        beam | {"wall_mm": wall and wall * min(b, h), "cover_mm": cover}, model, bar_sizes=sizes, units=units
    )
    if designed.status[0] == "no design":
        assert "would do" in designed.warnings[0]
        return
    printed = pd.read_csv(io.StringIO(designed.to_csv(float_format="%.7g")), index_col=0)
    drawn = printed.drop(columns=printed.filter(regex="^(Al|At|s)_").columns)
    for schedule, how in (printed, {}), (drawn, {"hash_bars": "us"}):
        row = check(schedule, model, **how).iloc[0]
        assert (row.status, row["mode"]) == ("ok", "I")
        assert 31 <= row.alpha_deg <= 59
        assert "too far apart" not in row.warnings


@pytest.mark.parametrize(
    ("fyl", "fyt", "wall", "torque"), [(420, 420, np.nan, 40), (550, 280, np.nan, 58), (420, 420, 40, 38)]
)
def test_no_less_steel_would_do(fyl, fyt, wall, torque):
    row = design(SECTION | {"fyl_MPa": fyl, "fyt_MPa": fyt, "wall_mm": wall, "T_kNm": torque}).iloc[0]

    def solved(al, rate):
        return solve_beam(rectangle(300, 500, 30, fyl, fyt, al, rate * 100, 100, wall=wall))

    least = solved(row.Al_required_mm2, row.At_s_required_mm2_per_mm)
    assert (0.75 * least.torque / 1e6, least.mode) == (approx(torque, rel=1e-6), 1)
    volume, share = 0.998 * (row.Al_required_mm2 + 1600 * row.At_s_required_mm2_per_mm), np.linspace(0.1, 0.9, 800)
    others = solved(volume * share, volume * (1 - share) / 1600)
    assert not np.any((0.75 * others.torque / 1e6 >= torque) & (others.mode == 1))


@pytest.mark.parametrize("torque", [25, 34])  # below and above the calibration's floor
def test_the_least_steel_by_the_calibrated_strength(torque):
    section = SECTION | {"T_kNm": torque, "cover_mm": 30}
    row, plain = design(section, "stm-calibrated").iloc[0], design(section).iloc[0]
    least = rectangle(300, 500, 30, 420, 420, row.Al_required_mm2, row.At_s_required_mm2_per_mm * 100, 100, cover=30)
    assert 0.75 * strength(least, "stm-calibrated").torque / 1e6 == approx(torque, rel=1e-6)
    assert (plain.Al_calibrated_required_mm2, plain.status) == (row.Al_required_mm2, "ok")
    assert 0.75 * plain.Tn_calibrated_kNm >= torque


def test_a_chosen_angle():
    row = design(SECTION | {"T_kNm": 35}, angle=37).iloc[0]
    result = solve_beam(rectangle(300, 500, 30, 420, 420, row.Al_required_mm2, row.At_s_required_mm2_per_mm * 100, 100))
    assert (result.strut_angle, 0.75 * result.torque) == approx((37, 35e6))
    assert row.alpha_deg == approx(37, abs=2)


def test_too_small_a_section(run):
    options = ["--fc", 30, "--fy", 420, "--torque", 140, "--format", "csv"]
    result = run("design", "--b", 254, "--h", 381, *options)
    row = result.table.iloc[0]
    assert result.status == 1
    assert row.T_most_kNm == approx(0.75 * 0.196591 * 30 * 96774**2 / 1270 / 1e6, rel=1e-5)  # the balanced strength
    assert f"{row.b_needed_mm:g} x {row.h_needed_mm:g} mm would do" in row.warnings
    assert run("design", "--b", row.b_needed_mm, "--h", row.h_needed_mm, *options).status == 0


def test_hsus_trapezoidal_box(run):
    box = ["--area", 1512, "--perimeter", 157, "--wall", 5, "--fc", 4000, "--fy", 60, "--cover", 1.5]
    row = run(
        "design",
        "--model",
        "hsu-1990",
        "--units",
        "us",
        *box,
        "--torque",
        "7400 kip-in",
        "--factor",
        1,
        "--out",
        "d.csv",
    )
    row = pd.read_csv("d.csv").iloc[0]
    found = row[["td_required_in", "A0_in2", "alpha_least_deg", "At_s_required_in2_per_in", "Al_required_in2"]]
    assert found.tolist() == approx([4.89, 1128, 35.7, 0.0547, 7.51], rel=1e-3)
    assert row.stirrups == "#6@8in"
    assert check("d.csv", "hsu-1990", factor=1, units="us").Tcr_kipft[0] * 12 == approx(2391, abs=0.5)


def test_a_schedule_with_good_and_bad_rows(run):
    pd.DataFrame([SECTION | {"T_kNm": torque, "Bars": "to come"} for torque in (30, None, 500)]).to_csv(
        "in.csv", index=False
    )
    result = run("design", "in.csv", "--format", "csv")
    assert (result.status, result.table.status.tolist()) == (2, ["ok", "refused", "no design"])


@pytest.mark.parametrize("model", ["stm", "hsu-1990", "space-truss"])
def test_rows_without_torque_need_no_steel_and_are_read_back(run, model):
    pd.DataFrame([SECTION | {"T_kNm": torque} for torque in (0, 30)]).to_csv("in.csv", index=False)
    assert run("design", "in.csv", "--model", model, "--out", "d.csv").status == 0
    again = run("check", "d.csv", "--model", model, "--format", "csv")
    assert pd.read_csv("d.csv").status.tolist() == again.table.status.tolist() == ["no torque", "ok"]
    assert (again.status, design(SECTION | {"T_kNm": 0}, model).status[0]) == (0, "no torque")


def test_no_bars_for_actions_that_were_not_checked():
    loaded = SECTION | {"T_kNm": 25, "M_kNm": 900, "V_kN": 1500}
    row, alone = design(loaded).iloc[0], design(SECTION | {"T_kNm": 25}).iloc[0]
    assert (row.status, row.bars, row.stirrups, row.M_kNm, row.V_kN) == ("not verified", "", "", 900, 1500)
    assert "--ignore M" in row.reason
    designed = design(loaded, ignore="M,V")
    assert designed.loc[0, ["status", "bars", "ignored"]].tolist() == ["ok", alone.bars, "M,V"]
    assert [check(designed, ignore=ignore).status[0] for ignore in ("M,V", None)] == ["ok", "not verified"]


@pytest.mark.parametrize(("torque", "moment", "status"), [(1e-6, 150, "ok"), (4, 150, "ok"), (4, 900, "no design")])
def test_a_small_torque_does_not_excuse_the_bending(torque, moment, status):
    row = design(SECTION | {"T_kNm": torque, "M_kNm": moment}, "space-truss").iloc[0]
    assert (row.status, "this bending" in row.reason) == (status, status == "no design")


def test_no_steel_under_thrust_is_still_no_torque():
    designed = design(SECTION | {"T_kNm": 0, "N_kN": -100}, "space-truss")
    assert check(designed, "space-truss").status[0] == "no torque"


def test_cover_limits_what_a_section_can_be_designed_for():
    near, beyond = (design(SECTION | {"T_kNm": torque, "cover_mm": 40}).iloc[0] for torque in (34, 45))
    assert (near.status, near["mode"], "less-ductile" in near.findings) == ("ok", "I", True)
    assert (beyond.status, beyond.T_most_kNm) == ("no design", approx(0.75 * 1.3 * 31.98, rel=1e-3))
    assert (near.T_most_kNm, "least-steel-short" in near.findings) == (beyond.T_most_kNm, True)
