"""A design's results read back and checked, just as `check` would."""

from dataclasses import replace

import numpy as np

from torsion_solver.codes.basis import CodeBasis
from torsion_solver.verification.basis import Basis
from torsion_solver.verification.status import OK

from ..formats.table import Table, by_name
from ..schedule.columns import ReadOptions
from ..schedule.fields import FIELDS
from ..schedule.grid import Grid
from ..schedule.reader import read_schedule
from ..schedule.schedule import Schedule
from ..units import SYSTEMS
from .checks import Checked, check_schedule
from .code_checks import CodeChecked, check_by_code


def as_schedule(designed: Table) -> Schedule:
    shown = [series.shown(SYSTEMS["si"]) for series in designed if series.name in FIELDS]
    columns = [[cell if cell == cell else "" for cell in series.values.tolist()] for series in shown]
    rows = [[series.name for series in shown], *zip(*columns, strict=True)]
    return read_schedule(Grid("the design", rows, all_beams=True), ReadOptions(hash_bars="us"))


def checked_again(designed: Table, basis: Basis | CodeBasis) -> Checked | CodeChecked:
    """A row that got no bars cannot be checked, so it keeps the design's own status and reason."""
    schedule = as_schedule(designed)
    checked: Checked | CodeChecked
    if isinstance(basis, CodeBasis):
        checked = check_by_code(schedule, basis, compatibility=False)  # that is in the schedule
    else:
        checked = replace(check_schedule(schedule, [basis]), designed=True)
    own, original = by_name(checked.table), by_name(designed)
    for name in "status", "reason":
        np.copyto(own[name], original[name], where=original["status"] != OK)
    return checked
