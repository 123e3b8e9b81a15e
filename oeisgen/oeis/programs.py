"""The programs that an entry carries in the languages that oeisgen runs."""

import re
from collections.abc import Iterable

# Stray blanks may stand before a language's name, but not before what is more likely a bracket of the code.
_LANGUAGE = re.compile(
    r"(?: +(?=\([A-Z][A-Za-z/]{2,}\)))?"
    r"\(([A-Za-z][\w/+#., -]{0,40}|[A-Z][A-Za-z/]{2,}[\w/+#.,:;'\u2019 -]{0,200})\)(?![-+*/^%=~\[])[ \t]?"
)
_RUN = {r"(?i)pari\b.*|gp\b.*": ".gp", r"(?i)python.*|sympy": ".py"}


def runnable_programs(program_lines: Iterable[str]) -> list[tuple[str, str]]:
    """The file suffix and the code of each. It runs from a line that starts with its language to the next such line."""
    found: list[tuple[str, list[str]]] = []
    for line in program_lines:
        if named := _LANGUAGE.match(line):
            found.append((named[1], [line[named.end() :].lstrip()]))
        elif found:
            found[-1][1].append(line)
    return [
        (suffix, code)
        for language, lines in found
        for pattern, suffix in _RUN.items()
        if re.fullmatch(pattern, language) and (code := "\n".join(lines).strip("\n").rstrip())
    ]
