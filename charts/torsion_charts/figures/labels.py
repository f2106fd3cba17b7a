"""Write a chart's labels where `Space` finds room for them."""

import warnings
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform

from torsion_solver.arrays import Array

from .canvas import plot_size
from .chart import Chart, Curve, Marks, Rank, Region
from .space import Space, Spot, resampled
from .style import SMALL_PLOT, Style
from .text import lettering, measure

_REGION_NAMES = ("I\nboth yield", "II\nstirrups yield", "III\nbars yield", "IV\nneither yields")
_FEW_POINTS = 6


def draw_labels(chart: Chart, curves: list[Curve], ax: Axes, style: Style, size: float) -> None:
    """Label the curves, the marks and the regions, and warn of any for which there is no room."""
    space = Space(*plot_size(ax))
    pen = _Writer(
        chart, ax, style, size, space, ax.transScale + ax.transLimits + Affine2D().scale(space.width, space.height)
    )
    for curve in curves:
        weight = 0.0 if curve.rank == Rank.MINOR else 3.0 if curve.pen == "boundary" else 1.0
        space.lines.append((resampled(pen.points(curve)), weight))
    for marks in chart.marks:
        if marks.marker != "dot" and len(marks.x) <= 200:
            for x, y in pen.points(marks):
                space.reserve(x, y, 3.2 * style.scale)

    # A few points of the user's matter most and have the least choice, so they choose first; then the short curves.
    first = [own for own in chart.marks if own.marker == "beam" and sum(map(bool, own.labels)) <= _FEW_POINTS]
    labelled = sorted((k for k, curve in enumerate(curves) if curve.label), key=lambda k: len(space.lines[k][0]))
    crowded = [label for marks in first for label in pen.marks(marks)]
    crowded += [curves[k].identity for k in labelled if not pen.curve(curves[k], k, curves[k].label_near)]
    crowded += [label for marks in chart.marks if all(marks is not own for own in first) for label in pen.marks(marks)]
    crowded += [f"region {region.mode}" for region in chart.regions if region.label_near and not pen.region(region)]
    if space.width >= SMALL_PLOT * style.scale:
        for k in labelled:
            for near in curves[k].repeat_near:
                pen.curve(curves[k], k, near)
    if crowded:
        shown = ", ".join(crowded[:8]) + (f" and {len(crowded) - 8} more" if len(crowded) > 8 else "")
        warnings.warn(f"{chart.name}: no room to label {shown}", stacklevel=2)


@dataclass(frozen=True)
class _Writer:
    chart: Chart
    ax: Axes
    style: Style
    size: float
    space: Space
    to_points: Transform

    def points(self, item: Curve | Marks | Region) -> Array:
        return self.to_points.transform(np.column_stack([item.x, item.y]))

    def curve(self, curve: Curve, index: int, near: tuple[float, float] | None) -> bool:
        text, place = curve.label or "", None if near is None else self.to_points.transform(near)
        spot = self.space.on_line(index, place, measure(text, self.size), curve.upright)
        colour = "" if curve.upright else self.style.pen(curve.pen, curve.series)["color"]
        return self.write(text, spot, curve.identity, colour)

    def marks(self, marks: Marks) -> list[str]:
        """The labels for which there is no room."""
        return [
            label
            for label, place in zip(marks.labels, self.points(marks), strict=False)
            if label
            and not self.write(
                label, self.space.beside_point(place, measure(label, self.size), self.style.scale), marks.name
            )
        ]

    def region(self, region: Region) -> bool:
        name, outline = _REGION_NAMES[region.mode - 1], self.points(region)
        numeral, near = name.split()[0], self.to_points.transform(np.array(region.label_near))
        extent = np.ptp(outline, axis=0).min()
        in_words = region.clear and float(extent) > (110 if region.mode == 1 else 50) * self.style.scale
        for text, size, bold in [(name, self.size, False)] * in_words + [(numeral, 1.25 * self.size, True)]:
            spot = self.space.within(Path(outline), near, measure(text, size, bold), max(0.2 * extent, 16))
            if self.write(text, spot, f"region {numeral}", size=size, bold=bold):
                return True
        return False

    def write(
        self, text: str, spot: Spot | None, name: str, colour: str = "", size: float = 0, bold: bool = False
    ) -> bool:
        if spot is None:
            return False
        x, y = self.to_points.inverted().transform(spot[:2])
        look = lettering(size or self.size, bold, text)
        if "\n" in text:
            look["linespacing"] = 1.15
        self.ax.text(
            x,
            y,
            text,
            color=colour or self.style.ink(),
            bbox={"boxstyle": "square,pad=0.08", "facecolor": self._paper(x, y), "linewidth": 0},
            ha="center",
            va="center",
            rotation=spot[2],
            rotation_mode="anchor",
            zorder=5,
            gid=f"label {name}",
            **look,
        )
        return True

    def _paper(self, x: float, y: float) -> str:
        """The colour beneath a point, so that a label opens a gap in the lines and leaves no patch."""
        for region in self.chart.regions:
            if region.filled and Path(np.column_stack([region.x, region.y])).contains_point((x, y)):
                return str(self.style.fill(region.mode, hatched=False)["facecolor"])
        return self.style.paper
