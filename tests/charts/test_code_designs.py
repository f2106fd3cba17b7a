"""Every design to a code fits its section and passes its own check."""

import re

import numpy as np
import pandas as pd
import pytest
from pypdf import PdfReader
from pytest import approx

from drawn import assert_legible
from torsion_charts import check, design
from torsion_charts.api import read_beams
from torsion_charts.report.pages import draw_sheet
from torsion_charts.report.sheets import plan_sheets
from torsion_charts.results.code_checks import check_by_code
from torsion_charts.units import SYSTEMS
from torsion_solver.codes.basis import CodeBasis

SECTION = {"section": "400x600", "cover": 35, "fc": 30, "fy": 500}


def test_near_the_section_limit_a_thinner_stirrup_is_found():
    """ACI's limit is φ 0.83 √fc × 1.7 Aoh²/ph: 89.8 kN·m with 16 mm stirrups, and 92.6 with 12 mm."""
    found = design(SECTION | {"cover": 36, "fy": 420, "T": 92}, code="aci318").iloc[0]
    assert (found.status, found.stirrups[:4]) == ("ok", "T12@")
    small = {"section": "250x400", "cover": 26, "fc": 25, "fy": 420, "T": 19.6, "V": 77, "M": 65}
    assert design(small, code="aci318").stirrups[0].startswith("T8@")


