"""Everything that can be said of a beam besides its strength, each with a stable code and a severity.

Codes are released names. A message holds no semicolon, since that divides one from the next in a table.
"""

from enum import StrEnum
from functools import partial
from typing import Any


class Severity(StrEnum):
    NOTE = "note"  # what was assumed, or left out on request
    CAUTION = "caution"  # the strength stands, but is less certain or the failure less gentle
    UNVERIFIED = "unverified"  # the beam cannot be called ok
    FAILURE = "failure"
    NO_ANSWER = "no answer"


class Finding(str):
    """A warning's message, with its stable `code`, its `severity`, and `advice` on what to do next.

    It is a string, so that `Strength.warnings` can be read and searched as plain text.

    Parameters
    ----------
    code
        A name that stays from release to release, such as "thick-cover".
    severity
        "note", "caution", "unverified", "failure" or "no answer".
    message
        The string itself.
    advice
        What to do next; it may be empty.

    Examples
    --------
    >>> finding = Finding("thin-wall", "caution", "the wall is thin")
    >>> finding.code, "wall" in finding
    ('thin-wall', True)
    """

    code: str
    severity: Severity
    advice: str

    def __new__(cls, code: str, severity: Severity, message: str, advice: str = "") -> "Finding":
        finding = super().__new__(cls, message)
        finding.code, finding.severity, finding.advice = code, severity, advice
        return finding

    def __reduce__(self) -> tuple[Any, ...]:
        return Finding, (self.code, self.severity, str(self), self.advice)

    def naming(self, **values: str) -> "Finding":
        """The same finding with the blanks in its message filled in."""
        return Finding(self.code, self.severity, self.format(**values), self.advice)

    @property
    def with_advice(self) -> str:
        return f"{self}. {self.advice}" if self.advice else str(self)


CATALOGUE: dict[str, Finding] = {}


def _entry(severity: Severity, code: str, message: str, advice: str = "") -> Finding:
    CATALOGUE[code] = Finding(code, severity, message, advice)
    return CATALOGUE[code]


_note, _caution, _unverified, _failure, _no_answer = (partial(_entry, severity) for severity in Severity)

# The verdict

OVERLOADED = _failure("overloaded", "the load exceeds the factored strength", "Add steel, or enlarge the section")
NO_STEEL = _failure("no-steel", "without both bars and stirrups, a cracked beam carries no torque", "Give it both")
AXIAL_CRUSHES = _failure("axial-crushes", "the axial force alone crushes the section", "Enlarge the section")
AXIAL_YIELDS = _failure("axial-yields", "the axial force alone yields the bars of one face", "Add bars")
AXIAL_EXHAUSTS = _failure(
    "axial-exhausts", "the axial force leaves no useful strength", "Add bars, or enlarge the section"
)
SECTION_TOO_SMALL = _failure(
    "section-too-small", "the section is too small: with both steels yielding it carries at most {most}, factored"
)
NO_STANDARD_BARS = _failure(
    "no-standard-bars",
    "no standard bars fit and meet the limits on mode, angle and spacing (ideal steel could carry {most})",
)
NO_SINGLE_LAYER = _failure(
    "no-single-layer",
    "no single layer of standard bars on each face carries this bending and axial force with the torque",
)
NO_TORQUE = _no_answer("no-torque", "there is no torque, so the beam was not checked")
TINY_TORQUE = _no_answer(
    "tiny-torque", "the torque is negligible and the model has no answer for it, so the beam was not checked"
)
UNREADABLE = _no_answer("unreadable", "the row could not be read")

# Doubts about the input

UNREAD_ACTION = _unverified(
    "unread-action",
    "the column {heading} looks like an action, and was not read",
    "Say what it is with --column FIELD=HEADING or --from PROGRAM, or drop it with --column ignore=HEADING",
)
AXES_IN_DOUBT = _unverified(
    "axes-in-doubt",
    "My and Vz are read as lateral, but they are far above the main moment and shear",
    "Give --from rfem if they act in the vertical plane, or --from plain if they are lateral",
)
UNFACTORED = _unverified(
    "unfactored",
    "the table holds load cases and no combination, so its actions seem to be unfactored",
    "Export the combinations, or give --column 'ignore=Case Type'",
)
NO_FORCES = _unverified("no-forces", "the file of loads has no row for this beam", "Make the names agree")
OTHER_ANNEX = _unverified(
    "other-annex",
    "this row's basis names other national parameters",
    "Give them again, or drop that column with --column ignore=basis",
)
OTHER_LAW = _unverified(
    "other-law",
    "this row was computed with other constants or another softening law",
    "Give them again, or drop that column with --column ignore=constants",
)
OTHER_CASE = _unverified("other-case", "another load case of this beam was not passed")
UNTWISTED_CASE = _unverified(
    "untwisted-case", "a load case of this beam has no torque, so the model did not check it", "Use --code"
)
BLANK_ACTION = _note("blank-action", "{symbol} is empty in this row, and is taken as zero")

