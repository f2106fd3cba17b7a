"""Real bars against real stirrups. Each cage is written as on a drawing, read back and checked, as `check` would."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from torsion_solver import InputError, Mode, cracking_torque, mode_names
from torsion_solver.aids.capacity import is_ductile
from torsion_solver.aids.steel import Stirrup
from torsion_solver.arrays import Array, take
from torsion_solver.codes.aci318.edition import PHI
from torsion_solver.codes.basis import CodeBasis
from torsion_solver.design.bars import BarGroup
from torsion_solver.models.calibrated import stm_calibrated
from torsion_solver.verification.status import OK

from ..formats.table import Series, Table, by_name, rows_of, texts
from ..results.checks import check_schedule
from ..results.code_checks import check_by_code
from ..results.echo import section_columns, steel_columns
from ..results.outcome import with_assumed
from ..results.rereading import as_schedule
from ..schedule.schedule import Schedule
from .rounding import rounded
from .subject import Subject

Option = TypeVar("Option")
_ROWS, _COLUMNS = 20, 12
AT_CRACKING, BY_CRUSHING = "fails at cracking", "crushes before either steel yields"


@dataclass(frozen=True, eq=False)
class CapacityTable:
    bar_sets: list[BarGroup]
    stirrups: list[Stirrup]
    torque: Array  # factored, with the bar sets down; NaN where a check would not pass the cage
    brittle: Array
    ductile: Array
    rows: Table  # the cages that have a torque, as a schedule


def capacity_table(subject: Subject) -> CapacityTable:
    steel = subject.steel
    within = [own for own in steel.stirrups if own.rate < steel.most_rate]
    bar_sets = _ladder(steel.bar_sets, lambda own: own.area, lambda own: own.count, _ROWS)
    stirrups = _ladder(within, lambda own: own.rate, lambda own: abs(np.log(own.spacing / 160)), _COLUMNS)
    cages = [
        Series("bars", texts([subject.written(own) for own in bar_sets]).repeat(len(stirrups))),
        Series("stirrups", np.tile(texts([subject.written(own) for own in stirrups]), len(bar_sets))),
    ]
    size, shape = cages[0].values.size, (len(bar_sets), len(stirrups))
    outline = section_columns(take(subject.section, np.zeros(size, int)))
    schedule = as_schedule([*outline, *cages])
    if schedule.good.size < size:
        raise InputError(next(filter(None, schedule.problems)).partition(", ")[2])
    strengths, torque = _strengths(schedule, subject)
    truss = stm_calibrated(schedule.beam, subject.basis.materials)
    cracks = truss.torque < cracking_torque(schedule.beam)
    brittle = texts(["", BY_CRUSHING, AT_CRACKING, AT_CRACKING])[(truss.mode == Mode.IV) + 2 * cracks]
    rows = [
        Series("id", f"{subject.slug} " + cages[0].values + " " + cages[1].values),
        *outline,
        *cages,
        *steel_columns(schedule.beam),
        *strengths,
        Series("T_capacity", torque, "moment"),
        Series("mode", mode_names(truss.mode)),
        Series("brittle", brittle),
    ]
    return CapacityTable(
        bar_sets,
        stirrups,
        torque.reshape(shape),
        (brittle != "").reshape(shape),
        is_ductile(schedule.beam, truss).reshape(shape),
        with_assumed(rows_of(rows, torque > 0), (), subject.basis.materials),
    )


def _ladder(
    options: Sequence[Option], amount: Callable[[Option], float], cost: Callable[[Option], float], most: int
) -> list[Option]:
    """At most so many, rising evenly. Of the two that are closest, the dearer goes first."""
    kept = sorted(options, key=amount)
    while len(kept) > most:
        closest = int(np.diff(np.sqrt(list(map(amount, kept)))).argmin())
        kept.remove(max(kept[closest : closest + 2], key=cost))
    return kept


def _strengths(schedule: Schedule, subject: Subject) -> tuple[Table, Array]:
    """The columns of the method, and the torque up to which `check` says ok."""
    basis, unit, size = subject.basis, subject.units["moment"].size, schedule.good.size

    def checked(torque: Array) -> dict[str, Array]:
        loaded = replace(schedule, cases=replace(schedule.cases, loads={"T": np.nan_to_num(torque)}))
        found = (
            check_by_code(loaded, basis, False) if isinstance(basis, CodeBasis) else check_schedule(loaded, [basis], 1)
        )
        return by_name(found.table)

    first = checked(np.ones(size))
    if isinstance(basis, CodeBasis):
        factor, most = PHI if basis.code == "aci318" else 1.0, first["T_code"]
        nominal, named = most / factor, ["code", "basis"]
    else:
        factor, nominal, named = basis.factor, first["Tn"], ["model"]
        most = factor * np.fmin(nominal, first["Tn_bound"])
    torque = unit * np.array([rounded(own) for own in (most * (1 - 1e-6) / unit).tolist()])
    trials = [checked(torque)]
    if isinstance(basis, CodeBasis):  # a code's least steel can be greatest just above the threshold
        trials.append(checked(np.fmin(1.0001 * first["T_threshold"], torque)))
    passed = np.all([own["status"] == OK for own in trials], axis=0)
    if not passed.any():
        reasons = Counter(text for own in trials for text in own["reason"] if text)
        raise InputError(f"no cage in it passes a check: {reasons.most_common(1)[0][0] if reasons else 'no result'}")
    columns = [
        *(Series(name, first[name]) for name in named),
        Series("Tn", nominal, "moment"),
        Series("factor", np.full(size, factor), decimals=2),
    ]
    return columns, np.where(passed, torque, np.nan)
