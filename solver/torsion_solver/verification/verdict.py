"""The one place where a beam's status is decided.

A beam is ok only if every action given was checked, and nothing that is known contradicts the result.
"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from .. import details, findings
from ..actions import Actions, Loads
from ..analysis import strength
from ..arrays import Array, filled, map_arrays, take
from ..beam import Beam
from ..findings import Finding, Severity
from ..models.registry import MODELS
from ..parallel import Progress
from ..results import Strength
from . import bounds
from .arrangement import Arrangement, arrangement_findings
from .basis import Basis, without

OK, TOO_WEAK, NOT_VERIFIED, NO_TORQUE, NO_LOAD = "ok", "too weak", "not verified", "no torque", "no load"
NO_RESULT, NO_DESIGN, REFUSED = "no result", "no design", "refused"
FAILING = (TOO_WEAK, NOT_VERIFIED, NO_DESIGN)
_NEGLIGIBLE = 0.2  # of Hsu's cracking torque: the threshold below which ACI 318 neglects torsion

Found = dict[Finding, Array]  # each finding, and the beams that it applies to


@dataclass(frozen=True, kw_only=True, eq=False)
class Verdict:
    status: Array
    result: Strength  # the model's own, as published
    utilisation: Array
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
) -> Verdict:
    """For flat arrays. An action that was not given is NaN."""
    arrangement = arrangement or Arrangement.unknown(beam.spacing)
    solve = partial(strength, materials=basis.materials, jobs=jobs, progress=progress)
    given = map_arrays(applied, lambda values: filled(values, 0))
    loads = without(given, basis.ignore)
    scaled = proportions(loads)
    result = solve(beam, basis.model, Actions(**vars(scaled)), **basis.options)
    limits = _bounds(bounds.Case(beam, scaled, result, basis, solve), arrangement)
    warnings = result.warnings | arrangement_findings(beam, arrangement)
    if MODELS[basis.model].uses:  # its bounds put the bars at their real depth
        for finding, where in details.assumed(beam, "cover", "stirrup_diameter", "bar_diameter").items():
            warnings[finding] = (where & loads.combined) | warnings.get(finding, False)
    warnings |= {findings.IGNORED[action]: getattr(given, action) != 0 for action in basis.ignore}

    def utilisation(torque: Array) -> Array:
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where((applied.torque == 0) & (torque == 0), 0, np.abs(applied.torque) / (basis.factor * torque))

    # The axial force is held, so it can be too much with no torque at all.
    exhausted = (result.torque == 0) & (loads.axial != 0) & bool(MODELS[basis.model].uses)
    overloaded, untwisted = utilisation(result.torque) > 1, loads.torque == 0
    unanswered, unloaded = np.isnan(result.torque), np.isnan(applied.torque) & ~given.combined
    tiny = negligible(beam, loads, basis) & ~untwisted & result.warnings.get(findings.STALLED, False)
    doubts = _of(warnings, Severity.UNVERIFIED)
    doubts |= {finding: (utilisation(limit) > 1) & ~overloaded for finding, limit in limits.items()}
    doubts[findings.NO_BOUND] = np.asarray(np.isnan(list(limits.values())).any(axis=0))
    status = np.select(
        [
            exhausted | overloaded,
            (untwisted & ~unloaded) | tiny,
            unanswered,
            unloaded,
            np.any(list(doubts.values()), axis=0),
        ],
        [TOO_WEAK, NO_TORQUE, NO_RESULT, NO_LOAD, NOT_VERIFIED],
        OK,
    ).astype(object)

    weak, passed_over = status == TOO_WEAK, status == NO_TORQUE
    reasons = _within(_of(warnings, Severity.FAILURE) | {findings.OVERLOADED: result.torque > 0}, weak)
    reasons |= _within(_of(warnings, Severity.NO_ANSWER), status == NO_RESULT)
    reasons |= _within({findings.NO_TORQUE: untwisted, findings.TINY_TORQUE: tiny}, passed_over)
    doubted = weak | (status == NOT_VERIFIED)
    reasons |= _within(doubts, doubted)
    reasons[findings.FAILS_BENDING] |= _fails_in_bending(beam, loads, basis, passed_over)
    name, lowest = _lowest(limits, result.torque)
    return Verdict(
        status=status,
        result=result,
        utilisation=utilisation(result.torque),
        bound=name,
        bound_torque=lowest,
        bound_utilisation=utilisation(lowest),
        warnings={finding: where for finding, where in warnings.items() if where.any()},
        reasons={finding: where for finding, where in reasons.items() if where.any()},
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


def _fails_in_bending(beam: Beam, loads: Loads, basis: Basis, where: Array) -> Array:
    """A beam without torque is not checked, but a model that takes bending does not keep quiet about it."""
    fails = where & (beam.kind == "rectangle") & ("moment" in MODELS[basis.model].uses)
    if fails.any():
        fails[fails] = bounds.bending_share(take(beam, fails), take(loads, fails), basis) > 1
    return np.asarray(fails)


def _of(found: Found, severity: Severity) -> Found:
    return {finding: where for finding, where in found.items() if finding.severity == severity}


def _within(found: Found, rows: Array) -> Found:
    return {finding: where & rows for finding, where in found.items()}
