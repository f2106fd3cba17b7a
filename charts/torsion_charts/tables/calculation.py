"""The workbook's calculation, step by step.

Each step is one Python expression. It is translated into the cell's formula, and also evaluated to give the
value stored with that formula, so the two cannot drift apart.
"""

from dataclasses import dataclass, replace

from torsion_solver.models.calibrated import FITTED, THICKEST_TESTED_COVER
from torsion_solver.truss.normalised import ANGLE_LIMITS
from torsion_solver.verification.arrangement import WIDEST_TRUSS_SPACING
from torsion_solver.verification.status import NO_LOAD, NO_TORQUE, NOT_VERIFIED, TOO_WEAK
from torsion_solver.verification.status import OK as PASSED

from ..assumptions import law_text
from ..formulas import exact_steps
from ..settings import Settings
from ..units import Units
from .correction import correction_steps
from .recalculation import values
from .step import Step, moment_divisor

OK = "yes"
RESULTS = (
    "verdict",
    "utilisation",
    "calibrated_utilisation",
    "phi_l",
    "phi_t",
    "phi_s",
    "mode",
    "alpha",
    "torque",
    "calibrated",
    "factored",
    "remarks",
)


@dataclass(frozen=True)
class Input:
    name: str
    label: str
    kind: str
    low: float  # what is plausible, in mm and MPa
    high: float
    examples: tuple[float, float]  # SI and US

    def limits(self, units: Units) -> tuple[float, float]:
        low, high = (float(f"{value / units[self.kind].size:.2g}") for value in (self.low, self.high))
        return low, high


INPUTS = (
    Input("b", "Width, b", "length", 50, 10_000, (300, 12)),
    Input("h", "Depth, h", "length", 50, 10_000, (500, 20)),
    Input("fc", "Concrete cylinder strength, fc", "stress", 8, 200, (30, 4000)),
    Input("fyl", "Yield strength of the bars, fyl", "stress", 150, 1400, (420, 60000)),
    Input("fyt", "Yield strength of the stirrups, fyt", "stress", 150, 1400, (420, 60000)),
    Input("Al", "All longitudinal bars, Al", "area", 10, 1e6, (804, 1.24)),
    Input("At", "One stirrup leg, At", "area", 3, 5000, (78.5, 0.11)),
    Input("s", "Stirrup spacing, s", "length", 20, 1500, (150, 6)),
)
OPTIONAL_INPUTS = (
    Input("cover", "Clear cover, c", "length", 5, 150, (40, 1.5)),
    Input("T", "Applied torque, T", "moment", -1e12, 1e12, (30, 20)),
)


def steps(settings: Settings, units: Units) -> list[Step]:
    """In the order of calculation. A step is blank until the ones it needs are sound."""
    names = ", ".join(item.name for item in INPUTS)
    ranges = " and ".join(
        f"{item.name} >= {low} and {item.name} <= {high}" for item in INPUTS for low, high in [item.limits(units)]
    )
    checked = (
        f"'' if COUNTA({names}) == 0 else 'Needs 8 numbers' if COUNT({names}) < {len(INPUTS)} "
        f"else 'Check the cover' if (cover < {4.9 / units['length'].size:.3g} or cover > MIN(b, h) / 3 "
        "if COUNT(cover) == 1 else COUNTA(cover) == 1) "
        f"else {OK!r} if {ranges} and factor > 0 and factor <= 1 else 'Check the units'"
    )
    status = "ready"
    for name, symbol in ("n", "n"), ("a", "a (fy)"), ("phi_t", "φt"), ("phi_l", "φL"):
        axis = getattr(settings, name)
        status = f"'Off the table: {symbol}' if {name} < {axis[0]} or {name} > {axis[-1]} else {status}"
    return [
        Step("ready", "Inputs are sound", "all given, and plausible", checked, None, group="Section and steel"),
        *_guarded(_indices(settings, units), "ready"),
        Step(
            "status",
            "Within the tables",
            "the tables are never extrapolated",
            f"ready if ready != {OK!r} else {status}",
            None,
        ),
        *_guarded(_interpolation(settings), "status"),
        *_guarded(correction_steps([*_indices(settings, units), *_interpolation(settings)], settings, units), "status"),
        *_results(units),
    ]


def example(settings: Settings, units: Units, which: int) -> dict[str, float]:
    """The beam that the workbook opens with, moved onto the tables if it lies off them."""
    beam = {item.name: item.examples[which] for item in (*INPUTS, *OPTIONAL_INPUTS)}
    indices = _indices(settings, units)
    for index, names in ("n", ["h"]), ("a", ["fyl", "fyt"]), ("phi_l", ["Al"]), ("phi_t", ["At"]):
        axis, now = getattr(settings, index), values(indices, beam, {})[index]
        nearest = min(max(now, axis[0]), axis[-1])
        # The index goes with the input. That is taken in the fewest digits that stay on the axis.
        wanted = beam[names[0]] * nearest / now
        trials = [float(f"{wanted:.{digits}g}") for digits in range(3, 12)]
        trials += [wanted * (1 + step * 5e-11) for step in range(-4, 5)]  # an axis of one value
        moved = (beam | dict.fromkeys(names, trial) for trial in trials if trial > 0 and nearest != now)
        beam = next((own for own in moved if axis[0] <= values(indices, own, {})[index] <= axis[-1]), beam)
    return beam


