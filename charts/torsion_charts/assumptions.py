"""The model's constants in words, for every output to state."""

from torsion_solver import Materials
from torsion_solver.materials import DEFAULT_MATERIALS, SOFTENING_LAWS
from torsion_solver.own_law import law_name


def law_text(materials: Materials) -> str:
    """
    >>> law_text(Materials()), law_text(Materials(softening="1/(1 + 99*er)"))
    ('Vecchio–Collins softening', 'softening β = 1/(1 + 99*er)')
    """
    law = materials.softening
    if not isinstance(law, str):
        return f"softening by the {law_name(law)}"
    if law in SOFTENING_LAWS:
        return f"{law.title().replace('-', '–')} softening"
    return f"softening β = {law.rpartition('=')[2].strip()}"


def constants_text(materials: Materials) -> str:
    return (
        f"{law_text(materials)}, εcu = {materials.crushing_strain:g}, εc0 = {materials.peak_strain:g}, "
        f"Es = {materials.steel_modulus:g} MPa"
    )


def constants_note(materials: Materials) -> list[str]:
    """Nothing for the paper's own constants."""
    return [f"Assumed in place of the paper's constants: {constants_text(materials)}."] * (
        materials != DEFAULT_MATERIALS
    )
