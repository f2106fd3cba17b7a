"""Figures of an exact size, saved so that the same drawing always gives the same bytes."""

import io
import re
from contextlib import AbstractContextManager
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from .png import png_bytes

_PRINT_SETTINGS: dict[Any, Any] = {
    "pdf.fonttype": 42,  # TrueType: publishers refuse Matplotlib's default, Type 3
    "ps.fonttype": 42,
    "svg.hashsalt": "torsion-charts",
    "savefig.dpi": 600,
    "text.hinting": "none",
}
_NO_DATE = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}


def print_settings() -> AbstractContextManager[None]:
    """Matplotlib's defaults with ours on top, whatever the user's matplotlibrc says, until the block ends."""
    drawing = ("axes", "figure", "font", "grid", "hatch", "legend", "lines", "markers", "mathtext", "patch")
    output = ("path", "pdf", "ps", "savefig", "svg", "text", "xaxis", "xtick", "yaxis", "ytick")
    defaults: dict[Any, Any] = {
        key: value for key, value in matplotlib.rcParamsDefault.items() if key.split(".")[0] in drawing + output
    }
    return matplotlib.rc_context(defaults | _PRINT_SETTINGS)


class PrintFigure(Figure):
    """A figure whose own `savefig` embeds TrueType fonts and defaults to 600 dpi."""

    def savefig(self, *args: Any, **kwargs: Any) -> None:
        with print_settings():
            super().savefig(*args, **kwargs)


def new_figure(width: float, height: float) -> Figure:
    """A blank figure; the size is in mm."""
    with print_settings():
        figure = PrintFigure(figsize=(width / 25.4, height / 25.4), dpi=150)
    FigureCanvasAgg(figure)
    return figure


def position(figure: Figure, x: float, y: float) -> tuple[float, float]:
    """Figure coordinates of a point given in mm from the top left corner."""
    width, height = figure.get_size_inches() * 25.4
    return x / width, 1 - y / height


def add_axes(figure: Figure, left: float, top: float, width: float, height: float) -> Axes:
    (x0, y0), (x1, y1) = position(figure, left, top + height), position(figure, left + width, top)
    with print_settings():
        return figure.add_axes((x0, y0, x1 - x0, y1 - y0))


def plot_size(ax: Axes) -> tuple[float, float]:
    """In points."""
    return ax.bbox.width * 72 / ax.figure.dpi, ax.bbox.height * 72 / ax.figure.dpi


def figure_bytes(figure: Figure, file_format: str, dpi: int = 600) -> bytes:
    if file_format == "png":
        return png_bytes(_picture(figure, dpi), dpi)
    buffer = io.BytesIO()
    if file_format == "tiff":
        _picture(figure, dpi).convert("RGB").save(buffer, "tiff", dpi=(dpi, dpi), compression="tiff_lzw")
    else:
        figure.savefig(buffer, format=file_format, metadata=_NO_DATE.get(file_format))
    if file_format == "eps":
        return re.sub(rb"%%CreationDate:.*\n", b"", buffer.getvalue(), count=1)
    return buffer.getvalue()


def _picture(figure: Figure, dpi: int) -> Image.Image:
    """Without an alpha channel, which print workflows reject."""
    usual, canvas = figure.dpi, FigureCanvasAgg(figure)
    figure.set_dpi(dpi)
    with print_settings():
        canvas.draw()
    figure.set_dpi(usual)
    pixels = np.asarray(canvas.buffer_rgba())
    return Image.frombuffer("RGBX", (pixels.shape[1], pixels.shape[0]), pixels, "raw", "RGBX", 0, 1)
