"""The balanced-point formulas at three levels, each in four notations and two units."""

import ast
import json
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from torsion_solver import Fit, Materials, fit_balanced
from torsion_solver.fits import PSI_PER_MPA, QUANTITIES, published_fit
from torsion_solver.formula import VARIABLE, parsed
from torsion_solver.materials import DEFAULT_MATERIALS, NAMED_FORMULAS, stress_block

from .assumptions import constants_text
from .expressions import decimal, substituted, to_latex, to_spreadsheet, to_text
from .settings import Settings

FORMAT_VERSION = 1
UNITS = ("MPa", "psi")
SYMBOLS = {"eta_lb": r"\eta_{Lb}", "eta_tb": r"\eta_{tb}", "m_xub": r"\bar{M}_{xub}"}
LATEX_NAMES = SYMBOLS | {"fy": "f_y", "tau": r"\tau", "beta": r"\beta"}
SHAPE = "4 * n / (1 + n) ** 2"
OTHER_MODEL = "Leu & Lee fitted theirs to other constants, so the difference from them is no error of theirs."
_CELLS = {"fy": "A2", "n": "B2"}
_EXACT_ERROR = 1e-9  # its constants are written to ten digits or more


@dataclass(frozen=True)
class Refit:
    """One quantity in one form: ours and the paper's over the same range, each by unit."""

    quantity: str
    form: str  # "paper" or "wide"
    ours: dict[str, Fit]
    published: dict[str, Fit]


def refit(settings: Settings) -> list[Refit]:
    return (_remembered if isinstance(settings.softening, str) else _refit)(settings)  # a function may change


def _refit(settings: Settings) -> list[Refit]:
    found = []
    for form, ranges in (("paper", (settings.fit_fy, settings.fit_n)), ("wide", (settings.wide_fy, settings.wide_n))):
        how: dict[str, Any] = {"wide": form == "wide", "method": settings.method, "materials": settings.materials}
        for quantity in QUANTITIES:
            ours = {unit: fit_balanced(quantity, *ranges, unit=unit, **how) for unit in UNITS}
            published = {unit: published_fit(quantity, *ranges, unit, settings.materials) for unit in UNITS}
            found.append(Refit(quantity, form, ours, published))
    return found


_remembered = lru_cache(maxsize=1)(_refit)


def ranges_text(fit: Fit) -> str:
    (weakest, strongest), (low, high) = fit.fy_range, fit.n_range
    return f"$f_y$ {weakest:g} to {strongest:g} MPa and $n$ " + (f"{low:g} to {high:g}" if low < high else f"= {low:g}")


def fit_expression(fit: Fit) -> str:
    """In fy and, for the wide form, G."""
    top, constant, *rest = fit.coefficients
    bottom = f"{decimal(constant)} + fy"
    if rest:
        square, shape, both = rest
        bottom += f" + {decimal(square)} * fy ** 2"
        if shape or both:
            bottom += f" + G * ({decimal(shape)} + {decimal(both)} * fy)"
    return f"{decimal(top)} / ({bottom})".replace("+ -", "- ")


def formula_of(materials: Materials) -> str:
    """The softening law as Python arithmetic, rebuilt from its checked parts."""
    law = str(materials.softening)
    return ast.unparse(parsed(NAMED_FORMULAS.get(law, law)))


def exact_steps(materials: Materials, unit: str = "MPa") -> dict[str, str]:
    """The closed form for hand use, each line in terms of fy, n and the lines above it."""
    mean, modulus = (materials.crushing_strain / 2, materials.steel_modulus * (PSI_PER_MPA if unit == "psi" else 1))

    def constant(value: float) -> str:
        return decimal(float(f"{value:.10g}"))

    # m = 2 + εy/εd, and the principal tensile strain is εd (2 m - 3).
    if materials.softening == "belarbi-hsu":
        beta = f"0.9 / (1 + {constant(600 * mean)} * (2 * m - 3)) ** 0.5"
    elif materials.softening != "vecchio-collins":
        beta = substituted(formula_of(materials), {VARIABLE: f"{constant(mean)} * (2 * m - 3)"})
    else:
        beta = f"1 / (0.8 + {constant(170 * mean)} * (2 * m - 3))"
        if 170 * mean < 0.2:  # only then can the cap at 1 be reached; this is min(1, β) in plain arithmetic
            line = beta.removeprefix("1 / ")
            beta = f"2 / (1 + {line} + (({line} - 1) ** 2) ** 0.5)"
    k1 = float(stress_block(materials.crushing_strain, 0.0, materials.peak_strain))
    return {
        "G": SHAPE,
        "m": f"2 + fy / {constant(modulus * mean)}",
        "tau": "4 / (m + (m ** 2 - G * (2 * m - 1)) ** 0.5)",
        "beta": beta,
        "eta_tb": f"{constant(k1 / 2)} * beta * tau",
        "eta_lb": "eta_tb * (1 - G * tau / 4)",
        "m_xub": "eta_tb * (2 - tau + G * tau ** 2 / 8)",
    }


