"""A report on any number of results, in constant memory: what has to wait for the end waits in temporary files."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from tempfile import SpooledTemporaryFile
from textwrap import indent
from typing import IO, Self, get_args

from oeisgen.support.text import markdown, printable
from oeisgen.verdict.result import Result, Status

from .wording import json_object, markdown_row, text_line

_WORST_FIRST = ["mismatch", "unchecked", "partial", "erratum", "ok", "skipped"]


class Report:
    """Text is written as it comes. JSON and Markdown are written when the block ends well."""

    def __init__(self, command: str, form: str, source: str, write: Callable[[str], None]) -> None:
        self._command, self._form, self._source, self._write = command, form, source, write
        self._counts: Counter[str] = Counter()
        self._dates: set[str] = set()
        self._waiting: dict[str, IO[str]] = {}
        self._files = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error: object, *_: object) -> None:
        with self._files:
            if not error and self._counts:
                lines = {"text": self._text, "json": self._json, "markdown": self._markdown}[self._form]()
                for line in lines:
                    self._write(line)

    def add(self, result: Result) -> None:
        self._counts[result.status] += 1
        self._dates.update(filter(None, [result.as_of]))
        if self._form == "text":
            self._write(text_line(result))
        elif self._form == "json":
            self._hold("results", json.dumps(json_object(result)))
        else:
            self._hold(result.status, markdown_row(result))

    def skip(self, a_number: str, why: str) -> None:
        self._counts["skipped"] += 1
        if self._form == "text":
            self._write(f"{a_number} {'skipped':9} {why}")
        elif self._form == "json":
            self._hold("skipped", json.dumps({"id": a_number, "why": why}))
        else:
            self._hold("skipped", f"| {a_number} | skipped | nothing | {why} |")

    def exit_code(self, strict: bool) -> int:
        counts = self._counts
        if counts["mismatch"] or (strict and (counts["erratum"] or counts["partial"])):
            return 1
        return 3 if counts["unchecked"] else 0

    def _hold(self, kind: str, line: str) -> None:
        if kind not in self._waiting:
            spool = SpooledTemporaryFile(1 << 20, "w+", encoding="utf-8", newline="\n")  # noqa: SIM115
            self._waiting[kind] = self._files.enter_context(spool)
        self._waiting[kind].write(f"{line}\n")

    def _held(self, kind: str) -> Iterator[str]:
        if file := self._waiting.get(kind):
            file.seek(0)
            yield from (line.removesuffix("\n") for line in file)

    def _text(self) -> Iterator[str]:
        counts, dates = self._counts, sorted(self._dates)
        tally = ", ".join(f"{counts[status]} {status}" for status in (*get_args(Status), "skipped") if counts[status])
        dated = f" of {dates[0]}" + (f" to {dates[-1]}" if len(dates) > 1 else "") if dates else ""
        against = {
            "live": "the live OEIS",
            "offline": f"a dated offline record{dated}, not the live OEIS",
            "export": f"the OEIS export{dated}",
        }.get(self._source, f"the OEIS export{dated} in {self._source}")
        yield printable(f"{tally}. Source: {against}.")

    def _json(self) -> Iterator[str]:
        yield '{\n "schema": 1,'
        keys = ["results", "skipped"] if self._command == "audit" else ["results"]
        for key in keys:
            yield f' "{key}": ['
            count = self._counts["skipped"] if key == "skipped" else self._counts.total() - self._counts["skipped"]
            for place, line in enumerate(self._held(key), 1):
                laid_out = json.dumps(json.loads(line), indent=1) if key == "results" else line
                yield indent(laid_out, "  ") + "," * (place < count)
            yield " ]" + "," * (key != keys[-1])
        yield "}"

    def _markdown(self) -> Iterator[str]:
        yield from (f"## oeisgen {self._command}", "", *map(markdown, self._text()), "")
        yield from ("| Sequence | Status | Compared | Details |", "|---|---|---|---|")
        for status in _WORST_FIRST:
            yield from self._held(status)
