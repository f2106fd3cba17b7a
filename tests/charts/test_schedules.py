"""Schedules as people keep them give the same beams as clean ones."""

import csv
import io
import math
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xlsxwriter
from pytest import approx

from torsion_charts.files.decoding import decode
from torsion_charts.schedule import workbooks
from torsion_charts.schedule.columns import ReadOptions
from torsion_charts.schedule.grid import MOST_ROWS
from torsion_charts.schedule.reader import read_schedule
from torsion_solver import InputError

DATA = Path(__file__).parent.parent / "data" / "schedules"
EXPECTED = pd.read_csv(DATA / "expected.csv")
HEAD = "id,b_mm,h_mm,fc_MPa,fyl_MPa,fyt_MPa,Al_mm2,At_mm2,s_mm"
S1 = "S1,300,500,30,420,420,804,78.5,150"
S1_VALUES = {
    "width": 300,
    "depth": 500,
    "fc": 30,
    "fyl": 420,
    "longitudinal_area": 804,
    "stirrup_area": 78.5,
    "spacing": 150,
}
IN2 = 645.16


def write_workbook(path, sheets):
    with xlsxwriter.Workbook(path, {"strings_to_numbers": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number + 2, 1, row)
    return path


def write_text(path, rows, encoding, delimiter):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)


FORMS = {
    "as given": None,
    "utf-16 tabs": lambda path, rows: write_text(path, rows, "utf-16", "\t"),
    "marked, titled, padded": lambda path, rows: write_text(
        path,
        [["Job 12, rev. B"], [], *([f" {c} " for c in row] + ["x"] * any(row) for row in rows), []],
        "utf-8-sig",
        ",",
    ),
    "columns reversed": lambda path, rows: write_text(path, [row[::-1] for row in rows], "cp1252", ";"),
    "second sheet": lambda path, rows: write_workbook(path, {"Cover": [["Project", "Name"]], "Beams": rows}),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", EXPECTED.file.unique())
def test_expected_strengths(run, tmp_path, name, form):
    path, expected = DATA / name, EXPECTED[EXPECTED.file == name]
    if FORMS[form]:
        text = decode(path.read_bytes(), name)
        path = tmp_path / "schedule"
        FORMS[form](path, list(csv.reader(io.StringIO(text), delimiter=";" if ";" in text else ",")))
    result = run("check", path, "--format", "csv")
    assert result.table.id.tolist() == expected.id.tolist()
    assert result.table["mode"].tolist() == expected["mode"].tolist()
    assert result.table.Tn_kNm.to_numpy() == approx(expected.Tn_kNm.to_numpy(), rel=0.002, nan_ok=True)
    assert result.status == (2 if "refused" in name else 0)


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "beams.csv").write_text(text, encoding="utf-8")
        return read_schedule(tmp_path / "beams.csv", ReadOptions(**options))

    return read


@pytest.mark.parametrize(
    "text",
    [
        'MARK,Width b (mm),DEPTH [mm],f′c (N/mm²),Fy MPa,A_l (mm^2),"At, mm2",Stirrup spacing in mm\n'
        + S1.replace("420,420", "420"),
        "id;b (m);h_cm;fc (kgf/cm²);fy (ksi);Al (cm²);At;s\nS1;0,3;50;305,915;60,916;8,04;78,5 mm2;150",
        "id,B,D,fck,fy,Al,At,s\nS1,0.3 m,50cm,C30/37,B420,804 mm²,78.5,150",
        "id,section,fcMPa,fy,Asl,At/s (mm²/m),s\nS1,B300X500,30,420,804,523.33,150",
        "id,section,fc,fy,Al,At,s\nS1,GB2 300x500,30,420,804,78.5,150",
        "id,section,fc,fy,Al,At,s\nS1,B1-300x500,30,420,804,78.5,150",
        "Mark,Size (cm),,Materials,,Al (mm2),Stirrup,\n,W,D,fc,fy,,area (mm2),spacing (mm)\n"
        "S1,30,50,30,420,804,78.5,150",
        "Level 2\nid,Size,fc,fy,Al,At,s\nS1,300x500,30,420,804,78.5,150",
        "id,b,h,fc,fy,Al,At,s\n,mm,mm,-,-,-,-,mm\nS1,300,500,30,420,804,78.5,150",
        f"sep=|\n{HEAD.replace(',', '|')}\n{S1.replace(',', '|')}",
        f"{HEAD}\nLevel 2\n{S1}\n{HEAD}\nTotal,,,,,,804,,\nNotes: all dimensions are in mm",
    ],
)
def test_spellings_of_one_beam(read, text):
    schedule = read(text)
    assert (schedule.names, schedule.problems) == (["S1"], [""])
    assert {name: getattr(schedule.beam, name)[0] for name in S1_VALUES} == approx(S1_VALUES, rel=1e-4)