def _guarded(part: list[Step], guard: str) -> list[Step]:
    return [replace(s, expression=f"({s.expression}) if {guard} == {OK!r} else ''") for s in part]


def _indices(settings: Settings, units: Units) -> list[Step]:
    stress, per_a = units["stress"], settings.materials.fy_per_a
    exact = exact_steps(settings.materials, stress.name)
    # Rounding keeps a value that is exactly on the edge of a table from falling off it.
    return [
        Step("Ac", "Area, Ac", "b h", "b * h", 0, "area"),
        Step("pc", "Perimeter, pc", "2 (b + h)", "2 * (b + h)", 1, "length"),
        Step("n", "Aspect ratio, n", "long side / short side", "ROUND(MAX(b, h) / MIN(b, h), 10)", 3),
        Step("fy", "Mean yield strength, fy", "(fyl + fyt)/2", "(fyl + fyt) / 2", 1, "stress"),
        Step("a", "Yield over crushing strain, a", f"fy/({per_a:g} MPa)", f"ROUND(fy / {per_a / stress.size!r}, 10)"),
        Step("eta_l", "Longitudinal steel, ηL", "Al fyl/(Ac fc)", "Al * fyl / (Ac * fc)"),
        Step("eta_t", "Transverse steel, ηt", "At pc fyt/(s Ac fc)", "At * pc * fyt / (s * Ac * fc)"),
        Step("G", "Shape, G", "4 n/(1 + n)²", exact["G"], group="Balanced point, exact"),
        Step("m", "Strain ratio, m", "2 + 2 a", exact["m"]),
        Step("tau", "Shear-flow thickness, τ", "4/(m + √(m² − G (2 m − 1)))", exact["tau"]),
        Step("beta", "Softening coefficient, β", law_text(settings.materials), exact["beta"]),
        Step("eta_tb", "Balanced ηtb", "k1 β τ/2", exact["eta_tb"]),
        Step("eta_lb", "Balanced ηLb", "ηtb (1 − G τ/4)", exact["eta_lb"]),
        Step("m_xub", "Balanced torque, Mxub", "ηtb (2 − τ + G τ²/8)", exact["m_xub"]),
        Step(
            "Tb",
            "Balanced strength, Tb",
            "Mxub fc Ac²/pc",
            f"m_xub * fc * Ac ** 2 / pc / {moment_divisor(units)}",
            2,
            "moment",
        ),
        Step("phi_l", "Longitudinal index, φL", "ηL/ηLb", "ROUND(eta_l / eta_lb, 8)", 3),
        Step("phi_t", "Transverse index, φt", "ηt/ηtb", "ROUND(eta_t / eta_tb, 8)", 3),
    ]


def _interpolation(settings: Settings) -> list[Step]:
    part, counts = [], {name: len(getattr(settings, name)) for name in ("a", "n", "phi_l", "phi_t")}
    # On an axis of one value there is no next place, and the weight is nil.
    onward = {name: int(count > 1) for name, count in counts.items()}
    for name, symbol in ("a", "a"), ("n", "n"), ("phi_l", "φL"), ("phi_t", "φt"):
        place = f"MIN(MATCH({name}, axis_{name}, 1), {max(counts[name] - 1, 1)})"
        group = "Interpolation" if name == "a" else ""
        part.append(Step(f"i_{name}", f"Place of {symbol}", "on the Grid sheet", place, 0, group=group))
        value, how = ("G", "linear in G") if name == "n" else (name, "towards the next place")
        low, high = f"INDEX(axis_{value}, i_{name}, 1)", f"INDEX(axis_{value}, i_{name} + 1, 1)"
        weight = f"({value} - {low}) / ({high} - {low})" if onward[name] else "0"
        part.append(Step(f"w_{name}", f"Weight of {symbol}", how, weight))
    block = f"(i_a - 1) * {counts['n']} + i_n - 1"
    part.append(Step("block", "Blocks above", "one for each a and n", block, 0))

    def mix(axis: str, low: str, high: str) -> str:
        return f"((1 - w_{axis}) * {low} + w_{axis} * {high})"

    def across_grades(corners: list[str]) -> str:
        return mix("a", mix("n", *corners[:2]), mix("n", *corners[2:]))

    def down(table: str, axis: str, shift: int, column: str) -> str:
        row = f"{f'(block + {shift})' if shift else 'block'} * {counts[axis]} + i_{axis}"
        return mix(axis, f"INDEX({table}, {row}, {column})", f"INDEX({table}, {row} + {onward[axis]}, {column})")

    shifts = [i * onward["a"] * counts["n"] + j * onward["n"] for i in (0, 1) for j in (0, 1)]
    sides = [f"{i} a, {j} n" for i in ("lower", "upper") for j in ("lower", "upper")]
    for name, table, symbol, label, decimals in (
        ("phi_s", "strength_table", "φs", "Strength index, φs", 4),
        ("alpha", "angle_table", "α", "Strut angle, α (degrees)", 1),
    ):
        for k, (shift, side) in enumerate(zip(shifts, sides, strict=True)):
            columns = (down(table, "phi_l", shift, column) for column in ("i_phi_t", f"i_phi_t + {onward['phi_t']}"))
            part.append(
                Step(f"{name}_{k}", f"{symbol} at {side}", "between four cells", mix("phi_t", *columns), decimals)
            )
        part.append(
            Step(
                name,
                label,
                "interpolated in φL, φt, a and n",
                across_grades([f"{name}_{k}" for k in range(4)]),
                decimals,
            )
        )
    for name, label, axis in ("bar", "Bars yield up to φL", "phi_t"), ("stirrup", "Stirrups yield up to φt", "phi_l"):
        limit = across_grades([down(f"{name}_limits", axis, shift, "1") for shift in shifts])
        part.append(Step(f"{name}_limit", label, "from the Boundaries sheet", limit, 3))
    return part


