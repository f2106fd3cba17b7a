"""Figures of an exact size, saved so that the same drawing always gives the same bytes."""

import io
import re
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from .drawing import drawing_of
from .pdf import pdf_bytes
from .png import image_of, png_bytes
from .printing import LOCK, print_settings
from .raster import pixels_of

_NOTEBOOK_DPI = 120


class PrintFigure(Figure):
    """A figure whose own `savefig` embeds TrueType fonts and defaults to 600 dpi, and which a notebook shows."""

    seen = False  # drawn, for a screen or a file

    def savefig(self, fname: Any, **kwargs: Any) -> None:
        from matplotlib.backends.backend_pdf import PdfPages

        # PdfPages embeds its fonts as it closes, by the caller's setting, and the pages must be encoded to match.
        # Matplotlib 3.11 reads the PostScript setting for that too.
        with print_settings(keeping=["svg.fonttype", *["pdf.fonttype", "ps.fonttype"] * isinstance(fname, PdfPages)]):
            super().savefig(fname, **kwargs)

    def draw(self, renderer: RendererBase) -> None:
        self.seen = True
        with LOCK:
            super().draw(renderer)

    def _repr_png_(self) -> bytes:
        self.savefig(buffer := io.BytesIO(), format="png", dpi=_NOTEBOOK_DPI)
        return buffer.getvalue()


class PrintAxes(Axes):
    """As the result of a notebook's cell, it shows its figure."""

    def _repr_png_(self) -> bytes | None:
        return self.figure._repr_png_() if isinstance(self.figure, PrintFigure) else None


def new_figure(width: float, height: float) -> PrintFigure:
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
        return figure.add_axes((x0, y0, x1 - x0, y1 - y0), axes_class=PrintAxes)


def plot_size(ax: Axes) -> tuple[float, float]:
    """In points."""
    return ax.bbox.width * 72 / ax.figure.dpi, ax.bbox.height * 72 / ax.figure.dpi


def figure_bytes(figure: Figure, file_format: str, dpi: int = 600) -> bytes:
    buffer = io.BytesIO()
    with print_settings():
        if file_format == "pdf":
            return pdf_bytes([drawing_of(figure)])
        if file_format == "png":
            return png_bytes(pixels_of(figure, dpi), dpi)
        if file_format == "tiff":
            image_of(pixels_of(figure, dpi)).convert("RGB").save(buffer, "tiff", dpi=(dpi, dpi), compression="tiff_lzw")
        else:
            figure.savefig(buffer, format=file_format, metadata={"Date": None} if file_format == "svg" else None)
    if file_format == "eps":
        return re.sub(rb"%%CreationDate:.*\n", b"", buffer.getvalue(), count=1)
    return buffer.getvalue()
