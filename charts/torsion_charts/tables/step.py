"""One line of the workbook's calculation."""

from dataclasses import dataclass

from ..units import Units


@dataclass(frozen=True)
class Step:
    name: str
    label: str
    how: str  # in words, for the reader
    expression: str
    decimals: int | None = 4
    kind: str | None = None  # of its unit
    group: str = ""  # the heading that starts here


def moment_divisor(units: Units) -> str:
    """What turns a stress times a length cubed into the unit of moment."""
    return f"{units['moment'].size / (units['stress'].size * units['length'].size ** 3):.12g}"
