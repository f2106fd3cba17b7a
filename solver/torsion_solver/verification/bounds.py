"""Lower bounds on a model's strength, for the cases in which it is known to promise too much.

Each is a nominal torque at the applied proportions, under the finding for a beam that fails it. It is infinite where
it does not apply, and NaN where it could not be found.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .. import details, findings, flexure
from ..actions import Actions, Loads
from ..arrays import Array, filled, take
from ..beam import Beam
from ..codes.aci318.edition import PHI
from ..codes.assessment import CONCRETE
from ..codes.basis import CodeBasis
from ..codes.registry import pure_torsion_strengths
from ..codes.section import section_of
from ..findings import Finding
from ..models.calibrated import NAME as CALIBRATED
from ..models.calibrated import stm_calibrated
from ..models.registry import MODELS
from ..models.space_truss import Cage, balanced_force
from ..models.stm import solve_beam
from ..results import Strength
from .arrangement import Arrangement
from .basis import Basis, without
from .plastic_tube import plastic_torque

NAMES = {
    findings.FAILS_SYMMETRIC: "the symmetric part of the bars",
    findings.FAILS_STRUTS: "the concrete",
    findings.FAILS_CRACKED: "the strength after cracking",
    findings.FAILS_BENDING: "bending at the bars' real depth",
    findings.FAILS_CALIBRATED: "the calibrated strength",
    findings.FAILS_CODE_STRUTS: "the struts, with the code's factors",
    findings.FAILS_SMALLER_TORQUE: "a smaller torque with the same other actions",
}
_RUNGS = np.geomspace(0.01, 1.5, 14)  # of the cracking torque
_DEEPEST_DIP = 0.7  # of the strength at a greater torque, in seeded trials


@dataclass(frozen=True, eq=False)
class Case:
    """Beams that the model has given a strength, as flat arrays."""

    beam: Beam
    loads: Loads
    result: Strength
    calibrated: Strength | None  # None for a code's formula
    basis: Basis
    strength: Callable[..., Strength]  # with its materials and workers bound

    def solved(self, where: Array, model: str, **options: Any) -> Strength:
        """Some of the beams again, under the same loads."""
        return self.strength(take(self.beam, where), model, Actions(**vars(take(self.loads, where))), **options)


def lower_bounds(case: Case, arrangement: Arrangement) -> dict[Finding, Array]:
    model, counted = MODELS[case.basis.model], _counted_steel(case, arrangement)
    # The thesis's layout shares uneven bars among the panels, which is as unsafe as taking them for symmetric.
    relaid = (case.basis.options.get("steel_layout") == "thesis") & (case.beam.top_area >= 0)
    changed = (counted.longitudinal_area < case.beam.longitudinal_area) | relaid
    options = {name: value for name, value in case.basis.options.items() if name != "steel_layout"}
    # The other bounds count the same bars, since two faults may come together.
    case = replace(case, beam=counted)
    found = {findings.FAILS_SYMMETRIC: _only(changed, lambda w: case.solved(w, case.basis.model, **options).torque)}
    bending = _bending(case) if "moment" in model.uses else np.full(changed.shape, np.inf)
    if not model.checks_struts:
        found[findings.FAILS_STRUTS] = _struts(case, bending)
    if model.concrete_tension:
        found[findings.FAILS_CRACKED] = _after_cracking(case)
    found[findings.FAILS_BENDING] = bending
    if case.calibrated and case.basis.model != CALIBRATED:
        corrected = stm_calibrated(counted, case.basis.materials) if changed.any() else case.calibrated
        found[findings.FAILS_CALIBRATED] = _calibrated(case, corrected)
    if not model.research:
        found[findings.FAILS_CODE_STRUTS] = _code_struts(case, arrangement)
    if model.dips:
        found[findings.FAILS_SMALLER_TORQUE] = _at_smaller_torques(case, np.fmin.reduce(list(found.values())), options)
    return found


def _only(where: Array, torque: Callable[[Array], Array]) -> Array:
    bound = np.full(where.shape, np.inf)
    if where.any():
        bound[where] = torque(where)
    return bound


def _counted_steel(case: Case, arrangement: Arrangement) -> Beam:
    """The beam without the bars that have no twin on the opposite face, unless the model knows where they lie."""
    beam = case.beam
    total = beam.longitudinal_area - arrangement.unsure_area(case.loads)
    if MODELS[case.basis.model].uses:
        return replace(beam, longitudinal_area=np.maximum(total, 0))
    lighter, excess = np.minimum(beam.top_area, beam.bottom_area), np.abs(beam.top_area - beam.bottom_area)
    total = np.maximum(total - filled(excess, 0), 0)
    return replace(beam, longitudinal_area=total, top_area=lighter, bottom_area=lighter)


def _struts(case: Case, bending: Array) -> Array:
    """The softened truss, which crushes its struts.

    Where bending or thrust also takes much of the concrete, the two shares add: a straight line between two safe
    states is safe.
    """
    beam, loads = case.beam, case.loads
    torque = solve_beam(beam, case.basis.materials).torque
    with np.errstate(divide="ignore", invalid="ignore"):
        thrust = (np.abs(loads.moment) / Cage.of(beam).depth - loads.axial / 2) / case.basis.factor
        shared = thrust > balanced_force(beam, case.basis.materials) / 2
        return np.where(shared, 1 / (1 / torque + 1 / bending), torque)


def _after_cracking(case: Case) -> Array:
    """The softened truss, which has no tension in the concrete, where the steel cannot hold the cracking torque.

    A model for combined actions is always held to the plastic tube as well. Its own strength jumps about as the
    proportions change, and a bound that came and went with it would let a greater torque pass where a smaller failed.
    """
    truss = solve_beam(case.beam, case.basis.materials)
    at_cracking = case.result.warnings.get(findings.PEAK_AT_CRACKING, False) & ~case.loads.combined
    bound = np.where((truss.torque < details.cracking_torque(case.beam)) | at_cracking, truss.torque, np.inf)
    if MODELS[case.basis.model].uses:
        modulus = case.basis.materials.steel_modulus
        bound = np.minimum(bound, plastic_torque(case.beam, case.loads, truss.shear_flow_thickness, modulus))
    return bound


def _calibrated(case: Case, result: Strength) -> Array:
    """The calibrated strength in pure torsion.

    A model for combined actions is also held to the plastic tube, which knows each face's bars, with
    the torque enlarged by what the calibration takes off.
    """
    beam, materials = case.beam, case.basis.materials
    if not MODELS[case.basis.model].uses:
        return result.torque
    zone, ratio = solve_beam(beam, materials).shear_flow_thickness, result.details["uncorrected_torque"] / result.torque
    tube = plastic_torque(beam, replace(case.loads, torque=ratio * case.loads.torque), zone, materials.steel_modulus)
    return np.where(ratio > 1, np.minimum(result.torque, tube / ratio), result.torque)


def _code_struts(case: Case, arrangement: Arrangement) -> Array:
    """One factor cannot stand for a code's several. At the usual one, this is the code's own limit on the struts."""
    basis = CodeBasis(code=case.basis.model, theta=case.basis.options.get("theta", 45.0))
    return np.asarray(pure_torsion_strengths(section_of(case.beam, arrangement), basis)[CONCRETE] / PHI)


def _bending(case: Case) -> Array:
    """The torque that goes with the moment at which the beam fails in ordinary bending."""
    loads = case.loads

    def torque(where: Array) -> Array:
        with np.errstate(divide="ignore"):
            share = bending_share(take(case.beam, where), take(loads, where), case.basis)
            return np.asarray(np.abs(loads.torque[where]) / (case.basis.factor * share))

    return _only((loads.moment != 0) | (loads.lateral_moment != 0) | (loads.axial != 0), torque)


def bending_share(beam: Beam, loads: Loads, basis: Basis) -> Array:
    """The utilisation in bending and axial force, as if there were no torque and no shear."""
    modulus, factor = basis.materials.steel_modulus, basis.factor
    tension, compression = flexure.axial_strengths(beam, modulus)
    moment, lateral = np.abs(loads.moment) / factor, np.abs(loads.lateral_moment) / factor
    sections = [flexure.vertical_section(beam, way, modulus) for way in (loads.moment >= 0, loads.moment < 0)]
    sections.append(flexure.lateral_section(beam, modulus))
    with np.errstate(divide="ignore", invalid="ignore"):
        share = np.nan_to_num(np.abs(loads.axial) / factor / np.where(loads.axial > 0, tension, compression))
        for axial in loads.axial, loads.axial / factor:  # thrust may help, so it is taken both ways
            own, opposite, across = (flexure.bending_strength(section, axial) for section in sections)
            shares = [np.where(m > 0, m / np.maximum(most, 0), 0) for m, most in ((moment, own), (lateral, across))]
            share = np.where((own < 0) | (moment < -opposite), np.inf, np.maximum.reduce([share, *shares]))
    return share


def _at_smaller_torques(case: Case, lowest: Array, options: dict[str, Any]) -> Array:
    """A beam passes through every smaller torque on the way to its own, so a dip in the model's strength counts.

    Only beams that pass so far, and narrowly enough for a dip to matter, are tried.
    """
    size, factor = np.abs(case.loads.torque), case.basis.factor
    narrow = (size > _DEEPEST_DIP * factor * case.result.torque) & (
        size <= factor * np.fmin(lowest, case.result.torque)
    )
    torques = details.cracking_torque(case.beam)[:, None] * _RUNGS
    row, rung = np.nonzero((narrow & without(case.loads, ["axial"]).combined)[:, None] & (torques < size[:, None]))
    bound = np.full(size.shape, np.inf)
    if row.size:
        trial = replace(take(case.loads, row), torque=np.sign(case.loads.torque[row]) * torques[row, rung])
        result = case.strength(take(case.beam, row), case.basis.model, Actions(**vars(trial)), **options)
        np.fmin.at(bound, row, result.torque * size[row] / torques[row, rung])
    return bound
