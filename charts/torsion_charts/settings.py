"""Everything that decides what the commands write, besides their beams. Each field is an option and a TOML key."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any

from .values import NotAllowed, Parser, choice, choices, in_stress_units, name_or_formula, number, numbers, sides, span

if TYPE_CHECKING:
    from torsion_solver import Materials

DEFAULT_FACTOR = 0.75  # on the strength of a beam; docs/beams.md gives the reason
FORMATS = ("png", "pdf", "svg", "eps", "tiff")
_SIZES = choice("single", "double", "page", "slide")
Numbers = tuple[float, ...]
Pair = tuple[float, float]


def _setting(default: Any, parse: Parser, group: str, help: str) -> Any:
    return field(default=parse(default), metadata={"parse": parse, "group": group, "help": help, "shown": default})


@dataclass(frozen=True, kw_only=True)
class Settings:
    grades: Numbers = _setting(
        "280,350,420,500,550", in_stress_units(numbers(150, 1000, 20), 0), "charts", "fy of each design sheet, MPa."
    )
    base_n: float = _setting(1.5, number(1, 10), "charts", "Aspect ratio of the sheets and of charts that vary a.")
    chart_a: Numbers = _setting(
        "0.4,0.5,0.6", numbers(0.15, 1.5, 6), "charts", "a of the mode diagrams; the lowest serves charts that vary n."
    )
    chart_n: Numbers = _setting("1,1.5,2,3", numbers(1, 10, 6), "charts", "Aspect ratios of the charts that vary n.")
    contour_a: Numbers = _setting("0.4,0.6", numbers(0.15, 1.5, 3), "charts", "a of the strength contours.")
    phi_max: float = _setting(3, number(1.1, 10), "charts", "Extent of the mode diagrams and strength contours.")
    section: Pair = _setting("254x381", sides, "charts", "Section of the first chart, mm.")
    section_fc: float = _setting(27.47, in_stress_units(number(5, 200), 2), "charts", "Its concrete strength, MPa.")
    section_fy: float = _setting(311.86, in_stress_units(number(150, 1000), 2), "charts", "Its yield strength, MPa.")
    sheet_size: str = _setting("page", _SIZES, "charts", "Size of the design sheets: single, double, page or slide.")
    paper: str = _setting("a4", choice("a4", "letter"), "paper", "For printing: a4 or letter.")

    formats: tuple[str, ...] = _setting("png,pdf", choices(*FORMATS), "formats", "Any of png, pdf, svg, eps, tiff.")
    style: str = _setting("colour", choice("colour", "black"), "look", "colour, or black with no grey.")
    size: str = _setting("double", _SIZES, "look", "single (90 mm), double (190 mm), page, or slide (16:9).")
    dpi: int = _setting(600, number(50, 1200, whole=True), "look", "Resolution of PNG and TIFF.")

    phi_l: Numbers = _setting("0.05:3:0.05", numbers(0, 100), "grid", "Longitudinal indices of the tables.")
    phi_t: Numbers = _setting("0.05:3:0.05", numbers(0, 100), "grid", "Transverse indices of the tables.")
    a: Numbers = _setting("0.3:0.8:0.1", numbers(0.1, 2), "grid", "Yield over crushing strain, for the tables.")
    n: Numbers = _setting("1,1.5,2,3,4", numbers(1, 20), "grid", "Aspect ratios of the tables.")

    fit_fy: Pair = _setting(
        "280:420", in_stress_units(span(100, 1500), 1), "fits", "Range of fy for the paper's form, MPa."
    )
    fit_n: Pair = _setting(1.5, span(1, 20, single=True), "fits", "n, or a range of n, for the paper's form.")
    wide_fy: Pair = _setting(
        "240:700", in_stress_units(span(100, 1500), 1), "fits", "Range of fy for the wide form, MPa."
    )
    wide_n: Pair = _setting("1:4", span(1, 20, single=True), "fits", "Range of n for the wide form.")
    method: str = _setting("minimax", choice("minimax", "least-squares"), "fits", "minimax or least-squares.")

    crushing_strain: float = _setting(0.0035, number(0.001, 0.01), "materials", "Concrete strain at failure.")
    peak_strain: float = _setting(0.002, number(0.001, 0.005), "materials", "Concrete strain at peak stress.")
    steel_modulus: float = _setting(200000, in_stress_units(number(1e5, 3e5)), "materials", "Es, MPa.")
    softening: str = _setting(
        "vecchio-collins",
        name_or_formula("vecchio-collins", "belarbi-hsu"),
        "materials",
        'vecchio-collins, belarbi-hsu, or a formula in the principal tensile strain, as in "0.9/sqrt(1 + 400*er)".',
    )

    alpha_cc: float = _setting(1, number(0.8, 1), "annex", "--code ec2: factor on fck for lasting loads.")
    alpha_ct: float = _setting(1, number(0.8, 1), "annex", "--code ec2: the same on the tensile strength.")
    gamma_c: float = _setting(1.5, number(1, 2), "annex", "--code ec2: partial factor for concrete.")
    gamma_s: float = _setting(1.15, number(1, 1.5), "annex", "--code ec2: partial factor for steel.")
    most_cot: float = _setting(2.5, number(1, 3), "annex", "--code ec2: cotangent of the flattest strut.")

    def of_group(self, group: str) -> dict[str, Any]:
        return {f.name: getattr(self, f.name) for f in fields(self) if f.metadata["group"] == group}

    @property
    def materials(self) -> "Materials":
        from torsion_solver import Materials  # loads NumPy, which --help does without

        return Materials(**self.of_group("materials"))


DEFAULTS = Settings()


def updated(settings: Settings, values: Mapping[str, Any], source: str | None = None) -> Settings:
    """`settings` with `values`, which come from the file `source`, or else from options."""
    from torsion_solver import InputError

    known, changes = {f.name: f for f in fields(Settings)}, {}
    for key, value in values.items():
        name = key.lower().replace("-", "_")
        if name not in known:
            raise InputError(f"{source}: unknown key {key!r}; the keys are {', '.join(known)}")
        try:
            changes[name] = known[name].metadata["parse"](value)
        except NotAllowed as rule:
            where = f"{source}: {key}" if source else "--" + key.replace("_", "-")
            raise InputError(f"{where} must be {rule}, not {str(value)[:60]!r}") from None
    return replace(settings, **changes)
