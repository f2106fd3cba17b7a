"""The workbook's steps for stm-calibrated: the tables are read again, for the corrected section."""

from dataclasses import replace

from torsion_solver.details import PSI
from torsion_solver.models.calibrated import FITTED

from ..expressions import decimal, substituted
from ..settings import Settings
from ..units import Units
from .step import Step, moment_divisor

_POSITION = ("Ac", "pc", "n", "eta_l", "eta_t", "G", "tau", "eta_tb", "eta_lb", "m_xub", "Tb", "phi_l", "phi_t")
_READING = (
    "i_n",
    "w_n",
    "i_phi_l",
    "w_phi_l",
    "i_phi_t",
    "w_phi_t",
    "block",
    *(f"phi_s_{k}" for k in range(4)),
    "phi_s",
)


def correction_steps(first: list[Step], settings: Settings, units: Units) -> list[Step]:
    """`first` are the steps of the uncorrected reading."""
    c, stress, by_name = FITTED, units["stress"].size, {step.name: step for step in first}
    renamed = {name: f"{name}_e" for name in ("b", "h", "fc", *_POSITION, *_READING)}

    def again(names: tuple[str, ...], replacements: dict[str, str]) -> list[Step]:
        steps = (by_name[name] for name in names)
        return [
            replace(
                s,
                name=renamed[s.name],
                label=f"{s.label}, corrected",
                expression=substituted(s.expression, replacements),
                group="",
            )
            for s in steps
        ]

    # Correcting raises both indices, perhaps beyond the tables. Their edge then counts less steel, which is safe.
    within = {
        name: f"MAX(MIN({name}_e, {axis[-1]}), {axis[0]})"
        for name, axis in (("phi_l", settings.phi_l), ("phi_t", settings.phi_t), ("n", settings.n))
    }
    within["G"] = substituted(by_name["G"].expression, within)
    psi = decimal(round(PSI / stress, 10))
    return [
        Step(
            "fc_e",
            "Effective concrete strength, fce",
            f"fc ({c.full_strength:g} MPa/fc)^{c.power:g}, at most fc",
            f"fc * MIN(1, ({c.full_strength / stress:.12g} / fc) ** {c.power})",
            1,
            "stress",
            "Strong concrete and thick cover",
        ),
        Step(
            "lost",
            "Cover lost from each face, δ",
            f"{c.spalling_rate:g} (c − {c.sound_cover:g} pc), from 0 to c",
            f"MAX(0, MIN(cover, {c.spalling_rate} * (cover - {c.sound_cover} * pc))) if COUNT(cover) == 1 else 0",
            2,
            "length",
        ),
        Step("b_e", "Width, corrected", "b − 2 δ", "b - 2 * lost", 1, "length"),
        Step("h_e", "Depth, corrected", "h − 2 δ", "h - 2 * lost", 1, "length"),
        *again(_POSITION, renamed),
        *again(_READING, renamed | within),
        Step(
            "reduced",
            "Corrected truss, Te",
            "φs Tb, read no further than the tables' edge",
            "phi_s_e * Tb_e",
            2,
            "moment",
        ),
        Step(
            "Tcr",
            "Cracking torque, Tcr",
            "5 √fc Ac²/pc, in psi and inches",
            f"5 * (fc * {psi}) ** 0.5 * Ac ** 2 / pc / {moment_divisor(units)}",
            2,
            "moment",
        ),
    ]
