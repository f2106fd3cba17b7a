"""The paper's own numbers, and reference values from a separate implementation of its equations."""

import numpy as np
import pytest
from pytest import approx

from beams import B1, published, rectangle
from torsion_solver import balanced_point, mode_names, solve_beam, solve_normalised
from torsion_solver.fits import published_fit


def test_table_2():
    table = published("leu-lee-2000.csv")
    columns = ["x_mm", "y_mm", "fc_MPa", "fyl_MPa", "fyt_MPa", "Al_mm2", "At_mm2", "s_mm"]
    result = solve_beam(rectangle(*(table[name] for name in columns)))
    assert len(table) == 39
    assert mode_names(result.mode).tolist() == table.mode_stm.tolist()
    assert result.torque / 1e6 == approx(table.T_stm_kNm.to_numpy(), rel=0.008)  # the paper iterated to 1%


def test_appendix_1():
    fy = 327.5
    beam = rectangle(254, 381, 27.58, fy, fy, 507, 71.26, 152.4)
    assert (beam.eta_l, beam.eta_t) == approx((0.0622, 0.0729), abs=5e-5)
    eta_lb, eta_tb, m_xub = (published_fit(q, (280, 420), (1.5, 1.5))(fy, 1.5) for q in ("eta_lb", "eta_tb", "m_xub"))
    assert (eta_lb, eta_tb) == approx((0.1441, 0.1778), abs=5e-5)
    phi = beam.eta_l / eta_lb, beam.eta_t / eta_tb
    assert phi == approx((0.43, 0.41), abs=0.005)
    point = solve_normalised(*phi, a=0.4, n=1.5)
    assert point.mode == 1
    balanced_torque = m_xub * 27.58 * beam.area**2 / beam.perimeter / 1e6
    assert balanced_torque == approx(45.37, abs=0.01)
    # The appendix ends on 22.39, Table 2's solved strength. The 0.48 it reads from its chart by eye gives
    # 21.78 instead, which Table 2 itself lists as 0.97 of the solved value.
    assert point.phi_s * balanced_torque == approx(22.39, rel=0.008)


@pytest.mark.parametrize(
    ("fy", "n", "expected"),
    [
        (280, 1.5, (0.158155, 0.199296, 0.244864)),
        (420, 1.5, (0.121720, 0.147753, 0.196591)),
        (500, 2, (0.106496, 0.125062, 0.172778)),
    ],
)
def test_balanced_point(fy, n, expected):
    point = balanced_point(fy / 700, n)
    assert (point.eta_lb, point.eta_tb, point.m_xub) == approx(expected, abs=5e-7)


def test_one_point_in_each_mode():
    result = solve_normalised([0.6, 1.5, 0.3, 2], [0.5, 0.3, 1.5, 2], [0.4, 0.6, 0.6, 0.6], 1.5)
    assert result.phi_s == approx([0.615019, 0.554321, 0.546427, 1.248033], abs=5e-7)
    assert result.alpha_deg == approx([43.410, 29.895, 60.470, 44.834], abs=5e-4)
    assert result.mode.tolist() == [1, 2, 3, 4]


def test_b1_before_failure():
    result = solve_beam(B1, surface_strain=[0.001, 0.002, 0.0035])
    assert result.torque / 1e6 == approx([21.122, 22.963, 22.266], abs=5e-4)
    assert result.twist * 1e3 == approx([0.02980, 0.06072, 0.09125], abs=5e-6)


def test_hollow_sections_never_beat_the_solid_one():
    result = solve_beam(rectangle(600, 600, 30, 420, 420, 4000, 113.1, 100, wall=[np.nan, 60, 80, 200]))
    assert result.torque / 1e6 == approx([281.97, 251.69, 281.97, 281.97], abs=0.005)
    assert result.shear_flow_thickness[1] == approx(60)
    assert result.warnings["wall thinner than the shear-flow zone"].tolist() == [False, True, True, False]
