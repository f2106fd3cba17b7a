"""Tables of forces and office layouts. The readings were worked out from the files and the vendors' conventions."""

import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from torsion_charts import check, design
from torsion_charts.cli.beam_options import PROGRAM_NAMES
from torsion_charts.schedule import programs
from torsion_solver import InputError

DATA, EXAMPLES = Path(__file__).parents[1] / "data/force-tables", Path(__file__).parents[2] / "examples"
SECTION = ["--section", "350x650", "--fc", 32, "--fy", 500, "--cover", 30]
BEAM = [*SECTION, "--bars", "3T16 top + 3T20 bottom + 2T12 sides", "--stirrups", "T10@125"]
ONE = {"section": "350x650", "fc": 32, "fy": 500, "cover": 30, "bars": "3T16 T&B + 2T12 sides", "stirrups": "T10@125"}
TF = 9.80665


def actions(table):
    """T and V by their size."""
    found = table[["T_kNm", "M_kNm", "V_kN", "N_kN"]].fillna(0)
    return found.assign(T_kNm=found.T_kNm.abs(), V_kN=found.V_kN.abs()).to_numpy()


@pytest.fixture
def checked(run):
    def checked(text, *options, beam=BEAM):
        Path("f.csv").write_text(text.replace("|", "\n"), encoding="utf-8")
        return run("check", "f.csv", *beam, *options, "--format", "csv")

    return checked


@pytest.mark.parametrize(
    ("name", "program", "first_rows"),
    [
        ("envelope-max-min.csv", "", [[104, 80, 110, 0], [104, -95, 110, 0], [24, 60, 90, 0], [24, -75, 90, 0]]),
        ("units-in-title.csv", "", [[103.95, 58.84, 93.16, 0]]),
        ("eurocode-axes.csv", "RFEM", [[31, -142, 96, 0]]),
        ("midas.csv", "midas", [[33, -136, 102, 0], [33, 136, 102, 0]]),
        ("etabs.csv", "ETABS", [[36, 40, 60, 420], [36, 90, 10, 420]]),
        ("staad.tsv", "STAAD", [[34, -152, 118.2, 0], [34, -104, 96.4, 0], [21.5, -58, 63, 0]]),
        ("robot.csv", "Robot", [[96.3, -131, 104.5, 0]]),
        ("kN-mm.csv", "ETABS", [[22.5, -60, 50, 0]]),
    ],
)
def test_exports(run, name, program, first_rows):
    result = run("check", DATA / name, *BEAM, "--code", "aci318", "--out", "r.csv")
    table = pd.read_csv("r.csv")
    assert actions(table)[: len(first_rows)] == approx(np.array(first_rows), abs=0.01)
    assert (f"a table of {program}" in result.err) == bool(program)
    again = run("check", "r.csv", "--code", "aci318", "--format", "csv")
    assert (again.table.status.tolist(), "not used" in again.err) == (table.status.tolist(), False)


