"""Design aids. What they show is solved back, and put through `check`."""

from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from pypdf import PdfReader
from pytest import approx

from drawn import assert_legible, distance_to_line
from torsion_charts import check, plot_section_choice, plot_shear_torsion_aid, plot_steel_aid
from torsion_charts.aids.booklet import solved
from torsion_charts.aids.shear_chart import shear_aid
from torsion_charts.aids.steel_chart import steel_aid
from torsion_charts.aids.subject import subject_of
from torsion_charts.aids.table_page import table_page
from torsion_charts.figures.chart_files import Place
from torsion_charts.figures.layout import show
from torsion_charts.settings import DEFAULTS
from torsion_solver import Actions, Beam, InputError, Materials, cracking_torque, strength
from torsion_solver.aids.by_code import least_steel
from torsion_solver.verification.basis import Basis, basis_of_code

pytestmark = pytest.mark.filterwarnings("error:.*no room to label")

SECTIONS = {
    "small": ((200, 300), {"fc": 30, "cover": 25}, "si"),
    "usual": ((300, 500), {"fc": 40, "cover": 40}, "si"),
    "wide": ((1200, 400), {"fc": 25, "cover": 30}, "si"),
    "large": ((1000, 2000), {"fc": 60, "cover": 50}, "si"),
    "box": ((1000, 1200), {"fc": 35, "cover": 30, "wall": 200}, "si"),
    "us": ((457.2, 762), {"fc": 27.58, "cover": 38.1}, "us"),
}
GIVEN = ["--fc", 30, "--fy", 420, "--cover", 30, "--dpi", 50, "--jobs", 1]
KIP_FT = 1.3558179e6


def section(name, **steel):
    sides, values, _ = SECTIONS[name]
    return Beam.rectangle(*sides, fyl=500, fyt=420, **values, **steel)


def subject(name, method):
    system = SECTIONS[name][2]
    by_code = method in ("aci318", "ec2")
    basis = basis_of_code(method, None, system, {}, None, Materials()) if by_code else Basis(model=method, factor=0.75)
    return subject_of(section(name), basis, system, None)


def rows(name, **columns):
    (b, h), values, _ = SECTIONS[name]
    given = {f"{key}_{'MPa' if key == 'fc' else 'mm'}": value for key, value in values.items()}
    return {"b_mm": b, "h_mm": h, "fyl_MPa": 500, "fyt_MPa": 420, **given, **columns}


def assert_well_drawn(chart, style, size="page"):
    ax = show(chart, None, style, size)
    assert_legible(ax.figure)
    for label in (text for text in ax.texts if (text.get_gid() or "").startswith("label")):
        if lines := [
            line for line in ax.lines if f"label {line.get_gid()}" == label.get_gid() and line.get_ls() != "None"
        ]:
            assert min(distance_to_line(ax, label.get_position(), line) for line in lines) < 0.5
    if style == "black":
        inks = [line.get_color() for line in ax.lines] + [patch.get_edgecolor() for patch in ax.patches]
        assert {to_rgba(ink) for ink in inks} <= {(0, 0, 0, 1)}


@pytest.mark.parametrize("name", SECTIONS)
def test_the_examples_own_marks_are_boxed(name):
    own = subject(name, "stm-calibrated")
    chart = steel_aid(own, solved(own).table).chart
    boxed = [
        text
        for text in show(chart, None, "black", "page").texts
        if "scale" in str(text.get_gid()) and text.get_bbox_patch()
    ]
    (bar, count), (stirrup, spacing) = ((text.get_gid().removeprefix("scale "), text.get_text()) for text in boxed)
    assert [words.removesuffix("in") for words in chart.sketch.caption] == [f"{count}{bar}", f"{stirrup}@{spacing}"]


