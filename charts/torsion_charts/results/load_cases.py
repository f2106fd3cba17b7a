"""A schedule read as one section under several load cases, and its interaction diagram as a table."""

import warnings
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from torsion_solver import Beam, InputError, Interaction
from torsion_solver.arrays import Array, filled, take
from torsion_solver.findings import FAILS_BENDING, FAILS_CRACKED
from torsion_solver.verification.basis import Basis
from torsion_solver.verification.status import NO_TORQUE, NOT_VERIFIED, OK, TOO_WEAK
from torsion_solver.verification.verdict import verify

from ..formats.table import Series, Table, by_name, interleaved, joined, texts, titles
from ..schedule.fields import FIELDS
from ..schedule.schedule import ACTION_FIELDS, Schedule
from .outcome import status_columns

INSIDE, OUTSIDE = "inside", "outside"
_FIELDS = {action: field for field, action in ACTION_FIELDS.items()}


def one_section(schedule: Schedule, rows: Sequence[int]) -> Beam:
    beams = take(schedule.beam, list(rows))
    if not all(
        np.array_equal(v, np.broadcast_to(v[0], v.shape), equal_nan=v.dtype == float) for v in vars(beams).values()
    ):
        raise InputError("the schedule holds different sections; choose one, or its load cases, with --beam NAME")
    return take(beams, 0)


def load_cases(
    schedule: Schedule, rows: Sequence[int], action: str, ignore: Sequence[str]
) -> tuple[list[tuple[str, float, float]], float]:
    """Each case's name, other action and torque; and the axial force that the diagram holds."""
    loads = {name: schedule.load(name)[list(rows)] * (key not in ignore) for name, key in ACTION_FIELDS.items()}
    forces = np.unique(filled(loads["N"], 0))
    held = float(forces[0]) if forces.size == 1 and action != "axial" else 0.0
    shown = ("T", _FIELDS[action], *["N"] * (forces.size == 1))
    if hidden := [name for name, values in loads.items() if name not in shown and filled(values, 0).any()]:
        warnings.warn(
            f"the load cases also have {', '.join(hidden)}, which this diagram leaves out and their verdicts do not",
            stacklevel=2,
        )
    other, torque = loads[_FIELDS[action]], loads["T"]
    given = np.flatnonzero(~np.isnan(np.fmax(other, torque)))
    return [
        (schedule.good_names[rows[k]], float(filled(other, 0)[k]), float(filled(torque, 0)[k])) for k in given.tolist()
    ], held


def judged_cases(
    schedule: Schedule,
    rows: Sequence[int],
    bases: Sequence[Basis],
    found: Mapping[str, Interaction],
    action: str,
    ratios: Mapping[str, float],
    jobs: int | None,
) -> Table:
    """The verdict of `check` on each load case, by each model, and whether the case lies outside the diagram.

    `ratios` are the diagram's own actions for each N·mm of torque. A case takes them where it has none of its own.
    """
    applied = take(schedule.applied(), list(rows))
    given = ~np.isnan(list(vars(applied).values())).all(axis=0)
    for where in schedule.doubts.values():
        given |= where[list(rows)]
    chosen, applied = np.array(rows, int)[given], take(applied, given)
    applied = replace(
        applied,
        **{name: filled(getattr(applied, name), ratio * np.abs(applied.torque)) for name, ratio in ratios.items()},
    )
    beam, arrangement, tables = take(schedule.beam, chosen), take(schedule.drawn.arrangement, chosen), []
    doubts = {finding: where[chosen] for finding, where in schedule.doubts.items()}
    for basis in bases:
        verdict = verify(beam, applied, basis, arrangement, jobs, doubts=doubts)
        # Without torque there is no verdict, but the case is still a point on the diagram's axis.
        off_axis = _beyond_ends(found[basis.model], action, filled(getattr(applied, action), 0) / basis.factor)
        off_axis |= verdict.reasons.get(FAILS_BENDING, False) | verdict.reasons.get(FAILS_CRACKED, False)
        off_axis &= verdict.status == NO_TORQUE
        where = np.select(
            [(verdict.status == TOO_WEAK) | off_axis, verdict.status == OK, verdict.status == NO_TORQUE],
            [OUTSIDE, INSIDE, NO_TORQUE],
            NOT_VERIFIED,
        )
        tables.append(
            [
                Series("id", titles(schedule.cases.names, schedule.cases.labels)[schedule.good][chosen]),
                Series("model", texts([basis.model] * chosen.size)),
                Series("lies", where.astype(object)),
                Series("utilisation", verdict.utilisation),
                *status_columns(verdict.status, verdict.reasons),
            ]
        )
    return interleaved(tables)


def _beyond_ends(curve: Interaction, action: str, nominal: Array) -> Array:
    """The curve for axial force is cut off before failure, so its ends tell nothing."""
    ends = np.append(curve.action, 0)
    nominal = np.abs(nominal) if action == "shear" else nominal
    return np.asarray(((nominal < np.nanmin(ends)) | (nominal > np.nanmax(ends))) & (action != "axial"))


def case_lines(judged: Table) -> list[str]:
    """One for each case that is not inside, and then a count."""
    c = by_name(judged)
    lines = [
        f"{name} ({model}): {'lies outside' if lies == OUTSIDE else lies}"
        + (f", at a utilisation of {share:.3f}" if lies == OUTSIDE and share > 1 else "")
        + f": {reason}"
        for name, model, lies, share, reason in zip(
            c["id"], c["model"], c["lies"], c["utilisation"], c["reason"], strict=True
        )
        if lies != INSIDE
    ]
    for model in dict.fromkeys(c["model"]):
        counts = Counter(c["lies"][c["model"] == model].tolist())
        lines.append(f"Load cases by {model}: {', '.join(f'{count} {lies}' for lies, count in counts.items())}")
    return lines


def any_fails(judged: Table) -> bool:
    return bool({OUTSIDE, NOT_VERIFIED} & set(by_name(judged)["lies"]))


def interaction_table(found: Mapping[str, Interaction], action: str) -> Table:
    points = list(found.values())
    return [
        Series("model", texts([model for model, own in found.items() for _ in own.torque])),
        Series(_FIELDS[action], np.concatenate([p.action for p in points]), FIELDS[_FIELDS[action]].kind),
        Series("Tn", np.concatenate([p.torque for p in points]), "moment"),
        Series("governs", np.concatenate([p.governs for p in points])),
        Series("warnings", np.concatenate([joined(p.warnings, p.torque.size) for p in points])),
    ]