@pytest.mark.parametrize(
    ("text", "options", "rows"),
    [
        ("id,Mu- (kNm)|A,300", [], [[0, -300, 0, 0]]),
        ("id,Mu- (kNm)|A,300", ["--column", "M_tfm=Mu- (kNm)"], [[0, -300 * TF, 0, 0]]),
        ("id,M sagging,Moment (hogging)|A,80,-95", [], [[0, 80, 0, 0], [0, -95, 0, 0]]),
        ("id,Mmax,Mmin,Max shear|A,80,95,40", [], [[0, 80, 40, 0], [0, -95, 40, 0]]),
        ("id,Mu (kNm),,Tu|,max,min,|A,80,-95,5", [], [[5, 80, 0, 0], [5, -95, 0, 0]]),
        ('id,"T,Ed,max","Mz,Ed",Design shear|A,5,80,40', [], [[5, 80, 40, 0]]),
        ("id,Mu left,Mu mid,Vu left|A,90,60,70", [], [[0, 90, 70, 0], [0, -90, 70, 0], [0, 60, 70, 0]]),
        ("id,Mu left,Mu mid|A,-90,60", [], [[0, -90, 0, 0], [0, 60, 0, 0]]),
        ("id,NEd,T|A,-400,5", ["--code", "ec2"], [[5, 0, 0, -400], [5, 0, 0, 400]]),
        ("id,NEd,T|A,-400,5", [], [[5, 0, 0, -400]]),
        ("id,Pu,T|A,-400,5", ["--column", "-N=Pu"], [[5, 0, 0, 400]]),
        ("id,A,C|A,5,-9", ["--column", "T=A", "--column", "T=C"], [[9, 0, 0, 0]]),
        ("id,T (daN.m),M (tonf-mm),V (kgf)|A,500,2000,1000", [], [[5, 2 * TF, TF, 0]]),
        ("id,T,M|,kN-m,kN-m|A,5,9000", ["--column", "M_kNmm=M"], [[5, 9, 0, 0]]),
        ("Units: kN, mm|id,T,V|A,5000,7", [], [[5, 0, 7, 0]]),
        ("Units: kN, mm|id,T,V,s|A,5,7,125", [], [[5, 0, 7, 0]]),
        ("id,T,V|A,1,1|Note: all forces in tonnes", [], [[TF, 0, TF, 0]]),
        ("Level TF, under a 5 t crane|id,T,V|A,1,1", [], [[1, 0, 1, 0]]),
        ("Bar/Node/Case,FX,FZ,MX,MY|1/2/3,100,1,2,3", ["--column", "N_kN=FX"], [[2, 3, 1, -100]]),
        ("Beam,L/C,Node,Fx,Fy,Mx,Mz|1,1,1,50,1,2,30|,,2,-50,1,2,9", [], [[2, -30, 1, -50], [2, 9, 1, -50]]),
        ("Beam,L/C,Node,Fy,Mx,Mz|1,1,2,1,2,30", [], [[2, 30, 1, 0], [2, -30, 1, 0]]),
        ('id,TEd,"My,Ed","Vz,Ed"|A,5,80,40', [], [[5, 80, 40, 0], [5, -80, 40, 0]]),
        ("id,+Mu,-Mu|A,80,95", [], [[0, 80, 0, 0], [0, -95, 0, 0]]),
        ("id,Mu (top),Mu_bottom|A,95,80", [], [[0, 80, 0, 0], [0, -95, 0, 0]]),
        ("id,Mu (hogging -ve)|A,80", [], [[0, 80, 0, 0], [0, -80, 0, 0]]),
        ("id,Mu (hogging -ve)|A,80", ["--column", "M=Mu (hogging -ve)"], [[0, 80, 0, 0]]),
        ("id,N (compression +ve)|A,-80", [], [[0, 0, 0, -80], [0, 0, 0, 80]]),
        ("id,Mu (+/-)|A,80", [], [[0, 80, 0, 0], [0, -80, 0, 0]]),
        ("Signs: hogging positive|id,Mu|A,80", [], [[0, 80, 0, 0], [0, -80, 0, 0]]),
        ("id,Mu left,Mu mid|A,90,-5", [], [[0, 90, 0, 0], [0, -90, 0, 0], [0, -5, 0, 0]]),
        ("id,Tu,Vu,Units|A,1,2,tonf-m", [], [[TF, 0, 2 * TF, 0]]),
        ("id,Tu (t.m),Vu (t)|A,1,2", [], [[TF, 0, 2 * TF, 0]]),
        (
            "Beam,Output Case,Step Type,V2,T,M3|A,E,Max,230,2,100|A,U,,1,1,1|A,E,Min,20,-34,10|A,RS,Max,1,1,7",
            [],
            [[34, 100, 230, 0], [34, 10, 230, 0], [1, 1, 1, 0], [1, 7, 1, 0], [1, -7, 1, 0]],
        ),
        ("MEMBER,LOAD,JT,AXIAL,SHEAR-Y,TORSION,MOM-Z|1,3,1,0,5,2,30|,,2,0,5,2,9", [], [[2, -30, 5, 0], [2, 9, 5, 0]]),
        ("Member/Point (m)/Case;FZ;MX;MY|1/ origin/ 3;80,00>>;2,00;-9,00<<", [], [[2, -9, 80, 0]]),
        ("id,T,My,Vz|A,5,80,40", ["--from", "rfem"], [[5, 80, 40, 0]]),
    ],
)
def test_spellings(checked, text, options, rows):
    assert actions(checked(text, *options).table) == approx(np.array(rows), rel=1e-5)


