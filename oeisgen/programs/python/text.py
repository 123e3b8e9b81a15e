"""A Python program as it stands in an entry."""

import ast
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path
from types import CodeType

from oeisgen.errors import InputError
from oeisgen.programs.route import Route
from oeisgen.programs.scratch import Scratch
from oeisgen.programs.text import ProgramText, Signature, Step, blanked, is_main, read_program
from oeisgen.registry import Definition
from oeisgen.support.python_trees import on_a_tree, parsed

from .cautions import of_a_constant, of_real_numbers
from .marking import marked

_STRING = r"""(?s:'''(?:\\.|.)*?'''|\"\"\"(?:\\.|.)*?\"\"\")|'(?:\\.|[^'\n])*'|"(?:\\.|[^"\n])*\""""
_HANDFUL = re.compile(r"range\((?:[0-5], )?[0-5]\)|[(\[][-0-9, ]*[)\]]")
_SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda, ast.ClassDef)


class PythonText(ProgramText):
    has_streams = is_parsed = True

    @on_a_tree()
    def __init__(self, text: str, path: Path, scratch: Scratch | None = None) -> None:
        super().__init__(_repaired(text, path), path, scratch)
        self._lines = re.sub(rf"({_STRING})|#.*", lambda match: match[1] or "", self.text).split("\n")
        self._tree = parsed(self.text)
        outer = [(node, self._step(node)) for node in _statements(self._tree.body)]
        self._nodes, self.steps = list[ast.stmt](), []
        for node, step in outer:
            self._nodes.append(node)
            self.steps.append(step)
            if isinstance(node, ast.FunctionDef) and is_main(step, [step for _, step in outer]):
                for inner in _statements(node.body):
                    nested = self._step(inner)._replace(defines="", signature=None, is_value=False)
                    self._nodes.append(inner)
                    self.steps.append(nested._replace(is_nested=True))
        self.writes_files = bool(re.search(r"""open\(.*["'][wax][bt+]*["']|write_text|savetxt""", text))
        self.fills_a_vector = bool(re.search(r"\] *[-+]?=(?!=)", text))

    @on_a_tree()
    def cautions(self, definition: Definition, steps: list[Step]) -> list[str]:
        used = (node for node, step in zip(self._nodes, self.steps, strict=True) if step in steps)
        nodes = [each for node in used for each in ast.walk(node)]
        return of_a_constant(nodes) if definition.shape == "constant" else of_real_numbers(nodes)

    def masked(self) -> str:
        return re.sub(rf"{_STRING}|#.*", blanked, self.text)

    @on_a_tree()
    def compiled(self, route: Route, path: Path, is_constant: bool) -> CodeType:
        places = {(node.lineno, node.col_offset): place for place, node in enumerate(self._nodes)}
        try:
            return compile(marked(parsed(self.text), places, route, is_constant), path, "exec", dont_inherit=True)
        except (SyntaxError, RecursionError) as error:  # such as a `return` outside a function
            place = f"{self.path}:{getattr(error, 'lineno', 1)}"
            raise InputError(f"{place}: SyntaxError: {getattr(error, 'msg', error)}.") from None

    @cached_property
    def imported(self) -> dict[str, Signature]:
        functions: dict[str, Signature] = {}
        for node in (node for node in self._nodes if isinstance(node, ast.ImportFrom)):
            offered = self._functions_beside(node.module or "")
            for alias in node.names:
                if alias.name == "*":
                    functions |= offered
                elif alias.name in offered:
                    functions[alias.asname or alias.name] = offered[alias.name]
        return functions

    def _functions_beside(self, module: str) -> dict[str, Signature]:
        for path in self._files_of(module):
            with suppress(InputError):
                steps = PythonText(read_program(path), path).steps
                return {step.defines: step.signature for step in steps if step.signature}
        return {}

    def _files_of(self, module: str) -> list[Path]:
        stem = self.path.parent.joinpath(*module.split("."))
        return [path for path in (stem.with_name(f"{stem.name}.py"), stem / "__init__.py") if path.is_file()]

    def _is_installed(self, module: str) -> bool:
        top = module.partition(".")[0]
        with suppress(ImportError, ValueError):
            return not self._files_of(top) and bool(top in sys.stdlib_module_names or find_spec(top))
        return False

    def _step(self, node: ast.stmt) -> Step:
        is_compound = isinstance(node, ast.If | ast.With | ast.Try)
        own = [part for part in ast.iter_child_nodes(node) if not isinstance(part, ast.stmt | ast.ExceptHandler)]
        nodes = [each for part in own for each in ast.walk(part)] if is_compound else list(ast.walk(node))
        words = {each.id for each in nodes if isinstance(each, ast.Name)}
        step = Step(node.lineno, self._text_of(node, is_compound), frozenset(words))
        step = step._replace(prints=any(map(_is_print, nodes)), loops=any(map(_is_long_loop, nodes)))
        if function := _function_in(node):
            parameters = {each.arg for each in nodes if isinstance(each, ast.arg)}
            return step._replace(
                words=step.words - parameters, defines=function[0], signature=function[1], is_inert=True
            )
        match node:
            case ast.Import() | ast.ImportFrom():
                modules = (
                    [node.module or ""] if isinstance(node, ast.ImportFrom) else [each.name for each in node.names]
                )
                names = tuple(alias.asname or alias.name.partition(".")[0] for alias in node.names)
                return step._replace(assigns=names, is_import=True, is_inert=all(map(self._is_installed, modules)))
            case ast.Assign() | ast.AnnAssign():
                targets = node.targets if isinstance(node, ast.Assign) else [node.target]
                stored = (each for target in targets for each in ast.walk(target) if isinstance(each, ast.Name))
                return step._replace(assigns=tuple(each.id for each in stored if isinstance(each.ctx, ast.Store)))
        is_check = not step.prints and any(isinstance(each, ast.Assert | ast.Raise) for each in ast.walk(node))
        return step._replace(is_value=isinstance(node, ast.Expr), is_check=is_check)

    def _text_of(self, node: ast.stmt, is_compound: bool) -> str:
        lines = [line.encode() for line in self._lines[node.lineno - 1 : node.end_lineno]]
        lines[-1] = lines[-1][: node.end_col_offset]
        lines[0] = lines[0][node.col_offset :]
        return " ".join(b" ".join(lines[:1] if is_compound else lines).decode().split())


