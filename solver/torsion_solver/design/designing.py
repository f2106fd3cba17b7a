"""From a section and its torque to bars that have been checked."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .. import findings
from ..actions import Loads
from ..arrays import Array, filled, map_arrays, scattered, take
from ..beam import Beam
from ..errors import InputError
from ..models.calibrated import NAME as CALIBRATED
from ..models.calibrated import effective_beam
from ..models.registry import MODELS
from ..results import Mode
from ..truss.normalised import ANGLE_LIMITS
from ..verification.basis import without
from ..verification.status import NO_DESIGN, NO_TORQUE, NOT_VERIFIED, OK, Found, merged
from ..verification.verdict import Verdict, verify
from .bars import CATALOGUES, catalogue_named
from .bending import bars_by_face, space_truss_steel
from .brief import MARGIN, Brief, Reinforced, verified_costs
from .cases import Cases
from .detailing import choose_bars
from .enlarging import larger_section
from .required import Required, calibrated_steel, hsu_steel, stm_steel

_BEYOND_BALANCE = 1.2  # times what the calibrated truss carries in mode I: no search is worth making above it
_STEEL = ("longitudinal_area", "top_area", "bottom_area", "bar_diameter", "stirrup_area", "stirrup_diameter", "spacing")


@dataclass(frozen=True, eq=False)
class Design:
    status: Array
    reasons: Found
    warnings: Found
    required: Required  # NaN without a torque
    provided: Reinforced  # NaN unless the status is ok
    verdict: Verdict  # of the beams whose status is ok, alone
    larger: Beam  # for the beams that could not be designed; NaN if no size would do


def design_beams(beam: Beam, applied: Loads, brief: Brief, cases: Cases, doubts: Found) -> Design:
    """For flat arrays of load cases. An action that was not given is NaN. `doubts` are those about the input.

    Bars are returned only if their verdict is ok under every case of their beam that has a torque.
    """
    if brief.model not in METHODS:
        raise InputError(f"design takes the models {', '.join(METHODS)}, not {brief.model!r}")
    catalogue_named(brief.bar_sizes)
    if brief.angle is not None and not 20 <= brief.angle <= 70:
        raise InputError(f"the strut angle must be from 20 to 70 degrees, not {brief.angle:g}")
    given = map_arrays(applied, lambda values: filled(values, 0))
    twisted = given.torque != 0
    # The steel is sized for the actions that the model takes. The verdict then sees them all.
    unused = [action for action in findings.ACTIONS if action not in MODELS[brief.model].uses]
    loads = without(given, [*brief.ignore, *unused])
    required, provided = _attempt(take(beam, twisted), take(loads, twisted), brief)
    required, provided = scattered(required, twisted), _one_cage(scattered(provided, twisted), loads, cases)
    chosen, too_small = (
        provided.beam,
        np.isnan(required.longitudinal_area) | (np.abs(loads.torque) > brief.factor * required.most_torque),
    )
    found = ~np.isnan(chosen.spacing)
    doubts = {finding: cases.shared(np.logical_or, where) for finding, where in doubts.items()}
    own_doubts = {finding: where[found] for finding, where in doubts.items()}
    verdict = verify(take(chosen, found), take(applied, found), brief, jobs=1, doubts=own_doubts)
    failed, bent = twisted & ~found, (loads.moment != 0) | (loads.axial != 0)
    status = np.where(failed, NO_DESIGN, NO_TORQUE).astype(object)
    status[found] = verdict.status
    unanswered = {finding: where & ~twisted for finding, where in doubts.items()}
    unanswered[findings.OTHER_CASE] = (status == OK) & cases.shared(np.logical_or, twisted & (status != OK))
    status[np.any(list(unanswered.values()), axis=0)] = NOT_VERIFIED
    good, judged = status == OK, scattered(verdict, found)
    too_small, bent = (cases.shared(np.logical_or, twisted & where) for where in (too_small, bent))
    reasons = {
        findings.NO_TORQUE: status == NO_TORQUE,
        findings.SECTION_TOO_SMALL: failed & too_small,
        findings.NO_STANDARD_BARS: failed & ~too_small & ~bent,
        findings.NO_SINGLE_LAYER: failed & ~too_small & bent,
    }
    short = good & ~(
        required.details.get("calibrated_bars", required.longitudinal_area) <= MARGIN * required.longitudinal_area
    )
    steel = {name: np.where(good, getattr(chosen, name), np.nan) for name in _STEEL}
    return Design(
        status=status,
        reasons=merged(reasons, judged.reasons, unanswered),
        warnings=judged.warnings | {findings.LEAST_STEEL_SHORT: short},
        required=required,
        provided=Reinforced(replace(beam, **steel), provided.bars * good, provided.stirrup * good),
        verdict=take(verdict, good[found]),
        larger=_larger(beam, loads, required, failed, brief, cases),
    )


def _one_cage(own: Reinforced, loads: Loads, cases: Cases) -> Reinforced:
    """From the cages that the cases need alone: that for the greatest torque, or the heaviest of each part."""
    beam, twisted = own.beam, loads.torque != 0
    if np.isnan(beam.top_area).all():
        shared = take(own, cases.greatest(np.abs(loads.torque)))
    else:
        top, bottom = (take(own, cases.greatest(area)) for area in (beam.top_area, beam.bottom_area))
        shared = take(own, cases.greatest(beam.stirrup_area / beam.spacing))
        steel = replace(
            shared.beam,
            top_area=top.beam.top_area,
            bottom_area=bottom.beam.bottom_area,
            longitudinal_area=top.beam.top_area + bottom.beam.bottom_area,
            bar_diameter=np.maximum(top.beam.bar_diameter, bottom.beam.bar_diameter),
        )
        faces = zip(top.bars, bottom.bars, strict=True)
        names = [f"{upper.partition(' + ')[0]} + {lower.partition(' + ')[2]}" for upper, lower in faces]
        shared = Reinforced(steel, np.array(names, dtype=object), shared.stirrup)
    found = twisted & ~cases.shared(np.logical_or, twisted & np.isnan(beam.spacing))
    return scattered(take(shared, found), found)


def _attempt(beam: Beam, loads: Loads, brief: Brief) -> tuple[Required, Reinforced]:
    find_steel, find_bars = METHODS[brief.model]
    required = find_steel(beam, brief.nominal(loads), brief.angle, brief.materials)
    effective = effective_beam(beam)
    corrected = (effective.fc < beam.fc) | (effective.area < beam.area)
    if brief.model == CALIBRATED or not corrected.any():
        return required, find_bars(beam, loads, required, brief)
    # The bars must pass the calibrated strength too, so its steel leads the search.
    needed = calibrated_steel(beam, brief.nominal(loads), brief.angle, brief.materials)
    hopeless = corrected & (np.abs(loads.torque) > _BEYOND_BALANCE * brief.factor * needed.most_torque)
    sought: dict[str, Any] = {
        name: np.where(
            hopeless, np.nan, np.maximum(getattr(required, name), corrected * filled(getattr(needed, name), 0))
        )
        for name in ("longitudinal_area", "stirrup_rate")
    }
    most = np.where(corrected, np.minimum(required.most_torque, needed.most_torque), required.most_torque)
    more = {"calibrated_bars": needed.longitudinal_area, "calibrated_stirrups": needed.stirrup_rate}
    return replace(required, most_torque=most, details=required.details | more), find_bars(
        beam, loads, replace(required, **sought), brief
    )


def _bars_all_round(beam: Beam, loads: Loads, required: Required, brief: Brief) -> Reinforced:
    low, high = ANGLE_LIMITS
    if brief.angle is not None and not low <= brief.angle <= high:
        low, high = min(low, brief.angle - 3), max(high, brief.angle + 3)

    def judge(trial: Beam, rows: Array, cost: Array) -> Array:
        result = MODELS[brief.model].solve(trial, brief.materials)
        angle, strong = result.strut_angle, result.torque >= np.abs(loads.torque[rows]) / brief.factor
        good = strong & (result.mode == Mode.I) & (angle >= low * MARGIN) & (angle <= high / MARGIN)
        straying = 0 if brief.angle is None else 0.02 * np.abs(angle - brief.angle)
        return verified_costs(trial, take(loads, rows), brief, rows, np.where(good, cost * (1 + straying), np.inf))

    catalogue = CATALOGUES[brief.bar_sizes]
    choice = choose_bars(beam, required, catalogue, brief.spacing_step, judge)
    bars, stirrups = [catalogue.bars[k] for k in choice.bar], [catalogue.stirrups[k] for k in choice.stirrup]
    found = np.where(choice.found, 1, np.nan)
    reinforced = replace(
        beam,
        longitudinal_area=found * choice.count * [bar.area for bar in bars],
        bar_diameter=found * [bar.diameter for bar in bars],
        stirrup_area=found * [bar.area for bar in stirrups],
        stirrup_diameter=found * [bar.diameter for bar in stirrups],
        spacing=found * choice.spacing,
    )
    names = [bar.times(count) for bar, count in zip(bars, choice.count, strict=True)]
    return Reinforced(reinforced, np.array(names, dtype=object), np.array([bar.name for bar in stirrups], dtype=object))


def _larger(beam: Beam, loads: Loads, required: Required, failed: Array, brief: Brief, cases: Cases) -> Beam:
    def fails(trial: Beam, rows: Array, sharing: Cases) -> Array:
        twisted = loads.torque[rows] != 0
        lacking = np.zeros(rows.size, bool)
        lacking[twisted] = np.isnan(_attempt(take(trial, twisted), take(loads, rows[twisted]), brief)[1].beam.spacing)
        return lacking

    torque = np.abs(loads.torque) / brief.factor
    overload = torque / np.maximum(required.most_torque, 1e-3 * torque)
    return larger_section(beam, cases, overload, failed, brief.size_step, fails)


METHODS: dict[str, tuple[Callable[..., Required], Callable[..., Reinforced]]] = {
    "stm": (stm_steel, _bars_all_round),
    CALIBRATED: (calibrated_steel, _bars_all_round),
    "hsu-1990": (hsu_steel, _bars_all_round),
    "space-truss": (space_truss_steel, bars_by_face),
}
