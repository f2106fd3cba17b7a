"""The shear–torsion chart of one section: a curve for each stirrup, by a building code."""

from dataclasses import replace

import numpy as np
from matplotlib.path import Path

from torsion_solver.aids.shear_torsion import Line, Need, ShearTorsion
from torsion_solver.aids.steel import BarSet, Stirrup
from torsion_solver.arrays import Array
from torsion_solver.codes.basis import CodeBasis

from ..diagrams.common import round_up
from ..figures.chart import Axis, Chart, Curve, Marks, Rank, Scale, Shade
from . import wording
from .marked_cases import with_cases
from .rounding import multiples, round_step, rounded
from .steel_notes import sketch_of
from .subject import Subject

SCOPE = "Add the steel for bending to that read here, and check the whole cage with check --code. No axial force."
_LABEL_ANGLES = (62, 48, 34)  # degrees across the frame, taken in turn so that neighbours' labels do not meet


def shown(subject: Subject, line: Line) -> Line:
    return line[0] / subject.units["force"].size, line[1] / subject.units["moment"].size


def encloses(line: Line, shear: Array | float, torque: Array | float) -> Array:
    """Whether points lie within a limit; both in the same units."""
    x, y = np.concatenate([[-1, line[0][0]], line[0], [-1]]), np.concatenate([[-1, -1], line[1], [line[1][-1]]])
    return Path(np.column_stack([x, y])).contains_points(np.column_stack([np.ravel(shear), np.ravel(torque)]))


def shear_chart(subject: Subject, found: ShearTorsion) -> Chart:
    force, moment = subject.units["force"], subject.units["moment"]
    limit = shown(subject, found.limit)
    right, top = (round_up(1.04 * own.max()) for own in limit)

    frame, curves = np.array([right, top]), [Curve("section limit", *limit, "boundary", legend="section limit")]
    curves += _stirrup_curves(subject, found, frame)
    if found.threshold:
        line = shown(subject, found.threshold)
        label = "threshold" if line[0].max() > 0.4 * right else None  # a short one is left to the legend
        curves.append(
            Curve("threshold", *line, "angle", 0, None, label, _near(line, frame, 30), "threshold", Rank.MIDDLE)
        )
    beyond = np.vstack([np.column_stack(limit), [(0, top), (right, top), (right, 0), (limit[0][0], limit[1][0])]])
    unit = subject.units["area"].name
    chart = Chart(
        name=f"shear-torsion-{subject.slug}",
        title=f"{subject.label}: stirrups for shear and torsion",
        conditions=wording.conditions(
            subject, f"d at least {subject.quantity(found.depth, 'length')}; bending needs further bars"
        ),
        x=Axis(
            f"V_{force.suffix}",
            f"Factored shear, $V$ ({force.name})" + f"; above, $A_s$ for each chord ({unit})" * bool(found.chord),
            *(0, right, round_step(right / 80)),
            scales=(_scale("$A_s$", found.chord, subject, force.size, right),) if found.chord else (),
        ),
        y=Axis(
            f"T_{moment.suffix}",
            f"Factored torque, $T$ ({moment.name}); right, $A_L$ ({unit})",
            *(0, top, round_step(top / 80)),
            scales=(_scale("$A_L$", found.bars, subject, moment.size, limit[1].max()),),
        ),
        curves=tuple(curves),
        shades=(Shade("too small", (beyond,), 0, "the section is too small"), *_uncovered(subject, found)),
        square=False,
        warning=SCOPE,
    )
    return _with_notes(chart, subject, found)


def _uncovered(subject: Subject, found: ShearTorsion) -> list[Shade]:
    if encloses(found.most, 0.99 * found.limit[0], 0.99 * found.limit[1]).all():
        return []
    outer, inner = (np.column_stack(shown(subject, line)) for line in (found.limit, found.most))
    return [Shade("no stirrup", (np.vstack([outer, inner[::-1], outer[:1]]),), 1, "no stirrup drawn will do")]


def _near(line: Line, frame: Array, angle: float) -> tuple[float, float]:
    at = np.abs(np.degrees(np.arctan2(line[1] / frame[1], line[0] / frame[0])) - angle).argmin()
    return line[0][at], line[1][at]