def one_beam(options=None, **values):
    given = {"b": "400", "h": "600", "fc": "30", "fy": "420", "bars": "4T16", "stirrups": "T10@150"} | values
    return read_schedule(None, ReadOptions(values={k: v for k, v in given.items() if v}, **options or {}))


def metric(count, diameter):
    return count * math.pi * diameter**2 / 4


@pytest.mark.parametrize(
    ("texts", "area"),
    [
        ("4#5|4-#5|4 No. 5|(4) #5|4 - #5 bars", 4 * 0.31 * IN2),
        (
            "4T16|4H16|4-Y16|4N16|4Ø16|4 φ16|4⌀16|4-D16|4x16|4-16mm|4 nos 16 dia|4HA16|4-16Ø|4t16|2T16 top + 2T16 bot|"
            "2T16 T&B|2T16 (T) + 2T16 (B)|4-16 TOR",
            metric(4, 16),
        ),
        ("4Ø25+4Ø16|4T25 & 4T16|4T25, 4T16|4T25,4T16", metric(4, 25) + metric(4, 16)),
        ("12T12|12-12", metric(12, 12)),
        ("4-20M|4 20M|4x20M", 1200),
    ],
)
def test_bars(texts, area):
    for text in texts.split("|"):
        assert one_beam(bars=text).beam.longitudinal_area == approx([area]), text


@pytest.mark.parametrize(
    ("texts", "area", "spacing"),
    [
        (
            "T12@120|2L-Ø12 @ 120|R12-120|Ø12/120|"
            "12mm @ 120 c/c|2-legged 12 dia at 120mm|2T12@12cm|4L-T12@120|H12 @ 120 (2L)",
            metric(1, 12),
            120,
        ),
        ('#4@8in|#4 @ 8" o.c.|No. 4 at 203.2', 0.2 * IN2, 203.2),
        ('#3 @ 4 1/2"|#3@4½in', 0.11 * IN2, 114.3),
        ("10M@125|2-10M@125", 100, 125),
    ],
)
def test_stirrups(texts, area, spacing):
    for text in texts.split("|"):
        beam = one_beam(stirrups=text).beam
        assert [*beam.stirrup_area, *beam.spacing] == approx([area, spacing]), text


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"bars": "4#12"}, "--hash-bars"),
        ({"bars": "4#10"}, "--hash-bars"),
        ({"stirrups": "#8@150"}, "--hash-bars"),
        ({"bars": "4#16", "stirrups": "#4@150"}, "#16 is no US size"),
        ({"bars": "416"}, "not a set of bars"),
        ({"bars": "420M"}, "not a set of bars"),
        ({"stirrups": "#4@8"}, "add the unit"),
        ({"stirrups": "T10@100/200"}, "not a number"),
        ({"stirrups": "1L-T10@100"}, "closed stirrup"),
        ({"fc": "M30"}, "--cube-factor"),
        ({"fc": "30 mm"}, "not one of the units"),
        ({"T": "1,200"}, "could be 1.2 or 1200. Say which with --decimal"),
        ({"b": "40cm", "stirrups": "T10@60"}, "could be in mm or cm"),
        ({"stirrups": "Ø8/20"}, "unlikely to be in mm"),
        ({"stirrups": "", "At": "50", "s": "20"}, "unlikely to be in mm"),
        ({"bars": "4T25+2T12 top + 2T12 bottom"}, "after every group"),
        ({"Al": "1600"}, "disagrees with --bars"),
        ({"bars": "", "Al": "25"}, "not plausible for this section"),
        ({"wall": "250"}, "thicker than half"),
        ({"b": "", "h": "", "section": "T400x600"}, "not a rectangle"),
    ],
)
def test_doubt_is_reported(values, message):
    assert message in one_beam(**values).problems[0]


