"""Every strength model by name. A new model is one module and one line in `MODELS`."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..actions import Actions, Loads, aligned
from ..arrays import Array, reshaped
from ..beam import Beam, require_steel
from ..cautions import cautions
from ..errors import InputError
from ..materials import DEFAULT_MATERIALS, Materials
from ..results import Strength
from .hsu_1990 import hsu_1990
from .stm import solve_beam

_ACTION_NAMES = {
    "moment": "bending moment",
    "shear": "shear force",
    "axial": "axial force",
    "lateral_moment": "lateral bending moment",
    "lateral_shear": "lateral shear force",
}


@dataclass(frozen=True)
class Model:
    title: str
    solve: Callable[..., Strength]  # takes a flat beam and the materials; then the loads, if it uses any
    uses: tuple[str, ...] = ()  # the actions it takes besides torque


MODELS = {
    "stm": Model("softened truss model (Leu & Lee 2000)", solve_beam),
    "hsu-1990": Model("shear-flow zone method (Hsu 1990)", hsu_1990),
}


def model_named(name: str) -> Model:
    if name not in MODELS:
        raise InputError(f"model must be one of {', '.join(MODELS)}, not {name!r}")
    return MODELS[name]


def strength(
    beam: Beam, model: str = "stm", actions: Actions | None = None, *, materials: Materials = DEFAULT_MATERIALS
) -> Strength:
    """The nominal torsional strength by any model, with every warning that applies.

    >>> beam = Beam.rectangle(300, 500, fc=30, fyl=420, fyt=420, longitudinal_area=804, stirrup_area=78.5, spacing=150)
    >>> round(float(strength(beam).torque) / 1e6, 2)
    51.68
    """
    chosen = model_named(model)
    require_steel(beam)
    flat, loads, shape = aligned(beam, actions)
    result = chosen.solve(flat, materials, loads) if chosen.uses else chosen.solve(flat, materials)
    pure = ~loads.combined if chosen.uses else np.ones(flat.shape, bool)
    warnings = result.warnings | ignored_actions(model, loads) | cautions(flat, result, pure)
    return reshaped(replace(result, warnings={text: where for text, where in warnings.items() if where.any()}), shape)


def ignored_actions(model: str, loads: Loads) -> dict[str, Array]:
    unused = (name for name in _ACTION_NAMES if name not in MODELS[model].uses)
    return {f"{model} ignores the {_ACTION_NAMES[name]}": getattr(loads, name) != 0 for name in unused}
