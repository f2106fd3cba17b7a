"""The user's own cases on the design aids: none is marked where it does not belong, and none is lost."""

import re
from pathlib import Path

import pandas as pd
import pytest
from pypdf import PdfReader

from drawn import assert_legible
from torsion_charts import plot_section_choice, plot_shear_torsion_aid, plot_steel_aid
from torsion_solver import Actions

LOOK = ["--dpi", 50, "--jobs", 1]
GIVEN = ["--fc", 30, "--fy", 420, "--cover", 30, *LOOK]


def first_page():
    return " ".join(PdfReader("aids/aids.pdf").pages[0].extract_text().split())


def test_loads_go_to_their_own_section_or_to_all(run):
    Path("own.csv").write_text("id,section,T,V\nA,300x500,20,100\nB,400x600,50,200\nC,250x250,1,1\n")
    result = run("aids", "--section", "300x500, 400x600", "--loads", "own.csv", "--code", "aci318", *GIVEN)
    assert "not in the list: C" in result.err
    points = pd.read_csv("aids/charts/shear-torsion-300x500.csv").query("curve == 'cases'")
    assert points.iloc[:, 2:].values.tolist() == [[100, 20]]
    Path("all.csv").write_text("id,T\nA,-30\n")
    run("aids", "--section", "300x500", "--loads", "all.csv", *GIVEN)
    assert set(pd.read_csv("aids/charts/steel-300x500.csv").query("curve == 'A'").level) == {30}


def test_a_case_goes_to_no_section_that_its_row_contradicts(run):
    rows = "box,300x500,100,,,,20", "weak,300x500,,20,,,20", "deep,,,,50,,20", "mild,,,,,250,20", "round,D300,,,,,20"
    Path("l.csv").write_text(
        "\n".join(
            ["id,section,wall,fc,cover,fy,T", *rows, "any,,,,,,21", "strong,,,40,,,20", "same,300x500,,30,30,420,9"]
        )
    )
    assert run("aids", "--section", "300x500", "--loads", "l.csv", "--code", "aci318", *GIVEN).status == 0
    points = pd.read_csv("aids/charts/shear-torsion-300x500.csv").query("curve == 'cases'")
    assert points.T_kNm.tolist() == [21, 9]
    assert "not in the list: box, weak, deep, mild, round, strong" in first_page()


@pytest.mark.parametrize(
    ("plot", "options", "named"),
    [
        (plot_steel_aid, {}, ["does not cover: huge", "bending is not covered for: sheared, bent"]),
        (plot_shear_torsion_aid, {}, ["does not cover: sheared, huge"]),
        (plot_section_choice, {"code": "ec2"}, ["any section listed for them: sheared, huge"]),
    ],
)
def test_a_case_that_is_too_much_is_named_at_any_size_and_warned_of(plot, options, named):
    loads = {
        "huge": Actions(torque=9e8),
        "bent": Actions(torque=3e7, moment=1e8),
        "sheared": Actions(torque=2e7, shear=5e6),
    }
    with pytest.warns(UserWarning) as caught:
        ax = plot(size="double", loads=loads, **options)
    heading = " ".join(ax.get_legend().get_title().get_text().split())
    for words in named:
        assert words in heading
    assert {"huge", "sheared"} <= set(re.findall(r"\w+", " ".join(str(own.message) for own in caught)))


def test_a_hoop_gives_the_cover_of_aids_and_designs(run):
    """The hoop's centreline lies 75 mm in, so the cover to an 8 mm stirrup is 71 mm."""
    Path("s.csv").write_text("id,b,h,fc,fy,hoop_b,hoop_h,T\nB1,400,600,30,500,250,450,30\n")
    assert "assumed" not in run("aids", "s.csv", "--code", "aci318", *LOOK).err
    table = pd.read_csv("aids/tables/capacity.csv")
    assert set(table.cover_mm) == {71}
    hooped = table.drop(columns="cover_mm").assign(hoop_b=250, hoop_h=450, T_kNm=table.T_capacity_kNm)
    hooped.to_csv("loaded.csv", index=False)
    assert run("check", "loaded.csv", "--code", "aci318", "--format", "csv").table.utilisation.max() <= 1
    for method in [], ["--code", "aci318"]:
        assert run("design", "s.csv", *method, "--format", "csv").table.cover_mm.tolist() == [71]


