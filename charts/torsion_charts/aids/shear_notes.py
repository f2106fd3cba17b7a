"""What stands under a shear–torsion chart, with the example and the cases that are marked on it."""

from dataclasses import replace

import numpy as np

from torsion_solver.aids.shear_torsion import ShearTorsion
from torsion_solver.aids.steel import Stirrup
from torsion_solver.codes.basis import CodeBasis
from torsion_solver.design.bars import BarGroup

from ..figures.chart import Chart, Curve, Marks
from . import wording
from .envelopes import encloses, shown
from .marked_cases import markable, with_cases
from .rounding import rounded
from .steel_notes import sketch_of
from .subject import Subject


def with_notes(chart: Chart, subject: Subject, found: ShearTorsion) -> Chart:
    basis, force, moment = subject.basis, subject.units["force"], subject.units["moment"]
    assert isinstance(basis, CodeBasis)
    x, y, stirrup = _example(subject, found)
    area, size = found.bars.at(y * moment.size), subject.units["area"].size
    bars = _bars_for(subject, area, found)
    example = (
        f"V = {x:g} {force.name} and T = {y:g} {moment.name} lie within {subject.written(stirrup)}. "
        f"The torque needs {rounded(area / size, up=True):g} {subject.units['area'].name} of bars"
        + (f", which {subject.written(bars)} gives. " if bars.area >= area else ". ")
    )
    sketch = sketch_of(subject, bars, stirrup)
    if found.chord:
        chord = f"{rounded(found.chord.at(x * force.size) / size, up=True):g} {subject.units['area'].name}"
        example += f"The shear adds {chord} at the top and {chord} at the bottom. "
        sketch = replace(sketch, caption=[*sketch.caption, "plus, in each chord,", f"{chord} for shear"])
    cases, actions = markable(subject.cases)
    notes = (
        ("How to use", _reading(basis, found)),
        ("Example", (f"{example}Then add the bars for bending.",)),
        (
            "Assumptions",
            _assumptions(subject, basis, found),
        ),
    )
    trace = Curve(
        "example",
        np.array([x, x, np.nan, 0, chart.x.high]),
        np.array([0, chart.y.high if found.chord else y, np.nan, y, y]),
        "trace",
    )
    chart = replace(
        chart,
        curves=(*chart.curves, trace),
        marks=(Marks("example", np.array([x]), np.array([y]), "event", 0, legend="example"),),
        notes=tuple((heading, tuple(map(wording.printed, lines))) for heading, lines in notes),
        sketch=sketch,
    )
    return with_cases(chart, cases, *shown(subject, actions)) if cases else chart


def _bars_for(subject: Subject, area: float, found: ShearTorsion) -> BarGroup:
    thinnest, thickest = (bar.diameter for bar in found.bar_sizes)
    suited = [own for own in subject.steel.bar_sets if thinnest <= own.bar.diameter <= thickest]
    sets = sorted(suited or subject.steel.bar_sets, key=lambda own: own.area)
    return next((own for own in sets if own.area >= area), sets[-1])


def _example(subject: Subject, found: ShearTorsion) -> tuple[float, float, Stirrup]:
    """Round actions a little within the middle curve, and the first stirrup that encloses them."""
    fewest = min(own.legs for own in found.curves)
    lines = {stirrup: shown(subject, line) for stirrup, line in found.curves.items() if stirrup.legs == fewest}
    x, y = list(lines.values())[len(lines) // 2]
    at = np.abs(x / x.max() - y / y.max()).argmin()
    shear, torque = rounded(0.97 * x[at], 2), rounded(0.97 * y[at], 2)
    return shear, torque, next(stirrup for stirrup, line in lines.items() if encloses(line, shear, torque))


def _reading(basis: CodeBasis, found: ShearTorsion) -> list[str]:
    legs = " 4L is four legs, and so on." * any(own.legs > 2 for own in found.curves)
    lines = [
        f"Mark V and T. The stirrups of the first curve beyond the point carry both.{legs}",
        "On the right, read the bars for torsion, to be spread all round."
        + " Above, read the bars for shear, for the top and again for the bottom." * bool(found.chord)
        + " Short of a scale's first mark, use that mark: it is the least."
        * bool(found.bars.least or (found.chord and found.chord.least)),
    ]
    below = "torsion may be neglected" if basis.code == "aci318" else "the least links suffice"
    return lines + [f"Within the threshold, {below}."] * bool(found.threshold)


def _assumptions(subject: Subject, basis: CodeBasis, found: ShearTorsion) -> list[str]:
    thinnest, thickest = found.bar_sizes
    varies = basis.code == "ec2" and basis.theta is None
    return [
        f"One layer of bars, {thinnest.name} to {thickest.name}, "
        f"in each corner and at most {subject.quantity(found.most_bar_gap, 'length')} apart"
        + ", and no thinner than 0.042 s" * (basis.code == "aci318")
        + ". Thicker bars or a second layer lower the curves.",
        "The curves obey the code's least stirrups and spacings; one is cut short where those would be broken.",
        "The section limit is for the thickest steel drawn.",
        f"The struts are as flat as they can be; the bars are for {found.flattest_angle:.1f}°."
        if varies
        else wording.code_angle(basis),
    ]
