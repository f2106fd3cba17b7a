"""From a section and its torque to bars that have been checked."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..actions import Actions, Loads, aligned
from ..arrays import Array, take
from ..beam import WALLS, Beam
from ..errors import InputError
from ..models.registry import MODELS
from ..results import Mode
from ..truss.normalised import ANGLE_LIMITS
from .bars import CATALOGUES
from .bending import bars_by_face, space_truss_steel
from .brief import MARGIN, Brief, Reinforced
from .detailing import choose_bars
from .required import Required, hsu_steel, stm_steel

_ENLARGEMENTS = 40
_LARGEST_SIDE = 19_000.0


@dataclass(frozen=True, eq=False)
class Design:
    required: Required
    provided: Reinforced
    larger: Beam  # for the beams that could not be designed; NaN if no size would do


def design_beams(beam: Beam, actions: Actions, brief: Brief) -> Design:
    """The factored strength of every design is at least the applied torque. The results are flat arrays."""
    if brief.model not in METHODS:
        raise InputError(f"design takes the models {', '.join(METHODS)}, not {brief.model!r}")
    if brief.bar_sizes not in CATALOGUES:
        raise InputError(f"bar sizes must be one of {', '.join(CATALOGUES)}, not {brief.bar_sizes!r}")
    if brief.angle is not None and not 20 <= brief.angle <= 70:
        raise InputError(f"the strut angle must be from 20 to 70 degrees, not {brief.angle:g}")
    beam, loads, _ = aligned(beam, actions)
    if not loads.torque.all():
        raise InputError("a design needs a torque other than zero")
    # The axial force is held as it is; see the combined models.
    nominal = replace(Loads(**{name: value / brief.factor for name, value in vars(loads).items()}), axial=loads.axial)
    required, provided = _attempt(beam, nominal, brief)
    return Design(required, provided, _larger(beam, nominal, required, np.isnan(provided.beam.spacing), brief))


def _attempt(beam: Beam, nominal: Loads, brief: Brief) -> tuple[Required, Reinforced]:
    find_steel, find_bars = METHODS[brief.model]
    required = find_steel(beam, nominal, brief.angle, brief.materials)
    return required, find_bars(beam, nominal, required, brief)


def _bars_all_round(beam: Beam, nominal: Loads, required: Required, brief: Brief) -> Reinforced:
    low, high = ANGLE_LIMITS
    if brief.angle is not None and not low <= brief.angle <= high:
        low, high = min(low, brief.angle - 3), max(high, brief.angle + 3)

    def judge(trial: Beam, rows: Array) -> Array:
        result = MODELS[brief.model].solve(trial, brief.materials)
        angle, strong = result.strut_angle, result.torque >= MARGIN * np.abs(nominal.torque[rows])
        good = strong & (result.mode == Mode.I) & (angle >= low * MARGIN) & (angle <= high / MARGIN)
        straying = 0 if brief.angle is None else 0.02 * np.abs(angle - brief.angle)
        return np.where(good, 1 + straying, np.inf)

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


def _larger(beam: Beam, nominal: Loads, required: Required, failed: Array, brief: Brief) -> Beam:
    """The same shape, enlarged in rounded steps until a design succeeds."""
    # Strength grows with the cube of the size.
    scale = np.fmax(np.abs(nominal.torque) / np.maximum(required.most_torque, 1e-3 * np.abs(nominal.torque)), 1) ** (
        1 / 3
    )
    pending = np.flatnonzero(failed)
    scale[~failed] = np.nan
    for _ in range(_ENLARGEMENTS):
        if not pending.size:
            break
        trial = _enlarged(take(beam, pending), scale[pending], brief.size_step)
        pending = pending[np.isnan(_attempt(trial, take(nominal, pending), brief)[1].beam.spacing)]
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
    "hsu-1990": (hsu_steel, _bars_all_round),
    "space-truss": (space_truss_steel, bars_by_face),
}
