"""ACI 318-19 and EN 1992-1-1 against published examples, two other programs, and hand calculations."""

import math
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from torsion_charts import check
from torsion_charts.api import read_beams
from torsion_charts.report.code_sheets import working
from torsion_charts.results.code_checks import check_by_code
from torsion_solver import InputError, Materials
from torsion_solver.verification.basis import basis_of_code

DATA = Path(__file__).parent.parent / "data"
CODES = ["aci318", "ec2"]
CAGE = "3T16 top + 4T25 bottom + 2T12 sides"
BEAM = {"section": "400x600", "cover": 32.5, "fc": 30, "fy": 500, "bars": CAGE, "stirrups": "T10@100"}  # d is 545


def assessed(beams, code, units="si", theta=None, **national):
    basis = basis_of_code(code, theta, units, national, None, Materials())
    return check_by_code(read_beams(beams, "check", units, {}), basis, False)


def values(*arguments, **more):
    return {name: value[0] for name, value in assessed(*arguments, **more).verdict.assessment.values.items()}


def test_aci_445_example_1():
    v = values(
        {"section": "300x500", "cover": 35, "fc": 20, "fy": 420, "bars": "6T16", "stirrups": "T10@125", "T": 30},
        "aci318",
    )
    found = [v["Tth"] / 1e6, v["At_s"], v["Al"], v["stress"], v["most_stress"]]
    assert found == approx([3.93, 0.61, 781, 2.65, 2.80], rel=0.01)


def test_mccormac_and_brown_example_15_1():
    beam = {"section": "16x26", "cover": 1.5, "fc": 4000, "fy": 60000, "bars": "2#5 top + 5#8 bottom + 2#4 sides"}
    checked = assessed(beam | {"stirrups": "#4@7", "T": 30, "V": 60, "M": 1}, "aci318", "us")
    v = working(checked, 0)[1]  # in lb, in and psi
    names = ["d", "Tth", "Vc", "stress", "most_stress", "At_s", "Av_s", "Al", "Al_min", "most_spacing"]
    assert [v[name] for name in names] == approx(
        [23.5, 97_723, 47_561, 246, 474, 0.0167, 0.0230, 1.17, 1.02, 8.75], rel=0.01
    )
    assert (0.2 / v["leg_need"], checked.verdict.status[0]) == (approx(7.09, rel=0.01), "ok")


@pytest.mark.parametrize(
    ("section", "fck", "cot", "wall", "most"), [("300x500", 30, 2, 93.75, 56.40), ("400x600", 28, 2.5, 120, 94.02)]
)
def test_the_examples_of_xc(section, fck, cot, wall, most):
    beam = {"section": section, "cover": 25, "fc": fck, "fy": 500, "bars": "4T16", "stirrups": "T8@150", "T": 10}
    v = values(beam, "ec2", theta=math.degrees(math.atan(1 / cot)), alpha_cc=0.85)
    assert (v["tef"], v["TRdmax"] / 1e6) == approx((wall, most), rel=1e-3)


def test_eurocode_by_hand():
    v = values(BEAM | {"T": 50, "V": 250, "M": 1}, "ec2", theta=math.degrees(math.atan(1 / 1.5)))
    found = [v["d"], v["TRdmax"] / 1e6, v["VRdmax"] / 1e3, v["struts"], v["At_s"], v["Av_s"], v["Al"], v["Vc"] / 1e3]
    assert found == approx([545, 157.21, 956.25, 0.5795, 0.2852, 0.7815, 975.4, 126.05], rel=5e-4)


