"""Style and size presets."""

from dataclasses import dataclass
from typing import Any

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
_SHADES = ("////", "\\" * 4, "..")
_HATCHES = ("", "//", "\\\\", "xx")


@dataclass(frozen=True)
class Style:
    black: bool
    scale: float = 1.0  # of all text and lines

    def ink(self, colour: str) -> str:
        return "#000000" if self.black else colour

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
            "trace": ("#000000", 1.1, (0, (1, 1.2)), 3.5),
        }[pen]
        line = {"color": self.ink(colour), "linewidth": width * self.scale, "linestyle": dashes, "zorder": order}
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
        colour = self.ink(_COLOURS[series % len(_COLOURS)])
        shape, size, edge, face = {
            "series": (_MARKERS[series % len(_MARKERS)], 4.2, colour, "none"),
            "event": (_MARKERS[series % len(_MARKERS)], 5.5, "#000000", "white"),
            "dot": ("o", 2.4, colour, "none"),
            "balanced": ("o", 5, "#000000", "#000000"),
            "beam": ("D", 5, "#000000", "white" if self.black else "#F0E442"),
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
            return {"facecolor": _TINTS[mode - 1], "linewidth": 0}
        hatch = _HATCHES[mode - 1] if hatched else ""
        return {"facecolor": "white", "edgecolor": "black", "linewidth": 0, "hatch": hatch, "hatch_linewidth": 0.25}

    def shade(self, series: int) -> dict[str, Any]:
        look = {
            "hatch": _SHADES[series],
            "hatch_linewidth": (0.05 if series == 2 else 0.3) * self.scale,
            "linewidth": 0.4 * self.scale,
        }
        return look | {"facecolor": "none", "edgecolor": self.ink("#555555")}

    def grid(self, major: bool) -> dict[str, Any]:
        if self.black:
            return {"color": "black", "linewidth": 0.25 * self.scale, "linestyle": "-" if major else (0, (1, 9))}
        width = (0.35 if major else 0.25) * self.scale
        return {"color": "#A6A6A6" if major else "#D4D4D4", "linewidth": width, "linestyle": "-"}


STYLES = {"colour": Style(black=False), "color": Style(black=False), "black": Style(black=True)}


def style_named(name: str) -> Style:
    if name not in STYLES:
        raise InputError(f"style must be colour or black, not {name!r}")
    return STYLES[name]


def size_in_mm(size: str, square: bool, scales: bool) -> tuple[float, float]:
    if size not in SIZES:
        raise InputError(f"size must be one of {', '.join(SIZES)}, not {size!r}")
    return SIZES[size][0], SIZES[size][3 if scales else 1 if square else 2]
