"""Hsu (1990), Ju et al. (2020) and the two codes. Expected values are published, or from a separate implementation."""

import numpy as np
import pytest
from pytest import approx

from beams import B1, published, rectangle
from torsion_solver import Beam, InputError, solve_beam, strength, torque_twist
from torsion_solver.models.ju import membrane
from torsion_solver.models.registry import MODELS

BAR_AREAS = {"3": 0.11, "4": 0.20, "5": 0.31, "6": 0.44, "7": 0.60}
HSU_TABLE_1 = {  # td in inches and T in in·kip
    "B1": (1.452, 200.2), "D1": (1.510, 203.5), "M1": (1.678, 252.7), "M2": (2.101, 340.1), "M3": (2.770, 394.2),
    "G2": (1.636, 339.1), "G3": (2.272, 444.7), "G6": (1.669, 337.0), "G7": (2.095, 466.3), "I2": (1.425, 320.6),
    "I3": (1.808, 429.3), "I4": (2.147, 529.3),
}  # fmt: skip


@pytest.mark.parametrize("name", HSU_TABLE_1)
def test_hsu_1990_table_1(name):
    r = published("leu-lee-2000.csv").set_index("specimen").loc[name]
    count, size = r.long_bars.split("#")
    al, at = int(count) * BAR_AREAS[size], BAR_AREAS["3" if name == "G6" else r.stirrup_bar[1]]  # G6 is misprinted
    result = strength(
        rectangle(r.x_mm, r.y_mm, r.fc_MPa, r.fyl_MPa, r.fyt_MPa, al * 645.16, at * 645.16, r.s_mm), "hsu-1990"
    )
    assert (result.shear_flow_thickness / 25.4, result.torque / 112_984.8) == approx(HSU_TABLE_1[name], rel=0.003)


def test_hsu_1990_says_when_its_steel_cannot_yield():
    result = strength(rectangle(254, 381, 28, 330, 330, [500, 2500, 30000], [71, 71, 900], 150), "hsu-1990")
    assert result.mode.tolist() == [1, 2, 0]
    assert result.warnings["outside the angle limits of hsu-1990, so the strength is too high"][1]
    assert np.isnan(result.torque[2])


def ju_beams(rows):
    details = {"cover": rows.cover_mm, "bar_spacing": rows.sx_mm}
    details["bar_diameter"] = rows.h_mm / 2 - rows.cover_mm - rows.cx_mm
    details["stirrup_diameter"] = rows.b_mm / 2 - rows.cover_mm - rows.cy_mm
    return rectangle(
        *(rows[c] for c in ["b_mm", "h_mm", "fc_MPa", "fyl_MPa", "fyt_MPa", "Al_mm2", "At_mm2", "s_mm"]), **details
    )


@pytest.fixture(scope="module")
def ju():
    rows = published("ju-2020.csv").query("usable == 'yes'").reset_index()
    return rows, {model: strength(ju_beams(rows), model) for model in ("ju-simple", "smmt", "multi-potential")}


@pytest.mark.parametrize(
    ("name", "td", "torques", "governs"),
    [
        ("B1", 29.8, (23.93, 25.57, 25.57), ("crushing", "peak")),
        ("B4", 45.2, (61.75, 54.62, 54.62), ("crushing", "peak")),
        ("B9", 35.8, (27.80, 32.57, 31.41), ("interlock", "interlock")),
        ("B12UR1", 18.6, (23.62, 25.34, 24.81), ("interlock", "interlock")),
        ("N-20-20", 62.6, (201.79, 156.85, 156.85), ("crushing", "peak")),
    ],
)
def test_ju_2020_specimens(ju, name, td, torques, governs):
    rows, results = ju
    row = rows.index[rows.specimen == name][-1]
    assert results["ju-simple"].shear_flow_thickness[row] == approx(td, rel=0.01)
    assert [result.torque[row] / 1e6 for result in results.values()] == approx(torques, rel=0.01)
    assert governs[0] in results["ju-simple"].governs[row]
    assert governs[1] in results["multi-potential"].governs[row]


def test_ju_2020_statistics(ju):
    rows, (simple, smmt, multi) = ju[0], ju[1].values()
    tested, spalling = rows.T_test_kNm.to_numpy() * 1e6, multi.details["spalling_torque"]
    for ratios, expected in (
        (tested / simple.torque, (0.931, 0.210)),
        (tested / smmt.torque, (0.938, 0.105)),
        (tested / multi.torque, (0.962, 0.152)),
        (tested / np.fmin(multi.torque, spalling), (1.033, 0.257)),
        (smmt.shear_flow_thickness / simple.shear_flow_thickness, (1.132, 0.105)),
    ):
        assert (ratios.mean(), ratios.std(ddof=1) / ratios.mean()) == approx(expected, abs=0.01)
    assert multi.warnings["the cover may spall before this strength is reached"].sum() == 10
    assert spalling[rows.specimen == "N-20-20"] == approx(88.19e6, rel=0.01)
    assert (simple.torque > tested).sum() == 63
    assert np.sqrt(np.mean((smmt.strut_angle - simple.strut_angle) ** 2)) == approx(0.9, abs=0.05)
    assert rows.specimen[smmt.governs == "cracking"].tolist() == ["G1"]


