"""Strengths and curves by any model, with every warning that applies."""

from dataclasses import replace
from typing import Any

import numpy as np

from . import findings
from .actions import Actions, Loads, aligned
from .arrays import Array, concatenated, reshaped, take
from .beam import Beam, require_steel
from .cautions import cautions
from .errors import InputError
from .findings import Finding
from .materials import DEFAULT_MATERIALS, Materials
from .models.registry import MODELS, model_named
from .parallel import Progress, run_tasks, worker_count
from .response import Response
from .results import Strength, withheld, yield_named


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
    """The nominal torsional strength by any model, with every warning that applies. It is no verdict: see `check`.

    Parameters
    ----------
    beam
        One or many, with their steel.
    model
        "stm", "stm-calibrated", "hsu-1990", "ju-simple", "smmt", "multi-potential", "space-truss", "ca-stm", "aci318"
        or "ec2".
    actions
        Only their proportions count, except that the axial force is held. None is pure torsion.
    materials
        The model's constants; by default, Leu & Lee's.
    jobs
        How many workers, as joblib counts them. None follows `joblib.parallel_config`, or else takes every core.
    progress
        `tqdm`, or the like, for a progress bar.
    **options
        The model's own: `theta` in degrees for the codes; `steel_layout`, `tension_stiffening` and `softening` for
        ca-stm.

    Returns
    -------
    Strength
        Of the shape that the beam and the actions broadcast to. The torque is in N·mm.

    Examples
    --------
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
    result = withheld(
        concatenated(list(run_tasks(_solve, tasks, workers, progress))), bare, findings.NO_STEEL, torque=0.0
    )
    pure = ~loads.combined if chosen.uses else np.ones(bare.size, bool)
    warnings = result.warnings | _overlooked(model, flat, loads) | cautions(flat, result, pure)
    found = {finding: where for finding, where in warnings.items() if where.any()}
    return reshaped(replace(result, governs=yield_named(result.governs, result.mode), warnings=found), shape)


def torque_twist(
    beam: Beam,
    model: str = "stm",
    actions: Actions | None = None,
    *,
    materials: Materials = DEFAULT_MATERIALS,
    **options: Any,
) -> Response:
    """The torque–twist curve of one beam, with its special points solved for.

    Parameters
    ----------
    beam
        One, with its steel.
    model
        "stm", "stm-calibrated", "smmt", "multi-potential" or "ca-stm".
    actions
        Only their proportions count, except that the axial force is held. None is pure torsion.
    materials
        The model's constants; by default, Leu & Lee's.
    **options
        Of ca-stm, as for `strength`.

    Returns
    -------
    Response
        Twist in rad/mm, and torque in N·mm.

    Examples
    --------
    >>> steel = {"longitudinal_area": 804, "stirrup_area": 78.5, "spacing": 150}
    >>> beam = Beam.rectangle(300, 500, fc=30, fyl=420, fyt=420, **steel)
    >>> "peak" in torque_twist(beam).events
    True
    """
    flat, loads, _ = _prepared(beam, model, actions, options)
    if (curve := MODELS[model].curve) is None:
        raise InputError(f"{model} has no curve; {', '.join(name for name in MODELS if MODELS[name].curve)} have")
    if flat.fc.size != 1:
        raise InputError(f"a curve is for one beam, not {flat.fc.size}")
    if not flat.longitudinal_area * flat.stirrup_area:
        raise InputError(str(findings.NO_STEEL))
    found = curve(flat, materials, *[loads] * bool(MODELS[model].uses), **options)
    more = _overlooked(model, flat, loads) | {findings.OPEN_OUTLINE: flat.kind == "outline"}
    return replace(found, warnings=(*found.warnings, *(finding for finding, where in more.items() if where[0])))


def _prepared(
    beam: Beam, model: str, actions: Actions | None, options: dict[str, Any]
) -> tuple[Beam, Loads, tuple[int, ...]]:
    if unknown := set(options) - set(model_named(model).options):
        raise InputError(f"{model} does not take {min(unknown)}")
    require_steel(beam)
    return aligned(beam, actions)


def _solve(model: str, beam: Beam, loads: Loads, materials: Materials, options: dict[str, Any]) -> Strength:
    return MODELS[model].solve(beam, materials, *[loads] * bool(MODELS[model].uses), **options)


def unchecked_actions(model: str, loads: Loads) -> dict[Finding, Array]:
    """The actions that this model takes no account of, and where they were given."""
    return {
        finding.naming(model=model): getattr(loads, action) != 0
        for action, finding in findings.UNCHECKED.items()
        if action not in MODELS[model].uses
    }


def _overlooked(model: str, beam: Beam, loads: Loads) -> dict[Finding, Array]:
    uneven = np.abs(beam.top_area - beam.bottom_area) > 0.05 * beam.longitudinal_area
    found = {} if MODELS[model].uses else {findings.UNEVEN_BARS.naming(model=model): uneven}
    return found | unchecked_actions(model, loads)
