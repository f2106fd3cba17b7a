"""The solver against an independent one, and against the laws it must obey."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import reference_solver
from beams import rectangle
from torsion_solver import (
    Beam,
    ConvergenceError,
    InputError,
    Materials,
    chart_position,
    failure_boundaries,
    solve_beam,
    solve_normalised,
)
from torsion_solver.truss import solve as solving
from torsion_solver.truss.lines import angle_line, yield_limits

RANGES = [(150, 900), (150, 1500), (15, 100), (240, 700), (240, 700), (100, 20000), (20, 300), (40, 400)]
beams = st.tuples(*(st.floats(*limits) for limits in RANGES))
grades, ratios, indices = st.floats(0.3, 1), st.floats(1, 6), st.floats(0.02, 5)


@pytest.mark.parametrize("law", ["vecchio-collins", "belarbi-hsu"])
@pytest.mark.parametrize(
    ("ecu", "ec0", "es", "eds"), [(0.0035, 0.002, 2e5, None), (0.003, 0.0022, 19e4, None), (0.0035, 0.002, 2e5, 3e-4)]
)
def test_agrees_with_the_bracketing_solver(law, ecu, ec0, es, eds):
    values = np.exp(np.random.default_rng(1).uniform(*np.log(RANGES).T, size=(40, 8)))
    materials = Materials(crushing_strain=ecu, peak_strain=ec0, steel_modulus=es, softening=law)
    result = solve_beam(rectangle(*values.T), materials, surface_strain=eds)
    for row, beam in enumerate(values):
        for name, expected in reference_solver.solve(*beam, eds=eds or ecu, ec0=ec0, es=es, law=law).items():
            assert getattr(result, name)[row] == approx(expected, rel=1e-8, abs=0), name


def test_circle():
    beam = Beam.circle(500, fc=30, fyl=420, fyt=280, longitudinal_area=2400, stirrup_area=113, spacing=120)
    for name, expected in reference_solver.solve(500, 500, 30, 420, 280, 2400, 113, 120, circle=True).items():
        assert getattr(solve_beam(beam), name) == approx(expected, rel=1e-8, abs=0)


@given(beams, st.one_of(st.just(np.nan), st.floats(0.05, 0.5)))
def test_equilibrium_and_compatibility(values, wall_share):
    b, h, fc, fyl, fyt, al, at, s = values
    r = solve_beam(rectangle(*values, wall=wall_share * min(b, h)))
    td, alpha, el, et = (r.shear_flow_thickness, np.radians(r.strut_angle), r.longitudinal_strain, r.stirrup_strain)
    a0, p0, ed = (b - td) * (h - td), 2 * (b + h) - 4 * td, (0.0035 + r.inner_strain) / 2
    strains = np.linspace(r.inner_strain, 0.0035, 3) / 0.002
    sigma = r.softening * fc * np.dot([1, 4, 1], 2 * strains - strains**2) / 6  # Simpson's rule is exact here
    assert sigma * td * np.cos(alpha) ** 2 == approx(al * min(2e5 * el, fyl) / p0, rel=1e-8)
    assert sigma * td * np.sin(alpha) ** 2 == approx(at * min(2e5 * et, fyt) / s, rel=1e-8)
    assert r.torque == approx(sigma * td * a0 * np.sin(2 * alpha), rel=1e-8)
    assert np.tan(alpha) ** 2 == approx((el + ed) / (et + ed), rel=1e-8)
    assert r.twist == approx(p0 / a0 * (et + ed) * np.tan(alpha), rel=1e-8, abs=0)
    assert r.softening == approx(1 / (0.8 + 170 * (el + et + ed)), rel=1e-8)


@given(beams, st.floats(0.2, 5), st.floats(0.3, 3))
def test_indices_do_not_depend_on_size_or_concrete(values, size, concrete):
    b, h, fc, fy, _, al, at, s = values
    steel = size**2 * concrete
    position = chart_position(rectangle(b, h, fc, fy, fy, al, at, s))
    expected = solve_normalised(position.phi_l, position.phi_t, position.a, position.n)
    other = rectangle(h * size, b * size, fc * concrete, fy, fy, al * steel, at * steel, s * size)
    result = solve_beam(other)
    balanced_torque = position.balanced.m_xub * other.fc * other.area**2 / other.perimeter
    assert result.torque / balanced_torque == approx(expected.phi_s, rel=1e-8)
    assert result.strut_angle == approx(expected.alpha_deg, rel=1e-8)


@given(grades, ratios)
def test_mode_changes_at_the_boundaries(a, n):
    bars, stirrups = failure_boundaries(a, n)
    for factor, yields in (0.9999, True), (1.0001, False):
        assert np.all(np.isin(solve_normalised(bars.phi_l * factor, bars.phi_t, a, n).mode, [1, 3]) == yields)
        modes = solve_normalised(stirrups.phi_l, stirrups.phi_t * factor, a, n).mode
        assert np.all(np.isin(modes, [1, 2]) == yields)


@given(indices, grades, ratios)
def test_yield_limits_put_the_steel_at_yield(phi, a, n):
    bars, stirrups = yield_limits(phi, a, n)
    assert solve_normalised(bars, phi, a, n).longitudinal_strain == approx(a * 0.0035, rel=1e-8)
    assert solve_normalised(phi, stirrups, a, n).stirrup_strain == approx(a * 0.0035, rel=1e-8)


@given(st.floats(15, 75), grades, ratios)
def test_angle_lines(angle, a, n):
    line = angle_line(angle, a, n)
    assert solve_normalised(line.phi_l, line.phi_t, a, n).alpha_deg == approx(angle, abs=1e-7)


@given(grades, ratios)
def test_the_balanced_point_solves_to_itself(a, n):
    result = solve_normalised(1, 1, a, n)
    assert (result.phi_s, result.alpha_deg, result.mode) == approx((1, 45, 1))


def test_no_steel_carries_no_torque():
    result = solve_normalised([0, 0, 1], [0, 1, 0], 0.4, 1.5)
    assert result.phi_s.tolist() == [0, 0, 0]
    assert result.alpha_deg == approx([45, 90, 0])
    assert result.mode.tolist() == [1, 3, 2]
    assert not any(np.isnan(values).any() for values in vars(result).values())
    assert solve_beam(rectangle(300, 500, 30, 420, 420, [0, 800], [78, 0], 150, wall=20)).torque.tolist() == [0, 0]


@pytest.mark.parametrize("law", ["vecchio-collins", "belarbi-hsu"])
def test_extreme_steel_converges(law):
    phi = np.logspace(-60, 8, 35)
    result = solve_normalised(phi[:, None], phi, 0.6, 2, Materials(softening=law))
    assert np.all((result.phi_s > 0) & (result.phi_s < 3))


def lost(problem):
    return np.full(problem.eta_l.size, np.nan), np.full(problem.eta_l.size, np.nan)


def test_points_that_newton_misses_are_bracketed(monkeypatch):
    monkeypatch.setattr(solving, "newton", lost)
    assert solve_normalised([0.6, 2], [0.5, 2], [0.4, 0.6], 1.5).phi_s == approx([0.615019, 1.248033], abs=5e-7)


def test_nothing_unconverged_is_returned(monkeypatch):
    monkeypatch.setattr(solving, "newton", lost)
    monkeypatch.setattr("torsion_solver.truss.bracket.find_roots", lambda f, low, high, count: np.full(count, -1.0))
    with pytest.raises(ConvergenceError, match="did not converge at 1 point"):
        solve_normalised(0.6, 0.5, 0.4, 1.5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: solve_normalised(-1, 1, 0.4, 1), "phi_l must be finite and at least 0"),
        (lambda: solve_normalised(1, np.nan, 0.4, 1), "phi_t"),
        (lambda: solve_normalised(1, 1, 0.4, 0.5), "n must be finite and at least 1"),
        (lambda: solve_normalised([1, 2], [1, 2, 3], 0.4, 1), "do not broadcast"),
        (lambda: rectangle(300, 500, 30, 420, 420, 800, 78, 0), "spacing"),
        (lambda: rectangle(300, 500, 30, 420, 420, 800, 78, 100, wall=200), "wall"),
        (lambda: rectangle(300, 500, 30, 420, 420, 800, 78, 100, wal=20), "no wal;"),
        (lambda: solve_beam(Beam.rectangle(300, 500, fc=30, fyl=420, fyt=420)), "no longitudinal_area"),
        (lambda: Materials(crushing_strain=0.005), "twice the peak strain"),
        (lambda: Materials(softening="none"), "vecchio-collins or belarbi-hsu"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