@pytest.mark.parametrize(
    ("model", "limits", "governs"),
    [("aci318", (40.166, 42.265, 36.654), "concrete"), ("ec2", (34.591, 42.146, 61.721), "stirrups")],
)
def test_codes(model, limits, governs):
    beam = rectangle(254, 381, 28.06, 327.5, 319.9, 1146, 126.7, 127, cover=12.7, stirrup_diameter=12.7)
    result = strength(beam, model)
    assert [result.details[name] / 1e6 for name in ("stirrups", "longitudinal bars", "concrete")] == approx(
        limits, abs=1e-3
    )
    assert (result.torque / 1e6, result.governs) == (approx(min(limits), abs=1e-3), governs)
    assert strength(beam, model, theta=30).details["stirrups"] / 1e6 == approx(limits[0] * 3**0.5, abs=2e-3)
    with pytest.raises(InputError, match="allows a strut angle"):
        strength(beam, model, theta=65)


@pytest.mark.parametrize("model", MODELS)
def test_every_model_takes_the_same_beams(model):
    upright = strength(rectangle([[300], [500]], [[500], [300]], 30, 420, 420, [804, 0], 78.5, 150), model)
    assert upright.torque.shape == upright.mode.shape == upright.governs.shape == (2, 2)
    assert upright.torque[0] == approx(upright.torque[1], rel=1e-4)
    assert 30e6 < upright.torque[0, 0] < 60e6
    assert upright.torque[0, 1] == 0
    assert strength(rectangle([], [], 30, 420, 420, 804, 78.5, 150), model).torque.size == 0
    circle = strength(
        Beam.circle(500, fc=30, fyl=420, fyt=420, longitudinal_area=1500, stirrup_area=78.5, spacing=150), model
    )
    assert circle.torque > 0 or "rectangles only" in next(iter(circle.warnings))


def test_defaults_are_announced():
    assert any(text.startswith("assumed cover") for text in strength(B1, "multi-potential").warnings)
    assert not any(
        "cover" in text
        for text in strength(rectangle(300, 500, 30, 420, 420, 804, 78.5, 150, cover=20), "aci318").warnings
    )


def test_stm_curve_solves_for_its_points():
    curve = torque_twist(B1)
    at = curve.events
    assert (curve.torque[at["failure"]] / 1e6, curve.twist[-1] * 1e3) == approx((22.266, 0.09125), rel=1e-4)
    assert curve.details["longitudinal_strain"][at["bars yield"]] == approx(313.71 / 2e5, rel=1e-8)
    assert curve.details["stirrup_strain"][at["stirrups yield"]] == approx(341.29 / 2e5, rel=1e-8)
    dense = solve_beam(B1, surface_strain=np.linspace(5e-4, 0.0035, 20000)).torque.max()
    assert dense * (1 - 1e-8) <= curve.torque[at["peak"]] == curve.torque.max()
    assert 0.02 < 1 - curve.torque[-1] / curve.torque.max() < 0.04


def test_membrane_curves():
    b9 = ju_beams(published("ju-2020.csv").query("specimen == 'B9'"))
    whole, cut = torque_twist(b9, "smmt"), torque_twist(b9, "multi-potential")
    assert (whole.torque[whole.events["peak"]], cut.torque[-1]) == approx((32.57e6, 31.41e6), rel=1e-3)
    assert list(whole.events) == ["cracking", "stirrups yield", "peak", "failure"]
    d, at = whole.details, whole.events["cracking"]
    tensile = d["longitudinal_strain"][at] + d["stirrup_strain"][at] + d["surface_strain"][at] / 2
    assert 2 * tensile == approx(1.45 * 0.00008, rel=1e-6)


def test_a_missed_step_is_reported(monkeypatch):
    solve = membrane._solve

    def failing(tube, e2, start, skew):
        return tuple(np.where(e2 == membrane.STEPS[-5], np.nan, x) for x in solve(tube, e2, start, skew))

    monkeypatch.setattr(membrane, "_solve", failing)
    curve = torque_twist(B1, "smmt")
    assert np.isnan(curve.torque).sum() == 1
    assert "did not converge" in curve.warnings[0]


def test_the_membranes_bracketed_search_agrees_with_newton():
    tube = membrane.Tube.of(ju_beams(published("ju-2020.csv").iloc[10:14]), membrane.Materials())
    path = membrane.trace(tube)
    log_u1, skew = membrane._bracketed(tube, np.full(4, membrane.STEPS[200]), path.log_u1[:, 199])
    assert (log_u1, skew) == (approx(path.log_u1[:, 200], abs=1e-8), approx(path.skew[:, 200], abs=1e-8))


def test_a_curve_warns_of_uneven_bars_as_a_strength_does():
    beam = rectangle(300, 500, 30, 420, 420, 804, 78.5, 150, top_area=200, bottom_area=604)
    assert any("stm assumes symmetric bars" in text for text in torque_twist(beam).warnings)
