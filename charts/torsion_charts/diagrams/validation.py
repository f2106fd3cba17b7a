"""Charts of models against tests."""

from dataclasses import replace

import numpy as np

from torsion_solver import Beam, InputError, Materials, chart_position, mode_names, strength
from torsion_solver.arrays import Array
from torsion_solver.models.calibrated import NAME as CALIBRATED

from ..figures.chart import Axis, Chart, Curve, Marks
from ..settings import DEFAULT_FACTOR
from ..units import SYSTEMS, Units
from ..validation.bundled import bundled_tests
from ..validation.comparison import Comparison, compare, summary
from . import common
from .common import Beams, Path

KINDS = ("calculated", "fc", "phi", "modes", "models", "calibration")
_RATIO = "Test over calculated strength"
_CREDIT = "79 tests were collected by Ju et al. (2020), and 90 compiled at second hand by V. Mehta."


def bundled_charts(materials: Materials) -> list[Chart]:
    comparison = compare(bundled_tests(), "all", materials, jobs=1)
    return [_credited(validation_chart(comparison, kind, "stm", SYSTEMS["si"])) for kind in KINDS[:-1]]


def calibration_chart(materials: Materials) -> Chart:
    return _credited(_before_and_after(compare(bundled_tests(), CALIBRATED, materials, jobs=1), None))


def _credited(chart: Chart) -> Chart:
    return replace(chart, caption=f"{chart.caption} {_CREDIT}")


def validation_chart(comparison: Comparison, kind: str, model: str, units: Units, beams: Beams = None) -> Chart:
    if kind == "models":
        return _by_model(comparison)
    if kind == "calibration":
        return _before_and_after(comparison, beams)
    if kind == "modes":
        return _on_mode_diagram(comparison, beams)
    if model not in comparison.calculated or np.isnan(comparison.calculated[model]).all():
        raise InputError(f"this chart needs one model that applies to the tests, not {model!r}")
    count, mean, cov, *_ = summary(comparison.ratios(model))
    conditions = f"{model}, {count} tests: mean {mean:.3f}" + (f", COV {cov:.3f}" if count > 1 else "")
    chart = (_against_calculated if kind == "calculated" else _ratio_chart)(comparison, kind, model, units, beams)
    return replace(chart, conditions=common.conditions(conditions, comparison.materials))


def _grouped(groups: Array, x: Array, y: Array) -> tuple[Marks, ...]:
    names = list(dict.fromkeys(groups))
    if len(names) > 6 or not all(names):
        groups, names = np.full(x.size, "tests"), ["tests"]
    members = [(groups == name) & ~np.isnan(x + y) for name in names]
    return tuple(
        Marks(name, x[own], y[own], "series", series, legend=common.short_name(name, 34))
        for series, (name, own) in enumerate(zip(names, members, strict=True))
    )


def _ratio_axis(ratios: Array) -> Axis:
    low, high = min(0.6, np.floor(5 * np.nanmin(ratios) - 0.1) / 5), max(1.4, np.ceil(5 * np.nanmax(ratios) + 0.1) / 5)
    return Axis("ratio", _RATIO, low, high)


def _against_calculated(c: Comparison, kind: str, model: str, units: Units, beams: Beams) -> Chart:
    unit = units["moment"]
    x, y = c.calculated[model] / unit.size, c.tested / unit.size
    ends = np.array([np.nanmin([x, y]) / 1.6, np.nanmax([x, y]) * 2.6])
    near = (ends[1] / 1.5, ends[1] / 1.5)
    lowered = np.array([ends[0] / DEFAULT_FACTOR, ends[1]])

    def locate(beam: Beam) -> Path:
        torque = strength(beam, model, materials=c.materials).torque / unit.size
        return torque, torque

    chart = Chart(
        name="validation-calculated",
        title="Test against calculated strength",
        conditions="",
        caption="Points under the solid line failed below the prediction; the dashed line is the default factor.",
        x=Axis(f"Tn_{unit.suffix}", f"Calculated strength, $T_n$ ({unit.name})", ends[0], ends[1], log=True),
        y=Axis(f"T_test_{unit.suffix}", f"Strength in the test ({unit.name})", ends[0], ends[1], log=True),
        curves=(
            Curve("equal", ends, ends, "guide", 0, None, "1.00", near),
            Curve(
                "factored",
                lowered,
                DEFAULT_FACTOR * lowered,
                "guide",
                1,
                None,
                f"{DEFAULT_FACTOR:.2f}",
                (ends[0] * 2, ends[0] * 1.5),
            ),
        ),
        marks=_grouped(c.labels.get("collection", c.programmes), x, y),
    )
    return common.with_beams(chart, beams, locate)


