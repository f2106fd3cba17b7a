"""The steel for each beam in a schedule, as a table that `check` can read back."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from torsion_solver import Beam, mode_names
from torsion_solver.arrays import Array, scattered, take
from torsion_solver.design.brief import Brief
from torsion_solver.design.cases import Cases
from torsion_solver.design.designing import Design, design_beams
from torsion_solver.verification.basis import Basis
from torsion_solver.verification.status import NO_DESIGN, NO_TORQUE, OK

from ..formats.table import Series, Table, by_name, texts
from ..schedule.schedule import Schedule
from ..units import INCH, SYSTEMS, Units
from .echo import action_columns, section_columns, steel_columns
from .outcome import bound_columns, finding_columns, for_every_row, status_columns

STEPS = {"si": (10.0, 25.0), "us": (INCH / 2, INCH)}  # to which spacings and sections are rounded
BAR_SIZES = {"si": "metric", "us": "us"}
_AREAS = ("longitudinal_area", "stirrup_area")
_DETAILS = {
    "top": ("Al_top_required", "area"),
    "bottom": ("Al_bottom_required", "area"),
    "calibrated_bars": ("Al_calibrated_required", "area"),
    "calibrated_stirrups": ("At_s_calibrated_required", "area per length"),
    "A0": ("A0", "area"),
    "p0": ("p0", "length"),
    "least_angle": ("alpha_least_deg", None),
}


def design_schedule(
    schedule: Schedule, basis: Basis, angle: float | None, bar_sizes: str | None, system: str, cases: Cases
) -> Table:
    units, (spacing_step, size_step) = SYSTEMS[system], STEPS[system]
    brief = Brief(
        **vars(basis),
        angle=angle,
        bar_sizes=bar_sizes or BAR_SIZES[system],
        spacing_step=spacing_step,
        size_step=size_step,
    )
    design = design_beams(schedule.beam, schedule.applied(), brief, cases, schedule.doubts)
    required, beam, found = design.required, design.provided.beam, design.status == OK
    verdict = scattered(design.verdict, found)
    # No torque needs no steel. Saying so lets `check` read the row.
    steel = {name: np.where(design.status == NO_TORQUE, 0, getattr(beam, name)) for name in _AREAS}
    table = [
        *section_columns(beam),
        *action_columns(schedule),
        Series("factor", np.full(found.size, brief.factor), decimals=2),
        Series("Al_required", required.longitudinal_area, "area"),
        Series("At_s_required", required.stirrup_rate, "area per length"),
        Series("alpha_required_deg", required.strut_angle, decimals=1),
        Series("td_required", required.shear_flow_thickness, "length"),
        *(Series(_DETAILS[key][0], values, _DETAILS[key][1], 1) for key, values in required.details.items()),
        Series("bars", design.provided.bars),
        Series("stirrups", stirrup_notation(design.provided.stirrup, beam.spacing, units)),
        *steel_columns(replace(beam, **steel)),
        Series("Tn", verdict.result.torque, "moment"),
        Series("Tn_calibrated", verdict.calibrated_torque, "moment"),
        Series("Tn_factored", brief.factor * verdict.result.torque, "moment"),
        Series("utilisation", verdict.utilisation),
        *bound_columns(verdict),
        Series("mode", mode_names(verdict.result.mode)),
        Series("alpha_deg", verdict.result.strut_angle, decimals=1),
        Series("T_most", brief.factor * required.most_torque, "moment"),
        *needed_columns(design.larger),
        *status_columns(design.status, design.reasons),
        *finding_columns(schedule, basis, design.reasons, design.warnings),
    ]
    columns = by_name(table)
    for row in np.flatnonzero(design.status == NO_DESIGN).tolist():
        columns["reason"][row] = columns["warnings"][row] = _why_not(design, row, brief.factor, units)
    return for_every_row(table, schedule, basis.model)


def needed_columns(larger: Beam) -> Table:
    sizes = {"b": larger.width, "h": larger.depth} | ({} if np.isnan(larger.wall).all() else {"wall": larger.wall})
    return [Series(f"{name}_needed", values, "length") for name, values in sizes.items()]


def _why_not(design: Design, row: int, factor: float, units: Units) -> str:
    cause = next(finding for finding, where in design.reasons.items() if where[row])
    reason = cause.naming(most=units["moment"].show(factor * np.fmax(design.required.most_torque[row], 0)))
    return f"{reason}; {would_do(take(design.larger, row), units)}"


def stirrup_notation(names: Iterable[str], spacings: Array, units: Units) -> Array:
    length = units["length"]
    return texts(
        [f"{name}@{s / length.size:g}{length.name}" if name else "" for name, s in zip(names, spacings, strict=True)]
    )


def would_do(larger: Beam, units: Units) -> str:
    length = units["length"]
    if np.isnan(larger.width):
        return "no larger section of this shape was found"
    size = {
        "rectangle": f"{larger.width / length.size:g} x {larger.depth / length.size:g} {length.name}",
        "circle": f"a diameter of {length.show(float(larger.width))}",
        "outline": f"an area of {units['area'].show(float(larger.area))} within {length.show(float(larger.perimeter))}",
    }[str(larger.kind)]
    wall = "" if np.isnan(larger.wall) else f" with a wall of {length.show(float(larger.wall))}"
    return f"{size}{wall} would do"
