"""What stands under a steel chart: a sketch, how to read it, an example that is traced on it, and the assumptions."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from torsion_solver.aids.capacity import capacity
from torsion_solver.aids.steel import Stirrup
from torsion_solver.aids.trials import with_steel
from torsion_solver.arrays import take
from torsion_solver.design.bars import BarGroup

from ..figures.chart import Axis, Chart, Curve, Marks
from ..figures.section_sketch import Sketch
from . import wording
from .capacity_table import CapacityTable
from .rounding import rounded
from .subject import Subject

_READING = (
    "Go down from the number of bars, and across from the stirrups' spacing. Where they meet, take the contour below.",
    "Keep out of the hatching. Aim for mode I, where both steels yield, within the angle limits. In II only the "
    "stirrups yield, in III only the bars, and in IV neither.",
)


def with_notes(chart: Chart, subject: Subject, table: CapacityTable, step: float, remarks: Sequence[str]) -> Chart:
    row, column, read = _example(subject, table, step)
    bars, stirrup, unit = table.bar_sets[row], table.stirrups[column], subject.units["moment"]
    x, y = bars.area / subject.units["area"].size, stirrup.rate / subject.units["area per length"].size
    trace = Curve("example", np.array([x, x, chart.x.high]), np.array([chart.y.high, y, y]), "trace")
    kind = "brittle" if table.brittle[row, column] else "ductile" if table.ductile[row, column] else "less than ductile"
    example = (
        f"{subject.written(bars)} is {subject.quantity(bars.area, 'area')}, and {subject.written(stirrup)} is "
        f"{subject.quantity(stirrup.rate, 'area per length', 3)}. "
        + (
            f"Where they meet, the chart reads {read:g} {unit.name}. "
            if read
            else "The chart is not to be read there. "
        )
        + f"The capacity table gives {table.torque[row, column] / unit.size:g} {unit.name}. Failure is {kind}."
    )
    notes = ("How to use", _READING), ("Example", (example, *remarks)), ("Assumptions", wording.assumptions(subject))
    return replace(
        chart,
        x=_picked(chart.x, bars.bar.name, (x, str(bars.count))),
        y=_picked(chart.y, stirrup.bar.with_legs(stirrup.legs), (y, subject.number(stirrup.spacing, "length"))),
        curves=(*chart.curves, trace),
        marks=(Marks("example", np.array([x]), np.array([y]), "event", legend="example"),),
        notes=tuple((heading, tuple(map(wording.printed, lines))) for heading, lines in notes),
        sketch=sketch_of(subject, bars, stirrup),
    )


def _picked(axis: Axis, title: str, stop: tuple[float, str]) -> Axis:
    return replace(axis, scales=tuple(replace(own, picked=stop) if own.title == title else own for own in axis.scales))


def sketch_of(subject: Subject, bars: BarGroup, stirrup: Stirrup) -> Sketch:
    diameters = stirrup.bar.diameter, bars.bar.diameter
    beam = with_steel(subject.section, np.array([bars.area]), np.array([stirrup.rate]), diameters, stirrup.spacing)
    caption = [subject.written(bars), subject.written(stirrup)]
    return Sketch(take(beam, 0), [bars], stirrup.legs, caption)


def _example(subject: Subject, table: CapacityTable, step: float) -> tuple[int, int, float]:
    """The best kind of cage in the table that is nearest to the middle, and the contour that it reaches."""
    area, rate = np.meshgrid([own.area for own in table.bar_sets], [own.rate for own in table.stirrups], indexing="ij")
    steel = subject.steel
    charted = capacity(subject.section, subject.basis, steel, area.ravel(), rate.ravel())
    distance = np.hypot(area / steel.most_area - 0.5, rate / steel.most_rate - 0.5)
    distance += 0.1 * np.array([[own.count] for own in table.bar_sets]) / min(own.count for own in table.bar_sets)
    fault = 100 * (np.isnan(table.torque) | (area > steel.most_area)) + 10 * table.brittle + 2 * ~table.ductile
    row, column = np.unravel_index(best := int((distance + fault).argmin()), area.shape)
    trusted = charted.passed[best] > 0.999 * charted.torque[best]
    read = min(charted.torque[best], table.torque[row, column]) / subject.units["moment"].size
    return int(row), int(column), (rounded(read) if charted.level[best] else float(read // step * step)) * bool(trusted)