# Actions that went unchecked, by their names in `Actions`

ACTIONS = {
    "moment": ("M", "bending moment"),
    "shear": ("V", "shear force"),
    "axial": ("N", "axial force"),
    "lateral_moment": ("My", "lateral bending moment"),
    "lateral_shear": ("Vz", "lateral shear force"),
}
UNCHECKED = {
    action: _unverified(
        f"unchecked-{symbol}",
        f"{{model}} ignores the {words}",
        f"For a rectangle, use {'--code, or ' * (len(symbol) == 1)}check --model ca-stm. Give --ignore {symbol} "
        "only if this steel is for torsion alone",
    )
    for action, (symbol, words) in ACTIONS.items()
}
IGNORED = {
    action: _note(f"ignored-{symbol}", f"the {words} was ignored on request")
    for action, (symbol, words) in ACTIONS.items()
}

# No truss can form

TOO_FEW_BARS = _unverified(
    "too-few-bars", "too few bars for one in each corner, which every model assumes", "Put a bar in each corner"
)
STIRRUPS_MISS_CRACKS = _unverified(
    "stirrups-miss-cracks",
    "no truss can be counted on: the spacing is over 305 mm (12 in), the short side or an eighth of the outline",
    "Use smaller stirrups, closer together",
)
OPEN_STIRRUP = _unverified("open-stirrup", "a stirrup with one leg is not closed", "Use closed stirrups")
STEEL_OUTSIDE_WALL = _unverified(
    "steel-outside-wall", "the cover, the stirrup and the bars together are thicker than the wall", "Thicken the wall"
)

# A lower bound that the beam does not pass

FAILS_SYMMETRIC = _unverified(
    "fails-symmetric",
    "the symmetric part of the bars is too weak for the torque",
    "Add bars to the lighter face, or check with --model space-truss or ca-stm, with each bar's face named",
)
FAILS_STRUTS = _unverified(
    "fails-struts",
    "the concrete gives way first, which this model does not check",
    "Enlarge the section, or check with --model stm or ca-stm",
)
FAILS_CRACKED = _unverified(
    "fails-cracked",
    "once the beam has cracked, its steel is too weak for these actions",
    "Add bars and stirrups",
)
FAILS_BENDING = _unverified(
    "fails-bending",
    "with the bars at their real depth, the beam is too weak for its bending moment and axial force",
    "Add bars to the stretched face, or enlarge the section",
)
FAILS_CALIBRATED = _unverified(
    "fails-calibrated",
    "tests show that strong concrete and thick cover give less than this model says, and by the calibrated strength "
    "the beam is too weak",
    "Add steel or enlarge the section, as design does",
)
FAILS_CODE_STRUTS = _unverified(
    "fails-code-struts", "with the code's own factors the struts are too weak", "Enlarge the section, and use --code"
)
FAILS_SMALLER_TORQUE = _unverified(
    "fails-smaller-torque",
    "the model finds the beam too weak under a smaller torque with the same other actions",
    "Add steel, or enlarge the section",
)
NO_BOUND = _unverified("no-bound", "a lower bound on the strength could not be found", "Check with another model")

# Cautions for every model

NOT_YIELDING = {
    2: _caution("mode-ii", "mode II: the longitudinal bars do not yield"),
    3: _caution("mode-iii", "mode III: the stirrups do not yield"),
    4: _caution("mode-iv", "mode IV: neither steel yields, so failure is brittle"),
}
STRUT_ANGLE = _caution("strut-angle", "strut angle outside {span} degrees")
BELOW_CRACKING = _caution("below-cracking", "strength below the cracking torque")
WIDE_SPACING = _caution("wide-spacing", "stirrups too far apart: spacing over 300 mm or an eighth of their perimeter")
THICK_COVER = _caution("thick-cover", "thick cover: the stirrup lies deeper than 0.75 of the shear-flow zone")
THIN_WALL = _caution("thin-wall", "wall thinner than the shear-flow zone")
STRONG_CONCRETE = _caution("strong-concrete", "fc above 50 MPa: truss models tend to overestimate")
UNTESTED_SHAPE = _caution("untested-shape", "outside the tested range: not a solid rectangle")
UNTESTED = {
    name: _caution(f"untested-{name.replace(' ', '-')}", f"{name} outside the tested range of {{span}}")
    for name in ("fc", "fy", "aspect ratio", "steel index")
}
OPEN_OUTLINE = _caution(
    "outline", "the stirrups must enclose all of the outline: leave out any flange or nib that they do not"
)
UNEVEN_BARS = _caution(
    "uneven-bars",
    "{model} assumes symmetric bars, and overestimates when top and bottom differ: use space-truss or ca-stm",
)
UNPAIRED_BARS = _caution(
    "unpaired-bars", "not all these bars are sure to lie symmetrically: name their faces, and pair side bars"
)
PEAK_AT_CRACKING = _caution("peak-at-cracking", "the peak is at cracking, so failure is sudden")