def _notations(quantity: str, steps: dict[str, str]) -> dict[str, str]:
    """Python and the spreadsheet get one expression; text and LaTeX keep the steps."""
    whole, needed = steps[quantity], [quantity]
    for name in reversed(steps):
        if (longer := substituted(whole, {name: steps[name]})) != substituted(whole, {}):
            whole = longer
            needed.insert(0, name)
    return {
        "expression": whole,
        "text": "; ".join(f"{name} = {to_text(steps[name])}" for name in needed),
        "latex": r",\quad ".join(f"{LATEX_NAMES.get(n, n)} = {to_latex(steps[n], LATEX_NAMES)}" for n in needed),
        "spreadsheet": to_spreadsheet(whole, _CELLS),
    }


def _described(by_unit: dict[str, Fit]) -> dict[str, Any]:
    mpa, psi = (
        _notations(fit.quantity, {"G": SHAPE, fit.quantity: fit_expression(fit)})
        | {"coefficients": fit.coefficients, "max_error": fit.max_error}
        | {"fy_range": [round(fy * scale, 6 if scale == 1 else None) for fy in fit.fy_range]}
        for fit, scale in ((by_unit["MPa"], 1), (by_unit["psi"], PSI_PER_MPA))
    )
    return mpa | {"psi": psi}


def fits_document(refits: list[Refit], settings: Settings) -> dict[str, Any]:
    """What fits.json holds."""
    fits: list[dict[str, Any]] = [
        {"quantity": r.quantity, "form": r.form, "n_range": r.ours["MPa"].n_range}
        | _described(r.ours)
        | {"published": _described(r.published)}
        for r in refits
    ]
    for wide in fits[len(QUANTITIES) :]:
        mpa, psi = (
            _notations(wide["quantity"], exact_steps(settings.materials, unit)) | {"max_error": _EXACT_ERROR}
            for unit in UNITS
        )
        kept = {key: wide[key] for key in ("quantity", "form", "n_range", "fy_range", "published")}
        fits.append(kept | {"form": "exact"} | mpa | {"psi": psi | {"fy_range": wide["psi"]["fy_range"]}})
    return {
        "format_version": FORMAT_VERSION,
        "method": settings.method,
        "materials": vars(settings.materials),
        "materials_as_published": settings.materials == DEFAULT_MATERIALS,
        "spreadsheet_cells": _CELLS,
        "fits": fits,
    }


def as_json(document: dict[str, Any]) -> str:
    return json.dumps(document, indent=2) + "\n"


def as_text(document: dict[str, Any]) -> str:
    """The same for reading."""
    titles = {"paper": "The paper's form", "wide": "The wide form", "exact": "The exact closed form"}
    materials = Materials(**document["materials"])
    changed = materials != DEFAULT_MATERIALS
    lines = [
        f"Balanced-point formulas, fitted by {document['method']} on the relative error.",
        f"They assume {constants_text(materials)}.",
        *[OTHER_MODEL] * changed,
        "Errors are the largest in the range. Spreadsheet formulas take fy from A2 and n from B2.",
    ]
    for fit in document["fits"]:
        low, high = fit["n_range"]
        ratios = f"n = {low:g}" if low == high else f"n {low:g} to {high:g}"
        if fit["quantity"] == QUANTITIES[0]:
            lines += ["", titles[fit["form"]], "=" * len(titles[fit["form"]])]
        for unit, ours, paper in ("MPa", fit, fit["published"]), ("psi", fit["psi"], fit["published"]["psi"]):
            error = "exact" if fit["form"] == "exact" else f"error {ours['max_error']:.2%}"
            grades = "fy {:g} to {:g}".format(*ours["fy_range"])
            lines += [
                "",
                f"{fit['quantity']} for {grades} {unit}, {ratios}: {error}",
                "  text         " + ours["text"].replace("; ", "\n" + " " * 15),
                f"  LaTeX        {ours['latex']}",
                f"  spreadsheet  {ours['spreadsheet']}",
                f"  Python       {ours['expression']}",
                f"  Leu & Lee    {paper['text']}: {'differs by' if changed else 'error'} {paper['max_error']:.2%}",
            ]
    return "\n".join(lines) + "\n"