@pytest.mark.parametrize(
    ("name", "model"), [*((name, "stm-calibrated") for name in SECTIONS), ("usual", "stm"), ("us", "hsu-1990")]
)
def test_the_steel_chart_is_true_and_legible(name, model):
    own = subject(name, model)
    table = solved(own).table
    chart, (area, rate, moment) = steel_aid(own, table).chart, (645.16, 25.4, KIP_FT) if name == "us" else (1, 1, 1e6)

    def at(x, y):
        beam = section(name, longitudinal_area=x * area, stirrup_area=100 * y * rate, spacing=100)
        return beam, strength(beam, model)

    contours = [curve for curve in chart.curves if curve.name.startswith("T_")]
    assert len(contours) > 4
    for curve in contours:
        x, y = (np.append(values, (values[1:] + values[:-1]) / 2) for values in (curve.x, curve.y))
        assert 0.75 * at(x, y)[1].torque / moment == approx(curve.level, rel=0.004)
    for curve in chart.curves if model != "hsu-1990" else []:
        if curve.name == "alpha_deg":
            assert at(curve.x, curve.y)[1].strut_angle == approx(curve.level, abs=0.1)
    if model != "hsu-1990":
        for region in (region for region in chart.regions if region.label_near):
            assert at(*region.label_near)[1].mode == region.mode
        edge = chart.shades[0].rings[0]
        beam, result = at(*edge[((edge / [chart.x.high, chart.y.high] - 0.5) ** 2).max(axis=1) < 0.49**2].T)
        assert result.torque == approx(cracking_torque(beam), rel=0.002)
    assert any("check passes" in shade.name for shade in chart.shades) == (model != "stm-calibrated")
    for style in "colour", "black":
        assert_well_drawn(chart, style)
    assert_legible(table_page(own, table, DEFAULTS, Place("", 1)))


def test_the_scales_mark_real_steel():
    ax = plot_steel_aid(beam=section("usual"))
    marks = [(text.get_gid()[7:], text) for text in ax.texts if (text.get_gid() or "").startswith("scale T")]
    assert len(marks) > 10
    for diameter, text in marks:
        (x, y), one, number = text.get_position(), np.pi * float(diameter) ** 2 / 4, float(text.get_text())
        assert (x, y) in (approx((number * one, 1)), approx((1, one / number)))