# What stood in for something that was not given

ASSUMED = {
    name: _note(f"assumed-{name.replace('_', '-')}", f"assumed {words}")
    for name, words in {
        "cover": "cover (40 mm, or an eighth of the short side if less)",
        "stirrup_diameter": "stirrup diameter (from At)",
        "bar_diameter": "bar diameter (Al shared by four bars, at most 25 mm)",
        "bar_spacing": "bar spacing (corner bars only)",
        "aggregate_size": "aggregate size (19 mm)",
    }.items()
}
ASSUMED_SPACING = _note("assumed-spacing", "only At/s is given: the spacing is not checked, and is taken as 100 mm")
ASSUMED_SYMMETRY = _note("assumed-symmetry", "assumed that the bars of each size lie symmetrically")
OUTER_LEG = _note("outer-leg", "only the outer leg of each stirrup is counted")
BLANK_TORQUE = _note("blank-torque", "no torque is given for this beam")

# One model's own

NO_COVER = _note("no-cover", "cover was not allowed for in the calibrated strength, since none was given")
LESS_DUCTILE = _caution("less-ductile", "by the calibrated strength, the concrete gives way before both steels yield")
LEAST_STEEL_SHORT = _caution(
    "least-steel-short", "the least steel by this model is not enough by the calibrated strength: use the bars"
)
UNTESTED_COVER = _caution("untested-cover", "cover thicker than in any test: over 0.026 of the perimeter")
OTHER_CONSTANTS = _caution("other-constants", "the calibration was fitted with the default constants, not these")

HSU_NO_ROOT = _no_answer(
    "hsu-no-root", "too much steel for hsu-1990: no shear-flow zone balances it at yield", "Check with --model stm"
)
HSU_ANGLE = _caution("hsu-angle", "outside the angle limits of hsu-1990, so the strength is too high")

RECTANGLES_ONLY = _no_answer(
    "rectangles-only", "{model} takes rectangles only", "Check the torque alone with --model stm"
)
THICK_WALLS_ONLY = _no_answer(
    "thick-walls-only", "this model takes no wall thinner than its zone", "Check with --model stm"
)
JU_OVERPREDICTS = _caution("ju-overpredicts", "ju-simple overpredicts most tests")
SPALLING = _caution("spalling", "the cover may spall before this strength is reached")
MEMBRANE_GAPS = _caution("membrane-gaps", "some steps of the membrane model did not converge")
MEMBRANE_UNSOLVED = _no_answer(
    "membrane-unsolved", "the membrane model did not converge up to its peak", "Check with --model stm"
)

TRUSS_NO_CAGE = _no_answer(
    "truss-no-cage",
    "space-truss takes rectangles only, with the bars inside",
    "Check the torque alone with --model stm",
)
TRUSS_NEEDS_TORQUE = _no_answer("truss-needs-torque", "space-truss gives a torque at failure, so it needs a torque")
TRUSS_ANGLE = _caution("truss-angle", "tan alpha outside 0.5-2: the concrete may fail before both steels yield")
TRUSS_SPACING = _caution(
    "truss-spacing", "stirrups too far apart for the space truss: over 200 mm or half the short side"
)
TRUSS_STRESS = _caution("truss-stress", "high nominal shear stress in the effective wall: the diagonals may crush")
TRUSS_HEAVY_STEEL = _caution(
    "truss-heavy-steel", "in pure torsion not all this steel would yield, as the space truss assumes"
)
TRUSS_COMPRESSION = _caution(
    "truss-compression", "the compression zone may crush, which the space truss does not check"
)

