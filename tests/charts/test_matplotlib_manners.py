"""Charts in notebooks, in threads, on dark backgrounds and in the caller's own files."""

import io
from concurrent.futures import ThreadPoolExecutor

import matplotlib
import matplotlib.style
import nbformat
import numpy as np
import pytest
from fontTools.ttLib import TTFont
from IPython.core.formatters import DisplayFormatter
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from nbclient import NotebookClient
from PIL import Image
from pypdf import PdfReader

from beams import B1
from torsion_charts import plot_design_sheet, plot_failure_modes, plot_steel_aid, plot_strut_angles
from torsion_charts.figures import glyphs
from torsion_charts.figures.canvas import figure_bytes


@pytest.mark.parametrize("fonttype", [3, 42])
def test_in_the_callers_pdf_pages(fonttype):
    buffer = io.BytesIO()
    with matplotlib.rc_context({"pdf.fonttype": fonttype}), PdfPages(buffer) as pages:
        pages.savefig(plot_failure_modes().figure)
        plot_strut_angles().figure.savefig(pages, format="pdf")
    for page in PdfReader(buffer).pages:
        text, kinds = (
            page.extract_text(),
            {own.get_object()["/Subtype"] for own in page["/Resources"]["/Font"].values()},
        )
        assert ("steel index" in text, "\0" in text, kinds) == (True, False, {"/Type3" if fonttype == 3 else "/Type0"})


def test_the_callers_choice_of_text_in_svg():
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        plot_failure_modes().figure.savefig(buffer := io.BytesIO(), format="svg")
    assert b">balanced point</text>" in buffer.getvalue()


def test_a_notebook_shows_the_chart():
    ax = plot_failure_modes()
    for shown in ax, ax.figure:
        assert Image.open(io.BytesIO(DisplayFormatter().format(shown)[0]["image/png"])).width > 800


@pytest.mark.parametrize("start", ["", "%matplotlib inline\nimport matplotlib.pyplot as plt\nplt.close(plt.figure())"])
def test_a_cell_shows_each_chart_once_unless_it_saves_it(start, tmp_path):
    cells = {
        f"{start}\nfrom torsion_charts import plot_cover_correction as plot": 0,
        "ax = plot()": 1,
        "plot()": 1,
        "plot().figure": 1,
        "for _ in range(2): plot()": 2,
        "plot().figure.savefig('a.pdf')": 0,
    }
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [sum("image/png" in own.get("data", {}) for own in cell.outputs) for cell in notebook.cells]
    assert shown == list(cells.values())


@pytest.mark.parametrize("style", ["colour", "black"])
@pytest.mark.parametrize("plot", [plot_design_sheet, plot_steel_aid])
@pytest.mark.parametrize("whole_figure", [True, False])
def test_on_a_dark_background(plot, style, whole_figure):
    with matplotlib.style.context("dark_background" if whole_figure else "default"):
        ax = Figure(figsize=(8, 8)).add_axes((0.1, 0.1, 0.7, 0.65), facecolor="black")
        plot(ax, style=style)
    legend = ax.get_legend()
    inside = [line.get_color() for line in [*ax.lines, *legend.get_lines()] if line.get_gid() != "frame"]
    inside += [text.get_color() for text in [*legend.get_texts(), legend.get_title()]]
    inside += [text.get_color() for text in ax.texts if (text.get_gid() or "").startswith("label")]
    assert min(np.mean(to_rgb(colour)) for colour in inside) > 0.35
    assert legend.get_frame_on() == (not whole_figure)
    outside = ax.xaxis.label, ax.get_yticklabels()[0]
    assert {to_rgb(text.get_color()) for text in outside} == {(1, 1, 1) if whole_figure else (0, 0, 0)}


def test_from_threads():
    def drawn(fy):
        plot_design_sheet(fy=fy, size="single").figure.savefig(buffer := io.BytesIO(), format="png", dpi=60)
        return buffer.getvalue()

    before, grades = dict(dict.items(matplotlib.rcParams)), range(301, 309)
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(drawn, grades))
    assert (found, dict(dict.items(matplotlib.rcParams))) == (list(map(drawn, grades)), before)


def test_a_name_takes_a_font_of_the_system(tmp_path, monkeypatch):
    """No machine is sure to have a Chinese font, so one is made by giving a letter a Chinese code."""
    font = TTFont(glyphs.font_file("W"))
    for table in font["cmap"].tables:
        table.cmap |= {ord("樑"): "W"} if table.isUnicode() else {}
    for record in font["name"].names:
        record.string = "Borrowed"
    font.save(tmp_path / "borrowed.ttf")
    monkeypatch.setattr(glyphs, "_installed", lambda: [(str(tmp_path / "borrowed.ttf"), "STIXGeneral")])
    text = (
        PdfReader(io.BytesIO(figure_bytes(plot_failure_modes(beams={"樑1 樋": B1}).figure, "pdf")))
        .pages[0]
        .extract_text()
    )
    assert "樑1[U+6A0B]" in "".join(text.split())


def test_our_own_pixels_are_matplotlibs():
    """The quick renderer may differ only at the edges of letters."""
    figure = plot_design_sheet().figure
    figure.savefig(buffer := io.BytesIO(), format="png", dpi=200)
    ours, theirs = (
        Image.open(own).convert("L").reduce(8) for own in (io.BytesIO(figure_bytes(figure, "png", 200)), buffer)
    )
    assert np.abs(np.asarray(ours, float) - np.asarray(theirs)).mean() < 1
