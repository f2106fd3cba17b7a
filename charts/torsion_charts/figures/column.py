"""Set running text and tables down a column of a page. Lengths are in mm from the top left corner."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text

from .canvas import position
from .style import MM
from .text import font, lettering, measure, width_of, wrap
from .typesetting import Typesetter, as_drawn


class _PrintedLine(Text):
    """One level line from the start of its baseline. It needs no layout, which is most of the cost of a page."""

    def draw(self, renderer: RendererBase) -> None:
        if not isinstance(renderer, Typesetter):
            return super().draw(renderer)
        (x, y), (text, mathematics) = self.get_transform().transform(self.get_position()), as_drawn(self.get_text())
        y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
        return renderer.draw_text(renderer.new_gc(), x, y, text, self.get_fontproperties(), 0, mathematics)


@dataclass
class Column:
    figure: Figure
    left: float
    y: float  # where the next line starts
    width: float
    size: float = 10.0
    inked: bool = True  # false to find how long a text is, without drawing it

    def heading(self, text: str, size: float | None = None) -> None:
        self.paragraph(text, size or self.size + 1.5, bold=True, after=0.3)

    def paragraph(
        self, text: str, size: float | None = None, bold: bool = False, after: float = 0.5, centred: bool = False
    ) -> None:
        """`after` is the space left below, in lines."""
        size = size or self.size
        for line in wrap(text, size, self.width * MM, bold):
            spare = self.width - width_of(line, size, bold) / MM if centred else 0
            self.put(line, self.left + spare / 2, size, bold)
            self.y += _leading(size)
        self.y += after * _leading(self.size)

    def equation(self, text: str) -> None:
        """A displayed formula, as tall as it needs."""
        height = measure(text, self.size)[1] / MM
        place = position(self.figure, self.left + 6, self.y + height / 2)
        self.figure.text(*place, text, va="center", **lettering(self.size))
        self.y += height + 0.45 * _leading(self.size)

    def table(
        self, rows: Sequence[Sequence[str]], widths: Sequence[float], bold: bool = True, header: bool = True
    ) -> None:
        """The first row is the `header`. Cells wrap within `widths`; a negative width aligns to the right."""
        self.rule()
        for number, row in enumerate(rows):
            top, bottom, x, heavy = self.y, self.y, self.left, bold and header and number == 0
            for cell, width in zip(row, widths, strict=True):
                self.y = top
                for line in wrap(cell, self.size, (abs(width) - 2) * MM, heavy):
                    self.put(line, x if width > 0 else x - width - 2, self.size, heavy, right=width < 0)
                    self.y += _leading(self.size)
                bottom, x = max(bottom, self.y), x + abs(width)
            self.y = bottom + (0.6 if self.size > 8 else 0)
            if header and number == 0:
                self.rule()
        self.rule()
        self.y += 0.3 * (self.size - 8) * _leading(self.size)

    def rule(self) -> None:
        (x0, y), (x1, _) = (position(self.figure, x, self.y) for x in (self.left, self.left + self.width))
        if self.inked:
            self.figure.add_artist(Line2D([x0, x1], [y, y], color="black", linewidth=0.4))
        self.y += 0.8

    def put(self, text: str, x: float, size: float, bold: bool = False, right: bool = False) -> None:
        """One line, without moving down."""
        if text and self.inked:
            left = x - (width_of(text, size, bold) / MM if right else 0)
            place = position(self.figure, left, self.y + 0.9 * size / MM)
            line = _PrintedLine(*place, text, fontproperties=font(size, bold, text), usetex=False, parse_math=True)
            line.set_figure(self.figure)
            line.set_transform(self.figure.transFigure)
            self.figure.texts.append(line)


def _leading(size: float) -> float:
    return 1.36 * size / MM
