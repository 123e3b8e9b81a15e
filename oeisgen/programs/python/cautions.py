"""What a Python program's text shows of real numbers that could make a term wrong with no sign of it."""

import ast
import re
from collections.abc import Iterator

from oeisgen.support.text import excerpt

_ROUNDING = re.compile(r"(?:\w+\.)?(?:int|round|floor|ceil|trunc)\(")
_FLOAT = re.compile(
    r"""\d\.\d | \b(?:log\w*|exp|sqrt|cbrt|a?(?:sin|cos|tan)h?|float)\( | \bmath\.(?:pi|e)\b
      | \*\*[ ]\(\w+[ ]/[ ]                                   # a root
      | (?:\*\*[ ][(A-Za-z]|\b(?:factorial|comb|prod)\().*[ ]/[ ]  # a quotient that soon passes 2^53""",
    re.VERBOSE,
)


def of_a_constant(nodes: list[ast.AST]) -> list[str]:
    if "math" in _words(nodes) or any(not (1024 * each).is_integer() for each in _floats(nodes)):
        return ["the program uses Python's floating point, which has only 15 digits at any precision"]
    return []


def of_real_numbers(nodes: list[ast.AST]) -> list[str]:
    words = _words(nodes)
    called = {ast.unparse(node.func).rpartition(".")[2] for node in nodes if isinstance(node, ast.Call)}
    if words & {"mpmath", "decimal", "evalf", "mpfr"} or ("sympy" in words and called & {"N", "n", "Float"}):
        return ["the program uses real numbers at a fixed precision; raise it and compare"]
    if "sympy" not in words and (rounding := next(_float_roundings(nodes), None)):
        return [f"{excerpt(rounding, 60)} rounds a floating point number, which can give a wrong term"]
    return []


def _words(nodes: list[ast.AST]) -> set[str | None]:
    return {getattr(node, field, None) for node in nodes for field in ("id", "attr", "module", "name")}


def _floats(nodes: list[ast.AST]) -> Iterator[float]:
    """Those that are written out, as 0.1 or as 1/3."""
    for node in nodes:
        match node:
            case ast.Constant(value=float(value)):
                yield value
            case ast.BinOp(left=ast.Constant(value=int(top)), op=ast.Div(), right=ast.Constant(value=int(bottom))):
                yield top % bottom / bottom if bottom else 0.0


def _float_roundings(nodes: list[ast.AST]) -> Iterator[str]:
    """Calls like int(log(n, 10)), or int(x) after x = log(n, 10). One that only bounds a range is passed over."""
    assigned = [(node, ast.unparse(node.value)) for node in nodes if isinstance(node, ast.Assign)]
    variables = {
        ast.unparse(node.targets[0]) for node, text in assigned if _FLOAT.search(text) and not _ROUNDING.search(text)
    }
    calls = [node for node in nodes if isinstance(node, ast.Call)]
    bounds = {inner for call in calls if ast.unparse(call.func).endswith("range") for inner in ast.walk(call)}
    for text in (ast.unparse(call) for call in calls if call not in bounds):
        if _ROUNDING.match(text) and (_FLOAT.search(text) or variables.intersection(re.findall(r"\w+", text))):
            yield text
