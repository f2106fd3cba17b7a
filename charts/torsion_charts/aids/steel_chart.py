"""The steel chart of one section: longitudinal steel against stirrups, with contours of factored torque."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import groupby

import numpy as np

from torsion_solver import Mode
from torsion_solver.aids.by_code import least_steel
from torsion_solver.aids.capacity import Capacity
from torsion_solver.arrays import Array
from torsion_solver.codes.basis import CodeBasis
from torsion_solver.truss.normalised import ANGLE_LIMITS

from ..figures.chart import Axis, Chart, Curve, Rank, Region, Scale, Shade
from . import wording
from .capacity_table import CapacityTable
from .marked_cases import labels_of
from .rounding import multiples, round_step, rounded
from .steel_notes import with_notes
from .steel_plane import SHARES, Plane, solved_plane
from .subject import Case, Subject
from .tracing import Ring, outlines, runs
from .uncovered import COMBINED, Aid, left_off, not_torsion_alone, page_lines

_USE_THE_TABLE = " Where it is dotted, do not design from the contours: use the capacity table."
_MOST_CASES = 5


def _conditions(found: Capacity, level: float) -> dict[str, Array]:
    return {mode.name: found.mode == mode for mode in Mode} | {
        "IL": np.isin(found.mode, (Mode.I, Mode.III)),
        "It": found.mode <= Mode.II,
        "flat": found.strut_angle < ANGLE_LIMITS[0],
        "steep": found.strut_angle > ANGLE_LIMITS[1],
        "cracking": found.below_cracking,
        "level": found.torque > level * (1 - 1e-6),
        "past level": found.torque > level * (1 + 1e-6),
        "bounded": ~(found.passed > 0.999 * found.torque),
    }


def steel_aid(subject: Subject, table: CapacityTable) -> Aid:
    x, y = _axes(subject)
    plane = solved_plane(subject, x.high, y.high)
    grid, nodes = plane.grid, (plane.x, plane.y)
    step = round_step(grid.torque.max() / 14)
    level = float(grid.torque[grid.level].min()) if SHARES[grid.level].sum() > 0.015 else np.inf
    rings = outlines(*nodes, _conditions(grid, level), lambda *points: _conditions(plane.at(*points), level))
    marked, too_much, lesser = _cases(plane)
    named = set(too_much)
    combined = [own for own in not_torsion_alone(subject.cases) if own not in named]
    uncovered = {"Too much for this chart": too_much, COMBINED: combined} | left_off(subject.cases)
    remarks = page_lines({"Lesser torques, not drawn apart": lesser})
    chart = Chart(
        name=f"steel-{subject.slug}",
        title=f"{subject.label}: steel for torsion",
        conditions=wording.conditions(subject, "torsion alone", too_much, combined),
        x=x,
        y=y,
        curves=(*_contours(plane, step, level), *_limits(plane, rings, level), *marked),
        regions=tuple(_regions(plane, rings)),
        shades=tuple(_shades(plane, rings)),
        square=False,
        warning=wording.warning(wording.scope_text(subject) + _USE_THE_TABLE * bool(rings["bounded"]), uncovered),
    )
    if level < np.inf:
        where = "beyond its line" if grid.level[-1, -1] else "between its lines"
        remarks.insert(0, f"The torque stays at {rounded(level):g} {where}: more steel there adds nothing.")
    if not table.ductile.any():
        remarks.append("No cage in its table is ductile: a larger section, or less cover, would be.")
    return Aid(with_notes(chart, subject, table, _fine(step, grid.torque.max()), remarks), uncovered)


def _axes(subject: Subject) -> tuple[Axis, Axis]:
    steel, area, rate, length = subject.steel, *(subject.units[kind] for kind in ("area", "area per length", "length"))
    bar_sets = [own for own in steel.bar_sets if own.area < steel.most_area]
    counts = tuple(
        Scale(bar.name, tuple((own.area / area.size, str(own.count)) for own in sets))
        for bar, sets in groupby(bar_sets, lambda own: own.bar)
    )
    legs = max(own.legs for own in steel.stirrups)
    spacings = tuple(
        Scale(
            bar.with_legs(legs),
            tuple((own.rate / rate.size, subject.number(own.spacing, "length")) for own in stirrups),
        )
        for bar, stirrups in groupby(steel.stirrups, lambda own: own.bar)
    )
    across, up = steel.most_area / area.size, steel.most_rate / rate.size
    x_label = f"All the bars, $A_L$ ({area.name}); above, their number"
    y_label = f"One leg, $A_t/s$ ({rate.name}); right, $s$ ({length.name})" + f" with {legs} legs" * (legs > 2)
    return (
        Axis(f"Al_{area.suffix}", x_label, 0, across, round_step(across / 80), scales=counts),
        Axis(f"At_s_{rate.suffix}", y_label, 0, up, round_step(up / 80), scales=spacings),
    )


def _fine(step: float, most: float) -> float:
    """Of the lesser contours."""
    finest = step / (4 if f"{step:e}"[0] == "2" else 5)
    return finest if most / finest <= 55 else step / 2


def _contours(plane: Plane, step: float, flat: float) -> list[Curve]:
    unit, most = plane.subject.units["moment"], float(plane.grid.torque.max())
    majors, fine = multiples(step, 0.2 * most, most), _fine(step, most)
    # What fails at cracking is hatched, and of no use, so it gets few lines.
    useful = float(plane.grid.torque[~plane.grid.below_cracking].min(initial=most))
    curves, name = [], f"T_{unit.suffix}"
    for level in dict.fromkeys([*majors, *multiples(fine, max(useful, majors[0]), most)]):
        for rank, line in enumerate([] if abs(level / flat - 1) < 0.015 else plane.contour(level)):
            curve = Curve(
                name, line[:, 0], line[:, 1], "minor contour", 0, level, legend=f"every {fine:g}", rank=Rank.MINOR
            )
            if level in majors:
                ends = plane.nearest(line, 0.95, None), plane.nearest(line, None, 0.95)
                prominent = (round(level / step) % 2 == 0 or len(majors) < 7) and plane.span(line) > 0.3
                middle = plane.nearest(line, None, None)
                curve = replace(
                    curve,
                    pen="contour",
                    label=f"{level:g}" if rank == 0 else None,
                    label_near=middle,
                    legend=f"factored torque ({unit.name})",
                    rank=Rank.MAJOR if prominent else Rank.MIDDLE,
                    repeat_near=(level > useful)
                    * tuple(end for end in ends if np.hypot(*(np.subtract(end, middle) / plane.frame)) > 0.25),
                )
            curves.append(curve)
    return curves


def _limits(plane: Plane, rings: Mapping[str, list[Ring]], level: float) -> list[Curve]:
    """The edges of the modes and of the level part, and the limits of the strut angle."""
    lines = {name: [line for ring in own for line in ring.lines] for name, own in rings.items()}
    curves = [
        Curve(name, line[:, 0], line[:, 1], "boundary", legend="failure modes")
        for name in ("IL", "It")
        for line in lines[name]
    ]
    for name, angle in zip(("flat", "steep"), ANGLE_LIMITS, strict=True):
        # The angle leaps where the calibration sets in, and that edge is no line of this angle.
        true = [part for own in lines[name] for part in runs(own, np.abs(plane.at(*own.T).strut_angle - angle) < 0.1)]
        for rank, line in enumerate(plane.long_enough(true)):
            label, near = None if rank else f"{angle:g}°", tuple(line[len(line) * 2 // 3])
            curves.append(
                Curve("alpha_deg", line[:, 0], line[:, 1], "angle limit", 0, angle, label, near, "strut angle limits")
            )
    for line in plane.long_enough(lines["level"] + lines["past level"]):
        name, near = f"T_{plane.subject.units['moment'].suffix}", plane.nearest(line, None, None)
        legend = "section limit" if isinstance(plane.subject.basis, CodeBasis) else "edge of the level part"
        curves.append(Curve(name, line[:, 0], line[:, 1], "level", 0, level, f"{rounded(level):g}", near, legend))
    return curves


def _regions(plane: Plane, rings: Mapping[str, list[Ring]]) -> list[Region]:
    """A mode is named once, in the middle of its largest part, unless that is a sliver."""
    regions = []
    nodes = np.stack(np.meshgrid(plane.x, plane.y), axis=-1)
    for mode in Mode:
        inside = plane.grid.mode == mode
        clear = inside & ~plane.grid.below_cracking
        inside = clear if SHARES[clear].sum() > 0.03 else inside
        parts = sorted(rings[mode.name], key=lambda ring: -np.ptp(ring.points / plane.frame, axis=0).prod())
        for rank, ring in enumerate(parts):
            near = None
            if rank == 0 and SHARES[inside].sum() > 0.02:
                centre = np.average(nodes[inside], axis=0, weights=SHARES[inside])
                near = tuple(nodes[inside][np.hypot(*((nodes[inside] - centre) / plane.frame).T).argmin()])
            regions.append(Region(mode, ring.points[:, 0], ring.points[:, 1], near, clear=False))
    return regions


def _shades(plane: Plane, rings: Mapping[str, list[Ring]]) -> list[Shade]:
    subject, (right, top) = plane.subject, plane.frame
    area, rate = (subject.units[kind].size for kind in ("area", "area per length"))
    lightest = subject.steel.stirrups[0]
    left, bottom, words = 0.0, lightest.rate / rate, f"even {lightest.bar.name} too far apart"
    if isinstance(subject.basis, CodeBasis):
        least = least_steel(subject.section, subject.basis, subject.steel.extremes, lightest.legs)
        left, bottom, words = least[0] / area, max(bottom, least[1] / rate), "too far apart, or below the code's least"
    edge = np.array([(0, 0), (right, 0), (right, bottom), (left, bottom), (left, top), (0, top), (0, 0)])
    lost = 1 - (plane.grid.passed / np.maximum(plane.grid.torque, 1e-30))[plane.grid.torque > 0].min()
    less = (
        f"not for design: check passes up to {lost:.0%} less"
        if lost > 0.005
        else "not for design: no answer, or check passes less"
    )
    shades = [
        Shade("fails at cracking", tuple(ring.points for ring in rings["cracking"]), 0, "fails at cracking"),
        Shade("too little steel", (edge,), 1, words),
        Shade("check passes less", tuple(ring.points for ring in rings["bounded"]), 2, less),
    ]
    return [shade for shade in shades if shade.rings]


def _cases(plane: Plane) -> tuple[list[Curve], list[Case], list[Case]]:
    """A contour for each of the greatest few torques; the cases beyond the chart; and the lesser ones."""
    subject, curves, beyond, lesser = plane.subject, list[Curve](), list[Case](), list[Case]()
    cases = sorted((own for own in subject.cases if own.torque and not own.beyond), key=lambda own: -own.torque)
    least, short = 0.12 * plane.grid.torque.max(), labels_of(cases)
    for case in cases:
        level = case.torque / subject.units["moment"].size
        if level > plane.grid.passed.max():
            beyond.append(case)
        elif len(curves) == _MOST_CASES or not least < level < 0.97 * (curves[-1].level or 0 if curves else np.inf):
            lesser.append(case)
        elif lines := plane.contour(level):
            near = plane.nearest(lines[0], *((0.8, None) if len(curves) % 2 else (None, 0.8)))
            label = f"{short[case.name]}: {rounded(level, up=True):g}"
            curves.append(
                Curve(
                    case.name, lines[0][:, 0], lines[0][:, 1], "case", 0, level, label, near, "your cases, torque alone"
                )
            )
        else:
            (beyond if level > plane.grid.torque.max() / 2 else lesser).append(case)
    return curves, beyond, lesser