def test_against_mento():
    """It takes the greater of (a) and (b) in table 22.5.5.1, and leaves axial force and top bars out of bending."""
    frozen = pd.read_csv(DATA / "mento-0.5.2.csv")
    beams = frozen.iloc[:, :8].assign(fy_MPa=420, M_kNm=50)
    v = assessed(beams, "aci318").verdict.assessment.values
    by_a = ~v["has_minimum"] | (0.66 * np.cbrt(v["rho"]) < 0.17)
    assert v["d"] == approx(frozen.d.to_numpy())
    assert by_a.sum() > 20
    assert np.all(v["Vc"] / 1e3 <= frozen.Vc + 0.01)
    assert (v["Vc"] / 1e3)[by_a] == approx(frozen.Vc[by_a].to_numpy(), rel=1e-4)
    assert (0.75 * (v["Vc"] + v["rate"] * 420 * v["d"]) / 1e3)[by_a] == approx(frozen.phi_Vn[by_a].to_numpy(), rel=1e-4)
    assert (v["most_stress"] * frozen.b_mm.to_numpy() * v["d"] / 1e3)[by_a] == approx(
        frozen.phi_Vmax[by_a].to_numpy(), rel=1e-4
    )
    bent = check(beams.assign(N_kN=0, bars=beams.bars.str.split(" + ", regex=False).str[1]), code="aci318")
    assert (50 / bent.utilisation_bars).tolist() == approx(frozen.phi_Mn.tolist(), rel=0.001)
    # With its top bars, by hand: 5780 c + 628 (600 (1 − 52/c) − 17) = 1257 × 420 gives c = 73.85 mm.
    assert 50 / check(beams.iloc[[5]], code="aci318").utilisation_bars.iloc[0] == approx(172.27, rel=0.001)


def test_against_structuralcodes():
    """It counts top bars in tension where the neutral axis is above them. Ours are left to torsion, so we are lower."""
    frozen = pd.read_csv(DATA / "structuralcodes-0.7.2.csv")
    for _, row in frozen.iterrows():
        beam = row.iloc[:8].to_dict() | {"fy_MPa": 500, "M_kNm": 50}
        v = values(beam, "ec2", theta=row.theta)
        steel = v["rate"] * row.V_kN / v["Av_s"]
        assert [v["Vc"] / 1e3, steel, v["VRdmax"] / 1e3] == approx([row.VRdc, row.VRds, row.VRdmax], rel=1e-3)
        at_limit = check(beam | {"V_kN": 0, "M_kNm": row.MRd}, code="ec2").utilisation_bars[0]
        assert 0.995 <= at_limit <= (1.01 if v["Fc_bottom"] > 0 and row.N_kN <= 0 else 1.15)


@pytest.mark.parametrize(
    ("change", "status", "finding"),
    [
        ({}, "ok", ""),
        ({"T": 0}, "ok", ""),
        ({"T": -40, "V": -150}, "ok", ""),
        ({"T": 190, "stirrups": "T16@60"}, "too weak", "code-struts"),
        ({"T": 0, "V": 1300}, "too weak", "code-struts"),
        ({"stirrups": "T6@200"}, "too weak", "code-stirrups"),
        ({"M": 420}, "too weak", "code-bars"),
        ({"M": -150}, "too weak", "code-bars"),
        ({"N": 1100}, "too weak", "code-bars"),
        ({"M": 0, "bars": "3T10 top + 4T25 bottom + 4T25 sides", "T": 75, "V": 0, "N": 60}, "too weak", "code-bars"),
        ({"stirrups": "T20@280"}, "not verified", "code-stirrup-spacing"),
        ({"T": 0, "V": 100, "stirrups": "T6@220"}, "not verified", "code-least-stirrups"),
        ({"T": 0, "V": 0, "M": -30, "bars": "2T10 top + 4T25 bottom"}, "not verified", "code-least-bars"),
        ({"bars": "3T20 top + 4T25 bottom"}, "not verified", "code-bar-spacing"),
        ({"section": "900x600", "V": 400, "T": 0}, "not verified", "code-leg-spacing"),
        ({"section": "900x600", "V": 400, "T": 0, "stirrups": "4L-T10@100"}, "ok", ""),
        ({"bars": "1T32 top + 4T25 bottom + 2T16 sides"}, "not verified", "too-few-bars"),
        ({"bars": "4T25+4T20"}, "not verified", "code-needs-faces"),
        ({"bars": "8T25"}, "ok", "assumed-layout"),
        ({"bars": None, "Al": 3000, "Al_top": 700, "Al_bottom": 2000}, "not verified", "code-needs-bars"),
        ({"stirrups": None, "At_s": 0.8}, "not verified", "code-needs-spacing"),
        ({"legs": 1, "stirrups": "T12@100"}, "not verified", "open-stirrup"),
        ({"N": -800}, "not verified", "code-column"),
        ({"N": -400}, "ok", ""),
        ({"My": 1}, "not verified", "unchecked-My"),
        ({"section": "D600"}, "not verified", "code-shape"),
        ({"fc": 10, "T": 0, "V": 0}, "not verified", "code-materials"),
    ],
)
@pytest.mark.parametrize("code", CODES)
def test_each_requirement_enters_the_status(code, change, status, finding):
    row = check(BEAM | {"T": 40, "M": 150, "V": 150} | change, code=code).iloc[0]
    assert (row.status, finding in row.findings, bool(row.reason)) == (status, True, status != "ok")
    assert (row.utilisation > 1) == (status == "too weak")


