"""What the aids say of their assumptions, in plain text, for pages and workbooks alike."""

import re
from collections.abc import Sequence

import numpy as np

from torsion_solver import cracking_torque, findings
from torsion_solver.aids.trials import with_steel
from torsion_solver.analysis import strength
from torsion_solver.codes.basis import TITLES, CodeBasis
from torsion_solver.models.calibrated import NAME as CALIBRATED
from torsion_solver.models.registry import MODELS

from ..assumptions import constants_note, constants_text
from ..figures.text import literal
from .subject import Case, Subject
from .uncovered import COMBINED, Lists, page_lines

BRITTLE, LESS_DUCTILE, NOT_PASSED = "*", "†", "–"
MARKS = (
    "Bold: ductile. Both steels yield, after cracking, with the struts between 31° and 59°",
    f"{BRITTLE} brittle: fails as it cracks, or crushes before either steel yields",
    f"{LESS_DUCTILE} only one steel yields, or the struts lie outside 31° to 59°",
    f"{NOT_PASSED} would not pass a check: it breaks a least amount or a rule of detailing, or has no answer",
)
_SYMBOLS = {"fc": "f_c", "fy": "f_y", "Es": "E_s", "εcu": r"\varepsilon_{cu}", "εc0": r"\varepsilon_{c0}"}
_SYMBOLS |= {"V": "V", "T": "T", "d": "d", "θ": r"\theta"}
_ANNEX = {"alpha_cc": "αcc", "alpha_ct": "αct", "gamma_c": "γc", "gamma_s": "γs", "most_cot": "most cot θ"}
_SYMBOLS |= {"αcc": r"\alpha_{cc}", "αct": r"\alpha_{ct}", "γc": r"\gamma_c", "γs": r"\gamma_s"}
# Those that hold for a section whatever its steel.
_OF_THE_SECTION = (
    findings.UNTESTED_SHAPE,
    findings.OPEN_OUTLINE,
    findings.UNTESTED_COVER,
    findings.OTHER_CONSTANTS,
    *(findings.UNTESTED[name] for name in ("fc", "fy", "aspect ratio")),
)


def materials_text(subject: Subject) -> str:
    s = subject.section
    fyl, fyt = (subject.quantity(value, "stress", 5) for value in (s.fyl, s.fyt))
    steel = f"fy = {fyl}" if fyl == fyt else f"fy = {fyl} (bars) and {fyt} (stirrups)"
    cover = f"cover {subject.quantity(s.cover, 'length')}" + " (assumed)" * subject.cover_assumed
    return f"fc = {subject.quantity(s.fc, 'stress', 5)}, {steel}, {cover}"


def method_text(subject: Subject) -> str:
    basis = subject.basis
    if isinstance(basis, CodeBasis):
        annex = ", ".join(f"{_ANNEX[name]} = {value:g}" for name, value in vars(basis.annex).items())
        title = f"{TITLES['ec2']} with {annex}" if basis.code == "ec2" else basis.description
        return title + (f", θ = {basis.theta:g}°" if basis.theta else "")
    return f"{basis.model} × {basis.factor:g}"


def scope_text(subject: Subject) -> str:
    alone = "Torsion alone: bending and shear need steel of their own."
    if isinstance(subject.basis, CodeBasis):
        return f"{alone} The actions must be factored."
    return f"{alone} This is not a building-code check."


def assumptions(subject: Subject) -> list[str]:
    """Of the steel chart and the capacity table."""
    basis, s = subject.basis, subject.section
    lines = [
        f"Closed stirrups at most {subject.quantity(subject.steel.widest_spacing, 'length')} apart. Bars "
        "spread evenly, at most 300 mm (12 in) apart and in each corner; all anchored. No axial force."
    ]
    if isinstance(basis, CodeBasis):
        lines += [f"Modes are by the calibrated softened truss. {code_angle(basis)}", *constants_note(basis.materials)]
    else:
        modes = "" if basis.model in ("stm", CALIBRATED) else " Modes are by the calibrated truss."
        cracking = subject.quantity(cracking_torque(s), "moment", 3)
        lines += [
            f"{basis.factor:g} of the mean strength by the {MODELS[basis.model].title}; "
            f"{constants_text(basis.materials)}."
            f"{modes} It cracks at {cracking}, unfactored."
        ]
        trial = with_steel(s, s.area / 200, s.area / s.perimeter / 200, (10, 16))
        codes = {finding.code for finding in _OF_THE_SECTION}
        cautions = [own for own in strength(trial, CALIBRATED, materials=basis.materials).warnings if own.code in codes]
        lines += [f"Caution: {'; '.join(cautions)}."] * bool(cautions)
    if isinstance(basis, CodeBasis) or basis.model == "space-truss":
        lines.append("The chart is for the least favourable bar sizes, so the table can give more.")
    unequal = np.ptp([s.left_wall, s.top_wall, s.right_wall, s.bottom_wall]) > 0
    return lines + ["The thinnest wall is taken all round."] * bool(unequal)


def code_angle(basis: CodeBasis) -> str:
    if basis.code == "aci318":
        return f"The code's struts lie at {basis.theta or 45:g}°, and fy counts up to 420 MPa (60 ksi)."
    return f"The code's struts lie at {basis.theta:g}°." if basis.theta else "The code's struts take their best angle."


def printed(text: str) -> str:
    """Plain text for a page, with its symbols set as mathematics."""
    return re.sub(
        rf"(?<![\w$])({'|'.join(_SYMBOLS)})(?= =| at least)", lambda own: f"${_SYMBOLS[own[1]]}$", literal(text)
    )


def warning(scope: str, uncovered: Lists) -> str:
    return " ".join([scope, *map(printed, page_lines(uncovered))])


def conditions(subject: Subject, scope: str, too_much: Sequence[Case], combined: Sequence[Case] = ()) -> str:
    """All that must stand on a chart of any size, which may have neither title nor notes."""
    s = subject.section
    outline = f" (area {subject.quantity(s.area, 'area', 6)}, perimeter {subject.quantity(s.perimeter, 'length')})"
    section = subject.label + outline * bool(s.kind[0] == "outline")
    text = f"{section}, {materials_text(subject)}; {method_text(subject)}; {scope}"
    missing = [*too_much, *(case for case in subject.cases if case.beyond)]
    lines = page_lines({"Your cases that it does not cover": missing, COMBINED: list(combined)})
    remarks = (line.removesuffix(".") for line in lines)
    return printed(". ".join([text, *remarks, *constants_note(subject.basis.materials)]))
