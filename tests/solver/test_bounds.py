"""The mechanics behind the lower bounds, and the catalogue of findings."""

import copy
import json
import pickle

import numpy as np
import pytest
from pytest import approx

from beams import rectangle
from reference_bending import bending_by_hand
from torsion_solver import Actions, Finding, flexure, solve_beam, strength
from torsion_solver.actions import aligned
from torsion_solver.findings import CATALOGUE
from torsion_solver.models.registry import MODELS
from torsion_solver.verification.basis import Basis
from torsion_solver.verification.plastic_tube import plastic_torque
from torsion_solver.verification.verdict import verify

DETAILS = {"cover": 30, "stirrup_diameter": 10, "bar_diameter": 20}  # the bars' centres lie 50 deep


def sagging(beam, axial=0.0):
    return flexure.bending_strength(flexure.vertical_section(beam, True, 200e3), axial)


@pytest.mark.parametrize("thrust", [-2e5, 0, 1e6, 3e6])
@pytest.mark.parametrize("fc", [25, 45, 70])
def test_bending_agrees_with_a_hand_calculation(fc, thrust):
    beam = rectangle(300, 500, fc, 420, 420, 2400, 78.5, 150, top_area=600, bottom_area=1500, **DETAILS)
    expected = bending_by_hand(300, 500, fc, 420, [(600, 50), (300, 250), (1500, 450)], thrust)
    assert sagging(beam, -thrust) == approx(expected, rel=1e-9)


def test_a_second_layer_shortens_the_lever_arm():
    """Five 20 mm bars fit the width, so two of seven lie 45 mm higher."""
    area = 7 * np.pi * 100
    beam = rectangle(300, 500, 30, 420, 420, area, 78.5, 150, top_area=0, bottom_area=area, **DETAILS)
    assert sagging(beam) == approx(area * 420 * (450 - 45 * 2 / 7 - area * 420 / (1.7 * 30 * 300)))


def test_a_box_bends_as_a_tee():
    beam = rectangle(900, 900, 25, 500, 500, 5000, 78.5, 150, top_area=0, bottom_area=5000, wall=100, **DETAILS)
    flange = 0.85 * 25 * 700 * 100
    webs = 5000 * 500 - flange
    assert sagging(beam) == approx(flange * (850 - 50) + webs * (850 - webs / (0.85 * 25 * 200) / 2))


def test_the_plastic_tube_meets_its_three_pure_cases():
    def failure(stirrup=78.5, **loads):
        beam, loads, _ = aligned(
            rectangle(300, 500, 30, 420, 420, 804, stirrup, 150, **DETAILS), Actions(torque=1, **loads)
        )
        return plastic_torque(beam, loads, solve_beam(beam).shear_flow_thickness, 200e3)

    assert failure() == approx(51.675e6, rel=1e-4)  # both steels yield, so it is the softened truss
    assert failure(moment=1e6) * 1e6 == approx(bending_by_hand(300, 500, 30, 420, [(402, 50), (402, 450)]), rel=1e-6)
    assert failure(stirrup=20, shear=1e5) * 1e5 == approx(2 * 20 / 150 * 420 * 400 * 2.5, rel=1e-6)


def test_a_dip_in_ca_stm_is_not_passed_over():
    """Heavy bars under a large moment: the model's strength falls and rises again as the torque grows."""
    beam = rectangle(290, 600, 33, 460, 460, 5900, 61, 120, top_area=1700, bottom_area=4200, cover=35)
    beams, loads, _ = aligned(beam, Actions(torque=[8e6, 26e6], moment=560e6))
    verdict = verify(beams, loads, Basis(model="ca-stm", factor=0.75), jobs=1)
    assert verdict.utilisation[0] > 1 > verdict.utilisation[1]
    assert verdict.status.tolist() == ["too weak", "not verified"]
    assert [finding.code for finding, where in verdict.reasons.items() if where[1]] == ["fails-smaller-torque"]


def test_findings_are_data_and_still_text():
    assert len(set(CATALOGUE.values())) == len(CATALOGUE)
    assert not any(";" in finding.with_advice for finding in CATALOGUE.values())
    beams = rectangle(300, 500, [12, 30, 60], 420, 420, [300, 5000, 0], 78.5, 250, wall=[np.nan, 40, np.nan])
    for model in MODELS:
        warnings = strength(beams, model, Actions(torque=1, moment=1, shear=1e-3)).warnings
        assert all(isinstance(finding, Finding) and finding.code in CATALOGUE for finding in warnings)
        for again in pickle.loads(pickle.dumps(warnings)), copy.deepcopy(warnings):
            assert [(f, f.code, f.severity) for f in again] == [(f, f.code, f.severity) for f in warnings]
        assert json.loads(json.dumps(list(warnings))) == list(warnings)


@pytest.mark.parametrize("model", ["stm", "ju-simple", "multi-potential", "ca-stm"])
def test_only_a_brittle_beam_is_limited_by_crushing_alone(model):
    result = strength(rectangle(300, 500, 30, 420, 420, [[800], [2400], [6000]], [50, 113, 300], 100), model)
    assert set(result.mode[result.governs == "crushing"]) <= {4}
