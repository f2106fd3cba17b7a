"""A beam is ok only if every action given was checked, and nothing that is known contradicts the result."""

import json
import shlex

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pypdf import PdfReader
from pytest import approx

from reference_bending import bending_by_hand
from torsion_charts import check
from torsion_charts.cli.beam_options import MODEL_NAMES
from torsion_solver import InputError

SECTION = "--section 300x500 --fc 30 --fy 420"
S1 = {"section": "300x500", "fc": 30, "fy": 420, "bars": "4T16", "stirrups": "T10@150"}
ACTIONS = {"M": "M_kNm", "V": "V_kN", "N": "N_kN", "My": "My_kNm", "Vz": "Vz_kN"}
TAKEN = {"space-truss": ("M", "N"), "ca-stm": tuple(ACTIONS)}


@pytest.fixture
def verdict(run):
    def verdict(options, section=SECTION):
        result = run("check", *shlex.split(f"{section} {options} --format json"))
        (row,) = json.loads(result.out)
        assert result.status == (row["status"] in ("not verified", "too weak"))
        assert bool(row["reason"]) == (row["status"] not in ("ok", "no load"))
        return row

    return verdict


@pytest.mark.parametrize(
    ("beam", "unsafe", "code", "sound"),
    [
        ("4T16 --stirrups T10@150 --torque 25", "--moment 900 --shear 1500", "unchecked-V", "--moment 0"),
        ("'2T10 top + 5T25 bottom' --stirrups T12@100", "--torque 55", "fails-symmetric", "--torque 20"),
        ("2T10+5T25 --stirrups T12@100", "--torque 55", "fails-symmetric", "--torque 20"),
        (
            "'2T10 top + 5T25 bottom' --stirrups T12@100 --model ca-stm --steel-layout thesis",
            "--torque 42",
            "fails-symmetric",
            "--torque 20",
        ),
        ("'4T20 bottom' --stirrups T12@100", "--torque 5", "too-few-bars", None),
        ("'4T20 bottom' --stirrups T12@100 --model space-truss --moment 50", "--torque 5", "too-few-bars", None),
        ("'1T25 top + 3T25 bottom' --stirrups T12@100", "--torque 5", "too-few-bars", None),
        ("'4T20 sides' --stirrups T12@100", "--torque 5", "too-few-bars", None),
        ("'2T12 T&B + 1T25 side' --stirrups T10@150", "--torque 35", "fails-symmetric", "--torque 25"),
        ("2T12+4T25 --stirrups T10@150 --model ca-stm --torque 10", "--moment -100", "fails-symmetric", "--moment 0"),
        ("4T25 --stirrups T10@150 --torque 5", "--wall 30", "steel-outside-wall", "--wall 35"),
        ("2T25 --stirrups T10@150", "--torque 35", "too-few-bars", None),
        ("4T20 --torque 30", "--stirrups T20@900", "stirrups-miss-cracks", "--stirrups T12@200"),
        ("4T16 --stirrups T10@150 --torque 5 --cover 40", "--wall 60", "steel-outside-wall", "--wall 90"),
        ("8T32 --stirrups T16@60 --model space-truss", "--torque 160", "fails-struts", "--torque 60"),
        ("8T25 --stirrups T12@80 --model hsu-1990", "--torque 85", "fails-struts", "--torque 60"),
        ("4T20 --stirrups T10@100 --model hsu-1990 --wall 30", "--torque 50", "fails-struts", "--torque 25"),
        ("4T10 --stirrups T6@150 --model smmt", "--torque 29", "fails-cracked", "--torque 12"),
        ("4T10 --stirrups T6@150 --model multi-potential", "--torque 29", "fails-cracked", "--torque 12"),
        ("4T10 --stirrups T6@150 --model ca-stm", "--torque 29", "fails-cracked", "--torque 12"),
        (
            "'2T16 top + 2T16 bottom' --stirrups T10@150 --cover 40 --model ca-stm --torque 1",
            "--moment 60",
            "fails-bending",
            "--moment 55",
        ),
        (
            "'2T32 top + 4T40 bottom' --stirrups T10@100 --model space-truss --torque 1",
            "--moment 560",
            "fails-bending",
            "--moment 300",
        ),
        ("4T16 --stirrups T10@150 --model space-truss --torque 1", "--axial 300", "fails-bending", "--axial 200"),
    ],
)
def test_unsafe_beams_are_held_up_and_sound_ones_are_not(verdict, beam, unsafe, code, sound):
    row = verdict(f"--bars {beam} {unsafe}")
    assert (row["status"], code in row["findings"].split(), row["utilisation"] <= 1) == ("not verified", True, True)
    if sound:
        assert verdict(f"--bars {beam} {sound}")["status"] == "ok"


def test_the_bounds_are_the_strengths_that_they_name(verdict):
    uneven = verdict("--bars '2T16 top + 5T25 bottom' --stirrups T10@150")
    assert uneven["Tn_bound_kNm"] == approx(51.68, rel=1e-3)  # that of 4T16
    bent = verdict("--bars '2T16 T&B' --stirrups T10@150 --cover 40 --model ca-stm --torque 1 --moment 60")
    assert 60 / 0.75 / bent["utilisation_bound"] == approx(75.6, abs=0.1)
    assert 60 / 0.75 / bent["utilisation"] == approx(87.8, abs=0.1)  # the model's own strength stands