def _results(units: Units) -> list[Step]:
    mode = "('I' if phi_l <= bar_limit else 'II') if phi_t <= stirrup_limit else 'III' if phi_l <= bar_limit else 'IV'"
    widest = f"MIN(pc / 8, MIN(b, h), {round(WIDEST_TRUSS_SPACING / units['length'].size, 6)})"
    verdict = (
        f"{NO_LOAD!r} if COUNTA(T) == 0 else 'T is not a number' if COUNT(T) == 0 else {NO_TORQUE!r} if T == 0 "
        f"else {TOO_WEAK!r} if utilisation > 1 "
        f"else {NOT_VERIFIED!r} if s > widest or calibrated_utilisation * margin > 1 else {PASSED!r}"
    )
    remarks = {
        "s > widest": "Stirrups too far apart to form a truss: put them closer.",
        "load <= factor * calibrated and load * margin > factor * calibrated": "Too close to call: use check.",
        "load > factor * calibrated and load <= factored": "Too weak by the calibrated strength.",
        "mode != 'I'": "Not all the steel yields.",
        f"alpha < {ANGLE_LIMITS[0]} or alpha > {ANGLE_LIMITS[1]}": "Strut angle outside 31–59°.",
        "torque < Tcr": "Below the cracking torque.",
        f"(cover > {THICKEST_TESTED_COVER} * pc if COUNT(cover) == 1 else 1 == 0)": "Cover beyond the tests.",
        "COUNT(cover) == 0": "Cover was not allowed for.",
        "MAX(fyl, fyt) > 1.05 * MIN(fyl, fyt)": "Unequal steels: less accurate.",
    }
    joined = ", ".join(f"{text + ' '!r} if {test} else ''" for test, text in remarks.items())
    return [
        Step(
            "mode",
            "Failure mode",
            "I both yield, II stirrups, III bars, IV neither",
            f"({mode}) if status == {OK!r} else status",
            None,
        ),
        Step(
            "torque",
            "Nominal strength, Tn",
            "φs Tb, a mean value",
            f"phi_s * Tb if status == {OK!r} else status",
            2,
            "moment",
        ),
        *_guarded(
            [
                Step("factored", "Factored strength", "factor × Tn", "factor * torque", 2, "moment"),
                Step(
                    "calibrated",
                    "Calibrated strength",
                    f"min(Tn, max(Te, {FITTED.floor:g} Tcr)), a mean value",
                    f"MIN(torque, MAX(reduced, {FITTED.floor} * Tcr))",
                    2,
                    "moment",
                ),
                Step(
                    "margin",
                    "Margin for unequal steels",
                    "1 + 0.2 |fyl − fyt|/(fyl + fyt)",
                    "1 + 0.2 * ABS(fyl - fyt) / (fyl + fyt)",
                    3,
                    group="Verdict",
                ),
                Step("load", "Size of the torque", "|T|", "ABS(T) if COUNT(T) == 1 else 0", 2, "moment"),
                Step(
                    "calibrated_utilisation",
                    "Utilisation, calibrated",
                    "|T|/(factor × calibrated strength)",
                    "load / (factor * calibrated) if COUNT(T) == 1 else ''",
                    3,
                ),
                Step("widest", "Widest spacing", "pc/8, the short side, and 305 mm", widest, 1, "length"),
                Step("utilisation", "Utilisation", "|T|/(factor × Tn)", "load / factored if COUNT(T) == 1 else ''", 3),
                Step("remarks", "Remarks", "", f"CONCATENATE({joined})", None),
            ],
            "status",
        ),
        Step(
            "verdict",
            "Status",
            "for pure torsion, with symmetric bars",
            f"({verdict}) if status == {OK!r} else status",
            None,
        ),
    ]