@pytest.mark.parametrize("code", ["aci318", "ec2"])
@pytest.mark.parametrize("name", SECTIONS)
def test_code_charts_pass_the_code_check(name, code):
    own = subject(name, code)
    found, units = solved(own), {"code": code, "units": own.system}
    envelopes, thickest = found.envelopes, found.envelopes.bar_sizes[1]
    # Full layers of very strong bars, so that Eurocode's check chooses its angle for the stirrups and struts alone.
    layer = thickest.times(int(own.section.width[0] - 2 * own.section.cover[0] - 40) // int(2 * thickest.diameter + 6))
    cage = {"bars": f"{layer} top + {layer} bottom + {thickest.times(8)} sides", "fyl_MPa": 1400}
    for stirrup, (shear, torque) in envelopes.curves.items():
        shear, torque = (np.append(v, (v[1:] + v[:-1]) / 2) * 0.997 for v in (shear, torque))
        loads = {"V_kN": shear / 1e3, "T_kNm": torque / 1e6, "stirrups": own.written(stirrup) + "mm" * (name != "us")}
        checked = check(rows(name, **loads | cage), hash_bars="us", **units)
        checked = checked[checked.utilisation_bars < 0.99]
        assert 0.97 < np.fmax(checked.utilisation_stirrups, checked.utilisation_concrete).max() <= 1
        assert not checked.findings.str.contains("least-stirrups|stirrup-spacing|leg-spacing").any()
    for chart in steel_aid(own, found.table).chart, shear_aid(own, envelopes).chart:
        assert_well_drawn(chart, "black" if code == "ec2" else "colour")


@pytest.mark.parametrize("code", ["aci318", "ec2"])
def test_one_reading_gives_a_cage_that_passes(code):
    """The stirrups of each curve, and the bars of the scales, half at the top and half at the bottom."""
    own = subject_of(
        Beam.rectangle(600, 600, fc=30, fyl=420, fyt=420, cover=30),
        basis_of_code(code, None, "si", {}, None, Materials()),
        "si",
        None,
    )
    found = solved(own).envelopes
    for stirrup, line in found.curves.items():
        shear, torque = 0.997 * np.array(line)[:, ::7]
        if code == "ec2" and stirrup.rate > 0.6:  # those bars would need a second layer
            break
        bars = np.array([found.bars.at(own) for own in torque]) + 1
        face = bars / 2 + np.array([found.chord.at(own) if found.chord else 0 for own in shear])
        loads = {"V_kN": shear / 1e3, "T_kNm": torque / 1e6, "Al_top_mm2": face + 20, "Al_bottom_mm2": face + 20}
        given = {
            "section": "600x600",
            "fc": 30,
            "fy": 420,
            "cover": 30,
            "bar_diameter": 25,
            "stirrups": own.written(stirrup),
        }
        checked = check(given | loads, code=code)
        assert checked.utilisation.max() <= 1
        assert not checked.findings.str.contains("code-least").any()


@pytest.mark.parametrize(
    "method",
    [[], ["--model", "stm"], ["--model", "space-truss"], ["--code", "aci318"], ["--code", "ec2", "--theta", 30]],
)
def test_each_capacity_is_the_most_that_check_passes(run, method):
    assert run("aids", "--section", "300x500", *GIVEN, *method).status == 0
    table, method = pd.read_csv("aids/tables/capacity.csv"), method or ["--model", "stm-calibrated"]
    assert {"b_mm", "h_mm", "Al_mm2", "At_mm2", "s_mm", "Tn_kNm"} <= set(table)
    plain = run("check", "aids/tables/capacity.csv", *method, "--format", "csv")
    assert (plain.status, "not used" in plain.err) == (0, False)
    if "--model" in method:
        assert plain.table.Tn_kNm.tolist() == approx(table.Tn_kNm.tolist(), rel=1e-5)
    for share, passes in (0.3, True), (1, True), (1.011, False):
        table.assign(T_kNm=share * table.T_capacity_kNm).to_csv("loaded.csv", index=False)
        checked = run("check", "loaded.csv", *method, "--format", "csv").table
        checked = checked[passes | ~checked.findings.astype(str).str.contains("torsion-neglected")]
        assert set(checked.status == "ok") == {passes}


def test_the_booklet_and_the_workbook(run):
    Path("s.csv").write_text("id,b,h,wall,T,M,N\n=B1 $x$,400,600,,60,20,\nB2,400,600,,900,,\nB3,800,800,150,200,,50\n")
    result = run("aids", "s.csv", *GIVEN)
    assert (result.status, "Not covered, for its axial force: B3" in result.err) == (0, True)
    pages = [" ".join(page.extract_text().split()) for page in PdfReader("aids/aids.pdf").pages]
    assert (len(pages), "Choosing a section" in pages[0]) == (5, True)
    for words in "=B1 $x$: 60", "Too much for this chart: B2", "bending is not covered for: =B1 $x$":
        assert words in pages[1]
    names = "sections", "steel-400x600", "steel-800x800-wall-150"
    assert {path.name for path in Path("aids/charts").iterdir()} == {
        f"{n}.{e}" for n in names for e in ("png", "pdf", "csv")
    }
    book, table = openpyxl.load_workbook("aids/aids.xlsx"), pd.read_csv("aids/tables/capacity.csv").set_index("id")
    assert not [cell for sheet in book for row in sheet.rows for cell in row if cell.data_type == "f"]
    sheet = book["400x600"]
    head = next(row for row in sheet.rows if row[1].value == "Stirrups")
    cells = [
        (row[0], cell)
        for row in sheet.iter_rows(head[0].row + 2)
        for cell in row[2:]
        if cell.data_type == "n" and cell.value
    ]
    assert len(cells) == table.index.str.startswith("400x600").sum()
    for bars, cell in cells:
        own = table.loc[f"400x600 {bars.value} {head[cell.column - 1].value}"]
        assert (cell.value, "*" in cell.number_format) == (own.T_capacity_kNm, isinstance(own.brittle, str))


def test_charts_of_an_earlier_run_are_pointed_out(run):
    assert "earlier" not in run("aids", "--section", "300x500", *GIVEN).err
    again = run("aids", "--section", "300x500", "--formats", "png", *GIVEN)
    assert "other inputs: charts/sections.pdf, charts/steel-300x500.pdf" in again.err


def test_eurocodes_least_links_count_every_leg():
    """0.08 √fck/fyk of the width, by 9.2.2 (5)."""
    own = subject("wide", "ec2")
    least = least_steel(own.section, own.basis, own.steel.extremes, legs=6)[1]
    assert 6 * least == approx(0.08 * 25**0.5 / 420 * 1200)


def test_eurocodes_sketch_names_the_bars_for_shear():
    assert any("for shear" in text.get_text() for text in plot_shear_torsion_aid(code="ec2").figure.texts)


def test_us_units_and_an_assumed_cover(run):
    result = run("aids", "--section", "12x24", "--units", "us", "--fc", 4000, "--fy", "60ksi", "--dpi", 50)
    table = pd.read_csv("aids/tables/capacity.csv")
    assert ("assumed" in result.err, set(table.cover_in), table.stirrups[0][0]) == (True, {1.5}, "#")
    again = run("check", "aids/tables/capacity.csv", "--units", "us", "--format", "csv").table
    assert again.Tn_calibrated_kipft.tolist() == approx(table.Tn_kipft.tolist(), rel=1e-5)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--section", "300x500,oops"], "oops"),
        (["--section", "100x100"], "100 × 100 mm: no stirrup"),
        (["--section", "D500", "--code", "ec2"], "rectangles only"),
        (["--section", "300x500", "--code", "ec2", "--model", "stm"], "does not go with"),
        (["--section", "300x500", "--theta", 30], "needs --code"),
        (["--section", "600x600", "--wall", 40], "wall too thin"),
        ([], "needs --b"),
    ],
)
def test_refusals(run, arguments, words):
    result = run("aids", *arguments, *GIVEN)
    assert (result.status, words in result.err, Path("aids").exists()) == (2, True, False), result.err


