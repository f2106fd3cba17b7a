import json
from collections import Counter
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from pypdf import PdfReader
from pytest import approx

import torsion_charts
from drawn import assert_legible
from torsion_charts.api import read_beams
from torsion_charts.figures.glyphs import font_file
from torsion_charts.figures.section_sketch import placed_bars
from torsion_charts.report.pages import draw_sheet, draw_summary
from torsion_charts.report.sheets import plan_sheets
from torsion_charts.report.summary import plan_summary
from torsion_charts.results.checks import check_schedule
from torsion_charts.units import SYSTEMS
from torsion_solver import Materials
from torsion_solver.arrays import take
from torsion_solver.verification.basis import bases_for

S1 = {"b_mm": 300, "h_mm": 500, "fc_MPa": 30, "fy_MPa": 420, "Al_mm2": 804, "At_mm2": 78.5, "s_mm": 150}
OPTIONS = ["--b", 300, "--h", 500, "--fc", 30, "--fy", 420, "--bars", "4T16", "--stirrups", "T10@150"]
NAMES = ["=A1", "$x$ <b>&", "Träger 3", "-1", "007", "梁"]


def checked(schedule, model):
    return check_schedule(schedule, bases_for(model, 0.75, Materials(), None, None))


def test_one_beam_as_text(run):
    result = run("check", *OPTIONS)
    assert result.status == 0
    for text in (
        "51.69 kN·m",
        "38.77 kN·m",
        "0.75",
        "both steels yield",
        "yield of both steels",
        "not a building-code check",
    ):
        assert text in result.out
    assert "crushing" not in result.out


@pytest.mark.parametrize(("torque", "status"), [(38, 0), (39, 1), (-39, 1)])
def test_utilisation_uses_the_factored_strength(run, torque, status):
    result = run("check", *OPTIONS, "--torque", torque, "--format", "json")
    (row,) = json.loads(result.out)
    assert (result.status, row["utilisation"]) == (status, approx(abs(torque) / (0.75 * 51.68), rel=1e-3))


def test_us_units(run):
    beam = ["--section", "12x24", "--fc", 4000, "--fy", 60, "--bars", "6#6", "--stirrups", "#4@8"]
    row = run("check", *beam, "--units", "us", "--format", "csv").table.iloc[0]
    assert row.Tn_kipft * 1.355818 == approx(83.57, rel=1e-3)
    assert row.Tcr_kipft == approx(5 * 288 * 4 * 4000**0.5 / 12000)


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        ({"Al_mm2": 2500}, "mode II"),
        ({"Al_mm2": 300, "s_mm": 60}, "strut angle outside 31-59"),
        ({"Al_mm2": 300, "At_mm2": 28}, "below the cracking torque"),
        ({"s_mm": 190}, "stirrups too far apart"),
        ({"cover_mm": 40}, "thick cover"),
        ({"wall_mm": 40}, "wall thinner"),
        ({"fc_MPa": 55}, "fc above 50"),
        ({"fc_MPa": 12}, "fc outside the tested range"),
        ({"fy_MPa": 650}, "fy outside the tested range"),
        ({"h_mm": 2500}, "aspect ratio outside"),
        ({"Al_mm2": 7000}, "steel index outside"),
        ({"Al_top_mm2": 200, "Al_bottom_mm2": 604}, "stm assumes symmetric bars"),
        ({"M_kNm": 50}, "stm ignores the bending moment"),
        ({"V_kN": 50}, "stm ignores the shear"),
        ({"N_kN": -50}, "stm ignores the axial"),
    ],
)
def test_warnings(change, warning):
    assert torsion_charts.check(S1).warnings[0] == ""
    assert warning in torsion_charts.check(S1 | change).warnings[0]


def test_a_dataframe_keeps_its_rows_and_index():
    frame = pd.DataFrame([S1, S1 | {"fc_MPa": None}, {}, S1 | {"b_mm": 500, "h_mm": 300}], index=list("wxyz"))
    with pytest.warns(UserWarning, match="2 row"):
        result = torsion_charts.check(frame)
    assert result.status.to_dict() == {"w": "no load", "x": "refused", "y": "refused", "z": "no load"}
    assert result.Tn_kNm[["w", "z"]].tolist() == approx([51.68, 51.68], abs=0.01)


def test_names_stay_text_everywhere(run, tmp_path):
    pd.DataFrame([{"id": name} | S1 | {"Al_mm2": 500 + 100 * k} for k, name in enumerate(NAMES)]).to_csv(
        "in.csv", index=False
    )
    assert run("check", "in.csv", "--format", "csv").table.id.tolist() == ["'=A1", *NAMES[1:3], "'-1", *NAMES[4:]]
    assert [row["id"] for row in json.loads(run("check", "in.csv", "--format", "json").out)] == NAMES
    assert run("check", "in.csv", "--out", "r.xlsx", "--plot", "p.pdf", "--report", "r.pdf").status == 0
    cells = openpyxl.load_workbook("r.xlsx").active["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in NAMES]
    report, plot = PdfReader("r.pdf"), PdfReader("p.pdf").pages[0].extract_text()
    assert [mark.title for mark in report.outline] == NAMES
    for page, name in zip(report.pages[1:], [*NAMES[:-1], "梁" if font_file("梁") else "[U+6881]"], strict=True):
        assert name in page.extract_text()
        assert name in report.pages[0].extract_text()
        assert f"{name} (I)" in plot


@pytest.mark.parametrize("wall", [None, 35])
def test_a_checker_can_follow_the_report(wall):
    schedule = read_beams(S1 | {"wall_mm": wall, "T_kNm": 30, "M_kNm": 20}, "check", "si", {})
    for sheet in plan_sheets(checked(schedule, "all"), SYSTEMS["si"]):
        for page in draw_sheet(sheet, "1", "letter"):
            assert_legible(page)
    (sheet,) = plan_sheets(checked(schedule, "stm"), SYSTEMS["si"])
    v = {row[0]: float(row[2]) for row in dict(sheet.parts)["Working"]}
    assert v["Confirms the thickness"] == v["Shear-flow thickness"]
    assert v["Confirms the softening"] == v["Softening coefficient"]
    flow = (v["Force in the bars"] * v["Force in the stirrups"]) ** 0.5
    assert 2 * v["Area within the shear flow"] * flow / 1e6 == approx(v["Nominal strength"], rel=1e-4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "give a schedule, or describe the beam"),
        (["missing.csv"], "cannot read missing.csv"),
        ([*OPTIONS, "--fc", 4000], "--fc: 4000 MPa is not plausible"),
        ([*OPTIONS, "--factor", 1.5], "at most 1"),
        ([*OPTIONS, "--plot", "a.bmp"], "must end in"),
        (["in.csv", "--out", "in.csv"], "overwrite the schedule"),
    ],
)
def test_bad_requests(run, tmp_path, arguments, message):
    pd.DataFrame([S1]).to_csv("in.csv", index=False)
    result = run("check", *arguments)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert message in result.err


