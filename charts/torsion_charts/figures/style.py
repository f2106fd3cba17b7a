"""Style and size presets."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb, to_rgba

from torsion_solver import InputError

MM = 72 / 25.4  # points
SMALL_PLOT = 110 * MM  # narrower plots drop their lesser curves

# Width; and height of a square chart, a wide one and one with further scales, in mm. A page fits both A4 and Letter.
SIZES: dict[str, tuple[float, float, float, float]] = {
    "single": (90, 100, 85, 150),
    "double": (190, 195, 135, 205),
    "page": (190, 250, 250, 250),
}
SLIDE, SLIDE_SCALE = "slide", 2.0
SIZES[SLIDE] = (25.4 * 40 / 3, 190.5, 190.5, 190.5)  # 16:9, as presentation programs make it

# Okabe & Ito's colours, which colour-blind readers tell apart. Dashes repeat the distinction for grey print.
_BLUE, _VERMILION = "#0072B2", "#C04E00"
_COLOURS = (_BLUE, _VERMILION, "#00805E", "#A8558A", "#000000", "#B87F00")
_DASHES: tuple[Any, ...] = (
    "-",
    (0, (5, 2)),
    (0, (6, 1.5, 1, 1.5)),
    (0, (1, 1.5)),
    (0, (10, 2)),
    (0, (5, 1.5, 1, 1.5, 1, 1.5)),
)
_MARKERS = "os^Dv<"
_TINTS = ("#FFF9E3", "#EAF4FB", "#EBF7F0", "#F4EEF2")
_DARK_TINTS = ("#F0E442", "#56B4E9", "#009E73", "#CC79A7")
_SHADES = ("////", "\\" * 4, "..")
_HATCHES = ("", "//", "\\\\", "xx")


@cache
def is_dark(colour: str) -> bool:
    red, green, blue = to_rgb(colour)
    return 0.3 * red + 0.59 * green + 0.11 * blue < 0.45


def _mixed(first: str, second: str, share: float) -> str:
    red, green, blue = (own + share * (other - own) for own, other in zip(to_rgb(first), to_rgb(second), strict=True))
    return to_hex((red, green, blue))


def _opaque(colour: Any, beneath: str) -> str:
    return _mixed(beneath, to_hex(colour), to_rgba(colour)[3])


@dataclass(frozen=True)
class Style:
    black: bool
    scale: float = 1.0  # of all text and lines
    paper: str = "white"  # under the plot
    margin: str = "white"  # round it

    def on(self, ax: Axes) -> "Style":
        """For the caller's own background. Call it before their settings are put aside."""
        unseen = "white" if is_dark(to_hex(matplotlib.rcParams["text.color"])) else "black"
        margin = _opaque(ax.figure.get_facecolor(), unseen)
        return replace(self, paper=_opaque(ax.get_facecolor(), margin), margin=margin)

    @property
    def margin_ink(self) -> str:
        return "#FFFFFF" if is_dark(self.margin) else "#000000"

    def ink(self, colour: str = "#000000") -> str:
        """On dark paper, black is white, and the colours are lighter."""
        colour = "#000000" if self.black else colour
        if not is_dark(self.paper):
            return colour
        return "#FFFFFF" if colour == "#000000" else _mixed(colour, "white", 0.45)

    def pen(self, pen: str, series: int = 0) -> dict[str, Any]:
        colour, dashes = _COLOURS[series % len(_COLOURS)], _DASHES[series % len(_DASHES)]
        colour, width, dashes, order = {
            "series": (colour, 1.1, dashes, 3),
            "factored": (colour, 0.55, dashes, 2.8),
            "contour": (colour, 0.8, dashes, 2.4),
            "minor contour": ("#4C9BC9", 0.35, "-", 2.2),
            "boundary": ("#000000", 1.6, dashes, 3),
            "angle": (_VERMILION, 0.7, (0, (6, 3)), 2.5),
            "angle limit": (_VERMILION, 1.2, (0, (7, 1.5, 1.2, 1.5)), 2.6),
            "fit": ("#000000", 0.4, "-", 3.2),
            "guide": ("#000000", 0.6, dashes, 2.3),
            "level": ("#00805E", 1.3, (0, (9, 1.5)), 2.9),
            "case": ("#A8558A", 1.3, (0, (4, 1.5)), 3.1),
            "trace": ("#000000", 2.6, (0, (0.01, 1.7)), 3.5) if self.black else ("#E69F00", 5, "-", 0.3),
        }[pen]
        line = {"color": self.ink(colour), "linewidth": width * self.scale, "linestyle": dashes, "zorder": order}
        if pen == "trace":  # heavy dots or a pale band, as another dash would be lost among the contours
            pale = {"color": _mixed(self.paper, self.ink(colour), 0.6), "solid_capstyle": "butt"}
            line |= {"dash_capstyle": "round"} if self.black else pale
        if pen == "fit":
            line |= {
                "marker": "ox"[series % 2],
                "markersize": 4 * self.scale,
                "markerfacecolor": "none",
                "markevery": 10,
            }
            line |= {"markeredgewidth": 0.7 * self.scale}
        return line

    def marker(self, marker: str, series: int = 0) -> dict[str, Any]:
        colour, ink = self.ink(_COLOURS[series % len(_COLOURS)]), self.ink()
        shape, size, edge, face = {
            "series": (_MARKERS[series % len(_MARKERS)], 4.2, colour, "none"),
            "event": (_MARKERS[series % len(_MARKERS)], 5.5, ink, self.paper),
            "dot": ("o", 2.4, colour, "none"),
            "balanced": ("o", 5, ink, ink),
            "beam": ("D", 5, ink, self.paper if self.black else "#F0E442"),
        }[marker]
        look = {"marker": shape, "markersize": size * self.scale, "markeredgecolor": edge, "markerfacecolor": face}
        return look | {
            "color": edge,
            "linestyle": "none",
            "markeredgewidth": (0.5 if marker == "dot" else 0.8) * self.scale,
            "zorder": 6,
        }

    def fill(self, mode: int, hatched: bool) -> dict[str, Any]:
        if not self.black:
            tint = _mixed(self.paper, _DARK_TINTS[mode - 1], 0.16) if is_dark(self.paper) else _TINTS[mode - 1]
            return {"facecolor": tint, "linewidth": 0}
        hatch = _HATCHES[mode - 1] if hatched else ""
        return {
            "facecolor": self.paper,
            "edgecolor": self.ink(),
            "linewidth": 0,
            "hatch": hatch,
            "hatch_linewidth": 0.25,
        }

    def shade(self, series: int) -> dict[str, Any]:
        look = {
            "hatch": _SHADES[series],
            "hatch_linewidth": (0.05 if series == 2 else 0.3) * self.scale,
            "linewidth": 0.4 * self.scale,
        }
        return look | {"facecolor": "none", "edgecolor": self.ink("#555555")}

    def grid(self, major: bool) -> dict[str, Any]:
        if self.black:
            return {"color": self.ink(), "linewidth": 0.25 * self.scale, "linestyle": "-" if major else (0, (1, 9))}
        width = (0.35 if major else 0.25) * self.scale
        return {"color": _mixed(self.paper, self.ink(), 0.35 if major else 0.17), "linewidth": width, "linestyle": "-"}


STYLES = {"colour": Style(black=False), "color": Style(black=False), "black": Style(black=True)}


def style_named(name: str) -> Style:
    if name not in STYLES:
        raise InputError(f"style must be colour or black, not {name!r}")
    return STYLES[name]


def size_in_mm(size: str, square: bool, scales: bool) -> tuple[float, float]:
    if size not in SIZES:
        raise InputError(f"size must be one of {', '.join(SIZES)}, not {size!r}")
    return SIZES[size][0], SIZES[size][3 if scales else 1 if square else 2]
