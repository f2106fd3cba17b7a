"""The space truss and the combined-action model. Reference values are from a separate implementation."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from beams import rectangle
from torsion_solver import Actions, InputError, interaction, polygon_torque, solve_beam, strength, torque_twist
from torsion_solver.models.combined import following
from torsion_solver.models.space_truss import normalised_torque, torque_under

C2 = rectangle(254, 254, 26.54, 334.4, 344.74, 506.8, 71.3, 117.6)
B1 = rectangle(254, 381, 27.58, 313.71, 341.29, 506.8, 71.3, 152.4)
MW1 = rectangle(150, 300, 34, 360, 360, 724, 78.5, 83, wall=45, top_area=157, bottom_area=567)
MW2 = rectangle(150, 300, 34, 360, 360, 1134, 78.5, 83, wall=45)
T3 = rectangle(500, 500, 26, 390, 390, 2814, 78.5, 100, wall=80, top_area=603, bottom_area=2211)
R = rectangle(300, 500, 30, 400, 400, 2000, 78.5, 100)
PLAIN, THESIS = {"tension_stiffening": False, "softening": "vecchio-collins"}, {"steel_layout": "thesis"}
CORNERS = [(-150, -250), (150, -250), (150, 250), (-150, 250)]


def caged(top=100e3, bottom=300e3):
    """300 × 500 between the bars, with these yield forces in each stringer and 300 N/mm in the stirrups."""
    steel = {
        "top_area": top / 200,
        "bottom_area": bottom / 200,
        "cover": 30,
        "bar_diameter": 20,
        "stirrup_diameter": 10,
    }
    return rectangle(400, 600, 30, 400, 400, np.nan, 75, 100, **steel)


def test_lampert_reference():
    moments, torques = np.array([-50, 0, 100, 250]) * 1e6, np.array([58.09, 82.16, 116.19, 58.09]) * 1e6
    assert torque_under(caged(), moments, 0) == approx(torques, rel=1e-4)
    assert 82.158e6 * normalised_torque(moments / 300e6, 3) == approx(torques, rel=1e-4)
    result = strength(caged(), "space-truss", Actions(torque=-torques / 7, moment=moments / 7))
    assert result.torque == approx(torques, rel=2e-4)
    assert [text.split()[0] for text in result.governs[[0, 1, 3]]] == ["top", "top", "bottom"]
    assert result.shear_flow_thickness[0] == 60
    assert result.details["shear_stress"][1] == approx(82.158e6 / (2 * 150_000 * 60), rel=1e-4)


@given(st.floats(1, 4), st.floats(-10, 10), st.floats(-2e6, 3e5))
def test_the_linear_programme_meets_the_closed_form(ratio, moment, axial):
    torque = strength(caged(bottom=1e5 * ratio), "space-truss", Actions(torque=1, moment=moment, axial=axial)).torque
    forces = [1e5, 1e5, 1e5 * ratio, 1e5 * ratio]
    assert polygon_torque(CORNERS, forces, 300, axial=axial, moment_y=moment * torque) == approx(torque, rel=1e-5)


def test_any_polygon():
    angles = np.linspace(0, 2 * np.pi, 6, endpoint=False)
    hexagon = 200 * np.column_stack([np.cos(angles), np.sin(angles)])
    expected = 2 * (1.5 * 3**0.5 * 200**2) * (6e5 / 1200 * 300) ** 0.5
    assert polygon_torque(hexagon, 1e5, 300) == approx(expected)
    assert polygon_torque(hexagon[::-1] + np.array([900, -40]), 1e5, [300] * 6) == approx(expected)
    # Under biaxial bending of a rectangle, two stringers yield: a corner's share is ΔMy/h + ΔMz/b.
    assert polygon_torque(CORNERS, 1e5, 300, moment_z=3e7) == approx(3e5 * (2e5 / 1600 * 300) ** 0.5)
    with pytest.raises(InputError, match="convex"):
        polygon_torque([(0, 0), (100, 0), (20, 20), (0, 100)], 1e5, 300)
    with pytest.raises(InputError, match="cannot carry"):
        polygon_torque(CORNERS, 1e5, 300, axial=5e5)


def test_space_truss_warnings():
    beam = rectangle(300, 500, 20, 400, 400, 9000, 113, 220)
    texts = " ".join(strength(beam, "space-truss", Actions(torque=1, shear=1)).warnings)
    for part in "tan alpha outside", "over 200 mm", "nominal shear stress", "ignores the shear":
        assert part in texts


@pytest.mark.parametrize(
    ("beam", "actions", "options", "event", "torque", "twist"),
    [
        (C2, {}, PLAIN, "failure", 18.35, 4.753),
        (B1, {}, PLAIN, "failure", 22.27, 5.227),
        (C2, {}, {}, "peak", 18.72, 3.35),
        (MW1, {}, THESIS, "peak", 14.27, 4.15),
        (MW2, {}, {}, "peak", 15.72, 3.81),
        (T3, {}, THESIS, "peak", 124.7, 1.77),
        (R, {}, {}, "peak", 73.41, 2.37),
        (R, {"moment": 2}, {}, "peak", 54.47, 2.79),
        (R, {"shear": 1 / 500}, {}, "peak", 60.25, 2.48),
        (R, {"moment": 2, "shear": 1 / 500, "axial": -450e3}, {}, "peak", 58.66, 2.29),
    ],
)
def test_ca_stm_reference(beam, actions, options, event, torque, twist):
    curve = torque_twist(beam, "ca-stm", Actions(torque=1, **actions), **options)
    assert curve.torque[curve.events[event]] / 1e6 == approx(torque, rel=0.005)
    assert np.degrees(curve.twist[curve.events[event]]) * 1e3 == approx(twist, rel=0.03)
    assert (curve.torque[0], curve.torque[curve.events["peak"]]) == (0, curve.torque.max())


def test_steel_at_its_bars_is_the_default():
    assert [strength(beam, "ca-stm").torque / 1e6 for beam in (MW1, T3)] == approx([11.94, 107.7], rel=0.005)


@pytest.mark.parametrize("beam", [B1, R, rectangle(200, 700, 40, 500, 280, 3500, 113, 70)])
def test_plain_pure_torsion_is_the_softened_truss(beam):
    curve = torque_twist(beam, "ca-stm", **PLAIN)
    truss = solve_beam(beam, surface_strain=np.minimum(curve.details["surface_strain_top"][1:], 0.0035))
    assert curve.torque[1:] == approx(truss.torque, rel=1e-6)
    assert curve.twist[1:] == approx(truss.twist, rel=1e-6)
    assert curve.details["surface_strain_top"][-1] == approx(0.0035)


@pytest.mark.parametrize("ratio", [1, 3])
def test_light_steel_follows_the_space_truss(ratio):
    top, moments = 150, np.array([-0.5, 0, 0.5, 1.5, 3])
    beam = rectangle(300, 500, 40, 400, 400, np.nan, 28, 100, top_area=top, bottom_area=ratio * top)
    result = strength(beam, "ca-stm", Actions(torque=1, moment=moments), **PLAIN)
    b0, h0 = result.details["b0"], result.details["h0"]
    pure, bending = 2 * b0 * h0 * np.sqrt(112 * 2 * top * 400 / (2 * (b0 + h0))), ratio * top * 400 * h0
    # Along each ray, the torque at which the first chord of that tube yields [24, 25].
    rays = [
        np.roots([1 / p**2, sign * ratio * m / m0, -limit]).max()
        for p, m, m0 in zip(pure, moments, bending, strict=True)
        for sign, limit in ((1, ratio), (-1, 1))
    ]
    assert result.torque == approx(np.reshape(rays, (-1, 2)).min(axis=1), rel=0.02)


def test_turning_or_mirroring_a_box_changes_nothing():
    def box(b, h, *walls):
        return rectangle(
            b,
            h,
            35,
            420,
            420,
            4000,
            113,
            120,
            **dict(zip(("left_wall", "top_wall", "right_wall", "bottom_wall"), walls, strict=True)),
        )

    upright = strength(box(500, 700, 70, 110, 90, 60), "ca-stm", Actions(torque=1, moment=1, shear=1e-3)).torque
    turned = strength(box(700, 500, 110, 70, 60, 90), "ca-stm", Actions(torque=1, lateral_moment=1, lateral_shear=1e-3))
    mirrored = strength(box(500, 700, 90, 110, 70, 60), "ca-stm", Actions(torque=-1, moment=1, shear=1e-3))
    assert (turned.torque, mirrored.torque) == approx((upright, upright), rel=1e-4)


def test_events_are_solved_for():
    curve = torque_twist(R, "ca-stm", Actions(torque=1, moment=2))
    assert list(curve.events) == ["cracking", "bars yield", "stirrups yield", "peak", "failure"]
    assert curve.details["longitudinal_strain_bottom"][curve.events["bars yield"]] == approx(0.002)
    assert curve.details["stirrup_strain_bottom"][curve.events["stirrups yield"]] == approx(0.002)
    assert curve.details["curvature_vertical"][-1] > 0


def test_no_torque_is_refused_and_spoils_no_other_beam():
    result = strength(R, "ca-stm", Actions(torque=[0, 1], moment=2))
    assert result.torque / 1e6 == approx([np.nan, 54.47], rel=0.005, nan_ok=True)
    assert "needs a torque" in next(iter(result.warnings))
    with pytest.raises(InputError, match="indeterminate"):
        torque_twist(R, "ca-stm", Actions(torque=0, moment=1))


@pytest.mark.parametrize(
    ("model", "axial"), [("space-truss", 2e6), ("space-truss", -2e7), ("ca-stm", 2e6), ("ca-stm", -2e7)]
)
def test_an_overwhelming_axial_force_gives_no_strength(model, axial):
    assert not strength(R, model, Actions(torque=1, axial=axial)).torque > 0


def test_a_stall_is_reported_as_one(monkeypatch):
    monkeypatch.setattr(following, "_MOST_ATTEMPTS", 40)
    result, curve = strength(R, "ca-stm"), torque_twist(R, "ca-stm")
    assert np.isnan(result.torque)
    assert "stalled before its peak" in next(iter(result.warnings))
    assert "stalled" in curve.warnings[-1]
    assert not {"peak", "failure"} & set(curve.events)


def test_interaction_diagrams():
    truss = interaction(caged(), "moment", "space-truss")
    assert (truss.action[truss.torque.argmax()], truss.torque.max()) == approx((100e6, 116.19e6), rel=1e-4)
    assert truss.action[[0, -1]] == approx([-100e6, 300e6], rel=1e-4)
    serial, shared = (interaction(R, "shear", rays=14, jobs=jobs) for jobs in (1, 2))
    np.testing.assert_array_equal(serial.torque, shared.torque)
    assert (serial.action[0], serial.torque[0]) == approx((0, 73.41e6), rel=0.005)
    with pytest.raises(InputError, match="must be ca-stm"):
        interaction(R, "shear", "space-truss")
