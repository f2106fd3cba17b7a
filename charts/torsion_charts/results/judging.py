"""Check or design a schedule by a model or by a code, row by row or beam by beam."""

from collections.abc import Callable, Sequence
from functools import partial

from torsion_solver.codes.basis import CodeBasis
from torsion_solver.parallel import Progress
from torsion_solver.verification.basis import Basis

from ..formats.table import Table
from ..schedule.schedule import Schedule
from .checks import Checked, check_schedule
from .code_checks import CodeChecked, check_by_code
from .code_designs import design_to_code
from .designs import design_schedule
from .envelope import checked_envelope, designed_envelope, doubting_untwisted, sharing_a_cage


def checked(
    schedule: Schedule,
    bases: Sequence[Basis] | CodeBasis,
    *,
    compatibility: bool,
    envelope: bool,
    jobs: int | None,
    progress: Progress | None = None,
) -> Checked | CodeChecked:
    check: Callable[[Schedule], Checked | CodeChecked]
    if isinstance(bases, CodeBasis):
        check = partial(check_by_code, basis=bases, compatibility=compatibility)
    else:
        check = partial(check_schedule, bases=bases, jobs=jobs, progress=progress)
        schedule = doubting_untwisted(schedule, bases[0]) if envelope else schedule
    return checked_envelope(schedule, check) if envelope else check(schedule)


def designed(
    schedule: Schedule,
    basis: Basis | CodeBasis,
    *,
    compatibility: bool,
    envelope: bool,
    angle: float | None,
    bar_sizes: str | None,
    system: str,
) -> Table:
    cages = sharing_a_cage(schedule, envelope)
    if isinstance(basis, CodeBasis):
        table = design_to_code(schedule, basis, compatibility, bar_sizes, system, cages)
    else:
        schedule = doubting_untwisted(schedule, basis) if envelope else schedule
        table = design_schedule(schedule, basis, angle, bar_sizes, system, cages)
    return designed_envelope(table, schedule, cages) if envelope else table
