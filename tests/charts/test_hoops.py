"""Whatever a row says of where its steel lies reaches the verdict."""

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


@pytest.mark.parametrize(("hoop", "cover"), [((280, 480), 56), ((330, 530), 30), ((332, 532), 30)])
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
