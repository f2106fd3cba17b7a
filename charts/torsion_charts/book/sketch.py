"""The section with its shear-flow zone, and the side of a cracked beam. The unit is the millimetre of paper."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc, Circle, FancyBboxPatch, Rectangle

from ..figures.canvas import add_axes
from ..figures.chart import Point
from ..figures.column import Column
from ..figures.style import Style
from ..figures.text import lettering

_HEIGHT = 66
_LINE = {"color": "black", "linewidth": 0.5, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 7}


def draw_sketch(column: Column, style: Style) -> None:
    ax = add_axes(column.figure, column.left, column.y, column.width, _HEIGHT)
    ax.set(xlim=(0, column.width), ylim=(0, _HEIGHT))
    ax.set_axis_off()
    _section(ax, style)
    _side(ax, style)
    column.y += _HEIGHT + 2


def _section(ax: Axes, style: Style) -> None:
    x, y, b, h, td = 10, 10, 36, 52, 8
    zone = {"hatch": "///", "hatch_linewidth": 0.25, "facecolor": "white"} if style.black else {"facecolor": "#D6E9F6"}
    ax.add_patch(Rectangle((x, y), b, h, edgecolor="black", linewidth=1.1, **zone))
    ax.add_patch(Rectangle((x + td, y + td), b - 2 * td, h - 2 * td, facecolor="white", edgecolor="black", lw=0.4))
    ax.add_patch(Rectangle((x + td / 2, y + td / 2), b - td, h - td, fill=False, linestyle=(0, (5, 2)), lw=0.8))
    steel = style.ink("#C04E00")
    ax.add_patch(FancyBboxPatch((x + 3.4, y + 3.4), b - 6.8, h - 6.8, "round,pad=1.4", fill=False, ec=steel, lw=1.4))
    for corner in (x + 3.6, y + 3.6), (x + b - 3.6, y + 3.6), (x + 3.6, y + h - 3.6), (x + b - 3.6, y + h - 3.6):
        ax.add_patch(Circle(corner, 1.3, color="black"))
    _dimension(ax, (x, y - 3), (x + b, y - 3), "$b$", (0, -3))
    _dimension(ax, (x - 3, y), (x - 3, y + h), "$h$", (-3, 0))
    _dimension(ax, (x, y + h / 2), (x + td, y + h / 2), "$t_d$", (td / 2 + 3, 0))
    for text, point in (
        ("longitudinal bars, $A_L$ in all", (x + b - 2.4, y + h - 3.6)),
        ("closed stirrup, $A_t$ a leg", (x + b - 2, y + 39)),
        ("shear-flow zone", (x + b - 6, y + 29)),
        ("its centreline: $A_0$, $p_0$", (x + b - td / 2, y + 19)),
        ("outline: $A_c$, $p_c$", (x + b, y + 9)),
    ):
        ax.annotate("", point, (x + b + 5, point[1]), arrowprops={"arrowstyle": "-|>", **_LINE})
        ax.text(x + b + 6, point[1], text, va="center", **lettering(9))


def _side(ax: Axes, style: Style) -> None:
    x, y, length, h, s = 102, 18, 60, 38, 12
    outline = ax.add_patch(Rectangle((x, y), length, h, fill=False, linewidth=1.1))
    for start in np.arange(x - h, x + length, 10):
        ax.plot([start, start + h], [y, y + h], color=style.ink("#0072B2"), linewidth=0.5)[0].set_clip_path(outline)
    for place in np.arange(x + 6, x + length, s):
        ax.plot([place, place], [y + 2, y + h - 2], color=style.ink("#C04E00"), linewidth=1.4)
    for level in y + 3.4, y + h - 3.4:
        ax.plot([x, x + length], [level, level], color="black", linewidth=1.8)
    _dimension(ax, (x + 6, y - 3), (x + 6 + s, y - 3), "$s$", (0, -3))
    apex = x - h + 50 + 19, y + 19
    ax.plot([apex[0], apex[0] + 10], [apex[1], apex[1]], color="black", linewidth=0.5)
    ax.add_patch(Arc(apex, 11, 11, theta2=45, linewidth=0.6))
    ax.text(apex[0] + 7, apex[1] + 3, r"$\alpha$", ha="center", va="center", **lettering(10))
    ax.text(x + length / 2, y + h + 2.5, "cracks, with concrete struts between", ha="center", **lettering(9))
    for end, way in (x + length + 1, 1), (x - 1, -1):
        for reach in 6, 4.6:
            ax.annotate("", (end + way * reach, y + h / 2), (end, y + h / 2), arrowprops={"arrowstyle": "-|>", **_LINE})
    ax.text(x + length + 4, y + h / 2 + 2, "$T$", ha="center", **lettering(10))


def _dimension(ax: Axes, start: Point, end: Point, text: str, offset: Point) -> None:
    ax.annotate("", end, start, arrowprops={"arrowstyle": "<|-|>", **_LINE})
    x, y = np.add(start, end) / 2 + offset
    ax.text(x, y, text, ha="center", va="center", **lettering(10))
