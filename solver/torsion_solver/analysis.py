"""Strengths and curves by any model, with every warning that applies."""

from dataclasses import replace
from typing import Any

import numpy as np

from .actions import Actions, Loads, aligned
from .arrays import Array, concatenated, reshaped, take
from .beam import Beam, require_steel
from .cautions import cautions
from .errors import InputError
from .materials import DEFAULT_MATERIALS, Materials
from .models.registry import MODELS, model_named
from .parallel import Progress, run_tasks, worker_count
from .response import Response
from .results import Strength, withheld

_ACTION_NAMES = {
    "moment": "bending moment",
    "shear": "shear force",
    "axial": "axial force",
    "lateral_moment": "lateral bending moment",
    "lateral_shear": "lateral shear force",
}
_UNEVEN = "{} assumes symmetric bars, and overestimates when top and bottom differ: use space-truss or ca-stm"
_NO_STEEL = "without both bars and stirrups, a cracked beam carries no torque"


def strength(
    beam: Beam,
    model: str = "stm",
    actions: Actions | None = None,
    *,
    materials: Materials = DEFAULT_MATERIALS,
    jobs: int | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> Strength:
    """The nominal torsional strength. `options` are the model's own, such as `theta` for the codes.

    >>> beam = Beam.rectangle(300, 500, fc=30, fyl=420, fyt=420, longitudinal_area=804, stirrup_area=78.5, spacing=150)
    >>> round(float(strength(beam).torque) / 1e6, 2)
    51.68
    """
    flat, loads, shape = _prepared(beam, model, actions, options)
    chosen, bare = MODELS[model], flat.longitudinal_area * flat.stirrup_area == 0
    # Any steel keeps the equations finite for a beam that has none, and its answer is then set aside.
    stand_in = {
        "longitudinal_area": np.where(bare, 0.01 * flat.area, flat.longitudinal_area),
        "stirrup_area": np.where(bare, 0.01 * flat.area * flat.spacing / flat.perimeter, flat.stirrup_area),
    }
    solvable = replace(flat, **stand_in)
    batches = [slice(start, start + chosen.batch) for start in range(0, max(bare.size, 1), chosen.batch)]
    tasks = [(model, take(solvable, rows), take(loads, rows), materials, options) for rows in batches]
    workers = worker_count(jobs, small=len(tasks) < 2)
    result = withheld(concatenated(list(run_tasks(_solve, tasks, workers, progress))), bare, _NO_STEEL, torque=0.0)
    pure = ~loads.combined if chosen.uses else np.ones(bare.size, bool)
    warnings = result.warnings | _ignored(model, flat, loads) | cautions(flat, result, pure)
    return reshaped(replace(result, warnings={text: where for text, where in warnings.items() if where.any()}), shape)


def torque_twist(
    beam: Beam,
    model: str = "stm",
    actions: Actions | None = None,
    *,
    materials: Materials = DEFAULT_MATERIALS,
    **options: Any,
) -> Response:
    """The torque–twist curve of one beam, with its special points solved for."""
    flat, loads, _ = _prepared(beam, model, actions, options)
    if (curve := MODELS[model].curve) is None:
        raise InputError(f"{model} has no curve; {', '.join(name for name in MODELS if MODELS[name].curve)} have")
    if flat.fc.size != 1:
        raise InputError(f"a curve is for one beam, not {flat.fc.size}")
    if not flat.longitudinal_area * flat.stirrup_area:
        raise InputError(_NO_STEEL)
    found = curve(flat, materials, *[loads] * bool(MODELS[model].uses), **options)
    return replace(
        found, warnings=(*found.warnings, *(text for text, where in _ignored(model, flat, loads).items() if where[0]))
    )


def _prepared(
    beam: Beam, model: str, actions: Actions | None, options: dict[str, Any]
) -> tuple[Beam, Loads, tuple[int, ...]]:
    if unknown := set(options) - set(model_named(model).options):
        raise InputError(f"{model} does not take {min(unknown)}")
    require_steel(beam)
    return aligned(beam, actions)


def _solve(model: str, beam: Beam, loads: Loads, materials: Materials, options: dict[str, Any]) -> Strength:
    return MODELS[model].solve(beam, materials, *[loads] * bool(MODELS[model].uses), **options)


def _ignored(model: str, beam: Beam, loads: Loads) -> dict[str, Array]:
    """What was given that this model takes no account of."""
    uses = MODELS[model].uses
    uneven = np.abs(beam.top_area - beam.bottom_area) > 0.05 * beam.longitudinal_area
    unused = {name: words for name, words in _ACTION_NAMES.items() if name not in uses}
    found = {} if uses else {_UNEVEN.format(model): uneven}
    return found | {f"{model} ignores the {words}": getattr(loads, name) != 0 for name, words in unused.items()}
