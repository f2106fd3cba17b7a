"""Torque–twist curves for the beams of a schedule."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from torsion_solver import Actions, Beam, InputError, Materials, Response, torque_twist
from torsion_solver.arrays import take
from torsion_solver.models.registry import MODELS, options_by_model
from torsion_solver.parallel import Progress, run_tasks, worker_count

from ..formats.table import Series, Table, texts

MOST_CURVES = 2000
_SERIAL_CURVES = 6
_KINDS = {"td": "length", "curvature": "curvature"}


@dataclass(frozen=True)
class Traced:
    name: str
    model: str
    response: Response


def curve_models(model: str, options: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    return options_by_model(model, options, [name for name in MODELS if MODELS[name].curve])


def trace_all(
    names: Sequence[str],
    beam: Beam,
    actions: Actions,
    models: dict[str, dict[str, Any]],
    materials: Materials,
    jobs: int | None,
    progress: Progress | None,
) -> tuple[list[Traced], list[str]]:
    """The curves, and why any are missing."""
    if len(names) * len(models) > MOST_CURVES:
        raise InputError(
            f"that is {len(names) * len(models):,} curves; the limit is {MOST_CURVES:,}. Choose with --beam."
        )
    tasks = [
        (name, take(beam, row), model, take(actions, row), materials, options)
        for row, name in enumerate(names)
        for model, options in models.items()
    ]
    found = list(run_tasks(_trace, tasks, worker_count(jobs, small=len(tasks) < _SERIAL_CURVES), progress))
    return [item for item in found if isinstance(item, Traced)], [item for item in found if isinstance(item, str)]


def _trace(
    name: str, beam: Beam, model: str, actions: Actions, materials: Materials, options: dict[str, Any]
) -> Traced | str:
    try:
        return Traced(name, model, torque_twist(beam, model, actions, materials=materials, **options))
    except InputError as error:
        return f"{name} ({model}): {error}"


def curve_table(curves: Sequence[Traced]) -> Table:
    """A row for each point. A step that did not converge keeps its row."""

    def column(values: Any) -> Any:
        return np.concatenate([np.broadcast_to(values(c), c.response.torque.shape) for c in curves])

    def events(response: Response) -> Any:
        names = texts(["did not converge" if np.isnan(torque) else "" for torque in response.torque])
        for name, place in response.events.items():
            names[place] = f"{names[place]}, {name}" if names[place] else name
        return names

    keys = dict.fromkeys(key for curve in curves for key in curve.response.details)
    return [
        Series("id", column(lambda c: texts([c.name]))),
        Series("model", column(lambda c: texts([c.model]))),
        Series("twist", column(lambda c: c.response.twist), "twist"),
        Series("T", column(lambda c: c.response.torque), "moment"),
        Series("event", column(lambda c: events(c.response))),
        *(
            Series(
                key,
                column(lambda c, key=key: c.response.details.get(key, np.nan)),
                _kind(key),
                1 if "deg" in key else 6,
            )
            for key in keys
        ),
    ]


def _kind(key: str) -> str | None:
    return _KINDS.get(key.split("_")[0])
