"""Pages of A4 or Letter."""

from .canvas import new_figure
from .column import Column

PAPERS = {"a4": (210.0, 297.0), "letter": (215.9, 279.4)}
BLOCK = 190.0, 250.0  # what is printed on either paper, in mm


def new_page(paper: str, footer: str, number: str, inset: float = 0.0) -> Column:
    """The printed block of a numbered page, narrowed by `inset` on each side."""
    width, height = PAPERS[paper]
    left, top = (width - BLOCK[0]) / 2, (height - BLOCK[1]) / 2 - 2
    figure = new_figure(width, height)
    foot = Column(figure, left + 3, top + BLOCK[1] + 1, BLOCK[0] - 6)
    foot.rule()
    foot.put(footer, foot.left, 8)
    foot.put(number, foot.left + foot.width, 8, right=True)
    return Column(figure, left + inset, top, BLOCK[0] - 2 * inset)
