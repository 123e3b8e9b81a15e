"""Building one sequence: to a file by way of its side file, or as a stream of lines."""

import os
import time
from collections.abc import Generator
from contextlib import closing
from pathlib import Path

from oeisgen.bfile.write import format_lines
from oeisgen.compute.run import NO_LAST, Run, deadline_after
from oeisgen.compute.stop import Stop
from oeisgen.digits import is_longer
from oeisgen.errors import IncompleteError, InputError, OeisgenError
from oeisgen.files import write_atomically, writing
from oeisgen.notation import bfile_name
from oeisgen.registry import Definition
from oeisgen.text import brief
from oeisgen.watcher import Watcher

from .earlier import fingerprint, stored_terms
from .options import Built, Options
from .side_file import SideFile, locked_side_file

_SPOT_TERMS = 8
_SPOT_SECONDS = 5.0


def stream(definition: Definition, options: Options, watcher: Watcher) -> Generator[bytes, None, None]:
    """The lines of the b-file as they are computed."""
    run = _run(definition, options, options.last_for(definition), deadline_after(options.seconds), watcher)
    for batch in run:
        yield format_lines(run.next - len(batch), batch)
    _explain_stop(run, watcher)


def prepare_folder(folder: Path) -> None:
    """Make the folder, so that one that cannot be written is one error and not one for each sequence."""
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        if not os.access(folder, os.W_OK):
            raise PermissionError("Permission denied")


def attempt(definition: Definition, options: Options, watcher: Watcher) -> Built | OeisgenError:
    try:
        return _build(definition, options, watcher)
    except OeisgenError as error:
        return error


def _build(definition: Definition, options: Options, watcher: Watcher) -> Built:
    path = options.folder / bfile_name(definition.id)
    with writing(path), locked_side_file(path) as side:
        try:
            return Built(path, definition.offset, _Build(definition, options, side, watcher).run())
        except BaseException as error:
            if definition.shipped:
                side.discard()  # cheaper to compute again than to keep
            elif side.has_terms and isinstance(error, IncompleteError):
                raise IncompleteError(f"{error} {_ways_on(side)}") from error
            elif side.has_terms and not isinstance(error, OeisgenError):
                watcher.notice(f"{definition.id}: {_ways_on(side)}")
            raise


def _ways_on(side: SideFile) -> str:
    return f"The terms so far are in {side.path}: --resume goes on from them, --force starts over."


def _run(
    definition: Definition,
    options: Options,
    last: int,
    deadline: float | None,
    watcher: Watcher,
    start: int | None = None,
) -> Run:
    return Run(
        definition,
        last,
        start=start,
        max_digits=options.max_digits,
        deadline=deadline,
        jobs=options.jobs,
        watcher=watcher,
    )


def _explain_stop(run: Run, watcher: Watcher) -> None:
    a_number = run.definition.id
    if run.next == run.definition.offset:
        error = InputError if run.stop is Stop.DIGITS else IncompleteError
        raise error(f"{a_number}: there is no term to write, as {run.why_stopped()}.")
    if run.stop is Stop.END:
        watcher.notice(f"{a_number}: {run.why_stopped()}.")
    elif run.stop:
        hint = "--max-digits 0 lifts the limit" if run.stop is Stop.DIGITS else "--resume goes on"
        watcher.notice(f"{a_number}: stopped after n = {run.next - 1}, as {run.why_stopped()}; {hint}.")


