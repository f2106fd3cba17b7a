"""A cage to a building code for each section in a schedule, as a table that `check` can read back."""

import numpy as np

from torsion_solver.arrays import take
from torsion_solver.codes.basis import CodeBasis
from torsion_solver.design.bars import catalogue_named
from torsion_solver.design.by_code import CodeBrief, design_by_code
from torsion_solver.design.cage import bar_notation, reinforced
from torsion_solver.design.cases import Cases
from torsion_solver.verification.code_verdict import verify_by_code
from torsion_solver.verification.status import NO_DESIGN, OK, merged, within

from ..formats.table import Series, Table, blanked, by_name, texts
from ..schedule.schedule import Schedule
from ..units import SYSTEMS
from .code_checks import comparison_columns, load_columns, required_columns, utilisation_columns
from .designs import BAR_SIZES, STEPS, needed_columns, stirrup_notation, would_do
from .echo import section_columns, steel_columns
from .outcome import finding_columns, for_every_row, status_columns


def design_to_code(
    schedule: Schedule, basis: CodeBasis, compatibility: bool, bar_sizes: str | None, system: str, cases: Cases
) -> Table:
    units, catalogue, relieved = (
        SYSTEMS[system],
        catalogue_named(bar_sizes or BAR_SIZES[system]),
        schedule.compatible(compatibility),
    )
    brief = CodeBrief(basis=basis, catalogue=catalogue, spacing_step=STEPS[system][0], size_step=STEPS[system][1])
    design = design_by_code(schedule.beam, schedule.applied(), relieved, brief, cases, schedule.doubts)
    (beam, arrangement), cage, found = reinforced(design.beam, design.cage, catalogue), design.cage, design.status == OK
    verdict = verify_by_code(beam, schedule.applied(), relieved, basis, arrangement)
    stirrups = (
        catalogue.stirrups[size].with_legs(legs)
        for size, legs in zip(cage.size["stirrups"].tolist(), cage.count["stirrups"].tolist(), strict=True)
    )
    provided = [
        Series("bars", texts(bar_notation(cage, catalogue))),
        Series("stirrups", stirrup_notation(stirrups, cage.spacing, units)),
        *steel_columns(beam),
        *utilisation_columns(verdict),
        *comparison_columns(verdict, basis),
    ]
    table = [
        *load_columns(schedule, basis, relieved),
        *section_columns(design.beam),
        *blanked(required_columns(design.required), ~verdict.covered),
        *blanked(provided, ~found),
        *needed_columns(design.larger),
        *status_columns(design.status, design.reasons),
        *finding_columns(schedule, basis, design.reasons, merged(design.warnings, within(verdict.warnings, found))),
    ]
    reasons = by_name(table)["reason"]
    for row in np.flatnonzero(design.status == NO_DESIGN).tolist():
        reasons[row] += f"; {would_do(take(design.larger, row), units)}"
    return for_every_row(table, schedule, "stm")
