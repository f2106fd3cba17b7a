"""From a section and its torque to bars that have been checked."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from .. import findings
from ..actions import Loads
from ..arrays import Array, filled, map_arrays, scattered, take
from ..beam import WALLS, Beam
from ..errors import InputError
from ..models.calibrated import NAME as CALIBRATED
from ..models.calibrated import effective_beam
from ..models.registry import MODELS
from ..results import Mode
from ..truss.normalised import ANGLE_LIMITS
from ..verification.basis import without
from ..verification.verdict import NO_DESIGN, NO_TORQUE, OK, Found, Verdict, verify
from .bars import CATALOGUES
from .bending import bars_by_face, space_truss_steel
from .brief import MARGIN, Brief, Reinforced, verified_costs
from .detailing import choose_bars
from .required import Required, calibrated_steel, hsu_steel, stm_steel

_ENLARGEMENTS = 40
_LARGEST_SIDE = 19_000.0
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


def design_beams(beam: Beam, applied: Loads, brief: Brief) -> Design:
    """For flat arrays. An action that was not given is NaN. Only bars whose verdict is ok are returned."""
    if brief.model not in METHODS:
        raise InputError(f"design takes the models {', '.join(METHODS)}, not {brief.model!r}")
    if brief.bar_sizes not in CATALOGUES:
        raise InputError(f"bar sizes must be one of {', '.join(CATALOGUES)}, not {brief.bar_sizes!r}")
    if brief.angle is not None and not 20 <= brief.angle <= 70:
        raise InputError(f"the strut angle must be from 20 to 70 degrees, not {brief.angle:g}")
    given = map_arrays(applied, lambda values: filled(values, 0))
    twisted = given.torque != 0
    # The steel is sized for the actions that the model takes. The verdict then sees them all.
    unused = [action for action in findings.ACTIONS if action not in MODELS[brief.model].uses]
    loads = without(given, [*brief.ignore, *unused])
    required, provided = _attempt(take(beam, twisted), take(loads, twisted), brief)
    required, provided = scattered(required, twisted), scattered(provided, twisted)
    chosen, too_small = (
        provided.beam,
        np.isnan(required.longitudinal_area) | (np.abs(loads.torque) > brief.factor * required.most_torque),
    )
    found = ~np.isnan(chosen.spacing)
    verdict = verify(take(chosen, found), take(applied, found), brief, jobs=1)
    failed, bent = twisted & ~found, (loads.moment != 0) | (loads.axial != 0)
    status = np.where(failed, NO_DESIGN, NO_TORQUE).astype(object)
    status[found] = verdict.status
    good, judged = status == OK, scattered(verdict, found)
    reasons = {
        findings.NO_TORQUE: ~twisted,
        findings.SECTION_TOO_SMALL: failed & too_small,
        findings.NO_STANDARD_BARS: failed & ~too_small & ~bent,
        findings.NO_SINGLE_LAYER: failed & ~too_small & bent,
    }
    steel = {name: np.where(good, getattr(chosen, name), np.nan) for name in _STEEL}
    return Design(
        status=status,
        reasons=reasons | judged.reasons,
        warnings=judged.warnings,
        required=required,
        provided=Reinforced(replace(beam, **steel), provided.bars * good, provided.stirrup * good),
        verdict=take(verdict, good[found]),
        larger=_larger(beam, loads, required, failed, brief),
    )


def _attempt(beam: Beam, loads: Loads, brief: Brief) -> tuple[Required, Reinforced]:
    find_steel, find_bars = METHODS[brief.model]
    required = find_steel(beam, brief.nominal(loads), brief.angle, brief.materials)
    effective = effective_beam(beam)
    corrected = (effective.fc < beam.fc) | (effective.area < beam.area)
    if brief.model == CALIBRATED or not corrected.any():
        return required, find_bars(beam, loads, required, brief)
    # The bars must pass the calibrated strength too, so its steel leads the search.
    part = take(beam, corrected), take(brief.nominal(loads), corrected)
    needed = scattered(calibrated_steel(*part, brief.angle, brief.materials), corrected)
    hopeless = np.abs(loads.torque) > _BEYOND_BALANCE * brief.factor * needed.most_torque
    sought = replace(
        required,
        longitudinal_area=np.where(
            hopeless, np.nan, np.maximum(required.longitudinal_area, filled(needed.longitudinal_area, 0))
        ),
        stirrup_rate=np.where(hopeless, np.nan, np.maximum(required.stirrup_rate, filled(needed.stirrup_rate, 0))),
    )
    provided = find_bars(beam, loads, sought, brief)
    limit = np.where(np.isnan(provided.beam.spacing), needed.most_torque, np.nan)
    more = {"calibrated_bars": needed.longitudinal_area, "calibrated_stirrups": needed.stirrup_rate}
    return replace(
        required, most_torque=np.fmin(required.most_torque, limit), details=required.details | more
    ), provided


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


def _larger(beam: Beam, loads: Loads, required: Required, failed: Array, brief: Brief) -> Beam:
    """The same shape, enlarged in rounded steps until a design succeeds."""
    # Strength grows with the cube of the size.
    torque = np.abs(loads.torque) / brief.factor
    scale = np.fmax(torque / np.maximum(required.most_torque, 1e-3 * torque), 1) ** (1 / 3)
    pending = np.flatnonzero(failed)
    scale[~failed] = np.nan
    for _ in range(_ENLARGEMENTS):
        if not pending.size:
            break
        trial = _enlarged(take(beam, pending), scale[pending], brief.size_step)
        pending = pending[np.isnan(_attempt(trial, take(loads, pending), brief)[1].beam.spacing)]
        scale[pending] *= 1.04
    scale[pending] = np.nan
    scale[scale * beam.long_side > _LARGEST_SIDE] = np.nan
    return _enlarged(beam, scale, brief.size_step)


def _enlarged(beam: Beam, scale: Array, step: float) -> Beam:
    def rounded(length: Array, step: float) -> Array:
        return np.where(beam.kind == "outline", length * scale, step * np.ceil(length * scale / step - 1e-9))

    width, depth = rounded(beam.width, step), rounded(beam.depth, step)
    area = beam.area * width * depth / (beam.width * beam.depth)
    perimeter = beam.perimeter * (width + depth) / (beam.width + beam.depth)
    wall = np.minimum(rounded(beam.wall, step / 5), np.minimum(width, depth) / 2)
    return replace(
        beam, width=width, depth=depth, area=area, perimeter=perimeter, wall=wall, **dict.fromkeys(WALLS, wall)
    )


METHODS: dict[str, tuple[Callable[..., Required], Callable[..., Reinforced]]] = {
    "stm": (stm_steel, _bars_all_round),
    CALIBRATED: (calibrated_steel, _bars_all_round),
    "hsu-1990": (hsu_steel, _bars_all_round),
    "space-truss": (space_truss_steel, bars_by_face),
}
