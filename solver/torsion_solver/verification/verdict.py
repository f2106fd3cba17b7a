"""A beam's verdict by a strength model."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from .. import details, findings
from ..actions import Actions, Loads
from ..analysis import strength
from ..arrays import Array, filled, map_arrays, take
from ..beam import Beam
from ..models.calibrated import stm_calibrated
from ..models.registry import MODELS
from ..parallel import Progress
from ..results import Mode, Strength
from . import bounds
from .arrangement import Arrangement, arrangement_findings
from .basis import Basis, without
from .plastic_tube import plastic_factor
from .status import NO_TORQUE, Found, decide, merged, within

_AXIAL_FAILURES = (findings.AXIAL_CRUSHES, findings.AXIAL_YIELDS, findings.AXIAL_EXHAUSTS)
_NEGLIGIBLE = 0.2  # of Hsu's cracking torque: the threshold below which ACI 318 neglects torsion


@dataclass(frozen=True, kw_only=True, eq=False)
class Verdict:
    status: Array
    result: Strength  # the model's own, as published
    utilisation: Array
    calibrated_torque: Array  # nominal, in pure torsion; NaN for a code's formula
    bound: Array  # in words, the lowest of the bounds that lie below the model's strength
    bound_torque: Array  # nominal; NaN where there is none
    bound_utilisation: Array
    warnings: Found  # of the beam, whatever its status
    reasons: Found  # why the status is not ok


def verify(
    beam: Beam,
    applied: Loads,
    basis: Basis,
    arrangement: Arrangement | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    doubts: Found | None = None,
) -> Verdict:
    """For flat arrays. An action that was not given is NaN. `doubts` are those about the input."""
    arrangement = arrangement or Arrangement.unknown(beam.spacing)
    solve = partial(strength, materials=basis.materials, jobs=jobs, progress=progress)
    given = map_arrays(applied, lambda values: filled(values, 0))
    loads = without(given, basis.ignore)
    scaled = proportions(loads)
    result = solve(beam, basis.model, Actions(**vars(scaled)), **basis.options)
    calibrated = stm_calibrated(beam, basis.materials) if MODELS[basis.model].research else None
    limits = _bounds(bounds.Case(beam, scaled, result, calibrated, basis, solve), arrangement)
    warnings = _warnings(beam, given, basis, arrangement, result, calibrated)

    def utilisation(torque: Array) -> Array:
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where((applied.torque == 0) & (torque == 0), 0, np.abs(applied.torque) / (basis.factor * torque))

    # The axial force is held, so it can be too much with no torque at all.
    exhausted = np.any(
        [result.warnings.get(finding, np.zeros(beam.shape, bool)) for finding in _AXIAL_FAILURES], axis=0
    )
    overloaded, unloaded = utilisation(result.torque) > 1, np.isnan(applied.torque) & ~given.combined
    untwisted = (loads.torque == 0) & ~unloaded
    tiny = negligible(beam, loads, basis) & ~untwisted & result.warnings.get(findings.STALLED, False)
    failed = {finding: (utilisation(limit) > 1) & ~overloaded for finding, limit in limits.items()}
    failed[findings.NO_BOUND] = np.asarray(np.isnan(list(limits.values())).any(axis=0))
    status, reasons = decide(
        {findings.OVERLOADED: result.torque > 0} | warnings | failed,
        doubts or {},
        weak=exhausted | overloaded,
        unloaded=unloaded,
        untwisted=untwisted | tiny,
        unanswered=np.isnan(result.torque),
    )
    passed_over = {findings.NO_TORQUE: untwisted, findings.TINY_TORQUE: tiny}
    passed_over |= _fails_untwisted(beam, loads, basis, status == NO_TORQUE)
    name, lowest = _lowest(limits, result.torque)
    return Verdict(
        status=status,
        result=result,
        utilisation=utilisation(result.torque),
        calibrated_torque=calibrated.torque if calibrated else np.full(beam.shape, np.nan),
        bound=name,
        bound_torque=lowest,
        bound_utilisation=utilisation(lowest),
        warnings=within(warnings),
        reasons=merged(within(passed_over, status == NO_TORQUE), reasons),
    )


def proportions(loads: Loads) -> Loads:
    """The actions to scale up to failure. Where there is nothing to scale, that is pure torsion."""
    idle = (loads.torque == 0) & ~without(loads, ["axial"]).combined
    return replace(loads, torque=np.where(idle, 1.0, loads.torque))


def negligible(beam: Beam, loads: Loads, basis: Basis) -> Array:
    """Where the torque is too small to matter beside the other actions."""
    return np.asarray(
        loads.combined & (np.abs(loads.torque) < _NEGLIGIBLE * basis.factor * details.cracking_torque(beam))
    )


def _warnings(
    beam: Beam, given: Loads, basis: Basis, arrangement: Arrangement, result: Strength, calibrated: Strength | None
) -> Found:
    loads = without(given, basis.ignore)
    warnings = result.warnings | arrangement_findings(beam, arrangement, loads)
    if MODELS[basis.model].uses:  # its bounds put the bars at their real depth
        for finding, where in details.assumed(beam, "cover", "stirrup_diameter", "bar_diameter").items():
            warnings[finding] = (where & loads.combined) | warnings.get(finding, False)
    if calibrated:
        of_the_fit = findings.NO_COVER, findings.UNTESTED_COVER, findings.OTHER_CONSTANTS
        warnings |= {finding: calibrated.warnings[finding] for finding in of_the_fit}
        lower = calibrated.torque < calibrated.details["uncorrected_torque"]
        warnings[findings.LESS_DUCTILE] = (result.mode == Mode.I) & (calibrated.mode > Mode.I) & lower & ~loads.combined
    return warnings | {findings.IGNORED[action]: getattr(given, action) != 0 for action in basis.ignore}


def _bounds(case: bounds.Case, arrangement: Arrangement) -> Found:
    """A beam that has no strength needs no bound."""
    rows = case.result.torque > 0
    found = bounds.lower_bounds(take(case, rows), take(arrangement, rows))
    limits = {finding: np.full(rows.shape, np.inf) for finding in found}
    for finding, torque in found.items():
        limits[finding][rows] = torque
    return limits


def _lowest(limits: Found, torque: Array) -> tuple[Array, Array]:
    torques = np.array([filled(limit, np.inf) for limit in limits.values()])
    lower = torques.min(axis=0) < torque * (1 - 1e-9)
    names = np.array([bounds.NAMES[finding] for finding in limits], dtype=object)[torques.argmin(axis=0)]
    return np.where(lower, names, ""), np.where(lower, torques.min(axis=0), np.nan)


def _fails_untwisted(beam: Beam, loads: Loads, basis: Basis, where: Array) -> Found:
    """A beam without torque gets no verdict, but a model that takes its other actions says if they fail it."""
    uses = MODELS[basis.model].uses
    rows = where & (beam.kind == "rectangle") & bool(uses)
    beam, loads = take(beam, rows), take(loads, rows)
    bending, cracked = np.zeros((2, rows.size), bool)
    if rows.any():
        bending[rows] = bounds.bending_share(beam, loads, basis) > 1
        tube = plastic_factor(beam, loads, np.zeros(beam.shape), basis.materials.steel_modulus)
        cracked[rows] = (basis.factor * tube < 1) & ("shear" in uses)
    return {findings.FAILS_BENDING: bending, findings.FAILS_CRACKED: cracked & ~bending}