def test_a_deep_beam_is_not_given_its_cracking_shear(verdict):
    """ACI 318 gives it 0.75 (0.17 √30 × 300 + 2 × 28.3 × 420/250) × 1150 = 323 kN."""
    beam = "--bars '3T25 T&B' --stirrups T6@250 --model ca-stm --torque 2 --shear"
    rows = [verdict(f"{beam} {shear}", "--section 300x1200 --fc 30 --fy 420") for shear in (330, 150)]
    assert [row["status"] for row in rows] == ["not verified", "ok"]


def test_the_count_of_bars_survives_a_round_trip(run):
    pd.DataFrame([S1 | {"bars": bars, "T": 20} for bars in ("2#10", "4#10", "2T10+5T25")]).to_csv("in.csv", index=False)
    run("check", "in.csv", "--hash-bars", "us", "--out", "r.csv")
    again = run("check", "r.csv", "--format", "csv")
    assert again.table.findings.equals(pd.read_csv("r.csv").findings)
    assert (again.table.status.tolist(), "not used" in again.err) == (["not verified", "ok", "ok"], False)
    by_area = {"section": "300x500", "fc": 30, "fy": 420, "Al": 982, "stirrups": "T10@150", "T": 20}
    assert [check(by_area | {"bar_diameter": size}).status[0] for size in (25, 16)] == ["not verified", "ok"]


def test_ignoring_is_recorded_in_every_output(run):
    options = shlex.split(f"check {SECTION} --bars 4T16 --stirrups T10@150 --torque 25 --moment 900 --shear 1500")
    held = run(*options, "--out", "r.csv")
    assert (held.status, "1 row: 1 not verified" in held.err, "--ignore M" in held.err) == (1, True, True)
    assert pd.read_csv("r.csv").loc[0, ["M_kNm", "V_kN"]].tolist() == [900, 1500]
    assert run(*options, "--ignore", "M").status == 1
    options += ["--ignore", "v, m"]
    assert run(*options, "--out", "r.xlsx", "--plot", "p.pdf", "--report", "r.pdf").status == 0
    outputs = [run(*options).out, openpyxl.load_workbook("r.xlsx")["Notes"]["A4"].value]
    outputs += [PdfReader(name).pages[page].extract_text() for name, page in (("p.pdf", 0), ("r.pdf", 0), ("r.pdf", 1))]
    assert all("Ignored on request: M,V" in " ".join(text.split()) for text in outputs)
    assert (
        run(*options, "--format", "csv").table.ignored[0]
        == pd.read_excel("r.xlsx", engine="calamine").ignored[0]
        == "M,V"
    )


def test_an_ignored_action_is_not_given_to_the_model():
    rows = [check(S1 | {"T": 20} | more, "space-truss", ignore=["M"]).iloc[0] for more in ({}, {"M": 900})]
    assert (rows[1].status, rows[1].Tn_kNm) == ("ok", rows[0].Tn_kNm)
    with pytest.raises(InputError, match="can be ignored, not 'T'"):
        check(S1, ignore="M,T")


@pytest.mark.parametrize("model", ["stm", "space-truss", "ca-stm"])
def test_no_torque_is_no_error(run, model):
    beam = {"section": "400x650", "fc": 40, "fy": 460, "Al_top": 1570, "Al_bottom": 1570, "At": 113, "s": 125}
    rows = [beam | {"T": torque, "V": 310, "M": moment} for torque, moment in ((0, -150), (None, -150), (0, -900))]
    pd.DataFrame(rows + [rows[0] | {"T": 0.01}] * (model == "ca-stm")).to_csv("in.csv", index=False)
    result = run("check", "in.csv", "--model", model, "--format", "csv")
    assert (result.status, set(result.table.status), "Error" in result.err) == (0, {"no torque"}, False)
    assert ("too weak for its bending moment" in result.table.reason[2]) == (model != "stm")


def test_an_outline_says_what_the_stirrups_must_enclose():
    outline = {"area": 150_000, "perimeter": 1600, "fc": 30, "fy": 420, "Al": 804, "At": 78.5, "s": 150}
    assert "stirrups must enclose all" in check(outline).warnings[0]


def seeded_beams(count, seed):
    random = np.random.default_rng(seed)
    b = random.uniform(250, 500, count)
    h, top = b * random.uniform(1, 2.5, count), random.uniform(0.002, 0.01, count)
    return pd.DataFrame(
        {
            "b_mm": b,
            "h_mm": h,
            "fc_MPa": random.uniform(25, 50, count),
            "fy_MPa": 460,
            "cover_mm": random.uniform(25, 50, count),
            "Al_top_mm2": top * b * h,
            "Al_bottom_mm2": top * b * h * random.uniform(1, 2, count),
            "bar_diameter_mm": 20,
            "At_mm2": 78.5,
            "s_mm": random.uniform(80, 125, count),
        }
    )