def test_a_solid_row_or_another_hoop_is_not_marked_on_a_box(run):
    Path("l.csv").write_text("id,wall,hoop_b,T\nsolid,0,,90\nblank,,,80\nhooped,120,350,70\nbox,120,,60\n")
    assert (
        "list: solid, blank, hooped."
        in run("aids", "--section", "500x700", "--wall", 120, "--loads", "l.csv", *GIVEN).err
    )


def test_bare_loads_are_read_in_the_units_of_the_sections(run):
    given = [
        "--section",
        "12x24in",
        "--fc",
        "4000psi",
        "--fy",
        "60ksi",
        "--cover",
        "1.5in",
        "--code",
        "aci318",
        "--loads",
        "l.csv",
    ]
    Path("l.csv").write_text("id,T,V\nA,0,150\n")
    assert "Beyond the section limit as drawn: A" in run("aids", *given, *LOOK).err
    assert set(pd.read_csv("aids/tables/not-covered.csv").V_kN.round(1)) == {667.2}
    Path("l.csv").write_text("id,T,V\nA,30,60\n")
    result = run("aids", *given, *LOOK)
    assert (result.status, "could be in" in result.err) == (2, True)


def test_every_uncovered_case_is_listed_in_full_and_the_worst_come_first(run):
    names = [f"Ground Floor B{k} 1.2D+1.0L+1.0Ex" for k in range(40)]
    rows = (f"{name},{100 + k},50,{k % 2}" for k, name in enumerate(names))
    Path("l.csv").write_text("\n".join(["id,T,V,N", *rows]))
    result = run("aids", "--section", "300x500", "--loads", "l.csv", "--code", "aci318", *GIVEN)
    assert (result.status, f"as drawn: {names[38]}, {names[36]}" in result.err) == (0, True)
    listed = pd.read_csv("aids/tables/not-covered.csv")
    assert listed.groupby("chart").case.agg(set).tolist() == [set(names)] * 2
    assert set(listed[listed.T_kNm % 2 == 1].reason) == {"Not covered, for its axial force"}
    assert f"listed for them: {names[38]} and 19 more" in first_page()
    assert "other inputs: tables/not-covered.csv" in run("aids", "--section", "300x500", "--code", "aci318", *GIVEN).err


@pytest.mark.filterwarnings(
    "error:.*no room to label", "ignore:Too much", "ignore:Beyond the", "ignore:Not covered", "ignore:.*is not covered"
)
@pytest.mark.parametrize("plot", [plot_steel_aid, plot_shear_torsion_aid, plot_section_choice])
def test_many_cases_leave_the_chart_its_room(plot):
    kinds = {}, {"axial": 1e3}, {"lateral_shear": 1e3}, {"moment": 1e6}
    loads = {
        f"Level 3 B{k} 1.2D+1.6L+0.5S at 2500": Actions(torque=1e6 * k, shear=2e3 * k, **kinds[k % 4])
        for k in range(300)
    }
    ax = plot(code="ec2", loads=loads)
    assert ax.get_position().height > 0.8 * plot(code="ec2").get_position().height
    assert_legible(ax.figure)


def test_a_schedules_case_is_judged_against_its_own_section(run):
    Path("s.csv").write_text("id,b,h\nsmall,250,400\nlarge,500,800\nidle,500,800\n")
    Path("l.csv").write_text("id,T,V,M\nsmall,60,200,0\nlarge,70,200,900\n")
    result = run("aids", "s.csv", "--loads", "l.csv", "--code", "ec2", *GIVEN)
    assert "Bending is not covered for: large" in result.err
    page = PdfReader("aids/charts/shear-torsion-500x800.pdf").pages[0].extract_text()
    assert "Bending is not covered for: large" in " ".join(page.split())
    for words in "listed for them: small.", "no row for this beam: idle.":
        assert words in first_page()