def seeded_sections(count):
    random = np.random.default_rng(11)
    b = random.choice([200, 250, 300, 400, 600, 1000], count)
    h = np.maximum(b * random.uniform(0.6, 3, count) // 50 * 50, 300)

    def load(low, high):
        return random.uniform(low, high, count) * (random.random(count) < 0.8)

    return pd.DataFrame(
        {
            "b_mm": b,
            "h_mm": h,
            "wall_mm": np.where((np.minimum(b, h) >= 600) & (random.random(count) < 0.4), 180, np.nan),
            "cover_mm": random.choice([25, 40, np.nan], count),
            "fc_MPa": random.choice([20, 30, 40, 60], count),
            "fy_MPa": random.choice([420, 500], count),
            "T_kNm": load(-1, 1) * np.minimum(b, h) * b * h * 5e-7,
            "M_kNm": load(-1, 1) * b * h * h * 3.5e-6,
            "V_kN": load(-1, 1) * b * h * 1.6e-3,
            "N_kN": random.choice([0, 0, 0, 0.3, -1.2], count) * b * h * 1e-3,
            "compatibility": random.choice(["", "", "", "yes"], count),
        }
    )


@pytest.mark.parametrize(("units", "sizes"), [("si", "metric"), ("us", "us"), ("si", "canadian")])
@pytest.mark.parametrize("code", ["aci318", "ec2"])
def test_every_design_passes_its_check(run, code, units, sizes):
    sections = seeded_sections(250)
    sections.to_csv("in.csv", index=False)
    run("design", "in.csv", "--code", code, "--units", units, "--bar-sizes", sizes, "--out", "d.csv")
    designed = pd.read_csv("d.csv")
    found = designed.status == "ok"
    assert (found.mean() > 0.8, set(designed.status[~found])) == (True, {"no design"})
    assert designed.reason[~found].str.contains("would do").all()
    assert designed.filter(like="cover_").notna().all(axis=None)
    designed[found].to_csv("found.csv", index=False)
    for again in "si", "us":
        result = run("check", "found.csv", "--code", code, "--units", again, "--format", "csv")
        assert (result.status, set(result.table.status), "not used" in result.err) == (0, {"ok"}, False)
    assert check("found.csv", code=code, units=units).utilisation.tolist() == approx(
        designed.utilisation[found].tolist(), rel=1e-3, abs=1e-6
    )


@pytest.mark.parametrize("code", ["aci318", "ec2"])
def test_bars_fit_the_width(code):
    for row in design(seeded_sections(250), code=code).query("status == 'ok'").itertuples():
        room = row.b_mm - 2 * (row.cover_mm + int(re.search(r"T(\d+)@", row.stirrups)[1]))
        for count, size in np.array(re.findall(r"(\d+)T(\d+) (?:top|bottom)", row.bars), int):
            assert count * size + (count - 1) * max(size, 25) <= room


@pytest.mark.parametrize("code", ["aci318", "ec2"])
def test_the_section_that_is_needed_will_do(code):
    loads = {"T": 260, "M": 500, "V": 600}
    row = design(SECTION | loads, code=code).iloc[0]
    assert (row.status, row.bars, "code-struts" in row.findings) == ("no design", "", True)
    assert (
        design(SECTION | loads | {"section": f"{row.b_needed_mm:g}x{row.h_needed_mm:g}"}, code=code).status[0] == "ok"
    )


def test_mccormac_and_browns_beam():
    beam = {"section": "16x26", "cover": 1.5, "fc": 4000, "fy": 60000, "T": 30, "V": 60, "M": 350}
    row = design(beam, code="aci318", units="us").iloc[0]
    found = row[["At_s_required_in2_per_in", "Al_required_in2"]].tolist()
    assert (found, row.stirrups) == (approx([0.0167, 1.17], rel=0.01), "#4@7in")
    d = row.effective_depth_in  # that of our own bars, where the book's is 23.5
    assert row.Av_s_required_in2_per_in == approx((80_000 - 2 * 4000**0.5 * 16 * d) / (60_000 * d))


def test_eurocode_takes_the_flattest_strut_that_holds_unless_told():
    light, heavy = (design(SECTION | {"T": 50, "V": shear}, code="ec2").iloc[0] for shear in (250, 680))
    assert (light.theta_deg, 25 < heavy.theta_deg < 45) == (approx(21.8, abs=0.01), True)
    told = design(SECTION | {"T": 50, "V": 250}, code="ec2", theta=33.69).iloc[0]
    assert (told.At_s_required_mm2_per_mm, told.Al_required_mm2) == approx((0.2852, 975.4), rel=1e-3)


@pytest.mark.parametrize("code", ["aci318", "ec2"])
def test_no_torque_is_an_ordinary_case_and_what_is_left_out_is_not(code):
    row = design(SECTION | {"M": 300, "V": 200}, code=code).iloc[0]
    assert (row.status, row.Al_required_mm2, "sides" in row.bars) == ("ok", 0, False)
    for change in {"My": 5}, {"N": -2000}, {"section": "D600"}, {"fc": 10}:
        row = design(SECTION | {"T": 20} | change, code=code).iloc[0]
        assert (row.status, row.bars) == ("not verified", "")


def test_a_box_keeps_its_unequal_walls():
    box = SECTION | {"section": "900x900", "wall": 160, "wall_left": 250, "wall_right": 250, "T": 200, "V": 900}
    designed = design(box, code="ec2")
    assert check(designed, code="ec2").utilisation_concrete[0] == approx(designed.utilisation_concrete[0])


def test_a_design_without_a_code_says_so(run):
    result = run("design", "--section", "300x500", "--fc", 30, "--fy", 420, "--torque", 30, "--report", "r.pdf")
    for text in result.out, *(page.extract_text() for page in PdfReader("r.pdf").pages[:2]):
        assert "will not generally meet a building code. For one that does, use --code" in " ".join(text.split())


def test_the_report_of_a_design(run):
    rows = [SECTION | {"id": name, "T": torque, "M": 200, "V": 150} for name, torque in (("A", 40), ("B", 400))]
    pd.DataFrame(rows).to_csv("in.csv", index=False)
    assert run("design", "in.csv", "--code", "aci318", "--report", "r.pdf", "--jobs", 1).status == 1
    pages = [" ".join(page.extract_text().split()) for page in PdfReader("r.pdf").pages]
    assert "2 rows: 1 ok, 1 no design" in pages[0]
    assert ("Verdict: ok" in pages[1], "Verdict: no design" in pages[-1], "would do" in pages[-1]) == (True, True, True)
    assert "22.7.6.1 Stirrup for torsion (At/s) = Td/(0.75 × 1.7 Aoh fyt,v cotθ) = 4e7/(0.75 × 1.7 ×" in " ".join(
        pages
    ).replace("·", " ")


@pytest.mark.parametrize("code", ["aci318", "ec2"])
def test_a_code_sheet_is_legible(code):
    beam = SECTION | {
        "bars": "3T16 top + 4T25 bottom + 2T12 sides",
        "stirrups": "4L-T10@300",
        "T": 50,
        "M": 9,
        "V": 250,
        "N": 300,
    }
    checked = check_by_code(read_beams(beam, "check", "si", {}), CodeBasis(code=code), False)
    (sheet,) = plan_sheets(checked, SYSTEMS["si"])
    for page in draw_sheet(sheet, "1", "letter", "Depot"):
        assert_legible(page)


def test_a_thin_wall_is_thickened_before_the_box_grows():
    box = {"section": "600x600", "wall": 80, "cover": 35, "fc": 30, "fy": 500, "T": 40, "M": 400, "V": 50}
    row = design(box, code="aci318").iloc[0]
    assert (row.b_needed_mm, row.h_needed_mm, "9.7.6.3.4" in row.reason) == (600, 600, True)
    assert design(box | {"wall": row.wall_needed_mm}, code="aci318").status[0] == "ok"
    # Strength goes with size cubed, and 600 mm takes over 100 kN·m.
    assert 600 < design(box | {"wall": 60, "T": 200}, code="aci318").b_needed_mm[0] < 900


def test_a_small_beam_gets_no_needless_bars_in_compression():
    beam = {"section": "150x200", "cover": 25, "fc": 30, "fy": 500, "T": 2, "M": 8, "V": 15}
    assert design(beam, code="aci318").bars[0].startswith("2T10 top")
