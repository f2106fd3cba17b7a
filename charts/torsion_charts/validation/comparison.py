"""Models against tests."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from torsion_solver import Actions, Beam, InputError, Materials, chart_position, mode_names, solve_beam, strength
from torsion_solver.analysis import unchecked_actions
from torsion_solver.arrays import Array, filled, map_arrays, take
from torsion_solver.findings import IGNORED, UNEVEN_BARS, UNPAIRED_BARS, Finding, Severity
from torsion_solver.models.calibrated import NAME as CALIBRATED
from torsion_solver.models.registry import options_by_model
from torsion_solver.parallel import Progress
from torsion_solver.verification.arrangement import arrangement_findings
from torsion_solver.verification.basis import check_factor, without
from torsion_solver.verification.status import Found

from ..assumptions import constants_note
from ..formats.table import Series, Table, texts
from ..results.echo import action_columns
from ..results.outcome import with_assumed
from ..schedule.fields import TEST_ONLY
from ..schedule.schedule import Schedule
from ..settings import DEFAULT_FACTOR
from .left_out import left_out_torques

LEFT_OUT = "each series left out of the fit"
_UNEVEN = (UNEVEN_BARS.code, UNPAIRED_BARS.code)  # the cautions that are assumptions too
_CONCRETES = {"fc up to 30 MPa": (0, 30), "fc 30 to 50 MPa": (30, 50), "fc above 50 MPa": (50, np.inf)}


@dataclass(frozen=True, eq=False)
class Comparison:
    """The usable tests."""

    names: Array
    programmes: Array
    labels: dict[str, Array]  # of the bundled tests: their collection, and how sure each is
    beam: Beam
    tested: Array
    calculated: dict[str, Array]  # by model; NaN where it has no answer
    modes: Array  # by the softened truss, so that every model is judged on the same groups
    excluded: Table
    materials: Materials
    ignore: Sequence[str]
    others: Table  # the other actions that the tests give
    assumptions: dict[str, Found]  # by model: what it assumed, and what it took no account of

    def ratios(self, model: str) -> Array:
        return np.asarray(self.tested / self.calculated[model])


def _set_aside(schedule: Schedule) -> Array:
    marks = schedule.texts.get("usable", [""] * len(schedule.names))
    return np.array([mark.lower() in ("no", "n", "false", "0") for mark in marks])


def unexplained_problems(schedule: Schedule) -> list[str]:
    """A row that its file marks as unusable need not be readable."""
    return ["" if aside else problem for aside, problem in zip(_set_aside(schedule), schedule.problems, strict=True)]


def compare(
    schedule: Schedule,
    model: str,
    materials: Materials,
    jobs: int | None = None,
    progress: Progress | None = None,
    ignore: Sequence[str] = (),
) -> Comparison:
    """A test counts for a model only if that model takes all its actions, or they are in `ignore`."""
    blank, aside = [""] * len(schedule.names), _set_aside(schedule)
    names, programmes = (
        texts(schedule.names),
        texts([" ".join(name.split()) for name in schedule.texts.get("programme", blank)]),
    )
    used = ~aside[schedule.good]
    if not used.any():
        raise InputError("there is no usable test" + "".join(f": {p}" for p in [*filter(None, schedule.problems)][:1]))
    beam, rows, tested = take(schedule.beam, used), schedule.good[used], schedule.load("T_test")[used]
    given = replace(map_arrays(take(schedule.applied(), used), lambda values: filled(values, 0)), torque=tested)
    loads = without(given, ignore)
    shared = {IGNORED[action]: getattr(given, action) != 0 for action in ignore}
    shared |= arrangement_findings(beam, take(schedule.drawn.arrangement, used), loads)
    calculated, assumptions = {}, {}
    for name in options_by_model(model, {}):
        result = strength(beam, name, Actions(**vars(loads)), materials=materials, jobs=jobs, progress=progress)
        unchecked = np.any(list(unchecked_actions(name, loads).values()), axis=0)
        calculated[name] = np.where((result.torque > 0) & ~unchecked, result.torque, np.nan)
        assumptions[name] = {
            finding: where
            for finding, where in (result.warnings | shared).items()
            if where.any() and (finding.severity != Severity.CAUTION or finding.code in _UNEVEN)
        }
    notes = texts([note or "marked as not usable" for note in schedule.texts.get("note", blank)])
    reasons = np.where(aside, notes, texts(schedule.problems))
    left = reasons != ""
    excluded = [Series("programme", programmes[left]), Series("id", names[left]), Series("reason", reasons[left])]
    return Comparison(
        names=names[rows],
        programmes=programmes[rows],
        labels={key: texts(values)[rows] for key, values in schedule.texts.items() if key not in TEST_ONLY},
        beam=beam,
        tested=tested,
        calculated=calculated,
        modes=solve_beam(beam, materials).mode,
        excluded=excluded,
        materials=materials,
        ignore=ignore,
        others=[replace(s, values=s.values[used]) for s in action_columns(schedule)[1:] if s.name in schedule.loads],
        assumptions=assumptions,
    )


def assumption_table(comparison: Comparison) -> Table:
    rows = [
        (model, finding, where.sum(), _effect(finding, comparison.calculated[model][where]))
        for model, found in comparison.assumptions.items()
        for finding, where in found.items()
    ]
    return [
        Series("model", texts([row[0] for row in rows])),
        Series("finding", texts([row[1].code for row in rows])),
        Series("count", np.array([row[2] for row in rows], float), decimals=0),
        Series("effect", texts([row[3] for row in rows])),
        Series("message", texts([str(row[1]) for row in rows])),
    ]


def _effect(finding: Finding, calculated: Array) -> str:
    return "left out" if np.isnan(calculated).all() and finding.severity != Severity.NOTE else "counted"


def assumption_lines(comparison: Comparison) -> list[str]:
    """One for each thing that was assumed or ignored, naming the models unless it holds for all."""
    models = defaultdict(list)
    for model, _, count, effect, message in zip(*(s.values for s in assumption_table(comparison)), strict=True):
        general = message.replace(model, "the model", 1) if message.startswith(model) else message
        models[f"{general}: {count:.0f} of {comparison.tested.size} tests, {effect}"].append(model)
    lines = [text + f" ({', '.join(names)})" * (names != list(comparison.calculated)) for text, names in models.items()]
    return constants_note(comparison.materials) + lines


def statistics(comparison: Comparison, factor: float = DEFAULT_FACTOR) -> Table:
    """Test/calculated for each model: overall, and by collection, programme, failure mode and concrete strength."""
    check_factor(factor)
    c, fc, collections = comparison, comparison.beam.fc, comparison.labels.get("collection", texts([]))
    groups = [("overall", "all", np.ones(fc.size, bool))]
    groups += [("collection", name, collections == name) for name in dict.fromkeys(collections)]
    groups += [("programme", name, c.programmes == name) for name in dict.fromkeys(c.programmes) if name]
    groups += [("mode", f"mode {mode_names(mode)}", c.modes == mode) for mode in np.unique(c.modes)]
    groups += [("concrete", name, (fc > low) & (fc <= high)) for name, (low, high) in _CONCRETES.items()]
    samples = [
        (model, by, name, c.ratios(model)[members])
        for model in c.calculated
        for by, name, members in groups
        if members.any()
    ]
    if collections.size and CALIBRATED in c.calculated:  # a user's own tests were never in the fit
        samples.append(
            (CALIBRATED, "left out", LEFT_OUT, c.tested / left_out_torques(c.beam, c.tested, c.programmes, c.materials))
        )
    count, *figures = np.array([summary(sample[3]) for sample in samples], float).T
    below = np.array([np.sum(sample[3] < factor) for sample in samples], float)
    table = [
        *(
            Series(name, texts([str(sample[k]) for sample in samples]))
            for k, name in enumerate(("model", "by", "group"))
        ),
        Series("count", count, decimals=0),
        *(Series(name, values) for name, values in zip(("mean", "cov", "min", "p5"), figures, strict=True)),
        Series("below_factor", below, decimals=0),
        Series("share_below_factor", below / np.where(count > 0, count, np.nan)),
    ]
    return with_assumed(table, c.ignore, c.materials)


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
        *comparison.others,
    ]
    for model, torque in comparison.calculated.items():
        table += [Series(f"Tn_{model}", torque, "moment"), Series(f"ratio_{model}", comparison.ratios(model))]
    labels = [Series(name, values) for name, values in comparison.labels.items()]
    return with_assumed(table + labels, comparison.ignore, comparison.materials)
