"""The few changes that a gp program gets before it runs. script.gp has the functions that they call."""

import re

from .syntax import Call, replace_calls, with_strings

PRINTING = r"print[1fp]?|printsep1?"
WRITING = r"write(?:1|bin|tex)?|filewrite1?"

# oeisgen sets these itself: a change of the stack would end the run, and the others would garble its replies.
_OWN_DEFAULTS = re.compile(
    r"parisize\w*|threadsize\w*|output|lines|linewrap|colors|echo|timer|log\w*|debug\w*|recover|secure|breakloop"
)


def rewritten(code: str, strings: list[str]) -> str:
    """What any program gets."""
    # Before version 2.5, a single bar meant "or". Today's gp has it only in [x | x <- v].
    code = code if "<-" in code else re.sub(r"(?<!\|)\|(?!\|)", "||", code)
    code = replace_calls(code, "allocatemem", lambda _: "0")
    code = replace_calls(code, "default", lambda call: _default(call, strings))
    code = re.sub(r"\blocalprec\(", "localprec(oeisgen_extra+", code)
    code = re.sub(r"\blocalbitprec\(", "localbitprec(4*oeisgen_extra+", code)
    # gp allows inline() only on a line that it reads itself. What that is for, export() does too.
    code = replace_calls(code, "inline", lambda call: f"oeisgen_inlined=concat(oeisgen_inlined,{_names(call)})")
    code = re.sub(r"(?<![\w.])uninline\b(?:\(\))?", "oeisgen_inlined=[]", code)
    code = re.sub(r"(?<![\w.])input\(\)", _refusal("input() has no one to ask"), code)
    code = re.sub(r"(?<![\w.])quit\b(?:\(0?\)|(?!\())", "oeisgen_quit()", code)
    return re.sub(r"(?<![\w.])read\(([^()]+|[^()]*\([^()]*\))\)", r"oeisgen_read(Str(\1))", code)


def with_exact_rounding(code: str) -> str:
    """log(1000)/log(10) may come out a last bit under 3 at two precisions alike, so the driver rounds it first."""
    return re.sub(r"(?<![\w.])(floor|ceil)\(", r"oeisgen_\1(", code)


def with_writing_heard(code: str, mutes_prints: bool) -> str:
    """For a program whose terms go to a file, or that may not write everywhere."""
    if mutes_prints:
        code = replace_calls(code, PRINTING, lambda call: str(call._replace(name="Str")))
    code = replace_calls(code, "write1?|filewrite1?", _written)
    code = replace_calls(code, "writebin|writetex", _if_it_may)
    code = replace_calls(code, "fileclose|fileflush", lambda call: f"if({call.arguments[0] or 0}!=-1,{call})")
    return re.sub(r"(?<![\w.])fileopen\(", "oeisgen_fileopen(", code)


def without_questions(code: str) -> str:
    """Under `secure`, gp would ask whether it may, and wait for an answer."""
    return replace_calls(code, "install|writebin|writetex", lambda call: _refusal(f"secure mode forbids {call.name}"))


def _default(call: Call, strings: list[str]) -> str:
    key = with_strings(call.arguments[0], strings).strip("\"'")
    if len(call.arguments) < 2 or not call.arguments[1]:
        return str(call)
    if extra := {"realprecision": "oeisgen_extra", "realbitprecision": "4*oeisgen_extra"}.get(key):
        return f"default({key},oeisgen_raised({call.arguments[1]},{extra}))"
    return "0" if _OWN_DEFAULTS.fullmatch(key) else str(call)


def _written(call: Call) -> str:
    file, *parts = call.arguments
    if not call.name.endswith("1"):
        parts.append('"\\n"')
    return f"oeisgen_write({file if call.name.startswith('file') else f'Str({file})'},Str({','.join(parts)}))"


def _if_it_may(call: Call) -> str:
    file, *values = call.arguments
    writing = call._replace(arguments=["oeisgen_file", *values])
    return f"(oeisgen_file->if(oeisgen_may_write(oeisgen_file),{writing}))(Str({file}))"


def _names(call: Call) -> str:
    return "[{}]".format(",".join(f'"{each.partition("=")[0]}"' for each in call.arguments))


def _refusal(words: str) -> str:
    return f'error("{words}")'
