"""A schedule read as one section under several load cases, and its interaction diagram as a table."""

import warnings
from collections.abc import Mapping, Sequence

import numpy as np

from torsion_solver import Beam, InputError, Interaction
from torsion_solver.arrays import filled, take

from ..formats.table import Series, Table, joined, texts
from ..schedule.fields import FIELDS
from ..schedule.reader import ACTION_FIELDS, Schedule

_FIELDS = {action: field for field, action in ACTION_FIELDS.items()}


def one_section(schedule: Schedule, rows: Sequence[int]) -> Beam:
    beams = take(schedule.beam, list(rows))
    if not all(
        np.array_equal(v, np.broadcast_to(v[0], v.shape), equal_nan=v.dtype == float) for v in vars(beams).values()
    ):
        raise InputError("the schedule holds different sections; choose one, or its load cases, with --beam NAME")
    return take(beams, 0)


def load_cases(schedule: Schedule, rows: Sequence[int], action: str) -> tuple[list[tuple[str, float, float]], float]:
    """Each case's name, other action and torque; and the axial force that the diagram holds."""
    loads = {name: schedule.load(name)[list(rows)] for name in ACTION_FIELDS}
    forces = np.unique(filled(loads["N"], 0))
    held = float(forces[0]) if forces.size == 1 and action != "axial" else 0.0
    shown = ("T", _FIELDS[action], *["N"] * (forces.size == 1))
    if hidden := [name for name, values in loads.items() if name not in shown and filled(values, 0).any()]:
        warnings.warn(
            f"the load cases also have {', '.join(hidden)}, which this diagram leaves out; use check for those",
            stacklevel=2,
        )
    other, torque = loads[_FIELDS[action]], loads["T"]
    given = np.flatnonzero(~np.isnan(np.fmax(other, torque)))
    return [
        (schedule.good_names[rows[k]], float(filled(other, 0)[k]), float(filled(torque, 0)[k])) for k in given.tolist()
    ], held


def interaction_table(found: Mapping[str, Interaction], action: str) -> Table:
    points = list(found.values())
    return [
        Series("model", texts([model for model, own in found.items() for _ in own.torque])),
        Series(_FIELDS[action], np.concatenate([p.action for p in points]), FIELDS[_FIELDS[action]].kind),
        Series("Tn", np.concatenate([p.torque for p in points]), "moment"),
        Series("governs", np.concatenate([p.governs for p in points])),
        Series("warnings", np.concatenate([joined(p.warnings, p.torque.size) for p in points])),
    ]
