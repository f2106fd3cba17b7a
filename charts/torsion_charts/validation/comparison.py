"""Models against tests."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from torsion_solver import Actions, Beam, InputError, Materials, chart_position, mode_names, solve_beam, strength
from torsion_solver.arrays import Array, take
from torsion_solver.models.registry import options_by_model
from torsion_solver.parallel import Progress

from ..formats.table import Series, Table, texts
from ..schedule.reader import Schedule

DATA = Path(__file__).parent.parent / "data"
BUNDLED_TESTS = DATA / "ju-2020.csv"
_CONCRETES = {"fc up to 30 MPa": (0, 30), "fc 30 to 50 MPa": (30, 50), "fc above 50 MPa": (50, np.inf)}


@dataclass(frozen=True, eq=False)
class Comparison:
    """The usable tests."""

    names: Array
    programmes: Array
    beam: Beam
    tested: Array
    calculated: dict[str, Array]  # by model; NaN where it has no answer
    modes: Array  # by the softened truss, so that every model is judged on the same groups
    excluded: Table
    materials: Materials

    def ratios(self, model: str) -> Array:
        return np.asarray(self.tested / self.calculated[model])


def _set_aside(schedule: Schedule) -> Array:
    marks = schedule.texts.get("usable", [""] * len(schedule.names))
    return np.array([mark.lower() in ("no", "n", "false", "0") for mark in marks])


def unexplained_problems(schedule: Schedule) -> list[str]:
    """A row that its file marks as unusable need not be readable."""
    return ["" if aside else problem for aside, problem in zip(_set_aside(schedule), schedule.problems, strict=True)]


def compare(
    schedule: Schedule, model: str, materials: Materials, jobs: int | None = None, progress: Progress | None = None
) -> Comparison:
    blank, aside = [""] * len(schedule.names), _set_aside(schedule)
    names, programmes = (
        texts(schedule.names),
        texts([" ".join(name.split()) for name in schedule.texts.get("programme", blank)]),
    )
    used = ~aside[schedule.good]
    if not used.any():
        raise InputError("there is no usable test" + "".join(f": {p}" for p in [*filter(None, schedule.problems)][:1]))
    beam, rows, tested = take(schedule.beam, used), schedule.good[used], schedule.load("T_test")[used]
    actions = Actions(**vars(take(schedule.actions(), used)) | {"torque": tested})
    calculated = {}
    for name in options_by_model(model, {}):
        torque = strength(beam, name, actions, materials=materials, jobs=jobs, progress=progress).torque
        calculated[name] = np.where(torque > 0, torque, np.nan)
    notes = texts([note or "marked as not usable" for note in schedule.texts.get("note", blank)])
    reasons = np.where(aside, notes, texts(schedule.problems))
    left = reasons != ""
    excluded = [Series("programme", programmes[left]), Series("id", names[left]), Series("reason", reasons[left])]
    return Comparison(
        names[rows], programmes[rows], beam, tested, calculated, solve_beam(beam, materials).mode, excluded, materials
    )


def statistics(comparison: Comparison) -> Table:
    """Test/calculated for each model: overall, and by programme, failure mode and concrete strength."""
    c, fc = comparison, comparison.beam.fc
    groups = [("overall", "all", np.ones(fc.size, bool))]
    groups += [("programme", name, c.programmes == name) for name in dict.fromkeys(c.programmes) if name]
    groups += [("mode", f"mode {mode_names(mode)}", c.modes == mode) for mode in np.unique(c.modes)]
    groups += [("concrete", name, (fc > low) & (fc <= high)) for name, (low, high) in _CONCRETES.items()]
    rows = [
        (model, by, name, *summary(c.ratios(model)[members]))
        for model in c.calculated
        for by, name, members in groups
        if members.any()
    ]
    labels, figures = ("model", "by", "group"), {"count": 0, "mean": 3, "cov": 3, "min": 3, "p5": 3}
    columns = list(zip(*rows, strict=True))
    return [Series(name, texts(values)) for name, values in zip(labels, columns, strict=False)] + [
        Series(name, np.array(values, float), decimals=figures[name])
        for name, values in zip(figures, columns[3:], strict=True)
    ]


def summary(ratios: Array) -> tuple[int, float, float, float, float]:
    """Count, mean, sample COV, minimum and 5th percentile of the ratios that there are."""
    ratios = ratios[~np.isnan(ratios)]
    if not ratios.size:
        return 0, np.nan, np.nan, np.nan, np.nan
    cov = ratios.std(ddof=1) / ratios.mean() if ratios.size > 1 else np.nan
    return ratios.size, ratios.mean(), cov, ratios.min(), float(np.percentile(ratios, 5))


def specimen_table(comparison: Comparison) -> Table:
    at = chart_position(comparison.beam, comparison.materials)
    table = [
        Series("programme", comparison.programmes),
        Series("id", comparison.names),
        Series("fc", comparison.beam.fc, "stress"),
        Series("phi_l", at.phi_l),
        Series("phi_t", at.phi_t),
        Series("mode", mode_names(comparison.modes)),
        Series("T_test", comparison.tested, "moment"),
    ]
    for model, torque in comparison.calculated.items():
        table += [Series(f"Tn_{model}", torque, "moment"), Series(f"ratio_{model}", comparison.ratios(model))]
    return table
