"""One governing row for each beam, from all its load cases."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from torsion_solver import findings
from torsion_solver.arrays import Array, filled, in_any
from torsion_solver.design.cases import Cases
from torsion_solver.verification import status
from torsion_solver.verification.basis import Basis

from ..formats.table import Series, Table, by_name, rows_of
from ..schedule.schedule import ACTION_FIELDS, Schedule
from .checks import Checked
from .code_checks import CodeChecked

AnyChecked = TypeVar("AnyChecked", bound=Checked | CodeChecked)
_BEST_FIRST = (
    status.NO_LOAD,
    status.NO_TORQUE,
    status.OK,
    status.NOT_VERIFIED,
    status.NO_RESULT,
    status.NO_DESIGN,
    status.TOO_WEAK,
    status.REFUSED,
)


def beams_of(schedule: Schedule) -> Cases:
    """For every row. A beam is known by its name, with its storey and unique name."""
    labels = schedule.cases.labels
    return _grouped(
        zip(schedule.names, *(labels[name] for name in ("storey", "unique_name") if name in labels), strict=True)
    )


def sharing_a_cage(schedule: Schedule, envelope: bool) -> Cases:
    """For the good rows: the cases of one row of the input; or those of one beam that have the same section."""
    if not envelope:
        return Cases.of(schedule.cases.line[schedule.good])
    sizes = (filled(values, 0) if values.dtype == float else values for values in vars(schedule.beam).values())
    return _grouped(zip(beams_of(schedule).owner[schedule.good], *(own.tolist() for own in sizes), strict=True))


def doubting_untwisted(schedule: Schedule, basis: Basis) -> Schedule:
    """A model passes over a case without torque. If it has other actions, the beam is not wholly checked."""
    loads = {
        ACTION_FIELDS[name]: filled(own, 0) != 0 for name, own in schedule.cases.loads.items() if name in ACTION_FIELDS
    }
    twisted = loads.pop("torque", np.zeros(len(schedule.names), bool))
    bent = in_any((where for action, where in loads.items() if action not in basis.ignore), twisted.shape)
    return schedule.doubting(
        findings.UNTWISTED_CASE, bent & ~twisted & beams_of(schedule).shared(np.logical_or, twisted)
    )


def checked_envelope(schedule: Schedule, check: Callable[[Schedule], AnyChecked]) -> AnyChecked:
    """With several models, the row that governs by each is shown by them all."""
    table, beams = check(schedule).table, beams_of(schedule)
    models = table[0].values.size // beams.owner.size
    each = (rows_of(table, np.arange(model, models * beams.owner.size, models)) for model in range(models))
    rows = np.unique([_governing(own, beams) for own in each])
    rows = rows[np.argsort(beams.owner[rows], kind="stable")]
    checked = check(schedule.only(rows))
    counts = np.repeat(np.bincount(beams.owner)[beams.owner[rows]], models)
    return replace(checked, table=_with_counts(checked.table, counts))


def designed_envelope(table: Table, schedule: Schedule, cages: Cases) -> Table:
    """The required steel is the most of any case. A beam with a row that could not be read shows that row alone."""
    beams, owner = beams_of(schedule), np.full(len(schedule.names), -1)
    owner[schedule.good] = cages.owner
    spoilt = beams.shared(np.logical_or, owner < 0)
    groups = _grouped(zip(beams.owner.tolist(), np.where(spoilt, -1, owner).tolist(), strict=True))
    most = [
        replace(own, values=np.where(spoilt, own.values, groups.shared(np.fmax, own.values)))
        if own.name.endswith("_required") and own.kind != "length"
        else own
        for own in table
    ]
    return _with_counts(rows_of(most, _governing(table, groups)), np.bincount(groups.owner))


def _grouped(keys: Iterable[Hashable]) -> Cases:
    numbers: dict[Hashable, int] = {}
    return Cases(np.array([numbers.setdefault(key, len(numbers)) for key in keys], int))


def _governing(table: Table, beams: Cases) -> Array:
    """The worst status, and within it the greatest utilisation. A case that only shares another's fault is last."""
    columns = by_name(table)
    rank = np.array([_BEST_FIRST.index(own) for own in columns["status"].tolist()])
    at_fault = np.array([findings.OTHER_CASE.code not in own for own in columns["findings"].tolist()])
    used = filled(np.fmax(columns["utilisation"], columns.get("utilisation_bound", np.nan)), 0)
    torque = filled(np.abs(columns["T"]), 0)
    order = np.empty(rank.size)
    order[np.lexsort((torque, used, at_fault, rank))] = np.arange(rank.size)
    return np.asarray(beams.greatest(order)[beams.first])


def _with_counts(table: Table, counts: Array) -> Table:
    place = [series.name for series in table].index("model")
    return [*table[:place], Series("cases", counts.astype(float), decimals=0), *table[place:]]