@pytest.mark.filterwarnings("ignore:Shear or bending")
@pytest.mark.parametrize("size", ["single", "double", "slide"])
def test_the_functions_at_other_sizes(size):
    loads = {"B1": Actions(torque=40e6, shear=150e3)}
    for plot in plot_steel_aid, plot_shear_torsion_aid, plot_section_choice:
        assert_legible(plot(size=size, loads=loads).figure)


def test_on_the_callers_axes():
    ax = Figure(figsize=(7, 7)).add_subplot()
    assert plot_section_choice(ax, sections=[section("usual"), section("large")], code="ec2") is ax
    with pytest.raises(InputError, match="no model or factor"):
        plot_steel_aid(code="ec2", factor=0.9)


def test_a_chart_without_notes_names_its_section_and_its_law():
    for plot in plot_steel_aid, plot_shear_torsion_aid:
        title = plot(size="double", materials=Materials(softening="0.5")).get_legend().get_title().get_text()
        assert ("400 × 600" in title, "β = 0.5" in " ".join(title.split())) == (True, True)


def test_every_marked_size_fits_a_thin_wall():
    box = Beam.rectangle(600, 900, wall=70, fc=40, fyl=420, fyt=420, cover=35)
    assert sum(subject_of(box, Basis(model="stm-calibrated", factor=0.75), "si", None).steel.extremes[1]) <= 70 - 35


def test_the_functions_hide_no_case_and_mark_no_other_section():
    loads = {"pulled": Actions(torque=60e6, axial=1e4)}
    for plot in plot_steel_aid, plot_shear_torsion_aid:
        with pytest.warns(UserWarning, match="axial force: pulled"):
            assert "pulled" in plot(size="double", loads=loads).get_legend().get_title().get_text()
    mine = {"EB1": section("usual", longitudinal_area=804, stirrup_area=78.5, spacing=150)}
    assert "300 × 500" in plot_steel_aid(beams=mine).get_legend().get_title().get_text()
    with pytest.raises(InputError, match="EB1 has another section"):
        plot_steel_aid(beam=section("large"), beams=mine)


@pytest.mark.filterwarnings("ignore:Not covered")
def test_the_choosing_chart_hides_no_case_and_invents_no_strength():
    loads = {"small": Actions(torque=20e6), "pulled": Actions(torque=90e6, axial=5e3)}
    ax = plot_section_choice(sections=section("usual"), loads=loads)
    assert next(line for line in ax.lines if line.get_gid() == "cases").get_xdata().tolist() == [90]
    ax = plot_section_choice(sections=[section("small"), section("large")], code="ec2", loads=loads)
    assert "axial force: pulled" in " ".join(ax.get_legend().get_title().get_text().split())
    shear, torque = next(line for line in ax.lines if line.get_gid() == "200 × 300 mm").get_xydata().T
    cage = {"bars": "2T20 T&B", "stirrups": "T12@50", "V_kN": shear, "T_kNm": torque}
    assert check(rows("small", **cage), code="ec2", theta=45).utilisation_concrete.max() < 1.002
