"""Strengths and curves from the membrane model: its peak, or its cut-off by the multi-potential criteria."""

from collections.abc import Callable

import numpy as np

from ... import details, findings, response
from ...arrays import Array, map_arrays, take
from ...beam import Beam
from ...errors import InputError
from ...findings import Finding
from ...materials import Materials
from ...response import Response, first_crossing, highest
from ...results import Strength, failure_mode, withheld
from . import capacity
from .membrane import CRACKING_STRAIN, STEPS, Membrane, Path, Tube, compression_block, trace

Criterion = Callable[[Beam, Membrane], Array]  # reaches zero as its limit is met
_BARELY_CRACKED = 5 * CRACKING_STRAIN


def smmt(beam: Beam, materials: Materials) -> Strength:
    with np.errstate(all="ignore"):
        return _at_peak(beam, trace(Tube.of(beam, materials)))


def multi_potential(beam: Beam, materials: Materials) -> Strength:
    with np.errstate(all="ignore"):
        path = trace(Tube.of(beam, materials))
        return _up_to_cut_off(beam, path, *_cut_off(beam, path))


def _at_peak(beam: Beam, path: Path) -> Strength:
    end = np.full(beam.shape, STEPS[-1])
    return _strength(beam, path, _peak(path, end), end, np.full(beam.shape, "the end of the curve"), {}, {})


def _up_to_cut_off(beam: Beam, path: Path, end: Array, cause: Array) -> Strength:
    spalls_at = _crossing(beam, path, lambda part, state: _spalling(part, state, path.tube.materials))
    spalling = path.at(_peak(path, np.fmin(spalls_at, end)), np.arange(end.size)).torque
    at_peak = _peak(path, end)
    spalling[~(spalls_at < at_peak)] = np.nan
    warnings = {findings.SPALLING: ~np.isnan(spalling)}
    warnings |= details.assumed(beam, *capacity.DETAILS)
    return _strength(beam, path, at_peak, end, cause, warnings, {"spalling_torque": spalling})


def membrane_curve(beam: Beam, materials: Materials, cut_off: bool) -> Response:
    """For a flat array of one beam."""
    with np.errstate(all="ignore"):
        path = trace(Tube.of(beam, materials))
        if cut_off:
            end, cause = _cut_off(beam, path)
            result = _up_to_cut_off(beam, path, end, cause)
        else:
            end, result = STEPS[~np.isnan(path.log_u1[0])][-1:], _at_peak(beam, path)
        if np.isnan(result.torque[0]):
            raise InputError(next(text for text, where in result.warnings.items() if where[0]))
        events = {
            response.CRACKING: _crossing(beam, path, lambda _, state: 2 * state.u1 / CRACKING_STRAIN - 1),
            response.BARS_YIELD: _crossing(beam, path, lambda _, state: state.past_yield_l),
            response.STIRRUPS_YIELD: _crossing(beam, path, lambda _, state: state.past_yield_t),
            response.PEAK: _peak(path, end),
            response.FAILURE: end,
        }
        strains, places = response.with_events(STEPS, {name: float(at[0]) for name, at in events.items()})
        state = path.at(strains, np.zeros(strains.size, int))
    missed = STEPS[np.isnan(path.log_u1[0]) & (not cut_off or end[0] >= STEPS)]
    notes = (
        [f"{missed.size} steps did not converge, at e2 from {missed[0]:.3g} to {missed[-1]:.3g}"] if missed.size else []
    )
    return Response(
        twist=state.twist,
        torque=state.torque,
        events=places,
        details={
            "surface_strain": 2 * strains,
            "longitudinal_strain": state.strain_l,
            "stirrup_strain": state.strain_t,
            "alpha_deg": state.strut_angle,
            "td": state.td,
        },
        warnings=(
            *notes,
            *(text for text, where in result.warnings.items() if where[0] and text != findings.MEMBRANE_GAPS),
        ),
    )


def _interlock(beam: Beam, state: Membrane) -> Array:
    return np.asarray(np.abs(state.t21) / capacity.interlock_capacity(beam, state.e1) - 1)