def test_results_show_what_was_read():
    with pytest.warns(UserWarning, match="columns not used: Peak twist"):
        result = torsion_charts.check(pd.DataFrame([S1 | {"Mark": "B7", "Peak twist": 3}]).set_index("Mark"))
    assert result.loc["B7", ["id", "b_mm", "fyt_MPa", "Al_mm2", "s_mm"]].tolist() == ["B7", 300, 420, 804, 150]


@pytest.mark.parametrize("loads", [{"T_kNm": 5, "N_kN": -9000}, {"N_kN": 500}])
def test_an_axial_force_can_fail_a_beam_by_itself(loads):
    assert torsion_charts.check(S1 | loads, "space-truss").status[0] == "too weak"


def test_the_report_puts_verdicts_first(run):
    rows = [
        S1 | {"id": "A", "T_kNm": 20},
        S1 | {"id": "B", "T_kNm": 20, "M_kNm": 80, "V_kN": 50},
        S1 | {"id": "C", "b_mm": 3},
    ]
    pd.DataFrame(rows).to_csv("in.csv", index=False)
    run("check", "in.csv", "--report", "r.pdf", "--title", "Depot $1 & <2>", "--ignore", "V")
    pages = [" ".join(page.extract_text().split()) for page in PdfReader("r.pdf").pages]
    assert all(page.count("Depot $1 & <2>") == 1 for page in pages)
    for text in "3 rows: 1 ok, 1 not verified, 1 refused", "ignores the bending moment", "Ignored on request: V":
        assert text in pages[0]
    sheet = next(page for page in pages[1:] if "Sheet 2 of 3" in page)
    assert sheet.index("Verdict: not verified") < sheet.index("--ignore M") < sheet.index("Given")


def test_a_long_summary_stays_on_its_pages():
    rows = [S1 | {"id": f"Beam {k} " * (k % 9), "T_kNm": k, "M_kNm": k % 2, "s_mm": 140 + k} for k in range(70)]
    pages = plan_summary(checked(read_beams(pd.DataFrame(rows), "check", "si", {}), "stm"), SYSTEMS["si"], "Depot")
    assert [row[0] for page in pages for row in page.rows[1:]] == [str(k + 1) for k in range(70)]
    for page in pages[0], pages[-2]:
        assert_legible(*draw_summary(page, "1", "letter", "Depot"))


@pytest.mark.parametrize(
    ("bars", "levels"),
    [
        ("2T16 top + 3T20 bottom + 2T12 sides", {200: 2, 0: 2, -200: 3}),
        ("8T20", {200: 3, 0: 2, -200: 3}),
        ("2T20 top + 7T20 bottom", {200: 2, -155: 2, -200: 5}),  # five fit between corner bars 200 apart
    ],
)
def test_the_sketch_has_every_bar(bars, levels):
    beam = {"section": "300x500", "fc": 30, "fy": 420, "cover": 30, "bars": bars, "stirrups": "T10@150"}
    schedule = read_beams(beam, "check", "si", {})
    assert Counter(round(y) for _, y, _ in placed_bars(take(schedule.beam, 0), schedule.drawn.groups[0])) == levels


def test_the_workbook_flags_a_failing_row_on_every_printed_page(run):
    Path("s.csv").write_text("id,stirrups\nsound,T10@150\nsparse,T10@450\n")
    beam = "--section", "300x500", "--fc", 30, "--fy", 420, "--cover", 25, "--bars", "6T16", "--torque", 8
    run("check", "s.csv", *beam, "--out", "r.xlsx")
    columns = {own[0].value: own[1:] for own in openpyxl.load_workbook("r.xlsx").active.columns}
    assert [cell.value for cell in columns["status"]] == ["ok", "not verified"]
    assert [cell.font.i for name in ("id", "utilisation") for cell in columns[name]] == [False, True] * 2


def test_a_row_of_the_workbook_has_room_for_its_warnings(run):
    beam = ("--section", "300x500", "--fc", 120, "--fy", 700, "--bars", "4T10", "--stirrups", "T8@400")
    run("check", *beam, "--out", "r.xlsx")
    sheet = openpyxl.load_workbook("r.xlsx").active
    longest = max(sheet[2], key=lambda cell: len(str(cell.value)))
    # Neighbours of one width are stored as one range.
    (width,) = (own.width for own in sheet.column_dimensions.values() if own.min <= longest.column <= own.max)
    lines = len(longest.value) / width
    assert sheet.row_dimensions[2].height >= 15 * lines > 45