@pytest.mark.parametrize(
    ("change", "finding"),
    [
        ({"bars": "3T20 top + 4T25 bottom + 2T8 sides"}, "code-bar-size"),
        ({"bars": "2T12 top + 4T40 bottom", "fc": 20, "T": 0}, "code-ductility"),
        ({"wall": 80, "T": 20, "V": 20}, "code-wall"),
        ({"bars": "3T10 top + 3T10 bottom + 2T10 sides", "M": 0, "T": 12}, "code-least-bars"),
    ],
)
def test_acis_own_requirements(change, finding):
    row = check(BEAM | {"T": 40, "M": 150, "V": 150} | change, code="aci318").iloc[0]
    assert (row.status, finding in row.findings) == ("not verified", True)


def test_small_torsion_is_neglected_and_compatibility_torsion_is_cut():
    plain = 30**0.5 * 240_000**2 / 2000 / 1e6
    torques = [0.99 * 0.75 * 0.083 * plain, 1.01 * 0.75 * 0.083 * plain, 200]
    beams = pd.DataFrame([BEAM | {"T": torque} for torque in torques])
    assert check(beams, code="aci318").T_design_kNm.tolist() == approx([0, *torques[1:]])
    assert check(beams, code="aci318", compatibility=True).T_design_kNm[2] == approx(0.75 * 0.33 * plain)
    shed = check(beams.assign(compatibility=["no", "", "Yes"]), code="ec2")
    assert shed.T_design_kNm.tolist() == approx([*torques[:2], 0])
    cracking = 2 * 280 * 480 * 120 * 0.7 * 0.3 * 30 ** (2 / 3) / 1.5 / 1e6
    near = check(pd.DataFrame([BEAM | {"T": share * cracking} for share in (0.99, 1.01)]), code="ec2")
    assert (near.Al_required_mm2 > 0).tolist() == [False, True]


def test_a_box_adds_its_stresses_and_has_no_threshold_in_eurocode():
    box = BEAM | {"section": "800x800", "wall": 120, "T": 200, "V": 300, "M": 1}
    v, enclosed, area = values(box, "aci318"), 725**2, 800**2 - 560**2
    assert v["stress"] == approx(300e3 / (240 * 745) + 200e6 / (1.7 * enclosed * 120))
    assert v["Tth"] == approx(0.75 * 0.083 * 30**0.5 * area**2 / 3200)
    v = values(box | {"T": 1, "V": 1}, "ec2", theta=45)
    assert (v["tef"], v["VRdmax"], v["At_s"]) == approx(
        (120, 240 * 0.9 * 745 * 0.528 * 20 / 2, 1e6 / (2 * 680**2 * 500 / 1.15))
    )


@pytest.mark.parametrize("code", CODES)
def test_inner_legs_count_for_shear_alone(code):
    def stirrups(legs, **loads):
        return check(BEAM | {"stirrups": f"{legs}L-T10@100"} | loads, code=code, theta=45).utilisation_stirrups[0]

    assert stirrups(4, T=60) == stirrups(2, T=60)
    assert stirrups(4, V=400) == approx(stirrups(2, V=400) / 2)


def test_axial_force_follows_aci():
    pulled, plain = (values(BEAM | {"T": 5, "V": 100, "M": 1, "N": axial}, "aci318") for axial in (200, 0))
    assert pulled["Tth"] / plain["Tth"] == approx((1 - 200e3 / (0.33 * 240_000 * 30**0.5)) ** 0.5)
    assert plain["Vc"] - pulled["Vc"] == approx(200e3 / (6 * 240_000) * 400 * 545)
    tie = check(BEAM | {"bars": "4T20", "N": 400}, code="aci318").utilisation_bars[0]
    assert tie == approx(400e3 / (0.9 * 400 * np.pi * 500))