def _stirrup_curves(subject: Subject, found: ShearTorsion, frame: Array) -> list[Curve]:
    """Each is labelled where it parts from the others. One with more legs is drawn only where it adds to them."""
    curves, fewest = [], min(own.legs for own in found.curves)
    lines = {stirrup: shown(subject, line) for stirrup, line in found.curves.items()}
    plain = [line for stirrup, line in lines.items() if stirrup.legs == fewest]
    for place, (stirrup, (x, y)) in enumerate(lines.items()):
        more, others = stirrup.legs > fewest, [own for key, own in lines.items() if key != stirrup]
        adds = np.convolve(~encloses(plain[-1], 0.998 * x, 0.998 * y), np.ones(3), "same") > 0 if more else x == x
        beside = [encloses(own, 0.98 * x, 0.98 * y) & ~encloses(own, 1.02 * x, 1.02 * y) for own in others]
        apart = adds & ~np.any([x != x, *beside], axis=0)
        free = apart & encloses(shown(subject, found.limit), 1.02 * x, 1.02 * y)
        best = next((own for own in (free, apart) if own.sum() > 3), adds)
        spot = _near((x[best], y[best]), frame, _LABEL_ANGLES[place % len(_LABEL_ANGLES)])
        if more or best.mean() < 0.5:
            spot = _near(
                (x[best], y[best]), frame, float(np.degrees(np.arctan2(y / frame[1], x / frame[0]))[best].mean())
            )
        rank = Rank.MIDDLE if not more and (len(plain) - place) % 2 == 0 else Rank.MAJOR
        name, legend = subject.written(stirrup), "stirrups with more legs" if more else "stirrups"
        curves.append(Curve(name, np.where(adds, x, np.nan), y, "contour", 2 * more, None, name, spot, legend, rank))
    return curves


def _scale(title: str, need: Need, subject: Subject, size: float, high: float) -> Scale:
    """It starts at the least area. Where that is more than any action needs, it is the only mark."""
    per_unit, least = need.per_unit * size / subject.units["area"].size, need.least / subject.units["area"].size
    first = [rounded(least, up=True)] if least else []
    areas = first + [own for own in multiples(round_step(per_unit * high / 16), least, per_unit * high) if own]
    return Scale(title, tuple((min(area / per_unit, high), f"{area:g}") for area in areas))


def _with_notes(chart: Chart, subject: Subject, found: ShearTorsion) -> Chart:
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
    if found.chord:
        chord = rounded(found.chord.at(x * force.size) / size, up=True)
        example += f"The shear adds {chord:g} at the top and {chord:g} at the bottom. "
    cases = [own for own in subject.cases if not own.beyond and (own.torque or own.shear)]
    shear, torque = np.array([(own.shear, own.torque) for own in cases]).reshape(-1, 2).T
    fits, carried = (encloses(line, shear, torque) for line in (found.limit, found.most))
    remarks = [
        *wording.cases_text("Too much for this section", [own for own, ok in zip(cases, fits, strict=True) if not ok]),
        *wording.cases_text(
            "No stirrup drawn carries", [own for own, ok in zip(cases, carried | ~fits, strict=True) if not ok]
        ),
        *wording.left_off(subject.cases),
    ]
    notes = (
        ("How to use", _reading(basis, found)),
        ("Example", (f"{example}Then add the bars for bending.", *remarks)),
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
        sketch=sketch_of(subject, bars, stirrup),
    )
    return with_cases(chart, cases, *shown(subject, (shear, torque))) if cases else chart


def _bars_for(subject: Subject, area: float, found: ShearTorsion) -> BarSet:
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
    gap = {"aci318": 304.8 if basis.inch_pound else 300, "ec2": 350}[basis.code]
    varies = basis.code == "ec2" and basis.theta is None
    return [
        f"One layer of bars, {thinnest.name} to {thickest.name}, "
        f"in each corner and at most {subject.quantity(gap, 'length')} apart"
        + ", and no thinner than 0.042 s" * (basis.code == "aci318")
        + ". Thicker bars or a second layer lower the curves.",
        "The curves obey the code's least stirrups and spacings; one is cut short where those would be broken.",
        f"The struts are as flat as they can be; the bars are for {found.flattest_angle:.1f}°."
        if varies
        else wording.code_angle(basis),
    ]