def _ratio_chart(c: Comparison, kind: str, model: str, units: Units, beams: Beams) -> Chart:
    stress, ratios = units["stress"], c.ratios(model)

    def locate(beam: Beam) -> Path:
        at = chart_position(beam, c.materials)
        return beam.fc / stress.size if kind == "fc" else np.sqrt(at.phi_l * at.phi_t), np.ones(beam.shape)

    x = locate(c.beam)[0]
    high = common.round_up(1.05 * x.max())
    words, axis = {
        "fc": ("concrete strength", Axis(f"fc_{stress.suffix}", f"Concrete strength, $f_c$ ({stress.name})", 0, high)),
        "phi": ("amount of steel", Axis("phi", r"Mean steel index, $\sqrt{\varphi_L \varphi_t}$", 0, high)),
    }[kind]
    chart = Chart(
        name=f"validation-{kind}",
        title=f"Test over calculated strength, by {words}",
        conditions="",
        caption="A model without bias would scatter evenly about 1. The dashed line is the default factor.",
        x=axis,
        y=_ratio_axis(ratios),
        curves=_levels(axis),
        marks=_grouped(c.labels.get("collection", c.programmes), x, ratios),
        square=False,
    )
    return common.with_beams(chart, beams, locate)


def _levels(x: Axis) -> tuple[Curve, ...]:
    ends, near = np.array([x.low, x.high]), x.low + 0.05 * (x.high - x.low)
    return tuple(
        Curve(name, ends, np.full(2, level), "guide", series, None, f"{level:.2f}", (near, level))
        for series, (name, level) in enumerate((("equal", 1.0), ("factored", DEFAULT_FACTOR)))
    )


def _before_and_after(c: Comparison, beams: Beams) -> Chart:
    def locate(beam: Beam) -> Path:
        result = strength(beam, CALIBRATED, materials=c.materials)
        return result.torque / result.details["uncorrected_torque"], np.ones(beam.shape)

    share, after = locate(c.beam)[0], c.ratios(CALIBRATED)
    if np.isnan(after).all():
        raise InputError("this chart needs tests in pure torsion")
    axis, marks = Axis("share", "Calibrated over uncorrected strength", min(0.4, share.min() - 0.05), 1.05), []
    for series, (name, ratios) in enumerate((("stm", after * share), (CALIBRATED, after))):
        count, mean, cov, *_ = summary(ratios)
        legend = f"{name}: mean {mean:.2f}" + (f", COV {cov:.3f}" if count > 1 else "")
        marks.append(Marks(name, share[after > 0], ratios[after > 0], "series", 1 - series, legend=legend))
    chart = Chart(
        name="validation-calibration",
        title="The tests before and after the corrections",
        conditions=common.conditions(f"{count} tests", c.materials),
        caption="The further left, the stronger the concrete or the thicker the cover. The corrections were fitted to "
        "the bundled tests. The dashed line is the default factor.",
        x=axis,
        y=replace(_ratio_axis(np.append(after, after * share)), label="Test over calculated"),
        curves=_levels(axis),
        marks=tuple(marks),
        square=False,
    )
    return common.with_beams(chart, beams, locate)


def _on_mode_diagram(c: Comparison, beams: Beams) -> Chart:
    at, order = chart_position(c.beam, c.materials), np.argsort(c.modes, kind="stable")
    a, n = round(float(np.median(at.a)), 2), round(float(np.median(at.n)), 1)
    limit = float(np.clip(np.ceil(2 * max(at.phi_l.max(), at.phi_t.max())) / 2, 1.5, 3))
    order = order[np.maximum(at.phi_l, at.phi_t)[order] <= limit]
    x, y = common.phi_axes(limit)
    paths = common.boundary_paths("phi", a, n, c.materials)
    groups = np.array([f"mode {name}" for name in mode_names(c.modes[order])])
    chart = Chart(
        name="validation-modes",
        title="The tests on the normalised failure-mode diagram",
        conditions=common.conditions(
            f"{order.size} of {c.modes.size} tests; boundaries for $a$ = {a:g}, $n$ = {n:g}", c.materials
        ),
        caption="Each test is marked with the mode that the softened truss predicts for its own steels and shape.",
        x=x,
        y=y,
        curves=tuple(common.boundary_curves(paths, limit)),
        marks=_grouped(groups, at.phi_l[order], at.phi_t[order]),
        regions=common.mode_regions(paths, limit, clear=False),
    )
    return common.with_beams(chart, beams, common.phi_position(c.materials))


def _by_model(c: Comparison) -> Chart:
    names = [name for name in reversed(c.calculated) if not np.isnan(c.calculated[name]).all()]
    ratios, rows = np.array([c.ratios(name) for name in names]), np.arange(len(names))
    # Tests are fanned out within their row, in a fixed order, so that few hide each other.
    spread = rows[:, None] + 0.5 * (np.arange(c.tested.size) * 0.618 % 1 - 0.5)
    known, figures = ~np.isnan(ratios), np.array([summary(row) for row in ratios])
    return Chart(
        name="validation-models",
        title="Every model against the tests",
        conditions=common.conditions(f"{c.tested.size} tests", c.materials),
        caption="Left of 1 a model overestimates. The two codes are meant to be conservative, and stm-calibrated "
        "was fitted to the bundled tests. No factor is applied.",
        x=_ratio_axis(ratios),
        y=Axis("model", "", -0.6, len(names) - 0.4, names=tuple(names)),
        curves=(Curve("equal", np.ones(2), np.array([-0.5, len(names) - 0.51]), "guide"),),
        marks=(
            Marks("test", ratios[known], spread[known], "dot", legend="a test"),
            Marks("mean", figures[:, 1], rows, "balanced", legend="mean"),
            Marks("5th percentile", figures[:, 4], rows, "event", 3, legend="5th percentile"),
        ),
        square=False,
    )
