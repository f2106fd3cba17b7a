"""The shear–torsion chart of one section: a curve for each stirrup, by a building code."""

from itertools import compress

import numpy as np

from torsion_solver.aids.shear_torsion import Line, Need, ShearTorsion
from torsion_solver.arrays import Array

from ..diagrams.common import round_up
from ..figures.chart import Axis, Chart, Curve, Rank, Scale, Shade
from . import wording
from .envelopes import encloses, shown
from .marked_cases import markable
from .rounding import multiples, round_step, rounded
from .shear_notes import with_notes
from .subject import Case, Subject
from .uncovered import Aid, left_off

SCOPE = "Add the steel for bending to that read here, and check the whole cage with check --code. No axial force."
_LABEL_ANGLES = (62, 48, 34)  # degrees across the frame, taken in turn so that neighbours' labels do not meet


def shear_aid(subject: Subject, found: ShearTorsion) -> Aid:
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
    unit, (too_much, uncarried) = subject.units["area"].name, _beyond(subject, found)
    scope = f"d at least {subject.quantity(found.depth, 'length')}; bending needs further bars"
    uncovered = {"Beyond the section limit as drawn": too_much, "Too much for the stirrups drawn": uncarried}
    uncovered |= {"Bending is not covered for": [own for own in subject.cases if own.bent and not own.beyond]}
    uncovered |= left_off(subject.cases)
    chart = Chart(
        name=f"shear-torsion-{subject.slug}",
        title=f"{subject.label}: stirrups for shear and torsion",
        conditions=wording.conditions(subject, scope, too_much + uncarried),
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
        shades=(Shade("too small", (beyond,), 0, "beyond the section limit"), *_uncovered(subject, found)),
        square=False,
        warning=wording.warning(SCOPE, uncovered),
    )
    return Aid(with_notes(chart, subject, found), uncovered)


def _beyond(subject: Subject, found: ShearTorsion) -> tuple[list[Case], list[Case]]:
    """The cases outside the section's limit, and those within it that no curve encloses."""
    cases, actions = markable(subject.cases)
    fits, carried = (encloses(line, *actions) for line in (found.limit, found.most))
    return list(compress(cases, ~fits)), list(compress(cases, fits & ~carried))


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
    """It runs from the least area to the most. Where the least is more than any action needs, it is the only mark."""
    per_unit, least = need.per_unit * size / subject.units["area"].size, need.least / subject.units["area"].size
    first = [rounded(least, up=True)] if least else []
    areas = first + [own for own in multiples(round_step(per_unit * high / 16), least, per_unit * high) if own]
    areas += [rounded(per_unit * high, up=True)] * bool(per_unit * high > max(areas, default=0))
    return Scale(title, tuple((min(area / per_unit, high), f"{area:g}") for area in areas))