def seeded_beams(count):
    random = np.random.default_rng(7)
    b, h = random.choice([300, 400, 600], count), random.choice([450, 600, 900], count)
    maybe = lambda values: values * (random.random(count) < 0.75)  # noqa: E731
    return pd.DataFrame(
        {
            "b": b,
            "h": h,
            "wall": np.where((b == 600) & (random.random(count) < 0.4), 130, np.nan),
            "cover": random.choice([25, 40], count),
            "fc": random.choice([25, 35, 55, 80], count),
            "fy": random.choice([420, 500], count),
            "bars": random.choice(
                [CAGE, "8T20", "3T20 top + 3T20 bottom + 4T16 sides", "2T12 top + 8T25 bottom"], count
            ),
            "stirrups": random.choice(["T8@300", "T10@120", "4L-T12@100"], count),
            "T": maybe(random.uniform(-1, 1, count) * b * b * h / 2e6),
            "M": maybe(random.uniform(-0.5, 1, count) * b * h * h / 5e5),
            "V": maybe(random.uniform(-1, 1, count) * b * h / 600),
            "N": random.choice([0, 0, 150, -250], count),
        }
    )


def test_no_allowed_angle_is_better_than_the_chosen_one():
    beams = seeded_beams(200)
    best = check(beams, code="ec2")
    fixed = [check(beams, code="ec2", theta=theta).utilisation for theta in np.linspace(21.8, 45, 9)]
    assert np.all(best.utilisation <= np.min(fixed, axis=0) + 1e-6)
    assert best.theta_deg.between(21.8, 45).all()
    assert best.theta_deg.between(23, 44).any()


@pytest.mark.parametrize("code", CODES)
def test_more_torque_or_shear_never_turns_a_failing_beam_ok(code):
    """The one exception is ACI's own: its least bars for torsion fall as the torque rises (9.6.4.3)."""
    beams = seeded_beams(400)
    for action in "TV":
        results = [check(beams.assign(**{action: k * beams[action]}), code=code) for k in (0.1, 0.3, 0.6, 1, 2)]
        passing = np.array([result.status == "ok" for result in results])
        excused = np.array([result.reason.str.fullmatch(r"(9\.6\.4\.3[^;]*(; )?)+") for result in results])
        assert not np.any(passing[1:] & ~passing[:-1] & ~excused[:-1])
        assert passing[0].sum() > passing[-1].sum() > 0


@pytest.mark.parametrize(("code", "units"), [("aci318", "si"), ("aci318", "us"), ("ec2", "si"), ("ec2", "us")])
def test_every_printed_formula_gives_the_value_beside_it(code, units):
    beams = seeded_beams(80).assign(compatibility=["yes", "", "", ""] * 20)
    basis = basis_of_code(code, None, units, {"alpha_cc": 0.85} if code == "ec2" else {}, None, Materials())
    checked = check_by_code(read_beams(beams, "check", "si", {}), basis, False)
    for place in range(len(beams)):
        lines, known, _ = working(checked, place)
        for line in lines:
            if not line.formula.startswith("#"):
                found = eval(line.formula, {"sqrt": math.sqrt, "log": math.log} | known)
                assert found == approx(known[line.name], rel=1e-6, abs=1e-9), (place, line)


@pytest.mark.parametrize("code", CODES)
def test_a_nominal_model_does_not_pass_struts_that_the_code_fails(code):
    beams = seeded_beams(300).drop(columns=["M", "V", "N"]).assign(bars="12T32", stirrups="T20@60")
    beams["T"] *= 4
    nominal, by_code = check(beams, code), check(beams, code=code, theta=45)
    assert not np.any((nominal.status == "ok") & (by_code.utilisation_concrete > 1))
    assert (nominal.status == "ok").sum() > 50


def test_the_nominal_models_keep_their_values():
    heavy = {"section": "400x600", "cover": 35, "fy": 420, "bars": "16T32", "stirrups": "T20@50"}
    row = check(heavy | {"fc": 30, "T": 185, "bars": "20T25"}, "ec2").iloc[0]
    assert (row.status, row.utilisation < 1 < row.utilisation_bound) == ("not verified", True)
    strong = check(heavy | {"fc": 90}, "aci318").Tn_kNm[0]
    assert strong == approx(1.7 * (310 * 510) ** 2 / 1640 * (0.17 * 8.3 + 0.66 * 90**0.5) / 1e6)