def test_options_settle_the_doubt():
    assert one_beam({"hash_bars": "mm"}, bars="4#12").beam.longitudinal_area == approx([metric(4, 12)])
    assert one_beam({"hash_bars": "us"}, bars="4#10").beam.longitudinal_area == approx([4 * 1.27 * IN2])
    assert one_beam({"decimal": "comma"}, T="1,200").load("T") == approx([1.2e6])
    assert one_beam({"decimal": "point"}, T="1,200").load("T") == approx([1.2e9])
    for fc, expected in ("M30", 24), ("30", 24), ("C30/37", 30):
        assert one_beam({"cube_factor": 0.8}, fc=fc).beam.fc == approx([expected])


@pytest.mark.parametrize(
    ("row", "area", "torque"),
    [
        ("S1;300;500;30;420;420;1.200;78,5;150;1,200", 1200, 1.2),
        ("S1;300;500;30;420;420;1,200;78.5;150;1,200", 1200, 1200),
        ("S1;300;500;30;420;420;1 200,5;78,5;150;-1.234,5", 1200.5, -1234.5),
        ("S1;300;500;30;420;420;804;78,5;150;(12,5)", 804, -12.5),
        ("S1;300;500;30;420;420;1,200;79;150;12", 1200, 12),  # 1.2 mm² of bars cannot be
    ],
)
def test_the_file_shows_its_decimal_mark(read, row, area, torque):
    schedule = read(HEAD.replace(",", ";") + ";T_kNm\n" + row)
    assert [*schedule.beam.longitudinal_area, *schedule.load("T")] == approx([area, torque * 1e6])


def test_an_inch_schedule_does_not_guess_its_torque_unit(read):
    text = "id,b (in),h (in),fc,fy,bars,stirrups,T\nS,12,24,4000,60,4#10,#4@8,50"
    assert "could be in kip·in or kip·ft" in read(text).problems[0]
    assert read(text, units="us").load("T") == approx([50 * 1.355818e6])
    assert read(text, columns=(("T_kipin", "T"),)).load("T") == approx([50 * 0.1129848e6])


def test_own_headings_and_missing_columns(read):
    text = "Nr,Larg (cm),Alt,Al,At,s (mm)\n007,30,50,804 mm2,78.5 mm2,150"
    schedule = read(text, columns=(("b", "Larg (cm)"), ("Alt", "h_cm"), ("id", "nr")), values={"fc": "30", "fy": "420"})
    assert {name: getattr(schedule.beam, name)[0] for name in S1_VALUES} == approx(S1_VALUES)
    assert schedule.names == ["007"]


