"""Every chart in every style and size, and every page of the book, from the rendered text boxes."""

import re
from dataclasses import replace

import pytest
from matplotlib.colors import to_rgba

from drawn import assert_legible, distance_to_line
from torsion_charts.book.contents import contents_page, draw_page, plan_book
from torsion_charts.diagrams.catalogue import entries
from torsion_charts.figures.layout import show
from torsion_charts.settings import DEFAULTS

pytestmark = pytest.mark.filterwarnings("error:.*no room to label")


@pytest.fixture(scope="module")
def charts():
    found = [chart for entry in entries(DEFAULTS) for chart in entry.charts()]
    assert [chart.name for chart in found] == [name for entry in entries(DEFAULTS) for name in entry.names]
    return found


@pytest.mark.parametrize("style", ["colour", "black"])
@pytest.mark.parametrize(("size", "width"), [("single", 90), ("double", 190), ("page", 190)])
def test_charts(charts, style, size, width):
    for chart in charts:
        ax = show(chart, None, style, size)
        assert ax.figure.get_figwidth() * 25.4 == pytest.approx(width, abs=1e-9)
        assert_legible(ax.figure)
        if chart.square:
            assert ax.bbox.width == pytest.approx(ax.bbox.height)
        for name in {curve.identity for curve in chart.curves if curve.label} & {line.get_gid() for line in ax.lines}:
            lines = [line for line in ax.lines if line.get_gid() == name]
            labels = [text for text in ax.texts if text.get_gid() == f"label {name}"]
            assert labels, (chart.name, name)
            for label in labels:
                assert min(distance_to_line(ax, label.get_position(), line) for line in lines) < 0.5
        if style == "black":
            inks = [line.get_color() for line in [*ax.lines, *ax.get_xgridlines()] if line.get_visible()] + [
                t.get_color() for t in ax.texts
            ]
            inks += [patch.get_facecolor() for patch in ax.patches]
            assert {to_rgba(ink) for ink in inks} <= {(0, 0, 0, 1), (1, 1, 1, 1)}


def test_written_pages_fit_letter_paper(charts):
    settings = replace(DEFAULTS, paper="letter", style="black")
    pages, titles = plan_book(entries(settings)), {chart.name: chart.title for chart in charts}
    for page in [contents_page(pages, [titles.get(page.name, page.name) for page in pages]), *pages]:
        if page.write:
            figure = draw_page(page, settings)
            assert figure.get_size_inches() == pytest.approx((8.5, 11))
            assert_legible(figure)


def test_slides_are_wide_with_large_text(charts):
    for chart in (chart for chart in charts if not re.search("-(280|350|500|550)", chart.name)):
        figure = show(chart, None, "colour", "slide").figure
        assert figure.get_figwidth() / figure.get_figheight() == pytest.approx(16 / 9)
        assert_legible(figure, least=16)