def test_the_softened_truss_stands_beside_the_code():
    row, truss = check(BEAM | {"T": 40}, code="aci318").iloc[0], check(BEAM).iloc[0]
    assert (row.Tn_kNm, row["mode"], row.Tn_calibrated_kNm) == (truss.Tn_kNm, truss["mode"], truss.Tn_calibrated_kNm)
    assert check(BEAM | {"T": row.T_code_kNm}, code="aci318").utilisation[0] == approx(1)
    assert check(BEAM, code="aci318").status[0] == "no load"


def test_national_parameters_are_settings(run, tmp_path):
    (tmp_path / "uk.toml").write_text("alpha_cc = 0.85\ngamma_c = 1.4\n")
    pd.DataFrame([BEAM | {"T": 60}]).to_csv("in.csv", index=False)
    plain, own = (
        run("check", "in.csv", "--code", "ec2", "--theta", 45, "--format", "csv", *more).table.iloc[0]
        for more in ([], ["--config", "uk.toml", "--gamma-s", 1])
    )
    assert own.utilisation_concrete / plain.utilisation_concrete == approx(1.4 / 1.5 / 0.85, rel=1e-6)
    assert own.utilisation_stirrups / plain.utilisation_stirrups == approx(1 / 1.15, rel=1e-6)
    assert "alpha_cc 0.85" in own.basis


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--code", "ec2", "--factor", 0.75], "--factor does not go with --code"),
        (["--code", "ec2", "--model", "stm"], "--model does not go with --code"),
        (["--code", "aci318", "--gamma-c", 1.4], "--gamma-c needs --code ec2"),
        (["--compatibility"], "--compatibility needs --code"),
        (["--code", "ec2", "--theta", 50], "from 21.8 to 45"),
        (["--code", "ec2", "--alpha-cc", 8.5], "from 0.8 to 1"),
    ],
)
@pytest.mark.parametrize("command", ["check", "design"])
def test_options_without_effect_are_refused(run, command, options, message):
    steel = ["--bars", "8T20", "--stirrups", "T10@100"] * (command == "check")
    result = run(command, "--section", "400x600", "--fc", 30, "--fy", 500, "--torque", 9, *steel, *options)
    assert (result.status, result.out, message in result.err) == (2, "", True)


@pytest.mark.parametrize(
    "wrong", [{"code": "bs8110"}, {"code": "ec2", "factor": 1}, {"code": "ec2", "national": {"gamma": 1}}]
)
def test_bad_arguments(wrong):
    with pytest.raises(InputError):
        check(BEAM, **wrong)


def test_eurocode_shifts_the_moment_even_where_no_links_are_needed():
    beam = {"section": "300x600", "cover": 35, "fc": 30, "fy": 500, "bars": "2T12 top + 4T20 bottom", "M": 275}
    light, heavy = (values(beam | {"V": 88, "stirrups": links}, "ec2") for links in ("T6@400", "T12@100"))
    assert not light["needs_steel"]
    assert (light["chord"], heavy["chord"]) == approx((88e3 / 0.9 / 434.78, 44e3 / 434.78), rel=1e-4)


@pytest.mark.parametrize(
    ("code", "change", "finding"),
    [
        ("ec2", {"bars": "4T25 bottom", "T": 5, "M": 100}, "too-few-bars"),
        # 0.35 × 400/420 is 0.333 mm²/mm: four legs have 0.57, and the outer two 0.28.
        ("aci318", {"stirrups": "4L-T6@200", "T": 12}, "code-least-stirrups"),
        ("ec2", {"section": "200x600", "stirrups": "12L-T8@250", "V": 350, "bars": "4T25"}, "code-stirrups"),
    ],
)
def test_steel_that_cannot_count(code, change, finding):
    assert finding in check(BEAM | change, code=code).findings[0].split()


def test_a_row_that_says_no_keeps_its_torque():
    beams = pd.DataFrame([BEAM | {"T": 200, "compatibility": word} for word in ("no", "", "yes", "equilibrium")])
    for code in CODES:
        result = check(beams, code=code, compatibility=True)
        assert result.status.tolist() == ["too weak", "ok", "ok", "too weak"]
        assert check(result, code=code, compatibility=True).status.tolist() == result.status.tolist()
