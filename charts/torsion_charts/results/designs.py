"""The steel for each beam in a schedule, as a table that `check` can read back."""

import numpy as np

from torsion_solver import Materials, mode_names, strength
from torsion_solver.arrays import take
from torsion_solver.design.brief import Brief
from torsion_solver.design.designing import Design, design_beams

from ..formats.table import Series, Table, joined, spread, texts
from ..schedule.fields import FIELDS
from ..schedule.reader import ACTION_FIELDS, Schedule
from ..units import INCH, SYSTEMS, Units
from .checks import NO_DESIGN, OK, check_factor, mark_refused
from .echo import section_columns, steel_columns

_STEPS = {"si": (10.0, 25.0), "us": (INCH / 2, INCH)}  # to which spacings and sections are rounded
_DETAILS = {
    "top": ("Al_top_required", "area"),
    "bottom": ("Al_bottom_required", "area"),
    "A0": ("A0", "area"),
    "p0": ("p0", "length"),
    "least_angle": ("alpha_least_deg", None),
}


def design_schedule(
    schedule: Schedule,
    model: str,
    factor: float,
    angle: float | None,
    bar_sizes: str | None,
    system: str,
    materials: Materials,
) -> Table:
    check_factor(factor)
    units, (spacing_step, size_step) = SYSTEMS[system], _STEPS[system]
    brief = Brief(
        model=model,
        factor=factor,
        angle=angle,
        bar_sizes=bar_sizes or {"si": "metric", "us": "us"}[system],
        spacing_step=spacing_step,
        size_step=size_step,
        materials=materials,
    )
    actions, size = schedule.actions(), schedule.good.size
    design = design_beams(schedule.beam, actions, brief)
    required, beam = design.required, design.provided.beam
    found = ~np.isnan(beam.spacing)
    # The choice is checked afresh, just as `check` would.
    result = strength(take(beam, found), brief.model, take(actions, found), materials=brief.materials)
    checked = spread(
        [
            Series("Tn", result.torque, "moment"),
            Series("Tn_factored", brief.factor * result.torque, "moment"),
            Series("utilisation", np.abs(schedule.load("T")[found]) / (brief.factor * result.torque)),
            Series("mode", mode_names(result.mode)),
            Series("alpha_deg", result.strut_angle, decimals=1),
            Series("warnings", joined(result.warnings, found.sum())),
        ],
        np.flatnonzero(found),
        size,
    )
    for row in np.flatnonzero(~found).tolist():
        checked[-1].values[row] = _why_not(design, row, brief.factor, units)
    length = units["length"]
    stirrups = [
        f"{name}@{s / length.size:g}{length.name}"
        for name, s in zip(design.provided.stirrup, beam.spacing, strict=True)
    ]
    optional = [
        *section_columns(beam),
        *(Series(name, schedule.loads[name], FIELDS[name].kind) for name in ACTION_FIELDS if name in schedule.loads),
    ]
    table = [
        *optional,
        Series("factor", np.full(size, brief.factor), decimals=2),
        Series("Al_required", required.longitudinal_area, "area"),
        Series("At_s_required", required.stirrup_rate, "area per length"),
        Series("alpha_required_deg", required.strut_angle, decimals=1),
        Series("td_required", required.shear_flow_thickness, "length"),
        *(Series(_DETAILS[key][0], values, _DETAILS[key][1], 1) for key, values in required.details.items()),
        Series("bars", np.where(found, design.provided.bars, "")),
        Series("stirrups", np.where(found, texts(stirrups), "")),
        *steel_columns(beam),
        *checked[:-1],
        Series("T_most", brief.factor * required.most_torque, "moment"),
        Series("b_needed", design.larger.width, "length"),
        Series("h_needed", design.larger.depth, "length"),
        Series("status", np.where(found, OK, NO_DESIGN)),
        checked[-1],
    ]
    table = spread(table, schedule.good, len(schedule.names))
    mark_refused(table, schedule)
    return [Series("id", texts(schedule.names)), Series("model", texts([brief.model] * len(schedule.names))), *table]


def _why_not(design: Design, row: int, factor: float, units: Units) -> str:
    most = units["moment"].show(factor * max(design.required.most_torque[row], 0))
    if np.isnan(design.required.longitudinal_area[row]):
        reason = f"the section is too small: with both steels yielding it carries at most {most}, factored"
    else:
        reason = f"no standard bars fit and meet the limits on mode, angle and spacing (ideal steel could carry {most})"
    larger, length = take(design.larger, row), units["length"]
    if np.isnan(larger.width):
        return f"{reason}; no larger section of this shape was found"
    size = {
        "rectangle": f"{larger.width / length.size:g} x {larger.depth / length.size:g} {length.name}",
        "circle": f"a diameter of {length.show(float(larger.width))}",
        "outline": f"an area of {units['area'].show(float(larger.area))} within {length.show(float(larger.perimeter))}",
    }[str(larger.kind)]
    wall = "" if np.isnan(larger.wall) else f" with a wall of {length.show(float(larger.wall))}"
    return f"{reason}; {size}{wall} would do"
