"""A user's formula in the principal tensile strain. It is read as arithmetic, and never run as code."""

import ast
import math
import re
from collections.abc import Callable
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from .arrays import Array
from .errors import InputError

VARIABLE = "er"
MOST_CHARACTERS = 200
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
}
_OF_ONE: dict[str, Callable[..., Any]] = {"exp": np.exp, "log": np.log, "tanh": np.tanh, "abs": np.abs}
_OF_SEVERAL: dict[str, Callable[..., Any]] = {"min": np.minimum, "max": np.maximum}
_SPELLINGS = {"^": "**", "×": "*", "·": "*", "−": "-", "–": "-", "√": "sqrt", "εr": VARIABLE, "ε_r": VARIABLE}
_GRAMMAR = "numbers, er, + - * / ^, brackets, and sqrt, exp, ln, tanh, abs, min and max"


@lru_cache(maxsize=64)
def parsed(text: str) -> ast.expr:
    """A tree of floats, `er`, the five operators, negation, and calls of the functions above.

    >>> ast.unparse(parsed("0.9/sqrt(1 + 400*er^2)"))
    '0.9 / (1.0 + 400.0 * er ** 2.0) ** 0.5'
    """
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"the formula has {len(text)} characters, and the limit is {MOST_CHARACTERS}")
    source = re.sub(r"^(beta|β)? ?= ?", "", " ".join(text.lower().split()))
    for spelling, meaning in _SPELLINGS.items():
        source = source.replace(spelling, meaning)
    if not source:
        raise InputError("there is nothing")
    if stray := re.search(r"[^\w .,+*/()-]", source):
        raise InputError(f"{stray[0]!r} has no place in it; use {_GRAMMAR}")
    try:
        # Python would warn of a keyword that touches a number, as in 1if.
        return _arithmetic(
            ast.parse(re.sub(r"(?<=[\d.])(?=and|else|for|if|in|is|not|or)", " ", source), mode="eval").body
        )
    except SyntaxError as error:
        place = source[max((error.offset or 1) - 1, 0) :][:20]
        unpaired = source.count("(") != source.count(")")
        cause = "its brackets do not pair up" if unpaired else f"it cannot be read at {place or 'its end'!r}"
        raise InputError(cause + "; write * for every product, as in 400*er" * (not unpaired)) from None


def _arithmetic(node: ast.expr) -> ast.expr:
    """A new tree, so that nothing is carried over unseen."""
    match node:
        case ast.Constant(int() | float() as value) if math.isfinite(value):
            return ast.Constant(float(value))
        case ast.Name(name) if name == VARIABLE:
            return ast.Name(VARIABLE)
        case ast.UnaryOp(ast.UAdd(), operand):
            return _arithmetic(operand)
        case ast.UnaryOp(ast.USub(), operand):
            return ast.UnaryOp(ast.USub(), _arithmetic(operand))
        case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
            return ast.BinOp(_arithmetic(left), operator, _arithmetic(right))
        case ast.Call(ast.Name("sqrt"), [argument], []):
            return ast.BinOp(_arithmetic(argument), ast.Pow(), ast.Constant(0.5))
        case ast.Call(ast.Name(name), arguments, []):
            name = "log" if name == "ln" else name
            if name in (_OF_ONE if len(arguments) == 1 else _OF_SEVERAL) and arguments:
                return ast.Call(ast.Name(name), list(map(_arithmetic, arguments)), [])
    raise InputError(f"{ast.unparse(node)[:40]!r} is not understood; use {_GRAMMAR}")


def value_of(node: ast.expr, strain: Array) -> Any:
    """Of a tree that `parsed` gave."""
    match node:
        case ast.Constant(value):
            return value
        case ast.UnaryOp(_, operand):
            return -value_of(operand, strain)
        case ast.BinOp(left, operator, right):
            return _OPERATORS[type(operator)](value_of(left, strain), value_of(right, strain))
        case ast.Call(ast.Name(name), arguments):
            values = [value_of(argument, strain) for argument in arguments]
            return _OF_ONE[name](*values) if name in _OF_ONE else reduce(_OF_SEVERAL[name], values)
    return strain