@pytest.mark.parametrize("model", MODEL_NAMES)
def test_no_unchecked_action_is_ever_ok(model):
    random, beams = np.random.default_rng(1), seeded_beams(30, 1)
    for column in ACTIONS.values():
        beams[column] = random.choice([0, 0, 0, 0, 1e-6, -3, 5], len(beams))
    result = check(beams.assign(T_kNm=5), model, ignore="V", jobs=1)
    left = [column for name, column in ACTIONS.items() if name not in ("V", *TAKEN.get(model, ()))]
    answered = result.Tn_kNm > 0  # hsu-1990 has no answer for the heaviest steel
    assert (
        result.status[answered].tolist() == np.where(beams[left].any(axis=1), "not verified", "ok")[answered].tolist()
    )
    assert answered.sum() > 20


def test_an_ok_beam_is_within_its_bending_strength():
    beams, random = seeded_beams(100, 2), np.random.default_rng(2)
    strength = np.array(
        [
            bending_by_hand(r.b_mm, r.h_mm, r.fc_MPa, 460, [(r.Al_top_mm2, inset), (r.Al_bottom_mm2, r.h_mm - inset)])
            for r, inset in zip(beams.itertuples(), beams.cover_mm + 20, strict=True)
        ]
    )
    share = random.uniform(0.8, 1.15, len(beams))
    result = check(beams.assign(M_kNm=0.75 * share * strength / 1e6, T_kNm=0.02 * strength / 1e6), "ca-stm", jobs=1)
    assert share[result.status == "ok"].max() <= 1
    assert (result.status[share < 0.9] == "ok").mean() > 0.7
    assert (result.utilisation[share > 1] < 1).sum() > 10  # which the model alone would have passed


@pytest.mark.parametrize("model", MODEL_NAMES)
def test_raising_a_torque_never_turns_a_failing_beam_ok(model):
    beams, random = seeded_beams(16, 3), np.random.default_rng(3)
    if "M" in TAKEN.get(model, ()):
        beams["M_kNm"] = random.uniform(0, 0.7, 16) * beams.Al_bottom_mm2 * 460 * 0.8 * beams.h_mm / 1e6
        beams["N_kN"] = random.choice([0, 0, -0.004], 16) * beams.b_mm * beams.h_mm
    if "V" in TAKEN.get(model, ()):
        beams["V_kN"] = random.uniform(0, 0.5, 16) * beams.h_mm
    shares = np.array([0.01, 0.04, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 1.2])
    torques = np.outer(check(beams).Tn_kNm, shares).ravel()
    status = check(beams.loc[beams.index.repeat(shares.size)].assign(T_kNm=torques), model, jobs=1).status
    failing, passing = (
        status.isin(names).to_numpy().reshape(16, -1) for names in (["too weak", "not verified"], ["ok"])
    )
    assert not (np.maximum.accumulate(failing, axis=1) & passing).any()
    assert min(failing.sum(), passing.sum()) >= 16


@pytest.mark.parametrize("model", ["stm", "hsu-1990", "smmt", "ca-stm"])
def test_a_research_model_is_held_to_the_calibrated_strength(model):
    rows = check(
        pd.DataFrame([S1 | {"T": torque, "cover": cover} for torque, cover in ((35, 40), (30, 40), (35, None))]), model
    )
    assert rows.status.tolist() == ["not verified", "ok", "ok"]
    assert "fails-calibrated" in rows.findings[0]
    assert rows.Tn_calibrated_kNm.tolist() == approx([1.3 * 31.98, 1.3 * 31.98, 51.68], rel=1e-3)


def test_without_a_cover_the_concrete_is_corrected_and_that_is_said_once(run):
    strong = {"section": "400x600", "fc": 80, "fy": 420, "Al": 4000, "At": 113, "s": 90}
    pd.DataFrame([strong | {"T": torque} for torque in (100, 188)]).to_csv("in.csv", index=False)
    for options in [], ["--format", "csv"], ["--model", "stm-calibrated"]:
        result = run("check", "in.csv", *options)
        assert (result.status, (result.out + result.err).lower().count("not allowed for")) == (1, 1)
    assert check("in.csv").status.tolist() == ["ok", "not verified"]
    assert "not allowed for" in check("in.csv").attrs["notes"][-1]
    assert "not allowed for" not in run("check", "in.csv", "--cover", 25).out


def test_shear_without_torque_is_spoken_of():
    row = check(S1 | {"T": 0, "V": 900}, "ca-stm").iloc[0]
    assert (row.status, "fails-cracked" in row.findings) == ("no torque", True)


def test_bars_on_one_face_do_not_lift_the_calibrated_bound():
    beam = {"section": "300x600", "cover": 40, "fc": 30, "fy": 420, "stirrups": "T16@100", "T": 53}
    rows = pd.DataFrame([beam | {"bars": f"2T16 top + {bottom} bottom"} for bottom in ("2T16", "4T25")])
    assert check(rows, "space-truss").status.tolist() == ["not verified"] * 2
