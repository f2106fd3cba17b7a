"""The public chart functions: true curves, files fit for a publisher, and good manners."""

import io
import re

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from PIL import Image
from pypdf import PdfReader
from pytest import approx

import torsion_charts
from beams import B1, rectangle
from drawn import assert_legible
from torsion_charts import (
    plot_design_sheet,
    plot_failure_modes,
    plot_strength_contours,
    plot_strut_angles,
    plot_thickness_ratio,
)
from torsion_charts.figures.canvas import figure_bytes
from torsion_solver import InputError, Materials, solve_normalised

NEEDS_MORE = {
    "plot_section_choice",
    "plot_shear_torsion_aid",
    "plot_steel_aid",
    "plot_torque_twist",
    "plot_interaction",
    "plot_interaction_family",
    "plot_validation",
}  # tested with their models
PLOTS = [name for name in torsion_charts.__all__ if name.startswith("plot_") and name not in NEEDS_MORE]
HSU = Materials(softening="belarbi-hsu")


@pytest.mark.parametrize(
    ("draw", "a", "n", "materials"),
    [
        (lambda: plot_design_sheet(fy=280), 0.4, 1.5, Materials()),
        (lambda: plot_design_sheet(fy=550, n=3, phi_max=3, materials=HSU), 550 / 700, 3, HSU),
        (lambda: plot_strength_contours(a=0.6), 0.6, 1.5, Materials()),
        (lambda: plot_strut_angles(), 0.4, 1.5, Materials()),
        (lambda: plot_thickness_ratio(fy=500, n=2), 500 / 700, 2, Materials()),
    ],
)
def test_drawn_contours_are_true(draw, a, n, materials):
    contours = [
        (m, line)
        for line in draw().lines
        if (m := re.fullmatch(r"(phi_s|alpha_deg|thickness_ratio).*=(.*)", line.get_gid()))
    ]
    assert len(contours) > 7
    for match, line in contours:
        points = line.get_xydata()
        points = np.vstack([points, (points[1:] + points[:-1]) / 2])  # between the vertices too
        points = points[points.max(axis=1) > 0.01]
        solved = solve_normalised(*points.T, a, n, materials)
        assert getattr(solved, match[1]) == approx(float(match[2]), abs=0.002), match[0]


@pytest.mark.filterwarnings("ignore:the plot's curves are for")
@pytest.mark.parametrize("name", PLOTS)
def test_draws_on_the_callers_axes_and_leaves_no_trace(name):
    before = dict(dict.items(matplotlib.rcParams))
    ax = Figure(figsize=(6, 6)).add_subplot()
    assert getattr(torsion_charts, name)(ax=ax, beams={"B1": B1}) is ax
    assert "B1" in [text.get_text() for text in ax.texts]
    assert dict(dict.items(matplotlib.rcParams)) == before


def test_beams_are_marked_where_they_lie_under_their_own_names():
    far = rectangle(250, 250, 20, 420, 420, 9000, 200, 50)
    with pytest.warns(UserWarning, match="beyond the frame of the chart: far"):
        ax = plot_failure_modes(beams={r"$x$ \b_é": rectangle(254, 381, 28, 280, 280, 1000, 100, 100), "far": far})
    (marks,) = (line for line in ax.lines if line.get_gid() == "beams")
    assert marks.get_xydata()[0] == approx([1e4 / 96774 / 0.158155, 12700 / 96774 / 0.199296], rel=1e-5)
    assert_legible(ax.figure)
    assert r"$x$ \b_é" in PdfReader(io.BytesIO(figure_bytes(ax.figure, "pdf"))).pages[0].extract_text()


def test_pdf_is_exact_with_embedded_truetype():
    buffer = io.BytesIO()
    plot_failure_modes(size="single").figure.savefig(buffer, format="pdf")
    page = PdfReader(buffer).pages[0]
    assert page.mediabox.width == approx(90 / 25.4 * 72, abs=1e-3)
    fonts = [font.get_object() for font in page["/Resources"]["/Font"].values()]
    assert fonts
    assert all("/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"] for font in fonts)


@pytest.mark.parametrize("file_format", ["png", "pdf", "svg", "eps", "tiff"])
def test_same_bytes_whatever_the_date_or_the_users_settings(file_format, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")
    first = figure_bytes(plot_failure_modes(size="single", style="black").figure, file_format)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1500000000")
    with matplotlib.rc_context(
        {"font.size": 20, "axes.facecolor": "red", "text.usetex": True, "savefig.bbox": "tight"}
    ):
        assert figure_bytes(plot_failure_modes(size="single", style="black").figure, file_format) == first
    if file_format == "eps":
        assert b"/FontType 42" in first
        assert b"/FontType 3 " not in first
    if file_format in ("png", "tiff"):
        picture = Image.open(io.BytesIO(first))
        assert picture.info["dpi"] == approx((600, 600), abs=0.01)
        assert picture.width == approx(90 / 25.4 * 600, abs=1)


@pytest.mark.parametrize("wrong", [{"style": "grey"}, {"size": "huge"}, {"colour": 1}, {"phi_max": 0.5}, {"a": []}])
def test_bad_arguments(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        plot_failure_modes(**wrong)


@pytest.mark.parametrize("plot", [plot_design_sheet, plot_failure_modes, plot_strength_contours])
def test_the_legend_says_what_the_boundaries_are(plot):
    entries = [text.get_text() for text in plot().get_legend().get_texts()]
    assert {"$I_L$: bars yield left of it", "$I_t$: stirrups yield below it"} <= set(entries)


def test_beams_may_be_a_list_but_nothing_else():
    ax = torsion_charts.plot_failure_modes(beams=[B1, B1])
    assert len(next(line for line in ax.lines if line.get_gid() == "beams").get_xdata()) == 2
    for wrong in pd.DataFrame({"b": [300]}), "B1", {"B1": 3}, [B1, None]:
        with pytest.raises(InputError, match="beams must be"):
            torsion_charts.plot_design_sheet(beams=wrong)


@pytest.mark.parametrize("name", ["plot_design_sheet", "plot_thickness_ratio", "plot_section_modes"])
def test_a_grade_in_ksi_is_warned_of(name):
    with pytest.warns(UserWarning, match="fy = 60 is taken to be in MPa"):
        getattr(torsion_charts, name)(fy=60)
