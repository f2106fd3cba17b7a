"""The book's page of fitted formulas."""

from torsion_solver import Fit
from torsion_solver.materials import DEFAULT_MATERIALS, SOFTENING_LAWS

from ..diagrams.common import material_text
from ..expressions import decimal, to_latex
from ..figures.column import Column
from ..formulas import LATEX_NAMES, OTHER_MODEL, SYMBOLS, UNITS, exact_steps, ranges_text, refit
from ..settings import Settings


def formula_page(column: Column, settings: Settings) -> None:
    refits = refit(settings)
    short, wide = ([r for r in refits if r.form == form] for form in ("paper", "wide"))
    changed = settings.materials != DEFAULT_MATERIALS
    column.paragraph(
        f"Each error is the largest relative error of the formula as printed, over its range ({settings.method} fit). "
        f"The formulas assume {material_text(settings.materials)}. " + OTHER_MODEL * changed
    )
    column.heading(f"The paper's form, for {ranges_text(short[0].ours['MPa'])}")
    rows = [["", "$f_y$ in", "Refitted", "Error", "Leu & Lee", "Differs" if changed else "Error"]]
    for unit in UNITS:
        rows += [[f"${SYMBOLS[r.quantity]}$", unit, *_short(r.ours[unit]), *_short(r.published[unit])] for r in short]
    column.table(rows, (16, 16, 48, 22, 48, column.width - 150))

    column.heading(f"The wide form, for {ranges_text(wide[0].ours['MPa'])}")
    column.equation(r"$\dfrac{c_0}{c_1 + f_y + c_2 f_y^2 + G\,(c_3 + c_4 f_y)}$,  where  $G = \dfrac{4n}{(1 + n)^2}$")
    rows = [["", "$f_y$ in", *(f"$c_{k}$" for k in range(5)), "Error", "Paper differs" if changed else "Paper's error"]]
    for unit in UNITS:
        for r in wide:
            numbers = [decimal(value).replace("-", "−") for value in r.ours[unit].coefficients]
            errors = [f"{fit.max_error:.2%}" for fit in (r.ours[unit], r.published[unit])]
            rows.append([f"${SYMBOLS[r.quantity]}$", unit, *numbers, *errors])
    column.table(rows, (14, 14, 17, 17, 28, 19, 20, 16, column.width - 145))

    column.heading("The exact closed form, for any grade and shape")
    mpa, psi = (
        [f"${LATEX_NAMES.get(name, name)} = {to_latex(step, LATEX_NAMES)}$" for name, step in steps.items()]
        for steps in (exact_steps(settings.materials, unit) for unit in UNITS)
    )
    column.equation(f"{mpa[1]} in MPa,  or  {psi[1]} in psi")
    # A law of the user's own may be of any length, so it stands once, in the running text above.
    own = rf"$\beta$ by the law above, at er = {settings.crushing_strain / 2:g} (2$m$ − 3)"
    column.equation(f"{mpa[2]},     {mpa[3] if settings.softening in SOFTENING_LAWS else own}")
    column.equation(",     ".join(mpa[4:]))
    column.paragraph(r"Here $\tau = t_d\,p_c/A_c$, and $\beta$ is the softening coefficient.")


def _short(fit: Fit) -> list[str]:
    return ["{}/({} + $f_y$)".format(*map(decimal, fit.coefficients)), f"{fit.max_error:.2%}"]