def _repaired(text: str, path: Path) -> str:
    text = re.sub(r"\A\s*?\(Python[^)\n]*\) ?", lambda match: "\n" * match[0].count("\n"), text)
    # Old entries indent with dots, since the OEIS once dropped leading blanks.
    undotted = re.sub(r"(?m)^\.+ ?", lambda dots: " " * dots[0].count("."), text)
    with suppress(SyntaxError):
        parsed(text)
        return text
    try:
        parsed(undotted)
    except SyntaxError as error:
        raise InputError(f"{path}:{error.lineno}: SyntaxError: {error.msg.rstrip('.')}.") from None
    return undotted


def _statements(body: list[ast.stmt]) -> Iterator[ast.stmt]:
    """Those that can have a mark before them, and the ones inside each `if`, `with` and `try`."""
    for node in body:
        match node:
            case ast.Expr(value=ast.Constant(value=str())) | ast.ImportFrom(module="__future__") | ast.Global():
                pass
            case ast.If() | ast.With() | ast.Try():
                yield node
                yield from _statements([*node.body, *getattr(node, "orelse", ())])
            case _:
                yield node


def _function_in(node: ast.stmt) -> tuple[str, Signature | None] | None:
    """The name of the function or class that the statement defines, and how a function is called."""
    function: ast.FunctionDef | ast.Lambda
    match node:
        case ast.ClassDef():
            return node.name, None
        case ast.FunctionDef():
            name, function = node.name, node
        case ast.Assign(targets=[ast.Name(id=name)], value=ast.Lambda() as function):
            pass
        case _:
            return None
    accepted = len(function.args.posonlyargs + function.args.args)
    yields = any(isinstance(each, ast.Yield | ast.YieldFrom) for each in _own_nodes(function))
    return name, Signature(accepted - len(function.args.defaults), accepted + 2 * bool(function.args.vararg), yields)


def _own_nodes(scope: ast.AST) -> Iterator[ast.AST]:
    for child in ast.iter_child_nodes(scope):
        yield child
        yield from () if isinstance(child, _SCOPES) else _own_nodes(child)


def _is_long_loop(node: ast.AST) -> bool:
    if isinstance(node, ast.For | ast.comprehension):
        return not _HANDFUL.fullmatch(ast.unparse(node.iter))
    return isinstance(node, ast.While)


def _is_print(node: ast.AST) -> bool:
    if not isinstance(node, ast.Call) or not isinstance(node.func, ast.Name | ast.Attribute):
        return False
    to_file = any(each.arg == "file" and "stdout" not in ast.unparse(each.value) for each in node.keywords)
    return not to_file and ast.unparse(node.func).endswith(("print", "stdout.write"))
