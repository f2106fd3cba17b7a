"""The strength of each beam in a schedule."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from torsion_solver import InputError, Materials, Strength, chart_position, cracking_torque, mode_names, strength
from torsion_solver.models.registry import MODELS, options_by_model
from torsion_solver.parallel import Progress

from ..formats.table import Series, Table, by_name, interleaved, joined, spread, texts
from ..schedule.reader import Schedule
from .echo import section_columns, steel_columns

MODE_WORDS = (
    "",
    "both steels yield",
    "only the stirrups yield",
    "only the longitudinal bars yield",
    "neither steel yields",
)
OK, UNLOADED, TOO_WEAK = "ok", "no load", "too weak"
NO_DESIGN, NO_RESULT, REFUSED = "no design", "no result", "refused"
DISCLAIMER = (
    "This is not a building-code check. Tn is a nominal strength, which the models predict as a mean; "
    "the factored strength is {factor:g} Tn."
)


@dataclass(frozen=True, eq=False)
class Checked:
    schedule: Schedule
    factor: float
    materials: Materials
    strengths: dict[str, Strength]  # by model, for the good rows
    table: Table  # a row for each row of the schedule and each model


def check_factor(factor: float) -> None:
    if not isinstance(factor, int | float) or not 0 < factor <= 1:
        raise InputError(f"the strength factor must be above 0 and at most 1, not {factor!r}")


def check_schedule(
    schedule: Schedule,
    model: str,
    factor: float,
    materials: Materials,
    options: Mapping[str, Any] | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Checked:
    check_factor(factor)
    actions = schedule.proportions()
    strengths = {
        name: strength(schedule.beam, name, actions, materials=materials, jobs=jobs, progress=progress, **own)
        for name, own in options_by_model(model, options or {}).items()
    }
    table = interleaved([_table(schedule, name, result, factor, materials) for name, result in strengths.items()])
    return Checked(schedule, factor, materials, strengths, table)


def _table(schedule: Schedule, model: str, result: Strength, factor: float, materials: Materials) -> Table:
    position, applied, size = chart_position(schedule.beam, materials), schedule.load("T"), len(schedule.names)
    with np.errstate(divide="ignore", invalid="ignore"):
        utilisation = np.abs(applied) / (factor * result.torque)
    utilisation[(applied == 0) & (result.torque == 0)] = 0
    status = np.select(
        [np.isnan(result.torque), np.isnan(applied), utilisation > 1], [NO_RESULT, UNLOADED, TOO_WEAK], OK
    )
    if MODELS[model].uses:  # the axial force can be too much with no torque at all
        status[(result.torque == 0) & (np.abs(schedule.load("N")) > 0)] = TOO_WEAK
    remarks = schedule.remarks | {"no torque is given for this beam": np.isnan(applied) & ("T" in schedule.loads)}
    table = spread(
        [
            Series("Tn", result.torque, "moment"),
            Series("mode", mode_names(result.mode)),
            Series("failure", texts(MODE_WORDS)[result.mode]),
            Series("governs", result.governs),
            Series("phi_l", position.phi_l),
            Series("phi_t", position.phi_t),
            Series("alpha_deg", result.strut_angle, decimals=1),
            Series("td", result.shear_flow_thickness, "length"),
            Series("shear_stress", result.details.get("shear_stress", np.full(applied.size, np.nan)), "stress"),
            Series("Tcr", cracking_torque(schedule.beam), "moment"),
            Series("factor", np.full(applied.size, factor), decimals=2),
            Series("Tn_factored", factor * result.torque, "moment"),
            Series("T", applied, "moment"),
            Series("utilisation", utilisation),
            Series("status", status),
            *section_columns(schedule.beam),
            *steel_columns(schedule.beam),
            Series("warnings", joined(result.warnings | remarks, applied.size)),
        ],
        schedule.good,
        size,
    )
    mark_refused(table, schedule)
    return [Series("id", texts(schedule.names)), Series("model", np.full(size, model, dtype=object)), *table]


def mark_refused(table: Table, schedule: Schedule) -> None:
    problems, columns = texts(schedule.problems), by_name(table)
    refused = problems != ""
    columns["mode"][refused] = columns["status"][refused] = REFUSED
    columns["warnings"][refused] = problems[refused]