def test_no_row_vanishes(read):
    rows = [
        "B2",
        "B3,O/S,O/S",
        S1.replace("78.5", "78,5"),
        S1.replace("S1", ""),
        S1.replace("S1", "Roof beam on grid A:"),
    ]
    schedule = read("\n".join([HEAD, S1, *rows]))
    assert schedule.names == ["S1", "B2", "B3", "S1", "row 6", "Roof beam on grid A:"]
    assert [bool(problem) for problem in schedule.problems] == [False, True, True, True, False, False]
    assert schedule.problems[2].startswith("row 4, column 'b_mm': 'O/S' is not a number")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "no row of headings"),
        (HEAD, {}, "no beams"),
        (f"{HEAD}\n{S1}\n{HEAD.replace('_mm,', '_in,')}\n{S1}", {}, "row 3 starts another table"),
        (f"{HEAD}\n{S1}".replace("fc_MPa", "fcu"), {}, "cube strength"),
        (f"{HEAD}\n{S1}".replace("h_mm", "d"), {}, "no column for h"),
        (f"{HEAD},Width\n{S1},300", {}, "both give b"),
        (f"{HEAD},T (kN/m)\n{S1},3", {}, "is not one of the units"),
        (f"{HEAD}\n{S1}", {"values": {"fc": "40"}}, "only supplies a missing column"),
        (f"{HEAD}\n{S1}", {"columns": (("b", "Breadth"),)}, "no heading 'breadth'"),
    ],
)
def test_files_that_cannot_be_used(read, text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


def test_workbook_errors_and_merged_cells(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx", {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([HEAD + ",T_kNm", S1, S1, S1]):
            sheet.write_row(number, 0, row.split(","))
        sheet.merge_range("D2:D4", 30)
        sheet.write_formula("J2", "=Z1/0", None, "#DIV/0!")
        sheet.write_formula("J3", "=5*4", None, 20)
        sheet.write_row("A5", [*S1.split(","), "=10*30"])
    schedule = read_schedule(tmp_path / "a.xlsx", ReadOptions())
    never = "row 5, column 'T_kNm': '#formula that was never calculated' is not a number"
    assert schedule.problems == ["row 2, column 'T_kNm': '#DIV/0!' is not a number", "", "", never]
    assert schedule.load("T") == approx([20e6, np.nan], nan_ok=True)


def test_several_sheets_need_a_choice(tmp_path):
    rows = [HEAD.split(","), S1.split(",")]
    path = write_workbook(tmp_path / "a.xlsx", {"L1": rows, "L2": [*rows, rows[1]]})
    with pytest.raises(InputError, match=r"'L1', 'L2'.*--sheet"):
        read_schedule(path, ReadOptions())
    assert [len(read_schedule(path, ReadOptions(sheet=sheet)).names) for sheet in ("l2", "1")] == [2, 1]


def test_limits(tmp_path, monkeypatch):
    (tmp_path / "long.csv").write_text("x\n" * (MOST_ROWS + 200))
    with xlsxwriter.Workbook(tmp_path / "sparse.xlsx") as book:
        book.add_worksheet().write("XFD900000", 1)
    (tmp_path / "torn.xlsx").write_bytes((tmp_path / "sparse.xlsx").read_bytes()[:900])
    for name, message in (
        ("long.csv", "limit is 1,000,000"),
        ("sparse.xlsx", "cells; the limit"),
        ("torn.xlsx", "damaged"),
    ):
        with pytest.raises(InputError, match=message):
            read_schedule(tmp_path / name, ReadOptions())
    monkeypatch.setattr(workbooks, "MOST_BYTES", 2 * 10**6)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 3 * 10**6)
    with pytest.raises(InputError, match="unpacks to 3 MB"):
        read_schedule(tmp_path / "big.xlsx", ReadOptions())


def test_two_rows_of_headings_lose_no_column(read):
    upper, lower = (
        "Mark,Wall (mm),Section,,Materials,,Steel,,Forces (tf·m)",
        ",,b (mm),h (mm),fc (MPa),fy (MPa),Bars,Links,T",
    )
    schedule = read(f"{upper}\n{lower}\nB1,60,600,600,30,420,12T25,T16@100,25")
    assert (schedule.names, schedule.beam.wall[0], schedule.load("T")[0]) == (["B1"], 60, approx(25 * 9.80665e6))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEAD},T_kNm,Remarks\n{S1},1,200,", "more cells than headings"),
        (f"{HEAD},T_kNm\n{S1},1.200".replace("78.5", "79").replace(",", "\t"), "could be 1.2 or 1200"),
        ("Beam,b,D,fck,fy,Bars,Stirrups\nB1,300,500,25,Fe500,4T16,T8@150", "cube strength"),
        (f"{HEAD},T_kNm\nRoof B1,,,,,,,,,", "is empty"),
        (f"{HEAD},T_kNm\nB4:,,,,,,,,,50", "is empty"),
    ],
)
def test_rows_that_must_not_pass_in_silence(read, text, message):
    assert message in read(text).problems[0]


def test_bars_by_face(read):
    row = "B,1'-0\",24 in,30 MPa,A615 Gr 60,2#5,3#8,2#4,#4@8"
    beam = read(f"id,b,h,fc,fy,Top,Bottom,Side bars,Links\n{row}").beam
    assert [*beam.top_area, *beam.bottom_area, *beam.longitudinal_area] == approx(np.array([0.62, 2.37, 3.39]) * IN2)
    assert beam.width == approx([304.8])
    assert one_beam(bars="2T32").drawn.arrangement.corner_bars == 2
