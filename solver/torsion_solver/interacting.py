"""Interaction diagrams: the torque at failure against one other action."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .actions import Actions
from .analysis import strength
from .arrays import Array, checked, concatenated, map_arrays, take
from .beam import Beam, concrete_area, require_steel
from .errors import InputError
from .findings import AXIAL_YIELDS, Finding
from .materials import DEFAULT_MATERIALS, Materials
from .models.registry import MODELS
from .models.space_truss import Cage, chord_forces, torque_under
from .parallel import Progress, run_tasks, worker_count

ACTIONS = ("moment", "shear", "axial")
_RAYS_TOGETHER = 12
_MOST_CURVES = 5000  # each ray of ca-stm is a whole curve; these take minutes
_MOST_COMPRESSION = 0.4  # of fc times the area of concrete
_FLATTEST = np.radians(3)  # ca-stm has no answer without torque, so its rays stop short of the axis


@dataclass(frozen=True, eq=False)
class Interaction:
    """Points on the failure curve, in N and N·mm. A ray without an answer is NaN, and a warning says why.

    Attributes
    ----------
    action
        The moment in N·mm, or the shear or axial force in N.
    torque
        Nominal, in N·mm.
    governs
        In words, what limits each point.
    warnings
        Each `Finding`, and the points that it applies to.

    Examples
    --------
    >>> steel = {"longitudinal_area": 804, "stirrup_area": 78.5, "spacing": 150}
    >>> beam = Beam.rectangle(300, 500, fc=30, fyl=420, fyt=420, **steel)
    >>> points = interaction(beam, "moment", "space-truss")
    >>> points.action.shape == points.torque.shape
    True
    """

    action: Array
    torque: Array
    governs: Array
    warnings: dict[Finding, Array]


def models_for(action: str, model: str = "all") -> list[str]:
    """The models that `model` names and that take this action."""
    if action not in ACTIONS:
        raise InputError(f"action must be one of {', '.join(ACTIONS)}, not {action!r}")
    able = [name for name in MODELS if action in MODELS[name].uses]
    if model not in (*able, "all"):
        raise InputError(f"for torque with {action}, the model must be {' or '.join(able)}, not {model!r}")
    return able if model == "all" else [model]


def check_rays(rays: int, model: str) -> None:
    if not 3 <= rays <= (most := _MOST_CURVES if model == "ca-stm" else 100_000):
        raise InputError(f"rays must be from 3 to {most} for {model}, not {rays}")


def interaction(
    beam: Beam,
    action: str = "moment",
    model: str = "ca-stm",
    *,
    rays: int = 49,
    moment_ratio: float = 0.0,
    shear_ratio: float = 0.0,
    axial: float = 0.0,
    materials: Materials = DEFAULT_MATERIALS,
    jobs: int | None = None,
    progress: Progress | None = None,
    **options: Any,
) -> Interaction:
    """Torque against another action, for one rectangular beam.

    Parameters
    ----------
    beam
        With its steel.
    action
        "moment", "shear" or "axial".
    model
        "ca-stm"; or "space-truss", which takes no shear.
    rays
        How many points. Each is a whole curve by ca-stm, which takes at most 5000.
    moment_ratio, shear_ratio, axial
        The other actions: M/T, V/T per mm, and a held axial force in N, positive in tension.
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
    Interaction
        Nominal values, without a factor.

    Examples
    --------
    >>> steel = {"longitudinal_area": 804, "stirrup_area": 78.5, "spacing": 150}
    >>> beam = Beam.rectangle(300, 500, fc=30, fyl=420, fyt=420, **steel)
    >>> points = interaction(beam, "moment", "space-truss")
    >>> round(float(points.action[points.torque.argmax()]))  # symmetric bars twist best unbent
    0
    """
    (model,) = models_for(action, "" if model == "all" else model)
    check_rays(rays, model)
    beam = _one_section(beam)
    values = _rays(beam, action, rays, axial) if model == "ca-stm" or action == "axial" else _corner_rays(beam, axial)
    others = {"moment": moment_ratio, "shear": shear_ratio, "axial": axial}
    loads = {
        name: np.broadcast_to(checked(name, value, signed=True), values.shape)
        for name, value in (others | {action: values}).items()
    }
    actions = Actions(torque=np.ones(values.size), **loads)
    workers = worker_count(jobs, small=model != "ca-stm" or values.size <= _RAYS_TOGETHER)
    together = _RAYS_TOGETHER if workers > 1 or progress else MODELS[model].batch  # each ray's result is the same
    tasks = [
        (beam, action, model, take(actions, slice(k, k + together)), materials, options)
        for k in range(0, values.size, together)
    ]
    return concatenated(list(run_tasks(_solve, tasks, workers, progress)))


def moment_family(beam: Beam, shear_ratios: Sequence[float], rays: int, materials: Materials) -> list[Interaction]:
    """T–M by ca-stm at each V/T. They are solved together, which takes half the time."""
    beam = _one_section(beam)
    moment, shear = np.meshgrid(_rays(beam, "moment", rays, 0.0), shear_ratios)
    actions = Actions(torque=np.ones(moment.shape), moment=moment, shear=shear)
    found = _solve(beam, "moment", "ca-stm", actions, materials, {})
    return [take(found, row) for row in range(len(shear_ratios))]


def _one_section(beam: Beam) -> Beam:
    require_steel(beam)
    if (
        np.size(beam.fc) != 1
        or np.ravel(beam.kind)[0] != "rectangle"
        or not np.all(beam.longitudinal_area * beam.stirrup_area)
    ):
        raise InputError("an interaction diagram is for one rectangular beam, with bars and stirrups")
    beam = take(map_arrays(beam, np.ravel), 0)
    if not np.all(chord_forces(beam)):
        raise InputError("an interaction diagram needs bars at both the top and the bottom")
    return beam


def _solve(
    beam: Beam, action: str, model: str, actions: Actions, materials: Materials, options: dict[str, Any]
) -> Interaction:
    result, values = strength(beam, model, actions, materials=materials, jobs=1, **options), getattr(actions, action)
    return Interaction(
        values if action == "axial" else values * result.torque, result.torque, result.governs, result.warnings
    )


def _rays(beam: Beam, action: str, count: int, axial: float) -> Array:
    """M/T, V/T or N for each ray, spread evenly round a diagram of the size that the space truss suggests."""
    cage, (top, bottom) = Cage.of(beam), chord_forces(beam)
    if action == "axial":
        low, high = -_MOST_COMPRESSION * beam.fc * concrete_area(beam), 2 * min(float(top), float(bottom))
        return np.asarray(low + (0.98 * high - low) * np.sin(np.linspace(0, np.pi / 2, count)))
    torque = torque_under(beam, (bottom - top) * cage.depth / 2, 0.0)
    if action == "shear":
        shear = (
            2
            * cage.depth
            * np.sqrt(
                2 * min(float(top), float(bottom)) * beam.stirrup_area * beam.fyt / beam.spacing / (2 * cage.depth)
            )
        )
        return np.asarray(np.tan(np.linspace(0, np.pi / 2 - _FLATTEST, count)) * shear / torque)
    slopes = np.tan(np.linspace(-1, 1, count) * (np.pi / 2 - _FLATTEST)).round(12)
    return np.asarray(slopes * (np.where(slopes < 0, top, bottom) - min(axial, 0) / 2) * cage.depth / torque)


def _corner_rays(beam: Beam, axial: float) -> Array:
    """M/T along the space truss's two parabolas, with the corner where they meet."""
    depth, (top, bottom) = Cage.of(beam).depth, chord_forces(beam, axial)
    if min(float(top), float(bottom)) <= 0:
        raise InputError(str(AXIAL_YIELDS))
    corner, share = (bottom - top) * depth / 2, 1 - np.linspace(1e-3, 1, 60) ** 2
    moments = corner + np.concatenate([(-top * depth - corner) * share, (bottom * depth - corner) * share[-2::-1]])
    return np.asarray(moments / torque_under(beam, moments, axial))
