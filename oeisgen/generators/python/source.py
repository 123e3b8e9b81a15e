"""A Python program as it stands in an entry."""

import ast
import pickle
import re
from collections.abc import Iterator
from pathlib import Path

from oeisgen.errors import InputError
from oeisgen.generators.children.session import Language
from oeisgen.generators.source import SORTED_LIST, Handling, Signature, Source, Statement
from oeisgen.registry import Definition

from .cautions import LOOPS, extent, of_a_constant, of_real_numbers, silent_bounds, sorts
from .language import Python
from .task import Task

_SETTING = re.compile(r"(?:^|\.)(?:set_?\w+|seed|\w*warnings|extend(?:_to_no)?)$|^sys\.path\.")
_HANDFUL = re.compile(r"range\((?:[0-5], )?[0-5]\)|[(\[][-0-9, ]*[)\]]")
_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda, ast.ClassDef)


class PythonSource(Source):
    has_streams = True

    def __init__(self, text: str, path: Path) -> None:
        body = list(_unguarded(_parse(text, path).body))
        imports = (node for each in body for node in ast.walk(each) if isinstance(node, ast.Import | ast.ImportFrom))
        imported = {name for node in imports for name in _imported(node)}
        writes = bool(re.search(r"""open\(.*["'][wax][bt+]*["']|write_text|savetxt""", text))
        statements = [_statement(node, imported) for node in body]
        super().__init__(statements, writes, bool(re.search(r"""["'/]b(?:[0-9]+|\{.*\}|%\w+)\.txt""", text)))
        self._imported = imported
        self.fills_a_vector = bool(re.search(r"\] *[-+]?=(?!=)", text))
        self.has_endless_loop = bool(re.search(r"while (?:True|1):| in (?:itertools\.)?count\(", text))

    @property
    def variables(self) -> list[str]:
        return [name for name in super().variables if name not in self._imported]

    def language(self, definition: Definition, handling: Handling) -> Language:
        nodes = [each.code for each in self.used_by(definition)]
        is_constant, reads_prints = definition.shape == "constant", definition.shape in ("list", "output")
        value = b""
        if not definition.function and definition.shape != "output":
            value = pickle.dumps(ast.Expression(_unwrapped(nodes.pop().value) if is_constant else nodes.pop().value))
        if is_constant:
            nodes = [node for node in nodes if not re.match(r"\S+\.(?:dps|prec) =", ast.unparse(node))]
        task = Task(
            definition,
            "program",
            pickle.dumps(ast.Module(nodes, [])),
            value,
            reads_prints,
            reads_files=reads_prints and self._writes_terms,
            spares_files=self._spares_files(definition, handling),
            uses_mpmath=is_constant and any("mpmath" in ast.unparse(node) for node in nodes),
        )
        return Python(task, handling.is_trial)

    def cautions(self, definition: Definition) -> list[str]:
        used = self.used_by(definition)
        nodes = [node for each in used for node in ast.walk(each.code)]
        cautions = of_a_constant(nodes) if definition.shape == "constant" else of_real_numbers(nodes)
        cautions = cautions or self._cut_off_loops(definition, silent_bounds)
        cautions += self._passed_over(definition)
        if definition.shape in ("list", "output") and not self.takes_a_bound(definition):
            outermost = [each for each in used if definition.shape == "list" or not each.defines]
            cautions += [SORTED_LIST] * any(sorts(each.code) for each in outermost)
        return cautions


def _parse(text: str, path: Path) -> ast.Module:
    text = re.sub(r"\A\s*?\(Python[^)\n]*\) ?", lambda match: "\n" * match[0].count("\n"), text)
    try:
        try:
            return ast.parse(text, path)
        except SyntaxError:
            # Old entries indent with dots, since the OEIS once dropped leading blanks.
            return ast.parse(re.sub(r"(?m)^\.+ ?", lambda dots: " " * dots[0].count("."), text), path)
    except SyntaxError as error:
        raise InputError(f"{path}:{error.lineno}: SyntaxError: {error.msg.rstrip('.')}.") from None


def _unguarded(body: list[ast.stmt]) -> Iterator[ast.stmt]:
    for node in body:
        is_guard = isinstance(node, ast.If) and ast.unparse(node.test) == "__name__ == '__main__'"
        yield from node.body if isinstance(node, ast.If) and is_guard else [node]


