"""A figure as the operators of a PDF page, which can be laid on another page or bound with others.

Matplotlib's own PDF files can only be joined whole, each with its own fonts, and cutting those fonts takes longer
than drawing. This renderer covers what our figures use: opaque paths, markers, hatching and text.
"""

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform

from .glyphs import EM, Glyph
from .printing import print_settings
from .style import MM
from .typesetting import Line, Typesetter

_CAPS, _JOINS = ("butt", "round", "projecting"), ("miter", "round", "bevel")
_TILE = 72  # of hatching


@dataclass(frozen=True)
class Drawing:
    width: float  # in points
    height: float
    operators: str
    glyphs: Mapping[tuple[str, int], Glyph]  # by font and code

    def holding(self, other: "Drawing", left: float, top: float) -> "Drawing":
        """With another on top, at a place given in mm from the top left corner."""
        moved = f"q 1 0 0 1 {left * MM:.2f} {self.height - top * MM - other.height:.2f} cm\n{other.operators}\nQ"
        return Drawing(self.width, self.height, f"{self.operators}\n{moved}", {**self.glyphs, **other.glyphs})


def drawing_of(figure: Figure) -> Drawing:
    usual = figure.dpi
    with print_settings():
        figure.set_dpi(72)
        try:
            renderer = _Recorder(figure.bbox.width, figure.bbox.height)
            figure.draw(renderer)
        finally:
            figure.set_dpi(usual)
    return Drawing(renderer.width, renderer.height, "\n".join(renderer.operators), renderer.glyphs)


class _Recorder(Typesetter):
    def __init__(self, width: float, height: float) -> None:
        super().__init__()
        self.width, self.height = width, height
        self.operators: list[str] = []
        self.glyphs: dict[tuple[str, int], Glyph] = {}

    def flipy(self) -> bool:
        return False

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.width, self.height

    def draw_path(self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None) -> None:
        hatched = bool(gc.get_hatch())
        if not (outline := _outline(path, transform, simplify=rgbFace is None and not hatched)):
            return
        state, paint = _state(gc, rgbFace)
        self.operators += ["q", state, outline, paint]
        if hatched:
            self.operators += [outline, "W n", *_hatching(gc, path.get_extents(transform).extents)]
        self.operators.append("Q")

    def draw_markers(
        self,
        gc: GraphicsContextBase,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        (state, paint), marker = _state(gc, rgbFace), _outline(marker_path, marker_trans)
        places = trans.transform(path.vertices)
        each = (f"q 1 0 0 1 {x:.2f} {y:.2f} cm {marker} {paint} Q" for x, y in places.tolist() if math.isfinite(x + y))
        self.operators += ["q", state, *each, "Q"]

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if (line := self.line_of(s, prop, ismath)) is None:
            return super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)  # as outlines
        cos, sin, (text, used) = (
            math.cos(math.radians(angle)),
            math.sin(math.radians(angle)),
            _text(line, prop.get_size()),
        )
        self.glyphs |= used
        place = f"{cos:.5f} {sin:.5f} {-sin:.5f} {cos:.5f} {x:.2f} {y:.2f} cm"
        return self.operators.append(f"q {_colour(gc.get_rgb())} rg {place}\n{text} Q")


def _colour(rgb: Any) -> str:
    return " ".join(f"{value:.3g}" for value in rgb[:3])


def _state(gc: GraphicsContextBase, face: Any) -> tuple[str, str]:
    """The operators that come before a path, and the one that paints it."""
    parts, (clip, onto) = [], gc.get_clip_path()
    if (box := gc.get_clip_rectangle()) is not None:
        parts.append("{:.2f} {:.2f} {:.2f} {:.2f} re W n".format(*box.bounds))
    if clip is not None and onto is not None:
        parts.append(f"{_outline(clip, onto)} W n")
    filled, stroked = face is not None and (*face, 1)[3] > 0, gc.get_linewidth() > 0 and gc.get_rgb()[3] > 0
    if filled:
        parts.append(f"{_colour(face)} rg")
    if stroked:
        offset, dashes = gc.get_dashes()
        pattern = " ".join(f"{dash:.3f}" for dash in ([] if dashes is None else np.ravel(dashes)))
        parts.append(f"{_colour(gc.get_rgb())} RG {gc.get_linewidth():.3f} w [{pattern}] {offset or 0:.3f} d")
        parts.append(f"{_CAPS.index(gc.get_capstyle())} J {_JOINS.index(gc.get_joinstyle())} j")
    return " ".join(parts), "nSfB"[2 * filled + stroked]


def _outline(path: Any, transform: Transform, simplify: bool = False) -> str:
    cleaned = path.cleaned(transform, remove_nans=True, simplify=simplify and path.should_simplify, curves=True)
    steps = zip(np.asarray(cleaned.codes).tolist(), np.asarray(cleaned.vertices).tolist(), strict=True)
    parts, last = [], [0.0, 0.0]
    for verb, point in steps:
        if verb in (Path.MOVETO, Path.LINETO):
            parts.append(f"{point[0]:.2f} {point[1]:.2f} {'m' if verb == Path.MOVETO else 'l'}")
        elif verb in (Path.CURVE3, Path.CURVE4):
            points = [point, *(own for _, own in itertools.islice(steps, 1 if verb == Path.CURVE3 else 2))]
            if verb == Path.CURVE3:  # PDF has only cubics
                points = [*((np.array([last, points[1]]) + 2 * np.array(point)) / 3).tolist(), points[1]]
            parts.append(" ".join(f"{x:.2f} {y:.2f}" for x, y in points) + " c")
            point = points[-1]
        elif verb == Path.CLOSEPOLY:
            parts.append("h")
        last = point
    return "\n".join(parts)


def _hatching(gc: GraphicsContextBase, extents: Any) -> list[str]:
    """Matplotlib's tile, repeated over a box."""
    tile = _outline(gc.get_hatch_path() or Path(np.empty((0, 2))), Affine2D().scale(_TILE))
    (left, bottom), (right, top) = (np.floor(corner / _TILE).astype(int) for corner in (extents[:2], extents[2:]))
    ink = _colour(gc.get_hatch_color())
    pen = f"{ink} RG {ink} rg {gc.get_hatch_linewidth():.3f} w [] 0 d"
    places = itertools.product(range(left, right + 1), range(bottom, top + 1))
    return [pen, *(f"q 1 0 0 1 {i * _TILE} {j * _TILE} cm 0 0 {_TILE} {_TILE} re W n {tile} B Q" for i, j in places)]


@lru_cache(maxsize=8192)
def _text(line: Line, size: float) -> tuple[str, dict[tuple[str, int], Glyph]]:
    """A character's code in the file is its code in Unicode."""
    parts = ["BT"]
    for (font, scale, y), run in itertools.groupby(line.glyphs, lambda own: (own[0].font, own[1], own[3])):
        shown, pen = "", None
        for own, _, x, _ in run:
            if pen is None:
                parts.append(f"/{font} {scale * size:.2f} Tf 1 0 0 1 {x * size:.2f} {y * size:.2f} Tm")
            elif shift := round(1000 * (pen - x) / scale):
                shown += f">{shift}<"
            shown, pen = f"{shown}{own.code:04X}", x + scale * own.advance / EM
        parts.append(f"[<{shown}>] TJ")
    parts += ["ET", *(" ".join(f"{value * size:.2f}" for value in rule) + " re f" for rule in line.rules)]
    return " ".join(parts), {(own.font, own.code): own for own, *_ in line.glyphs}
