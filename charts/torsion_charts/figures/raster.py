"""A figure as pixels."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.transforms import Affine2D

from torsion_solver.arrays import Array

from .typesetting import Typesetter

_WHITE = (1, 1, 1, 1)


class Raster(Typesetter, RendererAgg):
    def __init__(self, width: int, height: int, dpi: int) -> None:
        RendererAgg.__init__(self, width, height, dpi)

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
            RendererAgg.draw_text(self, gc, x, y, s, prop, angle, ismath, mtext)
            return
        size = prop.get_size_in_points() * self.dpi / 72
        gc.set_linewidth(0)
        gc.set_snap(False)
        place = Affine2D().scale(size).rotate_deg(angle).translate(x, self.height - y)
        RendererAgg.draw_path(self, gc, line.outline, place, gc.get_rgb())


def pixels_of(figure: Figure, dpi: int) -> Array:
    """Rows of RGBX. Their memory is used again, so finish with them within the same `print_settings`."""
    usual = figure.dpi
    # Filling the memory with white is much quicker than painting it.
    owners: list[Any] = [figure, *figure.axes]
    white = [own.patch for own in owners if own.patch.get_facecolor() == _WHITE and own.patch.get_visible()]
    figure.set_dpi(dpi)
    try:
        renderer = _renderer(int(figure.bbox.width), int(figure.bbox.height), dpi)
        (pixels := np.asarray(renderer.buffer_rgba())).fill(255)
        for patch in white:
            patch.set_visible(False)
        figure.draw(renderer)
    finally:
        for patch in white:
            patch.set_visible(True)
        figure.set_dpi(usual)
    return pixels


@lru_cache(maxsize=2)
def _renderer(width: int, height: int, dpi: int) -> RendererAgg:
    """A page takes 100 MB, which is ten times as quick to clear as to get."""
    return Raster(width, height, dpi)