@pytest.mark.parametrize("heading", ["Pu", "P", "SF", "Fz", "Mx", "Wind moment", "Querkraft", "Q (kN)", "Fy (kN)"])
def test_an_unread_action_holds_its_rows_up(checked, run, heading):
    text = f"id,T,{heading}|A,5,400|B,5,0|C,,7"
    result = checked(text)
    assert (result.table.status.tolist(), result.status) == (["not verified", "ok", "not verified"], 1)
    assert heading in result.table.reason[0]
    Path("r.csv").write_text(result.out, encoding="utf-8")
    assert run("check", "r.csv", "--code", "ec2", "--format", "csv").table.status[0] == "not verified"
    assert checked(text, "--column", f"ignore={heading}").status == 0
    for options in [], ["--code", "ec2"]:
        designed = run("design", "f.csv", *SECTION, *options, "--format", "csv").table
        assert (designed.status[0], designed.bars.isna()[0]) == ("not verified", True)


def test_many_headings_look_like_actions():
    names = (
        "Mhog|Mspan|Mi|ML|MuA|Mu_I|Mu at face|Mu seismic|Flexure|Vu@d|Vu EQ|Tu eq|MOM-Z|Mu intermediate|Max Fz|M env"
    )
    for name in names.split("|"):
        with pytest.warns(UserWarning, match="columns not used"):
            assert check(ONE | {"T": 5, name: 900}).status[0] == "not verified", name


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("id,T,V|,kNm,kN|A,1,1|id,T,V|,tf-m,tf|B,1,1", "changes the units"),
        ("Beam,Output Case,Case Type,V2,T,M3|A,Dead,LinStatic,1,1,1", "unfactored"),
        ("id,Material,T|A,C20/25,5", "weaker concrete"),
    ],
)
def test_what_is_not_passed(checked, text, words):
    result = checked(text, "--code", "ec2")
    assert (result.status > 0, words in result.out + result.err) == (True, True)


@pytest.mark.filterwarnings("ignore:.*row")
def test_the_units_of_the_beams_put_bare_forces_in_doubt():
    beam = {"id": "A", "b_in": 12, "h_in": 24, "fc_psi": 4000, "fy_ksi": 60, "bars": "4#8", "stirrups": "#4@4in"}
    assert check(beam, loads={"id": "A", "T": 5}).status[0] == "refused"
    assert check(beam, loads={"id": "A", "T": 5}, units="us").T_kipft[0] == approx(5)


def test_the_grade_of_the_stirrups():
    beam = {k: v for k, v in ONE.items() if k not in ("fc", "fy")}
    for more in {"Material": "C30/37;Fy500;Fys250"}, {"Material": "C30/37 B500B", "Link grade": 250}:
        assert check(beam | more).loc[0, ["fyl_MPa", "fyt_MPa"]].tolist() == [500, 250]


def test_a_second_layer_is_not_put_in_the_first():
    beam = {k: v for k, v in ONE.items() if k != "bars"} | {"id": "A"}
    with pytest.raises(InputError, match="second layer"):
        check(beam | {"Layer": ["Top", "Bottom 1", "Bottom 2"], "bars": "2T20"})
    advised = check(beam | {"Layer": ["Top", "Bottom"], "bars": ["2T20", "2T25+2T20"]})
    assert advised.bars.tolist() == ["2T20 top + 2T25 bottom + 2T20 bottom"]


def test_other_columns_hold_nothing_up(checked):
    assert (
        checked(
            "id,T,Span (m),span_m,Shear ratio,Load case,Length,Qty,Side,SL,Remarks|A,5,6,6,0.4,3,7000,2,N,3.2,see 12"
        ).status
        == 0
    )


def test_a_lateral_moment_far_above_the_main_one(checked):
    text, options = "id,T,My,Mz|A,5,10,1", ["--ignore", "My", "--code", "ec2"]
    assert "axes-in-doubt" in checked(text, *options).table.findings[0]
    assert checked(text, *options, "--from", "plain").status == 0


def test_the_programs_are_named_alike():
    assert PROGRAM_NAMES == programs.NAMES


