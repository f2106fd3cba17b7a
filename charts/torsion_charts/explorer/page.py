"""Join the explorer's sources into one file, with the constants of the build written in."""

import html
import json
from dataclasses import asdict
from importlib.metadata import version
from importlib.resources import files
from string import Template
from typing import Any

from torsion_solver import Materials, chart_position, findings
from torsion_solver.cautions import STRONG_CONCRETE, TESTED
from torsion_solver.design.bars import CANADIAN_BARS, US_BARS, catalogue_named
from torsion_solver.details import PSI, WIDEST_SPACING
from torsion_solver.materials import DEFAULT_MATERIALS
from torsion_solver.models.calibrated import FITTED, THICKEST_TESTED_COVER
from torsion_solver.truss.normalised import ANGLE_LIMITS
from torsion_solver.verification.arrangement import WIDEST_TRUSS_SPACING

from ..assumptions import constants_text
from ..diagrams.common import SOURCE
from ..expressions import to_javascript
from ..formulas import formula_of
from ..results.designs import BAR_SIZES, STEPS
from ..schedule.assembling import STEEL_SHARE
from ..schedule.fields import FIELDS
from ..settings import DEFAULT_FACTOR
from ..units import SYSTEMS
from ..validation.bundled import bundled_tests
from ..validation.comparison import compare
from ..validation.headline import LEFT_OUT, TESTS, UNCORRECTED

SCRIPTS = (
    "truss",
    "beam",
    "lines",
    "svg",
    "chart",
    "sketch",
    "fields",
    "address",
    "results",
    "pointing",
    "saving",
    "page",
)
_LABELS = {
    "b": "Width, <i>b</i>",
    "h": "Depth, <i>h</i>",
    "cover": "Clear cover",
    "fc": "Cylinder, <i>f<sub>c</sub></i>",
    "fyl": "Bars, <i>f<sub>yL</sub></i>",
    "fyt": "Stirrups, <i>f<sub>yt</sub></i>",
    "Al": "All bars, <i>A<sub>L</sub></i>",
    "At": "One leg, <i>A<sub>t</sub></i>",
    "s": "Spacing, <i>s</i>",
    "T": "Factored torque",
    "factor": "Strength factor",
}
_FIELD = """\
    <div class="field">
      <label for="field-{name}">{label}</label>
      <input id="field-{name}" name="{name}" inputmode="{keys}" aria-describedby="unit-{name} error-{name}">
      <span id="unit-{name}"></span><span id="error-{name}" class="error" aria-live="polite"></span>
    </div>"""
_CREDIT = (
    f"The softened truss model of {SOURCE}. With that paper's constants and law, {TESTS} tests over stm have "
    f"{UNCORRECTED}; over "
    f"stm-calibrated, on series left out of its fit, they have {LEFT_OUT}. The tests are as collected by Ju et al. "
    "(2020) and by V. Mehta."
)


def explorer_page(materials: Materials) -> str:
    def source(name: str) -> str:
        return files(__package__).joinpath(name).read_text("utf-8").strip()

    laws = {"law": materials, "paperLaw": DEFAULT_MATERIALS}
    data = json.dumps(_constants(materials) | _wording(materials) | _inputs() | {"tests": _tests(materials)})
    script = [
        "const BUILD = " + data.replace("<", r"\u003c") + ";",
        *(f"BUILD.{name} = (er) => {to_javascript(formula_of(own))};" for name, own in laws.items()),
        *(source(f"{name}.js") for name in SCRIPTS),
    ]
    fields = (
        _FIELD.format(name=name, label=label, keys="text" if name in ("Al", "At") else "decimal")
        for name, label in _LABELS.items()
    )
    untested = " This page has other constants, so those figures are not its own." * (materials != DEFAULT_MATERIALS)
    credit = html.escape(f"{_CREDIT}{untested} Written by torsion-charts {version('torsion-charts')}.")
    parts = {"style": source("style.css"), "fields": "\n".join(fields), "script": "\n\n".join(script), "credit": credit}
    return Template(source("page.html")).substitute(parts) + "\n"


def _constants(materials: Materials) -> dict[str, Any]:
    def strains(own: Materials) -> dict[str, float]:
        return {"crushingStrain": own.crushing_strain, "peakStrain": own.peak_strain, "steelModulus": own.steel_modulus}

    return {
        "constants": strains(materials),
        "paperConstants": strains(DEFAULT_MATERIALS),
        "otherConstants": materials != DEFAULT_MATERIALS,
        "calibration": asdict(FITTED),
        "thickestTestedCover": THICKEST_TESTED_COVER,
        "tested": {name.replace(" ", "-"): span[:2] for name, span in TESTED.items()},
        "strongConcrete": STRONG_CONCRETE,
        "angleLimits": ANGLE_LIMITS,
        "widestSpacing": WIDEST_SPACING,
        "widestTrussSpacing": WIDEST_TRUSS_SPACING,
        "psi": PSI,
        "factor": DEFAULT_FACTOR,
    }


def _wording(materials: Materials) -> dict[str, Any]:
    said = [
        findings.OVERLOADED,
        findings.FAILS_CALIBRATED,
        findings.STIRRUPS_MISS_CRACKS,
        findings.LESS_DUCTILE,
        *findings.NOT_YIELDING.values(),
        findings.STRUT_ANGLE.naming(span="{:g}-{:g}".format(*ANGLE_LIMITS)),
        findings.BELOW_CRACKING,
        findings.WIDE_SPACING,
        findings.THICK_COVER,
        findings.UNTESTED_COVER,
        findings.NO_COVER,
        findings.STRONG_CONCRETE,
        findings.OTHER_CONSTANTS,
        *(findings.UNTESTED[name].naming(span="{:g}-{:g}{}".format(*span)) for name, span in TESTED.items()),
    ]
    return {
        "constantsText": constants_text(materials).replace("**", "^").replace("*", "·"),  # stars set off symbols there
        "findings": {own.code: {"severity": own.severity, "text": str(own)} for own in said},
    }


def _inputs() -> dict[str, Any]:
    """The reader's own limits, so that the page refuses what `check` refuses."""
    fields = {
        name: {
            "kind": own.kind,
            "low": own.low,
            "high": own.high,
            "optional": name in ("cover", "T"),
            "zero": name == "cover",
        }
        for name in _LABELS
        if (own := FIELDS.get(name))
    }
    catalogues = {
        system: {key: [(bar.name, bar.area) for bar in bars] for key, bars in vars(catalogue_named(name)).items()}
        | {"step": STEPS[system][0]}
        for system, name in BAR_SIZES.items()
    }
    return {
        "fields": fields | {"factor": {"kind": "", "low": 0.1, "high": 1}},
        "steelShare": STEEL_SHARE,
        "units": {system: {kind: asdict(unit) for kind, unit in own.items()} for system, own in SYSTEMS.items()},
        "bars": {bar.name: bar.area for bar in (*US_BARS.values(), *CANADIAN_BARS.values())},
        "catalogues": catalogues,
    }


def _tests(materials: Materials) -> list[tuple[Any, ...]]:
    """Each test's name, φL, φt, ηLb, ηtb, and its torque over that by stm."""
    found = compare(bundled_tests(), "stm", materials, jobs=1)
    at = chart_position(found.beam, materials)
    numbers = (own.round(4).tolist() for own in (at.phi_l, at.phi_t, at.balanced.eta_lb, at.balanced.eta_tb))
    return list(zip(found.programmes + " " + found.names, *numbers, found.ratios("stm").round(2).tolist(), strict=True))
