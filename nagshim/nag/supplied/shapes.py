"""Turns the shape that a user gives an array into expressions that can always be evaluated."""

from __future__ import annotations

import ast

from ..declare import BadDeclaration

# No manual's dimension is near this long, and Python's parser recurses on nesting.
_LONGEST = 400
_MOST_DIMENSIONS = 15  # Fortran's limit.
_SAFE_OPERATORS = (ast.Add, ast.Sub, ast.Mult, ast.BitAnd, ast.BitOr)
_COMPARISONS = (ast.Eq, ast.NotEq, ast.Lt, ast.LtE, ast.Gt, ast.GtE)


def _expression(node: ast.expr, in_a_power: bool = False) -> str:
    """Return an expression in whole numbers that cannot raise, or raise ValueError."""

    def part(inner: ast.expr) -> str:
        return _expression(inner, in_a_power)

    match node:
        case ast.Name(name) | ast.Constant(int(name)):
            return str(name)
        case ast.BinOp(left, ast.Div() | ast.FloorDiv(), right):
            return f"({part(left)} // ({part(right)} or 1))"
        case ast.BinOp(left, ast.Mod(), right) | ast.Call(ast.Name("mod"), [left, right], []):
            return f"({part(left)} % ({part(right)} or 1))"
        case ast.BinOp(left, ast.Pow() | ast.LShift() as operator, right) if not in_a_power:
            sign = "**" if isinstance(operator, ast.Pow) else "<<"
            return f"({_expression(left, True)} {sign} min(max({part(right)}, 0), 64))"
        case ast.BinOp(left, operator, right) if isinstance(operator, _SAFE_OPERATORS):
            operands = ast.Name(part(left)), ast.Name(part(right))
            return f"({ast.unparse(ast.BinOp(operands[0], operator, operands[1]))})"
        case ast.Call(ast.Name("min" | "max" as name), [_, _, *_] as operands, []):
            return f"{name}({', '.join(map(part, operands))})"
        case ast.Call(ast.Name("abs"), [operand], []):
            return f"abs({part(operand)})"
        case ast.UnaryOp(operator, operand):
            return f"({ast.unparse(ast.UnaryOp(operator, ast.Name(part(operand))))})"
        case ast.IfExp(test, chosen, other):
            return f"({part(chosen)} if {part(test)} else {part(other)})"
        case ast.BoolOp(operator, operands):
            return f"({ast.unparse(ast.BoolOp(operator, [ast.Name(part(x)) for x in operands]))})"
        case ast.Compare(left, [ast.In() | ast.NotIn()] as operators, [ast.Tuple(operands)]):
            choices = ast.Tuple([ast.Name(part(operand)) for operand in operands])
            return f"({ast.unparse(ast.Compare(ast.Name(part(left)), operators, [choices]))})"
        case ast.Compare(left, operators, rights) if all(
            type(o) in _COMPARISONS for o in operators
        ):
            names: list[ast.expr] = [ast.Name(part(right)) for right in rights]
            return f"({ast.unparse(ast.Compare(ast.Name(part(left)), operators, names))})"
    raise ValueError(f"{ast.unparse(node)} is not arithmetic on whole numbers")


def parse_shape(name: str, text: str) -> str:
    """Return an array's extents as a declaration holds them.

    `/` divides whole numbers. A negative extent gives an empty array, and a divisor of 0 counts as
    1, so that the user's function is still called, and can report the bad argument.
    """
    try:
        if len(text) > _LONGEST:
            raise ValueError(f"it is longer than {_LONGEST} characters")
        body = ast.parse(" ".join(text.split()), mode="eval").body
        extents = body.elts if isinstance(body, ast.Tuple | ast.List) else [body]
        if not 0 < len(extents) <= _MOST_DIMENSIONS:
            raise ValueError(f"an array has 1 to {_MOST_DIMENSIONS} dimensions")
        shape = ", ".join(f"max(0, +{_expression(extent)})" for extent in extents)
        compile(shape, "<shape>", "eval")
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        reason = error if type(error) is ValueError else "it is not an expression"
        raise BadDeclaration(f"{name} cannot have the shape {text[:60]!r}: {reason}") from None
    return shape