@pytest.mark.filterwarnings("ignore:.*row")
@pytest.mark.parametrize("ending", ["ods", "xls"])
def test_errors_and_merges_in_older_workbooks(ending):
    assert check(DATA / f"merged-moment.{ending}").M_kNm.tolist() == [150, 150]
    result = check(DATA / f"error-cell.{ending}")
    assert (result.status.tolist(), "#DIV/0!" in result.reason[0]) == (["refused", "ok"], True)


def test_a_grade_in_the_name(run):
    table = run("check", DATA / "section-name-with-grade.csv", *BEAM[4:], "--format", "csv").table
    assert table.loc[0, ["id", "storey", "b_mm", "h_mm", "fc_MPa", "T_kNm", "V_kN"]].tolist() == [
        *["B4", "L2", 350, 700, 35, 27.5, 140.5]
    ]
    cube = ONE | {"section": "B230X450M20"}
    del cube["fc"]
    assert check(cube, cube_factor=0.8).fc_MPa[0] == 16


def test_count_and_diameter(run):
    start = ["check", DATA / "count-and-diameter.csv", "--fc", 30, "--fy", 500, "--format", "csv"]
    advice = run(*start).err.split("--column '")[1].split("'")[0]
    assert run(*start, "--column", advice).table.Al_mm2[0] == approx(741.4, abs=0.1)
    row = run(*start, "--column", "bottom_bars=n1 x db1 + n2 x db2", "--column", "top_bars=n3 x db3").table.iloc[0]
    assert [row.Al_mm2, row.Al_top_mm2, row.At_mm2, row.s_mm] == approx([741.4, 226.2, 50.3, 150], abs=0.1)
    named = {"Top no.": 2, "Top dia (mm)": 16, "Bot no.": 3, "Bot dia (mm)": 20}
    assert check({k: v for k, v in ONE.items() if k != "bars"} | named).bars[0] == "2T16 top + 3T20 bottom"


def test_a_row_for_each_layer(run):
    table = run("check", DATA / "row-per-layer.xlsx", "--fc", 30, "--fy", 420, "--format", "csv").table
    assert table.bars.tolist() == ["4#7 top + 4#7 bottom", "5#8 top + 4#8 bottom"]


def test_left_middle_and_right():
    table = check(DATA / "left-mid-right.csv", hash_bars="mm")
    assert table.station.tolist() == ["left", "mid"] * 3
    found = table.loc[0, ["fc_MPa", "fyl_MPa", "Al_top_mm2", "Al_bottom_mm2", "s_mm"]].tolist()
    assert found == approx([30, 500, 1256.6, 628.3, 100], abs=0.1)


@pytest.mark.filterwarnings("ignore:columns not used")
def test_steel_without_a_place_is_checked_too():
    beam = {k: v for k, v in ONE.items() if k != "bars"} | {"Top": "2T16", "Bottom": "2T20", "Middle bars": "2T10"}
    table = check(beam | {"Stirrups (ends)": "T10@75"})
    assert table[["station", "s_mm"]].values.tolist() == [["end", 75], ["elsewhere", 125]]


def test_the_hoop_gives_the_cover():
    row = check(pd.read_csv(DATA / "validate-assumed-cover.csv").drop(columns="T_test").assign(dt=8)).iloc[0]
    assert row.cover_mm == 18 - 4


def test_no_torque_is_no_error(run):
    assert run("check", DATA / "tiny-or-zero-torque.csv", "--fc", 40, "--fy", 460, "--model", "ca-stm").status < 2


def test_joining():
    beams = pd.DataFrame([ONE | {"id": name} for name in ("b 1", "B2", "501")])
    forces = pd.DataFrame(
        {"Story": ["L1", "L2", "L1", "L1", "L1"], "Label": ["B1", "B1", "B9", "B9", "B4"], "T": [5, 90, 1, 2, 7]}
    ).assign(UniqueName=[1, 2, 3, 3, 501])
    with pytest.warns(UserWarning) as warned:
        table = check(beams, loads=forces, code="ec2")
    assert table[["id", "storey", "status"]].values.tolist() == [
        ["b 1", "L1", "ok"],
        ["b 1", "L2", "too weak"],
        ["B2", "", "not verified"],
        ["501", "L1", "ok"],
        ["B9", "L1", "refused"],
    ]
    assert [str(own.message).rpartition(": ")[2] for own in warned][-2:] == ["B2", "L1 B9"]
    with pytest.raises(InputError, match="no column of an action"):
        check(beams, loads=forces.drop(columns="T"))