def _statement(node: ast.stmt, imported: set[str]) -> Statement:
    name, function = _function_in(node)
    nodes = list(ast.walk(node))
    line = min(each.lineno for each in (node, *getattr(node, "decorator_list", ())))
    declared = {name for each in nodes if isinstance(each, ast.Global) for name in each.names}
    stored = {each.id for each in nodes if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store)}
    counters = {name for each in nodes if isinstance(each, ast.For | ast.comprehension) for name in _names(each.target)}
    local = {each.arg for each in nodes if isinstance(each, ast.arg)} | (stored - declared if name else counters)
    # A default value is read outside the function, even under a parameter's own name, as in a(n, memo=memo).
    defaults = (default for each in nodes if isinstance(each, ast.arguments) for default in each.defaults)
    reads = (_names(node) - local) | {name for default in defaults for name in _names(default)}
    changes = (stored | {root for each in nodes for root in _altered(each)} - imported) - local
    changes |= {name for each in nodes for name in _imported(each)} if not name else set()
    changes |= {each.name for each in nodes if isinstance(each, ast.FunctionDef | ast.ClassDef) and not name}
    prints = any(map(_is_print, nodes))
    loops = any(isinstance(each, LOOPS) and not _HANDFUL.fullmatch(extent(each)) for each in nodes)
    statement = Statement(node, line, reads=frozenset(reads), changes=frozenset(changes), prints=prints, loops=loops)
    if name:
        return statement._replace(defines=name, signature=function)
    is_setting = _is_setting(node, imported)
    is_value = isinstance(node, ast.Expr) and not is_setting and not isinstance(getattr(node.value, "value", 0), str)
    if isinstance(node, ast.Expr) and prints:
        statement = statement._replace(changes=frozenset())
    copy = re.fullmatch(r"\w+ = (\w+)", ast.unparse(node))
    return statement._replace(is_setting=is_setting, is_value=is_value, copies=copy[1] if copy else "")


def _function_in(node: ast.stmt) -> tuple[str, Signature | None]:
    """The name of the function or class that the statement defines, if it does, and how a function is called."""
    function: ast.FunctionDef | ast.Lambda
    match node:
        case ast.ClassDef():
            return node.name, None
        case ast.FunctionDef():
            name, function = node.name, node
        case ast.Assign(targets=[ast.Name(id=name)], value=ast.Lambda() as function):
            pass
        case _:
            return "", None
    accepted = len(function.args.posonlyargs + function.args.args)
    yields = any(isinstance(each, ast.Yield | ast.YieldFrom) for each in _own_nodes(function))
    return name, Signature(accepted - len(function.args.defaults), accepted + 2 * bool(function.args.vararg), yields)


def _own_nodes(scope: ast.AST) -> Iterator[ast.AST]:
    for child in ast.iter_child_nodes(scope):
        yield child
        yield from () if isinstance(child, _SCOPES) else _own_nodes(child)


def _names(node: ast.AST) -> set[str]:
    return {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}


def _imported(node: ast.AST) -> list[str]:
    aliases = node.names if isinstance(node, ast.Import | ast.ImportFrom) else []
    return [alias.asname or alias.name.partition(".")[0] for alias in aliases]


def _altered(node: ast.AST) -> Iterator[str]:
    """The variables that A[n] = x, A.append(x) or heappush(A, x) may alter."""
    roots: list[ast.expr] = []
    if isinstance(node, ast.Subscript | ast.Attribute) and not isinstance(node.ctx, ast.Load):
        roots = [node]
    elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Call) and not _is_print(node.value):
        call = node.value
        roots = [call.func] if isinstance(call.func, ast.Attribute) else []
        roots += [each for each in call.args[:1] if isinstance(each, ast.Name)]
    for root in roots:
        while isinstance(root, ast.Subscript | ast.Attribute):
            root = root.value
        yield from [root.id] if isinstance(root, ast.Name) else []


def _is_print(node: ast.AST) -> bool:
    if not isinstance(node, ast.Call) or not isinstance(node.func, ast.Name | ast.Attribute):
        return False
    to_file = any(each.arg == "file" and "stdout" not in ast.unparse(each.value) for each in node.keywords)
    return not to_file and ast.unparse(node.func).endswith(("print", "stdout.write"))


def _is_setting(node: ast.stmt, imported: set[str]) -> bool:
    match node:
        case ast.ImportFrom():
            return node.module == "__future__" or node.names[0].name == "*"
        case ast.Expr(value=ast.Call(func=function)):
            return bool(_names(function) & imported and _SETTING.search(ast.unparse(function)))
        case ast.Assign(targets=[ast.Attribute() as target]):
            return target.attr in ("dps", "prec", "precision") or bool(_names(target) & imported)
    return False


def _unwrapped(value: ast.expr) -> ast.expr:
    """The number inside print(x), N(x, 50) or x.evalf(50), whose own precision is no limit."""
    match value:
        case ast.Call(func=ast.Name(id="print" | "N" | "str"), args=[inner, *_]):
            return _unwrapped(inner)
        case ast.Call(func=ast.Attribute(attr="evalf" | "n", value=inner)):
            return _unwrapped(inner)
    return value
