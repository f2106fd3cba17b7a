"""A beam's section to scale, with its stirrup and bars. Coordinates are the beam's own, in mm from its centre."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Patch, Rectangle

from torsion_solver import Beam, details
from torsion_solver.design.bars import BarGroup

from .canvas import add_axes
from .column import Column

HEIGHT = 36.0  # on the page, in mm
Placed = tuple[float, float, float]  # a bar's centre and diameter


@dataclass(frozen=True)
class Sketch:
    beam: Beam
    groups: Sequence[BarGroup]  # empty if only areas are known
    legs: float
    caption: list[str]


def draw_section(column: Column, sketch: Sketch, black: bool = False) -> None:
    beam, ax = sketch.beam, add_axes(column.figure, column.left, column.y, column.width, HEIGHT)
    scale = 1.03 * max(float(beam.width) / column.width, float(beam.depth) / HEIGHT) / 2
    ax.set(xlim=(-scale * column.width, scale * column.width), ylim=(-scale * HEIGHT, scale * HEIGHT))
    ax.set_axis_off()
    _draw_concrete(ax, beam, "white" if black else "#E6E6E6")
    if beam.stirrup_area > 0:
        ax.add_patch(_inside(beam, *[float(details.stirrup_depth(beam))] * 4)).set(fill=False, ec="black", lw=0.6)
        if sketch.legs > 2 and beam.kind == "rectangle" and np.isnan(beam.wall):
            x, y = (float(side / 2 - details.stirrup_depth(beam)) for side in (beam.width, beam.depth))
            ax.vlines(np.linspace(-x, x, int(sketch.legs))[1:-1], -y, y, color="black", linewidth=0.6)
    face = "black" if sketch.groups else "white"
    for x, y, diameter in placed_bars(beam, sketch.groups):
        ax.add_patch(Circle((x, y), max(diameter / 2, 0.7 * scale), fc=face, ec="black", lw=0.4, gid="bar"))
    column.y += HEIGHT + 1
    for line in sketch.caption:
        column.paragraph(line, 8, after=0, centred=True)


def _draw_concrete(ax: Axes, beam: Beam, tint: str) -> None:
    dashes = (0, (4, 2)) if beam.kind == "outline" else "-"
    ax.add_patch(_inside(beam, 0, 0, 0, 0)).set(fc=tint, ec="black", lw=0.8, ls=dashes)
    if not np.isnan(beam.wall):
        walls = (beam.left_wall, beam.top_wall, beam.right_wall, beam.bottom_wall)
        ax.add_patch(_inside(beam, *map(float, walls))).set(fc="white", ec="black", lw=0.5, ls=dashes)


def _inside(beam: Beam, left: float, top: float, right: float, bottom: float) -> Patch:
    width, depth = float(beam.width), float(beam.depth)
    if beam.kind == "circle":
        return Circle((0, 0), width / 2 - left)
    return Rectangle((left - width / 2, bottom - depth / 2), width - left - right, depth - top - bottom)


def placed_bars(beam: Beam, groups: Sequence[BarGroup]) -> list[Placed]:
    """Bars without a face go first into the corners, and then in pairs where the gaps are widest."""
    inward = float(details.bar_depth(beam))
    x, y = float(beam.width) / 2 - inward, float(beam.depth) / 2 - inward
    faces: dict[str, list[float]] = {"": [], "top": [], "bottom": [], "sides": []}
    for group in sorted(groups, key=lambda group: -group.bar.diameter):
        faces[group.face] += [group.bar.diameter] * group.count
    if not groups:
        for face, area in ("top", beam.top_area), ("bottom", beam.bottom_area):
            faces[face] = [float(details.bar_diameter(beam))] * (0 if area == 0 or beam.longitudinal_area == 0 else 2)
    if beam.kind == "circle":
        sizes = [size for own in faces.values() for size in own]
        turns = 2 * np.pi * (np.arange(len(sizes)) + 0.5) / max(len(sizes), 1)
        return list(zip(x * np.sin(turns), x * np.cos(turns), sizes, strict=True))
    loose = faces.pop("")
    for start in range(0, len(loose), 2):
        pair, across, down = loose[start : start + 2], len(faces["top"]), len(faces["sides"]) // 2 + 2
        if start < 4 or len(pair) < 2:
            faces["top" if start == 2 else "bottom"] += pair
        elif y / (down - 1) > x / (across - 1):
            faces["sides"] += pair
        else:
            faces["bottom"].append(pair[0])
            faces["top"].append(pair[1])
    levels = np.linspace(-y, y, (len(faces["sides"]) + 1) // 2 + 2)[1:]
    sides = [(x if k % 2 else -x, levels[k // 2], size) for k, size in enumerate(faces["sides"])]
    return [*_layers(beam, faces["top"], x, y), *_layers(beam, faces["bottom"], x, -y), *sides]


def _layers(beam: Beam, sizes: list[float], x: float, y: float) -> list[Placed]:
    """Along one face, with the largest outermost."""
    (pitch, across), placed = details.bar_layer(beam), list[Placed]()
    for layer, start in enumerate(range(0, len(sizes), int(across))):
        own = sizes[start : start + int(across)]
        places = sorted(np.linspace(-x, x, len(own)) if len(own) > 1 else [0.0], key=lambda place: -abs(place))
        placed += [
            (place, y - np.sign(y) * layer * float(pitch), size) for place, size in zip(places, own, strict=True)
        ]
    return placed
