"""A Python program's syntax tree, with a word to the driver before each step. script.py has what the words call."""

import ast
from typing import Any

from oeisgen.children.protocol import DRIVER
from oeisgen.programs.route import Route


def marked(tree: ast.Module, places: dict[tuple[int, int], int], route: Route, is_constant: bool) -> ast.Module:
    """`places` has the number of the step at each line and column."""

    class Marking(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> Any:
            self.generic_visit(node)
            match node:
                case ast.Assign(targets=[ast.Attribute(attr="dps" | "prec")]) if is_constant:
                    node.value = ast.BinOp(node.value, ast.Add(), _driver("extra_precision"))
            if not isinstance(node, ast.stmt) or (place := places.get((node.lineno, node.col_offset))) is None:
                return node
            statements = [ast.Expr(_driver("at", ast.Constant(place))), as_routed(node, place)]
            return [ast.copy_location(each, node) for each in statements]

    def as_routed(node: ast.stmt, place: int) -> ast.stmt:
        if place == route.end and not (route.function or route.is_script) and isinstance(node, ast.Expr):
            value = _unwrapped(node.value) if is_constant else node.value
            return ast.Expr(_driver("take_over", ast.Lambda(ast.arguments([], [], None, [], [], None, []), value)))
        return ast.Pass() if place in route.skipped else node

    result: ast.Module = Marking().visit(tree)
    return ast.fix_missing_locations(result)


def _driver(method: str, *arguments: ast.expr) -> ast.Call:
    return ast.Call(ast.Attribute(ast.Name(DRIVER, ast.Load()), method, ast.Load()), list(arguments), [])


def _unwrapped(value: ast.expr) -> ast.expr:
    """The number inside print(x), N(x, 50) or x.evalf(50), whose own precision is no limit."""
    match value:
        case ast.Call(func=ast.Name(id="print" | "N" | "str"), args=[inner, *_]):
            return _unwrapped(inner)
        case ast.Call(func=ast.Attribute(attr="evalf" | "n", value=inner)):
            return _unwrapped(inner)
    return value
