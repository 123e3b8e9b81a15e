"""The programs that an entry carries, each as the text of a file with its credit and licence."""

import re
from datetime import date
from typing import NamedTuple

from oeisgen.generators.program import CREDIT
from oeisgen.oeis.entry import Entry
from oeisgen.oeis.programs import runnable_programs
from oeisgen.programs.wolfram.field import separate_programs
from oeisgen.programs.wolfram.kernel import HOW_TO_GET_ONE, find_kernel
from oeisgen.support.text import printable

_URL = re.compile('"(?:https?|ftp)://')
_SIGNED = re.compile(r"(?<!\w)_([^\W\d_][^_\n(),=]* [^_\n()=]{1,60})_(?!\w)")


class EntryProgram(NamedTuple):
    entry: Entry
    suffix: str
    code: str
    maker: str  # in words, like "the program by A. Name"
    borrowed: tuple["EntryProgram", ...] = ()  # parts of other entries' programs that it calls

    @property
    def all_code(self) -> str:
        return "\n".join(each.code for each in (*self.borrowed, self))

    @property
    def text(self) -> str:
        parts = (self, *self.borrowed)
        heading = [
            f"{CREDIT}{', and '.join(each.maker for each in parts)}.",
            "From The On-Line Encyclopedia of Integer Sequences:",
            *(f"https://oeis.org/{each.entry.id}, as of {each.entry.as_of or date.today()}" for each in parts),
            "Licence: CC BY-SA 4.0, https://creativecommons.org/licenses/by-sa/4.0/",
        ]
        if self.suffix == ".wl":  # with no asterisk, a name can neither close the comment nor open another
            return "(* {}\n*)\n{}\n".format(
                "\n   ".join(printable(line).replace("*", "") for line in heading), self.code
            )
        mark = "#" if self.suffix == ".py" else "\\\\"
        return "".join(f"{mark} {printable(line)}\n" for line in heading) + f"{self.all_code}\n"


def programs_in(entry: Entry) -> list[EntryProgram]:
    """Those that can be run here."""
    programs = runnable_programs(entry.program_lines)
    if entry.mathematica_lines and find_kernel():
        # One that downloads a b-file would do so in each of many runs, and would only repeat what is published.
        programs += [(".wl", code) for code in separate_programs(entry.mathematica_lines) if not _URL.search(code)]
    return [EntryProgram(entry, suffix, code, _maker(entry, code)) for suffix, code in programs]


def unused_mathematica(entry: Entry) -> str:
    if entry.mathematica_lines and not find_kernel():
        return f"The entry has a Mathematica program, and there is nothing here to run it. {HOW_TO_GET_ONE}."
    return ""


def _maker(entry: Entry, code: str) -> str:
    if signers := " and ".join(dict.fromkeys(_SIGNED.findall(code))):
        return f"the program by {signers} in {entry.id}"
    authors = " and ".join(_SIGNED.findall(entry.author)) or entry.author.partition(",")[0]
    return f"an unsigned program in {entry.id}" + (f", an entry by {authors}" if authors else "")
