"""Formulas are written once, as Python arithmetic, and translated here for people, spreadsheets and web pages."""

import ast
from collections.abc import Callable, Mapping
from decimal import Decimal

_OPERATORS: dict[type, tuple[str, int]] = {  # the sign and how tightly it binds
    ast.Add: ("+", 1),
    ast.Sub: ("-", 1),
    ast.Mult: ("*", 2),
    ast.Div: ("/", 2),
    ast.Pow: ("^", 3),
}
_COMPARISONS: dict[type, str] = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "=", ast.NotEq: "<>"}


def decimal(value: float) -> str:
    """A number in full, with no exponent and no idle zeros.

    >>> decimal(5.07e-06), decimal(27200.0)
    ('0.00000507', '27200')
    """
    return f"{Decimal(repr(float(value))).normalize():f}"


def substituted(expression: str, names: Mapping[str, str]) -> str:
    """The expression with other expressions in place of some names."""

    class Substitute(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            return _parse(names[node.id]) if node.id in names else node

    return ast.unparse(Substitute().visit(_parse(expression)))


def spreadsheet_function(name: str) -> str:
    return "LN" if name == "log" else name.upper()


def to_spreadsheet(expression: str, names: Mapping[str, str]) -> str:
    """A formula; names not in `names` stay as they are.

    >>> to_spreadsheet("(a + 1) ** 0.5 if a >= 0 and b else 'none'", {"a": "A2", "b": "B2"})
    '=IF(AND(A2>=0,B2),SQRT(A2+1),"none")'
    """

    def show(node: ast.expr) -> str:
        match node:
            case ast.Name(name):
                return names.get(name, name)
            case ast.Constant(str(text)):
                return '"' + text.replace('"', '""') + '"'
            case ast.BinOp(base, ast.Pow(), ast.Constant(0.5)):
                return f"SQRT({show(base)})"
            case ast.BinOp(_, operator, _):
                return _OPERATORS[type(operator)][0].join(_operands(node, show, "({})"))
            case ast.Compare(left, [operator], [right]):
                return show(left) + _COMPARISONS[type(operator)] + show(right)
            case ast.BoolOp(operator, values):
                return f"{type(operator).__name__.upper()}({','.join(map(show, values))})"
            case ast.IfExp(test, body, otherwise):
                return f"IF({show(test)},{show(body)},{show(otherwise)})"
            case ast.Call(ast.Name(function), arguments):
                return f"{spreadsheet_function(function)}({','.join(map(show, arguments))})"
        return _signed_or_number(node, show, "({})")

    return "=" + show(_parse(expression))


def to_text(expression: str) -> str:
    """For a terminal or an e-mail.

    >>> to_text("2 * fy ** 2 / (1 + n) ** 0.5")
    '2 fy^2/sqrt(1 + n)'
    """

    def show(node: ast.expr) -> str:
        match node:
            case ast.Name(name):
                return name
            case ast.BinOp(base, ast.Pow(), ast.Constant(0.5)):
                return f"sqrt({show(base)})"
            case ast.BinOp(_, operator, _):
                sign = _OPERATORS[type(operator)][0]
                left, right = _operands(node, show, "({})")
                # Side by side, 2 3 would be no product, and a/b c no clear one.
                product = " * " if right[0].isdigit() or "/" in left else " "
                return left + {"+": " + ", "-": " - ", "*": product}.get(sign, sign) + right
            case ast.Call(ast.Name(function), arguments):
                return f"{function.replace('log', 'ln')}({', '.join(map(show, arguments))})"
        return _signed_or_number(node, show, "({})")

    return show(_parse(expression))


def to_latex(expression: str, names: Mapping[str, str]) -> str:
    r"""Without the dollar signs.

    >>> print(to_latex("76 / (200 + fy)", {"fy": "f_y"}))
    \dfrac{76}{200 + f_y}
    """

    def show(node: ast.expr) -> str:
        match node:
            case ast.Name(name):
                return names.get(name, name)
            case ast.BinOp(base, ast.Pow(), ast.Constant(0.5)):
                return rf"\sqrt{{{show(base)}}}"
            case ast.BinOp(top, ast.Div(), bottom):
                return rf"\dfrac{{{show(top)}}}{{{show(bottom)}}}"
            case ast.BinOp(_, operator, _):
                left, right = _operands(node, show, r"\left({}\right)")
                sign = _OPERATORS[type(operator)][0]
                product = rf"{left} \times {right}" if right[0].isdigit() else rf"{left}\,{right}"
                return {"^": f"{left}^{{{right}}}", "*": product}.get(sign, f"{left} {sign} {right}")
            case ast.Call(ast.Name(function), arguments):
                listed = r",\ ".join(map(show, arguments))
                return rf"\mathrm{{{function.replace('log', 'ln')}}}\left({listed}\right)"
        return _signed_or_number(node, show, r"\left({}\right)")

    return show(_parse(expression))


def to_javascript(expression: str) -> str:
    """
    >>> to_javascript("min(1, -er ** 2)")
    'Math.min(1, (-((er) ** (2))))'
    """

    def show(node: ast.expr) -> str:
        match node:
            case ast.Name(name):
                return name
            case ast.UnaryOp(_, operand):
                return f"(-{show(operand)})"
            case ast.BinOp(left, operator, right):
                return f"(({show(left)}) {_OPERATORS[type(operator)][0].replace('^', '**')} ({show(right)}))"
            case ast.Call(ast.Name(function), arguments):
                return f"Math.{function}({', '.join(map(show, arguments))})"
        return repr(ast.literal_eval(node))

    return show(_parse(expression))


def _parse(expression: str) -> ast.expr:
    return ast.parse(expression, mode="eval").body


def _operands(node: ast.BinOp, show: Callable[[ast.expr], str], brackets: str) -> list[str]:
    strength = _OPERATORS[type(node.op)][1]

    def operand(child: ast.expr, least: int) -> str:
        loose = isinstance(child, ast.BinOp) and _OPERATORS[type(child.op)][1] < least
        signed = isinstance(child, ast.UnaryOp) and (child is node.right or strength == 3)
        return brackets.format(show(child)) if loose or signed else show(child)

    return [operand(node.left, strength + (strength == 3)), operand(node.right, strength + 1)]


def _signed_or_number(node: ast.expr, show: Callable[[ast.expr], str], brackets: str) -> str:
    """A spreadsheet takes -x^2 for (-x)^2, so whatever is negated goes in brackets."""
    if isinstance(node, ast.UnaryOp):
        plain = isinstance(node.operand, ast.Constant | ast.Name | ast.Call)
        return "-" + (show(node.operand) if plain else brackets.format(show(node.operand)))
    return decimal(ast.literal_eval(node))
