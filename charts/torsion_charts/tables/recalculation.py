"""Work the calculation out as a spreadsheet would, for the values that are stored with its formulas."""

import ast
import math
import operator
from bisect import bisect_right
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from ..expressions import spreadsheet_function
from .step import Step

_FUNCTIONS: dict[str, Any] = {
    "ABS": abs,
    "EXP": math.exp,
    "LN": math.log,
    "TANH": math.tanh,
    "MIN": min,
    "MAX": max,
    "ROUND": round,
    "COUNT": lambda *cells: sum(isinstance(cell, int | float) for cell in cells),
    "COUNTA": lambda *cells: sum(cell is not None for cell in cells),
    "MATCH": lambda value, axis, _: bisect_right(axis[:, 0], value),
    "INDEX": lambda table, row, column: float(table[row - 1, column - 1]),
    "CONCATENATE": lambda *parts: "".join(parts),
}
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}


def values(calculation: list[Step], inputs: Mapping[str, float | None], tables: Mapping[str, Any]) -> dict[str, Any]:
    known = {**tables, **inputs}
    for step in calculation:
        known[step.name] = _value(_tree(step.expression), known)
    return known


@lru_cache(maxsize=1024)
def _tree(expression: str) -> ast.expr:
    return ast.parse(expression, mode="eval").body


def _value(node: ast.expr, known: Mapping[str, Any]) -> Any:
    """A step may hold a user's softening law, so none is given to `eval`."""
    match node:
        case ast.Name(name):
            return known[name]
        case ast.UnaryOp(ast.USub(), operand):
            return -_value(operand, known)
        case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
            return _OPERATORS[type(sign)](_value(left, known), _value(right, known))
        case ast.BoolOp(joint, parts):
            return (all if isinstance(joint, ast.And) else any)(_value(part, known) for part in parts)
        case ast.IfExp(test, body, otherwise):
            return _value(body if _value(test, known) else otherwise, known)
        case ast.Call(ast.Name(function), arguments):
            return _FUNCTIONS[spreadsheet_function(function)](*(_value(own, known) for own in arguments))
    return ast.literal_eval(node)
