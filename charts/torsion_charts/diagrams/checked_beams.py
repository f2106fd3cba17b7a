"""Mark checked beams on a design sheet."""

from dataclasses import replace

import numpy as np

from torsion_solver import InputError, chart_position, mode_names, solve_beam

from ..figures.chart import Chart
from ..results.checks import Checked
from ..results.code_checks import CodeChecked
from ..results.outcome import ignored_note
from . import sheets
from .common import with_points


def marked_sheet(checked: Checked | CodeChecked) -> Chart:
    """The sheet of the middle grade and shape, in the closest view that shows every beam."""
    beam = checked.schedule.beam
    if not beam.fc.size:
        raise InputError("--plot has no beam to mark: no row could be read")
    at = chart_position(beam, checked.basis.materials)
    fy, n = (float(np.sort(values)[values.size // 2]) for values in (beam.mean_fy, beam.aspect_ratio))
    limit = sheets.view_showing(max(at.phi_l.max(), at.phi_t.max()))
    sheets.warn_of_other_grades(beam, fy)
    modes = mode_names(solve_beam(beam, checked.basis.materials).mode)  # the sheet's own model, whichever was checked
    names = [
        f"{name[:21]} ({mode})" if mode else name for name, mode in zip(checked.schedule.good_names, modes, strict=True)
    ]
    chart = sheets.sheet_chart(round(fy), n, limit, checked.basis.materials)
    chart = replace(chart, conditions=". ".join([chart.conditions, *ignored_note(checked.basis.ignore)]))
    return with_points(chart, names, at.phi_l, at.phi_t, "beams (with their own mode)")