PANELS_NEED_TORQUE = _no_answer(
    "ca-stm-needs-torque",
    "ca-stm needs a torque: without one, the thickness of a panel with no shear flow is indeterminate",
)
STALLED = _no_answer(
    "ca-stm-stalled", "ca-stm stalled before its peak, so it gives no strength", "Check with another model"
)
STALLED_LATE = _caution("ca-stm-stalled-late", "ca-stm stalled after its peak")
LEAPT = _caution("ca-stm-leapt", "ca-stm leapt between solutions on the way to its peak, which is less certain")
LEVER_ARM = _caution(
    "ca-stm-lever-arm",
    "ca-stm puts the bars on the shear flow's centreline, which here overstates their lever arm by over 5%",
)
REVERSAL = _caution("ca-stm-reversal", "a panel's shear flow is near reversal, where the strength can jump by 10%")

ACI_STEEL_CAP = _note("aci318-fy", "aci318 counts no yield strength above 420 MPa (60 ksi) in torsion or shear")
ACI_CONCRETE_CAP = _note("aci318-fc", "aci318 counts no fc above 69 MPa in the concrete's share of the shear")
EC2_CONCRETE_RANGE = _caution("ec2-fc", "ec2 covers fc up to 90 MPa")

# A building code's requirements. Those of strength are failures; minimums and spacing hold a beam up.

STRUTS = _failure("code-struts", "{clause}: the section is too small for this shear and torsion", "Enlarge it")
STIRRUPS = _failure("code-stirrups", "{clause}: the stirrups are too weak", "Make them larger or closer")
BARS = _failure("code-bars", "{clause}: the {face} bars are too weak", "Add to them")
LEAST_STIRRUPS = _unverified("code-least-stirrups", "{clause}: less than the minimum of stirrups", "Add to them")
LEAST_BARS = _unverified("code-least-bars", "{clause}: less than the minimum of {face} bars", "Add to them")
MOST_BARS = _unverified("code-most-bars", "{clause}: more than the maximum of {face} bars", "Enlarge the section")
STIRRUP_SPACING = _unverified("code-stirrup-spacing", "{clause}: the stirrups are too far apart", "Put them closer")
LEG_SPACING = _unverified(
    "code-leg-spacing", "{clause}: the stirrup's legs are too far apart across the width", "Add legs, as in 4L-T10@150"
)
BAR_SPACING = _unverified(
    "code-bar-spacing", "{clause}: the bars are too far apart for torsion", "Add bars to the sides, or to a wide face"
)
BAR_SIZE = _unverified("code-bar-size", "{clause}: a bar is too thin for torsion", "Use larger bars")
DUCTILITY = _unverified(
    "code-ductility",
    "{clause}: the {face} bars are too heavy to be tension-controlled",
    "Add bars opposite, or deepen the section",
)
WALL_INSIDE = _unverified("code-wall", "{clause}: too little wall lies inside the stirrup", "Thicken the wall")

CODE_SHAPE = _unverified(
    "code-shape", "the code checks take solid and hollow rectangles only", "For a T or L beam, give its web"
)
CODE_COLUMN = _unverified("code-column", "the thrust is over 0.1 fc Ag, so this is no beam", "Check it as a column")
CODE_MATERIALS = _unverified("code-materials", "the code does not cover {what}", "Give a strength within that")
LESSER_COVER = _unverified(
    "code-lesser-cover",
    "with the lesser of the hoop's two covers all round, {what}",
    "Mend the cage. To see the working, give that cover in place of the hoop",
)
NEEDS_FACES = _unverified(
    "code-needs-faces",
    "it is not known which face has which bars",
    "Name them, as in 2T16 top + 3T20 bottom + 2T12 sides",
)
NEEDS_BARS = _unverified(
    "code-needs-bars", "areas do not show whether the bars' sizes and spacing suit torsion", "Give the bars themselves"
)
NEEDS_SPACING = _unverified("code-needs-spacing", "At/s does not show the stirrups' spacing", "Give that too")
NO_CAGE = _failure(
    "code-no-cage", "no standard stirrups and single layers of bars were found to meet the code in this section"
)
DEEP_NEUTRAL_AXIS = _caution("code-deep-axis", "the neutral axis is so deep that bending failure would not be ductile")
LOW_YIELD = _caution("code-low-yield", "the rules of EN 1992-1-1 are written for steel of 400 MPa or more")
TORSION_NEGLECTED = _note("torsion-neglected", "{clause}: the torque is small enough to need no steel of its own")
COMPATIBILITY = _note(
    "compatibility", "{clause}: compatibility torsion was reduced on request, so other members must take the rest"
)
TWO_COVERS = _note(
    "two-covers", "the hoop has two covers: the figures are for the greater, and the lesser was checked too"
)
ASSUMED_LAYOUT = _note("assumed-layout", "assumed that the bars are spread evenly round the section")
