"""stm-calibrated: its rules by hand, and that it is physically sensible."""

import numpy as np
import pytest
from pytest import approx

from beams import rectangle
from torsion_solver import Beam, Materials, solve_beam, strength, torque_twist

STEEL = {"fyl": 420, "fyt": 420, "longitudinal_area": 2000, "stirrup_area": 113, "spacing": 125}
FCE = 45 * (33 / 45) ** 0.58


def calibrated(beam):
    return strength(beam, "stm-calibrated").torque


@pytest.mark.parametrize(
    ("beam", "by_hand"),
    [
        (Beam.rectangle(400, 600, fc=45, cover=40, **STEEL), Beam.rectangle(342.4, 542.4, fc=FCE, **STEEL)),
        (Beam.rectangle(400, 600, fc=45, **STEEL), Beam.rectangle(400, 600, fc=FCE, **STEEL)),
        (Beam.rectangle(400, 600, fc=30, cover=24, **STEEL), Beam.rectangle(400, 600, fc=30, **STEEL)),
        (Beam.rectangle(300, 300, fc=30, cover=40, **STEEL), Beam.rectangle(220, 220, fc=30, **STEEL)),
        (
            Beam.rectangle(400, 600, fc=45, cover=40, wall=70, **STEEL),
            Beam.rectangle(342.4, 542.4, fc=FCE, wall=41.2, **STEEL),
        ),
        (Beam.circle(2000 / np.pi, fc=25, cover=30, **STEEL), Beam.circle(2000 / np.pi - 21.6, fc=25, **STEEL)),
        (Beam.outline(240_000, 2000, fc=45, cover=40, **STEEL), Beam.rectangle(342.4, 542.4, fc=FCE, **STEEL)),
    ],
)
def test_it_is_the_softened_truss_with_other_inputs(beam, by_hand):
    assert calibrated(beam) == approx(solve_beam(by_hand).torque, rel=1e-9)
    assert torque_twist(beam, "stm-calibrated").torque[-1] == approx(calibrated(beam), rel=1e-9)


def test_light_steel_is_held_to_the_floor_or_to_the_uncorrected_truss():
    ordinary, light = (rectangle(300, 500, 30, 420, 420, al, at, 150, cover=40) for al, at in ((804, 78.5), (314, 50)))
    assert calibrated(ordinary) == approx(1.3 * 0.41517 * 30**0.5 * 150_000**2 / 1600, rel=1e-4)
    assert calibrated(light) == solve_beam(light).torque
    for beam in ordinary, light:
        curve = torque_twist(beam, "stm-calibrated")
        assert curve.torque[curve.events["failure"]] == approx(calibrated(beam), rel=1e-8)


@pytest.mark.parametrize("shape", ["rectangle", "box", "circle"])
@pytest.mark.parametrize("varied", ["cover", "fc", "longitudinal_area", "stirrup_area"])
def test_cover_never_strengthens_and_the_rest_never_weakens(shape, varied):
    random = np.random.default_rng(0)

    def between(low, high):
        return np.exp(random.uniform(np.log(low), np.log(high), (400, 1)))

    b, ratio = between(150, 1000), between(1, 5) if shape != "circle" else 1
    values = {
        "cover": between(0.02, 0.16) * b,
        "fc": between(15, 80),
        "longitudinal_area": between(0.002, 0.03) * b * b * ratio,
        "stirrup_area": between(0.05, 0.8) * b,
        "wall": between(0.1, 0.4) * b if shape == "box" else np.nan,
    }
    values[varied] = values[varied] * np.linspace(0.5, 2, 13)
    values |= {"fyl": between(280, 600), "fyt": between(280, 600), "spacing": 100}
    beam = Beam.circle(b, **values) if shape == "circle" else Beam.rectangle(b, b * ratio, **values)
    torque = calibrated(beam)
    change = np.diff(np.log(torque)) * (-1 if varied == "cover" else 1)
    assert change.min() > -1e-9
    assert change.max() > 0.01
    assert np.all(torque <= solve_beam(beam).torque)


def test_it_says_when_it_is_beyond_its_fit():
    result = strength(
        rectangle(200, 300, 30, 420, 420, 804, 78.5, 100, cover=40),
        "stm-calibrated",
        materials=Materials(peak_strain=0.003),
    )
    assert {"untested-cover", "other-constants"} <= {finding.code for finding in result.warnings}
