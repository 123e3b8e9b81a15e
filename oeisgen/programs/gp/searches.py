"""A gp search that passes its bound gives nothing, which gp takes for 0. Only as a term is that a failure.

So a function that searches is left as it is, and gets a shadow, which oeisgen alone calls.
"""

import re

from oeisgen.children.session import NOTHING

from .rewriting import PRINTING
from .syntax import calls_in, split, whole_call

_LOOP = r"(?:par)?for\w*|while|until"


def searchers_among(bodies: list[tuple[str, str]]) -> set[str]:
    """The names of the functions that can end in a search that has found nothing."""
    searchers: set[str] = set()
    while more := {name for name, body in bodies if shadow(body, searchers) != shadow(body, None)} - searchers:
        searchers |= more
    return searchers


def shadow(body: str, searchers: set[str] | None) -> str:
    """The body, changed to give NOTHING where it would end in a failed search; with no `searchers`, just tidied.

    A loop that returns only 0 or 1 is a test, and an `if` with no loop before it is the usual way to say 0.

    >>> shadow("if(n,for(k=n,99,isprime(k)&&return(k)),f(1))", {"f"})
    'if(n,for(k=n,99,isprime(k)&&return(k));[;],oeisgen_shadow(f)(1))'
    """
    *earlier, last = [part for part in split(body, ";") if part] or [""]
    if earlier and re.fullmatch(r"return(?:\(\))?", last):
        return shadow(";".join(earlier), searchers)
    if not (call := whole_call(last)) or "self(" in body:
        return body
    if call.name in ("if", "", "return"):
        arguments = [
            shadow(each, searchers) if place % 2 or place == len(call.arguments) - 1 else each
            for place, each in enumerate(call.arguments)
        ]
        has_searched = searchers is not None and re.search(r"\b(?:while|until|break)\b", ";".join(earlier))
        if call.name == "if" and len(arguments) == 2 and has_searched and arguments[1] not in ("0", "1"):
            arguments.append(NOTHING)
        last = str(call._replace(arguments=arguments))
    elif searchers is None:
        pass
    elif call.name in searchers:
        last = str(call._replace(name=f"oeisgen_shadow({call.name})"))
    elif re.fullmatch(_LOOP, call.name):
        if any(each.arguments not in ([""], ["0"], ["1"]) for each in calls_in(last, "return")):
            last += f";{NOTHING}"
    elif re.fullmatch(f"{PRINTING}|warning", call.name) and shadow(";".join(earlier), searchers).endswith(NOTHING):
        last += f";{NOTHING}"  # it says that it has found nothing
    return ";".join([*earlier, last])
