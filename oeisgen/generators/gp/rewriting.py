"""The few changes that a gp program gets before it runs. None changes what it means."""

import re

from oeisgen.generators.children.session import NOTHING
from oeisgen.generators.sparing import CLEARS_A_FILE

from .syntax import Call, calls_in, replace_calls, split, whole_call, with_strings

PRINTING = r"print[1fp]?|printsep1?"
WRITING = r"write(?:1|bin|tex)?|filewrite1?"

# oeisgen sets these itself, and a change of the stack would end the reading of the program.
_OWN_DEFAULTS = re.compile(
    r"parisize\w*|threadsize\w*|primelimit|output|format|lines|linewrap|colors|echo|timer|log\w*|debug\w*|recover|secure"
)
_LOOP = r"(?:par)?for\w*|while|until"
_NO_FILE = "-1"


def rewritten(code: str, strings: list[str], writes_terms: bool, spares_files: bool) -> str:
    """With `writes_terms`, what would go to a file is printed, and what would be printed is not."""
    code = replace_calls(code, "allocatemem", lambda _: "0")
    code = replace_calls(code, "default", _default)
    code = re.sub(r"\blocalprec\(", "localprec(oeisgen_extra+", code)
    code = re.sub(r"\blocalbitprec\(", "localbitprec(4*oeisgen_extra+", code)
    if writes_terms:
        code = replace_calls(code, PRINTING, lambda call: str(call._replace(name="Str")))
    if spares_files:
        code = replace_calls(code, WRITING, lambda call: _diverted(call, writes_terms))
        code = replace_calls(code, "fileopen|system|extern", lambda call: _spared(call, strings))
        code = replace_calls(
            code, "fileclose|fileflush", lambda call: f"if({call.arguments[0] or 0}!={_NO_FILE},{call})"
        )
    # Before version 2.5, a single bar meant "or". Today's gp has it only in [x | x <- v].
    return code if "<-" in code else re.sub(r"(?<!\|)\|(?!\|)", "||", code)


def with_exact_rounding(code: str) -> str:
    """log(1000)/log(10) may come out a last bit under 3 at two precisions alike, so the driver rounds it first."""
    return re.sub(r"(?<![\w.])(floor|ceil)\(", r"oeisgen_\1(", code)


def _default(call: Call) -> str:
    key, *value = call.arguments
    if not value:
        return str(call)
    if key in ("realprecision", "realbitprecision"):
        return f"default({key},{'4*' * (key == 'realbitprecision')}oeisgen_extra+({value[0]}))"
    return "0" if _OWN_DEFAULTS.fullmatch(key) else str(call)


def _diverted(call: Call, is_wanted: bool) -> str:
    name = "Str" if not is_wanted else "print1" if call.name.endswith("1") else "print"
    return str(call._replace(name=name, arguments=call.arguments[1:]))


def _spared(call: Call, strings: list[str]) -> str:
    last = with_strings(call.arguments[-1], strings)
    if call.name == "fileopen":
        return _NO_FILE if len(call.arguments) > 1 and last != '"r"' else str(call)
    return "0" if CLEARS_A_FILE.search(last) else str(call)


def failing_search(body: str) -> str:
    """The body of a function, changed so that a search that passes its bound gives NOTHING, and not gp's 0.

    NOTHING is false, like 0, but is no integer, and arithmetic does not make it one. A loop that returns only 0 or 1
    is a test, and an `if` with no loop before it is the usual way to say 0, so those stay as they are.

    >>> failing_search("if(n,for(k=n,99,isprime(k)&&return(k)),1)")
    'if(n,for(k=n,99,isprime(k)&&return(k));[;],1)'
    """
    *earlier, last = [part for part in split(body, ";") if part] or [""]
    if earlier and re.fullmatch(r"return(?:\(\))?", last):
        return failing_search(";".join(earlier))
    if not (call := whole_call(last)):
        return body
    if re.fullmatch(f"{PRINTING}|warning", call.name) and failing_search(";".join(earlier)).endswith(NOTHING):
        return ";".join([*earlier, last, NOTHING])  # it says that it has found nothing
    if re.fullmatch(_LOOP, call.name):
        finds = any(each.arguments not in ([""], ["0"], ["1"]) for each in calls_in(last, "return"))
        return ";".join([*earlier, last, *[NOTHING] * finds])
    if call.name not in ("if", ""):
        return body
    arguments = [
        failing_search(each) if place % 2 or place == len(call.arguments) - 1 else each
        for place, each in enumerate(call.arguments)
    ]
    has_searched = re.search(r"\b(?:while|until|break)\b", ";".join(earlier))
    if call.name and len(arguments) == 2 and has_searched and arguments[1] not in ("0", "1"):
        arguments.append(NOTHING)
    return ";".join([*earlier, str(call._replace(arguments=arguments))])
