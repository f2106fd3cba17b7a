"""A section against EN 1992-1-1:2004."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ... import details, findings
from ...actions import Loads
from ...arrays import Array
from .. import faces
from ..assessment import BARS, CONCRETE, STIRRUPS, Assessment, Requirement, Values, where_applies
from ..basis import Annex, CodeBasis
from ..section import FACES, Section
from . import concrete, shear, torsion

REQUIREMENTS = (
    Requirement("6.3.2 (4)", "struts", "struts", "one", findings.STRUTS, CONCRETE),
    Requirement("6.3.2 (2), 6.2.3", "stirrups", "leg_need", "leg_rate", findings.STIRRUPS, STIRRUPS),
    *faces.face_requirements("6.3.2 (3), 6.2.3 (7)"),
    Requirement("9.2.2 (5)", "least stirrups", "least_rate", "rate", findings.LEAST_STIRRUPS),
    Requirement("9.2.2 (6), 9.2.3 (3)", "spacing of stirrups", "s", "most_spacing", findings.STIRRUP_SPACING),
    Requirement("9.2.2 (8)", "spacing of legs", "leg_gap", "most_leg_gap", findings.LEG_SPACING),
    Requirement("9.2.3 (4)", "spacing of bars", "bar_gap", "most_bar_gap", findings.BAR_SPACING),
    *(
        Requirement(clause, f"{face} bars: {what}", demand.format(face), limit.format(face), finding, face=face)
        for face in FACES
        for clause, what, demand, limit, finding in (
            ("9.2.1.1 (1)", "least", "least_{}", "As_{}", findings.LEAST_BARS),
            ("9.2.1.1 (3)", "most", "As_{}", "most_bars", findings.MOST_BARS),
        )
    ),
)
_HALVINGS = 26
_STRUT_RESERVE = 1.001  # so that a design's angle still passes once its numbers have been rounded


def assess(section: Section, loads: Loads, compatibility: Array, basis: CodeBasis, designing: bool) -> Assessment:
    """Unless it is given, the angle is the one with the least utilisation; for a design, the flattest that holds."""
    beam, annex = section.beam, basis.annex
    v = _before_the_angle(section, loads, compatibility, annex)
    at_angle = partial(_at_angle, section, np.abs(loads.shear), v)
    if basis.theta is not None:
        cot = np.full(beam.shape, min(1 / np.tan(np.radians(basis.theta)), annex.most_cot))
    else:
        cot = _flattest_cot(at_angle, beam.shape, annex) if designing else _best_cot(at_angle, beam.shape, annex)
    v = at_angle(cot)
    twisted = (loads.torque != 0) & ~(np.abs(loads.torque) <= v["Tth"])
    least_ratio = np.maximum(0.26 * v["fctm"] / beam.fyl, 0.0013) * section.gross_area / beam.depth
    v |= {f"least_{face}": where_applies(v[f"m_{face}"] > 0, least_ratio * v[f"d_{face}"]) for face in FACES}
    v |= {
        "twisted": twisted,
        "least_rate": 0.08 * np.sqrt(beam.fc) / beam.fyt * section.web,
        "most_spacing": np.fmin(0.75 * v["d"], where_applies(twisted, np.minimum(beam.perimeter / 8, beam.short_side))),
        "most_leg_gap": np.minimum(0.75 * v["d"], 600),
        "most_bar_gap": where_applies(twisted, 350),
        "most_bars": 0.04 * section.gross_area,
    }
    found = {
        findings.CODE_MATERIALS.naming(what="fck outside 12 to 90 MPa"): (beam.fc < 12) | (beam.fc > 90),
        findings.CODE_MATERIALS.naming(what="fyk above 600 MPa"): np.maximum(beam.fyl, beam.fyt) > 600,
        findings.LOW_YIELD: np.minimum(beam.fyl, beam.fyt) < 400,
        findings.DEEP_NEUTRAL_AXIS: np.fmax(v["axis_top"], v["axis_bottom"]) > v["most_axis"],
        findings.TORSION_NEGLECTED.naming(clause="6.3.2 (5)"): (v["Td"] > 0) & ~v["needs_steel"],
        findings.COMPATIBILITY.naming(clause="6.3.1 (2)"): compatibility & (loads.torque != 0),
    }
    return Assessment(v, REQUIREMENTS, found)


def _before_the_angle(section: Section, loads: Loads, compatibility: Array, annex: Annex) -> Values:
    beam, depth, axial_stress = section.beam, section.shear_depth(loads.moment), loads.axial / section.gross_area
    fcd, fyd, fctm = (
        annex.alpha_cc * beam.fc / annex.gamma_c,
        beam.fyl / annex.gamma_s,
        concrete.mean_tensile_strength(beam.fc),
    )
    fctd, thickness = annex.alpha_ct * 0.7 * fctm / annex.gamma_c, torsion.effective_wall(beam)
    enclosed, perimeter = details.inset(beam, thickness / 2)
    torque, web_area = np.abs(loads.torque) * ~compatibility, section.web * depth
    ratio = section.on_stretched_face(loads.moment, section.bars) / web_area
    cracking = torsion.cracking_torque(fctd, enclosed, thickness, axial_stress)
    uncracked = shear.concrete_shear_stress(beam.fc, fcd, annex.gamma_c, depth, ratio, axial_stress) * web_area
    with np.errstate(divide="ignore", invalid="ignore"):
        by_shear = np.where(loads.shear != 0, np.abs(loads.shear) / uncracked, 0)
        used = np.where(torque > 0, torque / cracking, 0) + by_shear
    block = concrete.stress_block(beam.fc, fcd)
    return faces.bending(section, loads, block, fyd, concrete.ductile_axis(beam.fc), np.ones_like) | {
        "fcd": fcd,
        "fy_m": fyd,
        "fywd": beam.fyt / annex.gamma_s,
        "fctm": fctm,
        "fctd": fctd,
        "nu": concrete.efficiency(beam.fc),
        "tef": thickness,
        "Ak": enclosed,
        "uk": perimeter,
        "share": (beam.width - thickness) / perimeter,
        "d": depth,
        "rho": ratio,
        "Td": torque,
        "TRdc": cracking,
        "Vc": uncracked,
        "uncracked": used,
        "needs_steel": (used > 1) | (section.hollow & (torque > 0)),  # (6.31) is for solid sections
        "Tth": where_applies(~section.hollow, cracking * np.clip(1 - by_shear, 0, 1)),
        "one": np.ones(beam.shape),
    }


def _at_angle(section: Section, shear_force: Array, v: Values, cot: Array) -> Values:
    strut_stress, by_steel = v["nu"] * v["fcd"], (v["Td"] * v["needs_steel"], shear_force * v["needs_steel"])
    most_torque = torsion.strut_torque(strut_stress, v["Ak"], v["tef"], cot)
    most_shear = shear.strut_shear(strut_stress, section.web, v["d"], cot)
    for_torsion = torsion.torsion_stirrups(by_steel[0], v["Ak"], v["fywd"], cot)
    for_shear = shear.shear_stirrups(by_steel[1], v["d"], v["fywd"], cot)
    bars = torsion.torsion_bars(by_steel[0], v["Ak"], v["uk"], v["fy_m"], cot)
    at_45 = shear.shear_stirrups(shear_force, v["d"], v["fywd"], np.ones(cot.shape))
    shift = np.where(v["needs_steel"], cot, shear.uncracked_shift(at_45, section.legs * section.leg_rate))
    chord = shear.chord_bars(shear_force, v["fy_m"], shift)
    return (
        v
        | faces.with_torsion(v, bars, v["share"], chord)
        | {
            "cot": cot,
            "TRdmax": most_torque,
            "VRdmax": most_shear,
            "struts": v["Td"] / most_torque + shear_force / most_shear,
            "At_s": for_torsion,
            "Av_s": for_shear,
            "leg_need": for_torsion + for_shear / section.legs,
            "leg_rate": section.leg_rate,
            "Al": bars,
            "shift": shift,
            "chord": chord,
        }
    )


def _best_cot(at_angle: Callable[[Array], Values], shape: tuple[int, ...], annex: Annex) -> Array:
    """Flatter struts spare the stirrups and burden the rest, so the best angle is where the two meet."""
    low, high = np.ones(shape), np.full(shape, annex.most_cot)
    for _ in range(_HALVINGS):
        cot = (low + high) / 2
        trial = Assessment(at_angle(cot), REQUIREMENTS, {})
        flatter = trial.utilisation(STIRRUPS) > np.maximum(trial.utilisation(BARS), trial.utilisation(CONCRETE))
        low, high = np.where(flatter, cot, low), np.where(flatter, high, cot)
    return np.where(high == annex.most_cot, high, low)


def _flattest_cot(at_angle: Callable[[Array], Values], shape: tuple[int, ...], annex: Annex) -> Array:
    """The struts' utilisation is that at 45° times (cot + 1/cot)/2."""
    room = 1 / np.clip(_STRUT_RESERVE * at_angle(np.ones(shape))["struts"], 1e-6, 1)
    return np.asarray(np.minimum(room + np.sqrt(room * room - 1), annex.most_cot))
