"""A program's text as a list of statements, and which of them a function needs. The rest are demo lines."""

import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from oeisgen.registry import Definition

from .children.session import Language


class Signature(NamedTuple):
    required: int
    accepted: int
    yields: bool = False


class Statement(NamedTuple):
    """One at the top level. For a function, `reads` and what follows say what it does when it is called."""

    code: Any
    line: int
    defines: str = ""  # a function's name
    signature: Signature | None = None
    is_setting: bool = False  # of the interpreter or a library, such as the precision
    is_value: bool = False  # a bare expression
    reads: frozenset[str] = frozenset()
    changes: frozenset[str] = frozenset()
    prints: bool = False
    copies: str = ""  # the name on the right, where it is just `f = g`
    loops: bool = False  # over more than a handful, which may be just the initial terms


class Handling(NamedTuple):
    """How a program is run, beyond what its table says."""

    is_trial: bool = False  # it prints nothing, and writes no file
    is_foreign: bool = False  # it is someone else's, and gets what restraint the language offers


class Source:
    """What each language's reader of programs offers."""

    has_streams = False
    has_endless_loop = False
    fills_a_vector = False  # it assigns to v[i], so a list of its may end in zeros that were never filled in

    def __init__(self, statements: list[Statement], writes_files: bool, names_a_bfile: bool) -> None:
        signatures = {each.defines: each.signature for each in statements if each.signature}
        self.statements = statements = [
            each._replace(defines=min(each.changes), signature=signatures[each.copies], changes=frozenset())
            if each.copies in signatures
            else each
            for each in statements
        ]
        self.functions = {each.defines: each.signature for each in statements if each.signature}
        self.names = {name for each in statements for name in (each.defines, *each.changes) if name}
        self._names_a_bfile = names_a_bfile
        self._writes_terms = writes_files and (names_a_bfile or not any(each.prints for each in statements))
        self.has_output = self._writes_terms or any(self._prints(each) for each in statements if not each.defines)

    @property
    def last_value(self) -> Statement | None:
        return next((each for each in reversed(self.statements) if each.is_value), None)

    @property
    def variables(self) -> list[str]:
        names = (name for each in self.statements if not each.defines for name in sorted(each.changes))
        return [name for name in dict.fromkeys(names) if name not in self.functions]

    def takes_a_bound(self, definition: Definition) -> bool:
        """Whether it is a list whose function has an argument that can be raised."""
        signature = self.functions.get(definition.function or "")
        return definition.shape == "list" and bool(signature and signature.accepted)

    def _spares_files(self, definition: Definition, handling: Handling) -> bool:
        """Whether it is kept from writing files even while its function is called."""
        return definition.shape in ("list", "output") or handling.is_trial or self._names_a_bfile

    def language(self, definition: Definition, handling: Handling) -> Language:
        raise NotImplementedError

    def uses_real_numbers(self, definition: Definition) -> bool:
        """Whether the terms may depend on a precision that can be raised."""
        return False

    def cautions(self, definition: Definition) -> list[str]:
        raise NotImplementedError

    def _cut_off_loops(self, definition: Definition, bounds_in: Callable[[Any, bool], Iterable[str]]) -> list[str]:
        """A caution for the first loop whose bound stays put while an argument, or an outer loop's counter, grows."""
        nothing_fails = definition.shape != "test"  # a test takes a search that found nothing for "no"
        for each in self.used_by(definition):
            bounds = list(bounds_in(each.code, nothing_fails))
            if not (each.signature and each.signature.accepted):
                bounds = bounds[1:] if each.prints else []
            for bound in filter(is_a_cutoff, bounds):
                return [
                    f"a loop in {each.defines or f'line {each.line}'} stops at the fixed bound {bound}, however far "
                    "the terms go, so later ones may be wrong or missing; raise the bound and compare"
                ]
        return []

    def _passed_over(self, definition: Definition) -> list[str]:
        """A caution for what a later demo sets: the text cannot tell its own parameter from a bound for all terms."""
        if not (name := definition.function):
            return []
        kept = self._without_later_demos(name)
        return [
            f"line {each.line} sets {', '.join(sorted(each.changes))} for a later demo, and is passed over; if that "
            "is meant for all terms, as a higher bound is, put it on a line of its own"
            for each in self._needed_for({name}, self.statements, name)
            if each.changes and each not in kept
        ][:1]

    def used_by(self, definition: Definition) -> list[Statement]:
        """The statements that the definition needs, in order. Where it names no function, the last gives its value."""
        if definition.function:
            return self.needed_for(definition.function)
        if definition.shape == "output":
            return self.statements if self._writes_terms else self._up_to_the_first_printed_list()
        if not (value := self.last_value):
            raise definition.mistake("function", f"missing, and {definition.program} has no bare expression")
        place = max(i for i, each in enumerate(self.statements) if each is value)
        earlier = [each for i, each in enumerate(self.statements) if i < place or each.defines]
        return [*self._needed_for(value.reads, earlier, ""), value]

    def needed_for(self, name: str) -> list[Statement]:
        return self._needed_for({name}, self._without_later_demos(name), name)

    def _up_to_the_first_printed_list(self) -> list[Statement]:
        """What is printed after a list has ended, such as a count or a second method's terms, does not continue it."""
        built: set[str] = set()  # the variables that a loop has filled
        first_printed_result = None
        for place, statement in enumerate(self.statements, 1):
            if statement.defines:
                continue
            run = self._with_called(statement)
            if any(each.prints and each.loops for each in run):
                return self.statements[:place]
            if statement.prints and statement.reads & built:
                first_printed_result = first_printed_result or place
            if any(each.loops for each in run):
                built |= statement.changes
        return self.statements[:first_printed_result]

    def _without_later_demos(self, name: str) -> list[Statement]:
        """After a first demo, a line like `b=2; print(a(5))` sets its variable for itself alone."""
        called = (each for each in self.statements if not each.defines and name in self._reach(each.reads))
        later = sorted({each.line for each in called if self._prints(each)})[1:] if name in self.functions else []
        return [each for each in self.statements if each.defines or each.line not in later]

    def _needed_for(self, names: Iterable[str], statements: list[Statement], target: str) -> list[Statement]:
        wanted = self._reach(names)
        while True:
            needed = [each for each in statements if self._sets_up(each, wanted, target)]
            if (more := self._reach(wanted.union(*(each.reads for each in needed)))) == wanted:
                return needed
            wanted = more

    def _sets_up(self, statement: Statement, wanted: set[str], target: str) -> bool:
        if statement.defines:
            return statement.defines in wanted
        if statement.is_setting or target in statement.changes:
            return True
        if target in self._reach(statement.reads) and target in self.functions:
            return False  # it would use up the function's first calls
        if statement.changes:
            return bool(statement.changes & wanted)
        # A bare call, like sieve(1000), may be there for what it leaves behind.
        return not self._prints(statement) and any(each.changes & wanted for each in self._with_called(statement))

    def _prints(self, statement: Statement) -> bool:
        return any(each.prints for each in self._with_called(statement))

    def _with_called(self, statement: Statement) -> list[Statement]:
        reached = self._reach(statement.reads)
        return [statement, *(each for each in self.statements if each.defines in reached)]

    def _reach(self, names: Iterable[str]) -> set[str]:
        """These names, and all that the functions among them use in turn."""
        reached = set(names)
        while more := {name for each in self.statements if each.defines in reached for name in each.reads} - reached:
            reached |= more
        return reached


def fixed_bound(text: str) -> str:
    return (
        f"{text} has a fixed bound, so it agrees with itself at every precision, and its later digits may still be "
        "wrong; raise the bound and compare"
    )


def is_a_cutoff(bound: str) -> bool:
    """Whether a loop's bound is a plain number of 20 or more. A smaller one is more likely a base or a dimension.

    >>> [is_a_cutoff(bound) for bound in ("50", "10^4", "2 ** 9", "1e6", "9", "16", "100*n")]
    [True, True, True, True, False, False, False]
    """
    return bool(re.fullmatch(r"[0-9][0-9_^*+.eE -]*", bound) and re.search(r"[2-9][0-9]|[0-9]{3}|[eE^]|\*\*", bound))


SORTED_LIST = (
    "the list is sorted within a fixed bound, so it may lack terms towards its end; raise the bound and compare"
)