def test_actions_in_both_files_are_all_checked():
    table = check(ONE | {"id": "A", "T": 9, "V": 50}, loads={"id": ["A", "A"], "T": [1, 2], "M": [3, 4]}, code="ec2")
    assert actions(table).tolist() == [[1, 3, 50, 0], [2, 4, 50, 0], [9, 0, 50, 0]]


def test_one_workbook_holds_both(run):
    with pd.ExcelWriter("job.xlsx") as book:
        pd.DataFrame([ONE | {"id": "A"}]).to_excel(book, sheet_name="Beams", index=False)
        pd.DataFrame({"id": ["A"], "case": "U1", "T": 5, "M": 9, "V": 7}).to_excel(book, sheet_name="F", index=False)
    assert run("check", "job.xlsx", "--loads", "job.xlsx", "--code", "ec2", "--format", "csv").table.M_kNm[0] == 9
    assert "overwrite" in run("check", *BEAM, "--loads", "job.xlsx", "--out", "job.xlsx").err


@pytest.mark.filterwarnings("ignore:.*row")
def test_the_envelope_shows_the_worst():
    cases = {"id": list("AAABBCCDD"), "T": [5, 20, 9, 5, "?", 5, 0, 5, 0], "M": [0, 0, 0, 0, 0, 0, 900, 0, 0]}
    table = check(pd.DataFrame(ONE | cases), envelope=True)
    assert table.status.tolist() == ["ok", "refused", "not verified", "ok"]
    assert (table.T_kNm[0], table.cases.tolist()) == (20, [3, 2, 2, 2])


@pytest.mark.parametrize(
    "basis", [{"code": "aci318"}, {"code": "ec2"}, {"model": "space-truss", "ignore": "V"}, {"ignore": "M,V,N"}]
)
def test_one_cage_passes_every_case(basis):
    random = np.random.default_rng(3)
    sections = pd.DataFrame({"id": range(12), "b": 400, "h": random.choice([600, 750], 12), "fc": 30, "fy": 420})
    limits = {"T": (10, 45), "M": (-180, 180), "V": (0, 200)}
    forces = pd.DataFrame({"id": np.arange(60) % 12} | {k: random.uniform(*span, 60) for k, span in limits.items()})
    cages = design(sections.assign(cover=30), loads=forces, envelope=True, **basis)
    assert (len(cages), set(cages.status)) == (12, {"ok"})
    assert check(cages, loads=forces, **basis).status.tolist() == ["ok"] * 60
    assert len(design(sections.assign(cover=30), loads=forces, **basis)) == 60


def test_the_two_moments_of_a_row_share_a_cage():
    section = {k: ONE[k] for k in ("section", "fc", "fy", "cover")}
    table = design(pd.DataFrame([section | {"Mmax": 200, "Mmin": -250}], index=[7]), code="ec2")
    assert (table.index.tolist(), table.bars.nunique(), set(table.status)) == ([7, 7], 1, {"ok"})


def test_other_national_parameters_must_be_given_again(run):
    shutil.copy(EXAMPLES / "frame.csv", ".")
    run("design", "frame.csv", "--code", "ec2", "--alpha-cc", 0.85, "--out", "d.csv")
    assert [run("check", "d.csv", "--code", "ec2", *more).status for more in ([], ["--alpha-cc", 0.85])] == [1, 0]


@pytest.mark.parametrize("moment", ["100", "+100", "−100", "(100)", "'100", ".1e3"])
def test_a_lone_extreme_is_checked_both_ways_however_it_is_written(checked, moment):
    result = checked(f"Beam,Output Case,Step Type,V2 (kN),T (kNm),M3 (kNm)|A,EQ,Max,1,1,{moment}", "--code", "ec2")
    assert sorted(result.table.M_kNm) == [-100, 100]


def test_saved_results_stay_unfactored(checked):
    first = checked("Beam,Output Case,Case Type,V2,T,M3|A,Dead,LinStatic,1,1,1", "--code", "ec2")
    again = checked(first.out, "--code", "ec2", beam=[])
    assert (again.table.status[0], "unfactored" in again.table.findings[0]) == ("not verified", True)
