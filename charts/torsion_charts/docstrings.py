"""Parameters that many public functions share are described once, and written into each one's docstring."""

import inspect
import re
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

_SHARED = {
    "ax": "Draw here, with labels placed for its present size. If None, a new figure is made.",
    "beams": "A `Beam`, a list of them, or a mapping of names to them, to mark.",
    "a": "Yield strain over crushing strain: fy/700 MPa with the default constants.",
    "n": "Long side over short side.",
    "fy": "Yield strength, in MPa.",
    "phi_max": "Where both axes end, from 1.1 to 10.",
    "units": '"si" for mm, MPa, kN and kN·m, or "us" for in, psi, kip and kip·ft.',
    "factor": "On the nominal strength.",
    "materials": "The model's constants; by default, Leu & Lee's.",
    "jobs": "How many workers, as joblib counts them; by default, every core.",
    "envelope": "Give one governing row for each beam; in a design, one cage for all its cases.",
    "code": '"aci318" or "ec2": go by that building code in place of a model. The actions must be factored.',
    "theta": "The code's strut angle, in degrees; by default 45, or the best for Eurocode.",
    "compatibility": "With a code: the torque can be shed once the beam cracks.",
    "national": "Eurocode's parameters by name: alpha_cc, alpha_ct, gamma_c, gamma_s and most_cot.",
    "ignore": 'Actions that other steel carries, as in "M,V". Any other that goes unchecked is never passed.',
    "look": """`style` is "colour" or "black". `size`, of a new figure, is "single" (90 mm wide), "double" (190 mm),
    "page" or "slide".""",
    "reading": """`sheet`, `loads_sheet`, `decimal`, `hash_bars`, `cube_factor` and `encoding`, as the command's
    options; `program` for its --from; and `columns`, which maps fields to headings.""",
}
_OWN_PARAMETERS, _REST = "Parameters\n----------\n", ("Returns\n-------\n", "Examples\n--------\n")
_AXES = "Returns\n-------\nAxes\n    Save it with `ax.figure.savefig`.\n\n"


def with_shared_parameters(function: Function) -> Function:
    """Those that the docstring does not describe itself are added, in the order of the signature."""
    if not (text := inspect.getdoc(function)):  # Python was run with -OO
        return function
    cut = min(text.index(heading) for heading in _REST if heading in text)
    summary, _, own = text[:cut].partition(_OWN_PARAMETERS)
    entries = re.findall(r"(?m)^\S.*\n(?:    .*\n)+", own)
    described = {name.lstrip("*"): entry for entry in entries for name in entry.partition("\n")[0].split(", ")}
    parameters = inspect.signature(function).parameters
    listed = dict.fromkeys(described.get(name) or _entry(own) for name, own in parameters.items())
    function.__doc__ = f"{summary}{_OWN_PARAMETERS}{''.join(listed)}\n{_AXES * ('ax' in parameters)}{text[cut:]}"
    return function


def _entry(parameter: inspect.Parameter) -> str:
    words = textwrap.indent(textwrap.fill(" ".join(_SHARED[parameter.name].split()), 110), "    ")
    return f"{'**' * (parameter.kind == parameter.VAR_KEYWORD)}{parameter.name}\n{words}\n"