def _crushing(beam: Beam, state: Membrane) -> Array:
    return np.asarray(state.s2 / capacity.crushing_capacity(beam, state.principal_strain) - 1)


def _spalling(beam: Beam, state: Membrane, materials: Materials) -> Array:
    """[6, 7], with the compression in the cover integrated from the stress profile."""
    surface = 2 * state.e2 / (state.zeta * materials.peak_strain)
    inner = 1 - np.minimum(details.cover(beam) / state.td, 1)
    block = compression_block(surface, state.zeta) - inner * compression_block(inner * surface, state.zeta)
    bars = 4 * beam.longitudinal_area / (np.pi * details.bar_diameter(beam))
    k1 = bars / details.inset(beam, details.stirrup_depth(beam))[1] + details.stirrup_diameter(beam) / beam.spacing
    return np.asarray(k1 * block * state.zeta * np.sqrt(beam.fc) * state.td / beam.short_side / 0.056 - 1)


def _crossing(beam: Beam, path: Path, criterion: Criterion) -> Array:
    sampled = criterion(map_arrays(beam, lambda values: values[:, None]), path.sampled)
    return first_crossing(lambda e2, rows: criterion(take(beam, rows), path.at(e2, rows)), STEPS, sampled)


def _cut_off(beam: Beam, path: Path) -> tuple[Array, Array]:
    """The strain at which the first criterion is met, and its name."""
    ends = np.array(
        [_crossing(beam, path, _interlock), _crossing(beam, path, _crushing), np.full(beam.shape, STEPS[-1])]
    )
    causes = np.array([capacity.INTERLOCK, capacity.CRUSHING, "the end of the curve"])
    return np.nanmin(ends, axis=0), causes[np.nanargmin(ends, axis=0)]


def _peak(path: Path, until: Array, among: Array | bool = True) -> Array:
    sampled = np.where(among, path.sampled.torque, np.nan)
    return highest(lambda e2, rows: path.at(e2, rows).torque, STEPS, sampled, until)


def _strength(
    beam: Beam,
    path: Path,
    at_peak: Array,
    end: Array,
    cause: Array,
    warnings: dict[Finding, Array],
    more: dict[str, Array],
) -> Strength:
    rows, sampled = np.arange(end.size), path.sampled
    peak = path.at(at_peak, rows)
    # Where the highest torque is the one that cracks the beam, the truss is described at its own, later peak.
    rising_again = (np.diff(sampled.torque, axis=1, prepend=np.inf) > 0) & (peak.e2[:, None] * 1.04 < STEPS)
    rising_again &= end[:, None] >= STEPS
    cracking = peak.u1 < _BARELY_CRACKED
    later = cracking & rising_again.any(axis=1)
    truss = path.at(np.where(later, _peak(path, end, rising_again), peak.e2), rows) if later.any() else peak
    governs = np.select([peak.e2 >= end * (1 - 1e-6), cracking], [cause, "cracking"], "the peak of the curve")
    missed = np.isnan(path.log_u1)
    result = Strength(
        torque=peak.torque,
        mode=failure_mode(truss.past_yield_l >= -1e-3, truss.past_yield_t >= -1e-3),
        strut_angle=truss.strut_angle,
        shear_flow_thickness=truss.td,
        governs=governs.astype(object),
        warnings={
            findings.MEMBRANE_GAPS: np.asarray((missed & (end[:, None] >= STEPS)).any(axis=1)),
            findings.PEAK_AT_CRACKING: cracking,
        }
        | warnings,
        details=vars(peak)
        | more
        | {
            "tau_cap": capacity.interlock_capacity(beam, peak.e1),
            "sigma_cap": capacity.crushing_capacity(beam, peak.principal_strain),
        },
    )
    unsolved = np.isnan(peak.torque) | (missed & (peak.e2[:, None] * 1.07 >= STEPS)).any(axis=1)
    return capacity.within_scope(beam, withheld(result, unsolved, findings.MEMBRANE_UNSOLVED))
