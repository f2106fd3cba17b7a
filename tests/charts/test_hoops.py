"""Whatever a row says of where its steel lies reaches the verdict."""

from pathlib import Path

import pandas as pd
import pytest

from torsion_charts import check

CAGE = {"bars": "2T16 top + 2T16 bottom + 2T16 sides", "stirrups": "T8@140"}
BEAM = {"b": 400, "h": 600, "fc": 30, "fy": 420, "T": 25}


def checked(**row):
    return check(BEAM | CAGE | row, code="aci318").iloc[0]


@pytest.mark.parametrize(
    "row",
    [
        {"hoop_b": 350, "hoop_h": 480},  # the top bars are 350 − 8 − 16 = 326 apart, and ACI allows 300
        {"hoop_b": 350, "cover": 56},
        {"hoop_h": 480, "cover": 21},
        {"h": 720, "hoop_b": 290, "hoop_h": 670},  # down the sides, (670 − 8 − 16)/2 = 323
        {"cover": 56, "bar_spacing": 326},
        {"cover": 39, "hoop_b": 326, "hoop_h": 514},  # 302
    ],
)
def test_bars_too_far_apart_are_not_passed_nor_when_the_results_are_checked_again(run, row):
    pd.DataFrame([BEAM | CAGE | row]).to_csv("s.csv", index=False)
    for first in ["--code", "aci318"], []:
        run("check", "s.csv", *first, "--out", "r.csv")
        for name in "s.csv", "r.csv":
            result = run("check", name, "--code", "aci318", "--format", "csv")
            assert (result.status, result.table.status[0]) == (1, "not verified")
            assert "9.7.5.1" in result.table.reason[0]


def test_two_covers_pass_if_each_does():
    row = checked(hoop_b=320, hoop_h=480)  # 296 apart
    assert (row.status, row.cover_mm, row.utilisation) == ("ok", 56, checked(cover=56).utilisation)
    assert "two-covers" in row.findings


@pytest.mark.parametrize(
    ("row", "words"), [({"hoop_b": 390}, "'hoop_b': leaves under 5 mm"), ({"hoop_h": 200}, "'hoop_h': does not suit")]
)
def test_an_implausible_hoop_is_refused_by_its_side(row, words):
    with pytest.warns(UserWarning, match=words):
        assert checked(**{"hoop_b": 320, "hoop_h": 520} | row).status == "refused"


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("code", ["aci318", "ec2"])
def test_a_second_check_agrees_with_the_first(run, code, units):
    Path("s.csv").write_text(
        "id,section,cover_mm,fc_MPa,fy_MPa,bars,stirrups,aggregate_mm,T_kNm,M_kNm\n"
        "at the widest spacing,300x400mm,30,30,500,6T16,T10@175mm,,25,\n"
        "one full layer,12x28in,38.1,30,420,2#6 top + 4#8 bottom + 2#5 sides,#4@6in,,20,300\n"
        "coarse aggregate,300x600mm,30,30,420,2T16 top + 5T20 bottom + 2T16 sides,T10@125mm,32,20,200\n"
    )
    options = ["--code", code, "--units", units]
    run("check", "s.csv", *options, "--out", "r.csv")
    first, second = pd.read_csv("r.csv"), run("check", "r.csv", *options, "--format", "csv").table
    assert second.status.tolist() == first.status.tolist()
    assert second.utilisation.tolist() == pytest.approx(first.utilisation.tolist(), rel=1e-5)


@pytest.mark.parametrize(("hoop", "cover"), [((280, 480), 56), ((330, 530), 31), ((332, 532), 30), ((336, 536), 30)])
def test_a_hoop_deeper_than_the_cover_gives_the_cover(hoop, cover):
    assert checked(hoop_b=hoop[0], hoop_h=hoop[1], cover=30).cover_mm == cover


@pytest.mark.parametrize("command", ["design", "aids"])
def test_a_design_to_a_code_takes_one_cover(run, command):
    pd.DataFrame([BEAM | {"hoop_b": 350, "hoop_h": 480}]).to_csv("s.csv", index=False)
    result = run(command, "s.csv", "--code", "aci318")
    assert (result.status, "gives two covers" in result.err) == (2, True)


@pytest.mark.parametrize(("hoop", "cover"), [((324, 524), 30), ((280, 480), 56)])
def test_a_design_keeps_a_cover_that_suits_the_hoop(run, hoop, cover):
    pd.DataFrame([BEAM | {"hoop_b": hoop[0], "hoop_h": hoop[1], "cover": 30}]).to_csv("s.csv", index=False)
    result = run("design", "s.csv", "--code", "aci318", "--format", "csv")
    assert (result.table.cover_mm[0], "build to the cover" in result.err) == (cover, True)