class _Build:
    """One build, under the lock. Lists of terms here all start at the offset."""

    def __init__(self, definition: Definition, options: Options, side: SideFile, watcher: Watcher) -> None:
        self.definition, self.options, self.side, self.watcher = definition, options, side, watcher
        self.offset = definition.offset
        self.last = options.last_for(definition)
        self.force = options.force
        self.deadline = deadline_after(options.seconds)
        self.saved: list[str] = []  # what this build goes on from
        self.saved_in = side.path
        self.kept: list[str] = []  # the b-file's terms, where they may not be lost or changed
        self.comments: list[str] = []  # the b-file's

    def run(self) -> int:
        """Write the b-file, and give its last index."""
        trusted = self._take_stock()
        self._refuse_change(self.offset, self.saved)
        if len(self.kept) > self.last - self.offset + 1 and not self.options.resume:
            raise self._longer(self.last)
        # A stream has to be replayed, and a shipped sequence may as well be.
        replay = self.definition.shipped or not self.definition.term
        if self.saved and not replay and not trusted:
            self._spot_check()
        usable = self._usable_saved()
        if usable < len(self.saved):
            return self._settle_for(usable)
        starts_side_file = self.saved_in != self.side.path or not self.saved
        if starts_side_file:
            self.side.begin(format_lines(self.offset, self.saved))
        asked = None if self.last == NO_LAST else self.last
        self.side.remember(last=asked, force=self.force, generator=fingerprint(self.definition))
        try:
            last = self._compute(self.offset if replay else self.offset + len(self.saved))
        except InputError:
            if starts_side_file:
                self.side.discard()  # it holds nothing that the b-file does not
            raise
        self.side.publish()
        for comment in self.comments:
            self.watcher.notice(f"{self.side.target} no longer has this comment, as a build writes none: {comment}")
        return last

    def _take_stock(self) -> bool:
        """Find what is saved and what must be kept. Say whether this very generator made the saved terms."""
        definition, options, side = self.definition, self.options, self.side
        unfinished = side.has_terms
        if unfinished and (definition.shipped or (self.force and not options.resume)):
            self.watcher.notice(f"{definition.id}: starting over, in place of the unfinished run in {side.path}.")
            unfinished = False
        if unfinished and not options.resume:
            raise InputError(f"{definition.id} has an unfinished build. {_ways_on(side)}")
        settings = side.settings() if unfinished else {}
        if unfinished:
            self.saved = side.recover(self.offset)
            self.force = self.force or settings.get("force") is True
            if options.last is None:
                asked = settings.get("last")
                self.last = asked if type(asked) is int else max(self.last, self.offset + len(self.saved) - 1)
        protects = not (definition.shipped or self.force)
        extends = options.resume and not unfinished
        if side.target.exists() and (protects or extends):
            stored, self.comments = stored_terms(side.target, self.offset)
            self.kept = stored if protects else []
            if extends:
                self.saved, self.saved_in = stored, side.target
        return settings.get("generator") == fingerprint(definition)

    def _spot_check(self) -> None:
        """Recompute the first few saved terms, which as a rule are the cheapest."""
        deadline = min(time.monotonic() + _SPOT_SECONDS, self.deadline or float("inf"))
        last = self.offset + min(len(self.saved), _SPOT_TERMS) - 1
        terms = Run(self.definition, last, deadline=deadline).texts()
        self._refuse_change(self.offset, terms)
        if not terms:
            self.watcher.notice(f"{self.definition.id}: no saved term could be recomputed quickly as a check.")

    def _usable_saved(self) -> int:
        wanted = self.saved[: max(min(self.last - self.offset + 1, len(self.saved)), 1)]
        too_long = (i for i, term in enumerate(wanted) if is_longer(term, self.options.max_digits))
        return next(too_long, len(wanted))

    def _settle_for(self, count: int) -> int:
        """End a resumed build that asks for less than is saved, without losing the rest."""
        last = self.offset + len(self.saved) - 1
        self.watcher.notice(f"{self.definition.id}: {self.saved_in} already goes to n = {last}, and is kept.")
        if self.saved_in != self.side.path:
            return last
        if not count:
            raise InputError(f"{self.definition.id}: even the first saved term is longer than --max-digits.")
        if count < len(self.kept):
            raise self._longer(self.offset + count - 1)
        write_atomically(self.side.target, [format_lines(self.offset, self.saved[:count])])
        return self.offset + count - 1

    def _compute(self, start: int) -> int:
        fresh = self.offset + len(self.saved)  # the first index that is not in the side file
        if self.saved:
            self.watcher.notice(f"{self.definition.id}: resuming after n = {fresh - 1}, from {self.saved_in}.")
        run = _run(self.definition, self.options, self.last, self.deadline, self.watcher, start)
        with closing(iter(run)) as batches:
            for batch in batches:
                first = run.next - len(batch)
                if first - self.offset < max(len(self.saved), len(self.kept)):
                    self._refuse_change(first, list(map(str, batch)))
                replayed = max(fresh - first, 0)
                self.side.append(format_lines(first + replayed, batch[replayed:] if replayed else batch))
        if run.next < fresh and run.stop is not Stop.TIME:
            raise InputError(
                f"{self.definition.id}: {self.saved_in} goes to n = {fresh - 1}, but now {run.why_stopped()}. "
                "To start over, use --force without --resume."
            )
        run.next = max(run.next, fresh)
        if run.next - self.offset < len(self.kept):
            raise self._longer(run.next - 1)
        _explain_stop(run, self.watcher)
        return run.next - 1

    def _refuse_change(self, first: int, terms: list[str]) -> None:
        at = first - self.offset
        for known, path in ((self.saved, self.saved_in), (self.kept, self.side.target)):
            for n, (old, new) in enumerate(zip(known[at : at + len(terms)], terms, strict=False), first):
                if old != new:
                    way = "use --force without --resume" if known is self.saved else "add --force"
                    raise InputError(
                        f"{self.definition.id}: the terms differ at n = {n}: {path} has {brief(old)}, the "
                        f"generator gave {brief(new)}. To replace the stored terms, {way}."
                    )

    def _longer(self, last: int) -> InputError:
        return InputError(
            f"{self.side.target} is longer: it goes to n = {self.offset + len(self.kept) - 1}, and this build "
            f"only to {last}. It is kept; --resume extends it, --force replaces it."
        )
