"""Building one b-file by way of its side files, so that no term is lost and none is changed unasked."""

import os
from contextlib import closing
from pathlib import Path

from oeisgen.bfile.write import format_lines
from oeisgen.errors import IncompleteError, InputError, OeisgenError
from oeisgen.generators import generator_for
from oeisgen.generators.interface import Generator, Request, Stop, Unsettled
from oeisgen.our_terms.run import NO_LAST, Run
from oeisgen.registry import Definition
from oeisgen.support.digits import ADVISED_DIGITS, is_longer, to_text
from oeisgen.support.files import write_atomically, writing
from oeisgen.support.notation import bfile_name
from oeisgen.support.span import listing
from oeisgen.support.text import brief
from oeisgen.support.watcher import Watcher

from .bookmark import Bookmark
from .lines import deadline_for, explain_stop, lines_of
from .options import Built, Options
from .side_files import SideFiles, locked_side_files
from .stock import take_stock, ways_on

_USUAL_CHECK = 1.0  # seconds, for saved terms whose generator is not known to have changed
_BRIEF_CHECK = 0.25  # for those of a search that goes on, which every earlier run has checked too
_START_OVER = "use --force without --resume"
_REPLACE = f"To replace the stored terms, {_START_OVER}."
_NOT_PUBLISHED = "Either may be wrong; without --from-published, every term is computed."


def prepare_folder(folder: Path) -> None:
    """Make the folder, so that one that cannot be written is one error and not one for each sequence."""
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        if not os.access(folder, os.W_OK):
            raise PermissionError("Permission denied")


def attempt(definition: Definition, options: Options, watcher: Watcher) -> Built | OeisgenError:
    try:
        return _build(generator_for(definition, watcher), options, watcher)
    except OeisgenError as error:
        return error


def _build(generator: Generator, options: Options, watcher: Watcher) -> Built:
    definition = generator.definition
    path = options.folder / bfile_name(definition.id)
    with writing(path), locked_side_files(path) as side:
        build = _Build(generator, options, side, watcher)
        try:
            return Built(path, definition.offset, build.run())
        except BaseException as error:
            if generator.is_cheap:
                side.discard()
            elif side.is_unfinished and isinstance(error, IncompleteError):
                raise IncompleteError(f"{error} {ways_on(side)}") from error
            elif side.is_unfinished and not isinstance(error, OeisgenError):
                watcher.notice(f"{definition.id}: {ways_on(side)}")
            raise


class _Build:
    """One build, under the lock."""

    def __init__(self, generator: Generator, options: Options, side: SideFiles, watcher: Watcher) -> None:
        self.generator, self.options, self.side, self.watcher = generator, options, side, watcher
        self.id, self.offset = generator.definition.id, generator.definition.offset
        self.stock = stock = take_stock(generator, options, side, watcher)
        self.fresh = self.offset + len(stock.saved)  # the first index that is not saved
        self.previous = stock.saved[-1] if stock.saved else None
        self.bookmark = Bookmark(side.target, stock.fingerprint)
        if not generator.is_cheap and (why := self.bookmark.open(starts_over=options.force and not options.resume)):
            watcher.notice(f"{self.id}: {why}.")

    def run(self) -> int:
        """Write the b-file, and give its last index."""
        stock, side = self.stock, self.side
        self._refuse_change(self.offset, stock.saved)
        if len(stock.kept) > stock.last - self.offset + 1 and not self.options.resume:
            raise self._longer(stock.last)
        if stock.generator_changed and (stock.saved or stock.ahead):
            self.watcher.notice(f"{self.id}: the generator has changed since it made the saved terms.")
        usable = self._usable_saved()
        has_work = usable == len(stock.saved) and self.fresh <= stock.last
        # A generator that has to replay the saved terms is compared with every one of them on its way.
        is_replayed = self.generator.is_cheap or not self.generator.goes_on_from(self.previous)
        is_doubted = stock.saved or (stock.ahead and stock.generator_changed)
        if is_doubted and not (is_replayed and usable == len(stock.saved)):
            self._recheck()
        if usable < len(stock.saved):
            return self._settle_for(usable)
        was_unfinished = side.is_unfinished
        if stock.saved_in != side.part or not stock.saved:
            side.begin(format_lines(self.offset, stock.saved))
        self._remember(stock.force)
        try:
            run = self._compute(is_replayed, has_work)
        except InputError:
            if not (was_unfinished and stock.saved):
                side.part.unlink()  # it holds nothing that the b-file, or the OEIS, does not
            raise
        except Unsettled as error:
            side.cut_before(error.n, self.offset)
            raise
        except BaseException:
            side.keeps_settings |= self.bookmark.is_placed  # also where the search has no term yet
            raise
        side.publish()
        self._record_maker()
        has_settings = self.options.last is not None or self.options.resume or stock.max_digits != ADVISED_DIGITS
        side.keeps_settings = run.stop is Stop.TIME and (has_settings or stock.has_published)
        self._remember(force=False)
        for comment in stock.comments:
            self.watcher.notice(f"{side.target} no longer has this comment, as a build writes none: {comment}")
        return run.next - 1

    def _remember(self, force: bool) -> None:
        stock = self.stock
        asked = None if stock.last == NO_LAST else stock.last
        self.side.remember(
            last=asked,
            force=force,
            generator=stock.fingerprint,
            max_digits=stock.max_digits,
            older_terms=stock.has_older_terms,
            published=stock.has_published,
        )

    def _record_maker(self) -> None:
        if not self.generator.is_cheap:
            from oeisgen.our_terms.provenance import Share, record_share

            share = Share.SOME if self.stock.has_older_terms else Share.ALL
            record_share(self.id, self.stock.fingerprint, self.side.target, share)

    def _recheck(self) -> None:
        from oeisgen.bfile.terms import Terms
        from oeisgen.our_terms.origin import spans_of
        from oeisgen.our_terms.recheck import SECONDS, recheck

        stock = self.stock
        saved = Terms([*range(self.offset, self.fresh), *stock.ahead], [*stock.saved, *stock.ahead.values()])
        usual = _BRIEF_CHECK if self.bookmark.is_after(self.fresh - 1, self.previous) else _USUAL_CHECK
        seconds = min(
            SECONDS if stock.generator_changed or stock.is_from_oeis else usual, self.options.seconds or SECONDS
        )
        # Terms that finished ahead were dear, and unlike a b-file nobody has had a reason to edit them.
        doubted = saved if stock.generator_changed else saved.between(self.offset, self.fresh - 1)
        checked = recheck(self.generator, doubted, seconds, watcher=self.watcher)
        for terms in (checked.run.terms, checked.picked):
            for n, term in zip(terms.indices, terms.values, strict=True):
                self._refuse_change(n, [term])
        if checked.run.ended:
            raise self._shorter_now(str(checked.run.why_no_more))
        if trusted := spans_of(saved, checked.covered(saved)):
            cause = checked.run.failure or checked.run.why_no_more
            why = f", because of this: {cause}" if cause else ""
            self.watcher.notice(f"{self.id}: the saved terms for {listing(trusted)} are taken on trust{why}.")
        else:
            stock.has_older_terms = False

    def _usable_saved(self) -> int:
        saved = self.stock.saved
        wanted = saved[: max(min(self.stock.last - self.offset + 1, len(saved)), 1)]
        return next((i for i, term in enumerate(wanted) if is_longer(term, self.stock.max_digits)), len(wanted))

    def _settle_for(self, count: int) -> int:
        """End a resumed build that asks for less than is saved, without losing the rest."""
        stock = self.stock
        fate = "so no term is new" if stock.is_from_oeis else "and is kept"
        self.watcher.notice(f"{self.id}: {stock.saved_in} already goes to n = {self.fresh - 1}, {fate}.")
        if stock.saved_in == self.side.target:
            return self.fresh - 1
        if not count:
            raise InputError(f"{self.id}: even the first saved term is longer than --max-digits.")
        if count < len(stock.kept):
            raise self._longer(self.offset + count - 1)
        write_atomically(self.side.target, [format_lines(self.offset, stock.saved[:count])])
        self._record_maker()
        return self.offset + count - 1

    def _compute(self, is_replayed: bool, has_work: bool) -> Run:
        stock, side = self.stock, self.side
        if stock.saved:
            self.watcher.notice(f"{self.id}: resuming after n = {self.fresh - 1}, from {stock.saved_in}.")
        if stock.is_from_oeis and is_replayed and not self.generator.is_cheap:
            self.watcher.notice(
                f"{self.id}: this generator has to start from the offset, so it computes the published terms again."
            )
        request = Request(self.fresh, stock.last, stock.max_digits, self.options.jobs, self.previous, stock.ahead)
        request = request._replace(place=self.bookmark.earlier, in_place=True, resumes=True)
        run = Run(
            self.generator, request, deadline_for(self.options), self.watcher, self._refuse_change, side.add_ahead
        )
        if run.has_searched and run.place:
            self.watcher.notice(f"{self.id}: the search goes on after {brief(to_text(run.place.past))}.")
        if is_replayed and stock.saved and (self.generator.is_cheap or not has_work):
            self._replay()
        pieces = lines_of(run, self.generator, self.watcher, stock.saved, side.part.stat().st_size)
        with self.bookmark.following(run), closing(pieces):
            first = self.fresh
            for lines in pieces:
                if first - self.offset < len(stock.kept):
                    self._refuse_change(first, lines.decode().split()[1::2])
                side.append(lines, run.next)
                if run.next - self.offset >= len(stock.kept):  # or the generator may yet be refused
                    self.bookmark.keep_up(run)
                first = run.next
        if run.replayed_to is not None and run.stop is not Stop.TIME:
            raise self._shorter_now(run.why_stopped())
        if run.next - self.offset < len(stock.kept):
            raise self._longer(run.next - 1)
        still_replaying = run.replayed_to is not None or (is_replayed and not run.has_begun)
        if is_replayed and has_work and not still_replaying:
            stock.has_older_terms = False
        spent_on_replay = run.stop is Stop.TIME and bool(stock.saved) and still_replaying
        explain_stop(run, self.watcher, spent_on_replay and not self.generator.why_no_term())
        return run

    def _replay(self) -> None:
        """Compare every saved term, where no run for new terms would go through them."""
        run = Run(self.generator, Request(self.offset, self.fresh - 1), deadline_for(self.options), self.watcher)
        for batch in run:
            self._refuse_change(run.next - len(batch), list(map(str, batch)))
        if run.stop is Stop.TIME:
            self.watcher.notice(f"{self.id}: the saved terms for n = {run.next}..{self.fresh - 1} are taken on trust.")
        elif run.stop:
            raise self._shorter_now(run.why_stopped())
        else:
            self.stock.has_older_terms = False

    def _refuse_change(self, first: int, terms: list[str]) -> None:
        stock, at = self.stock, first - self.offset
        ahead = [stock.ahead.get(n, term) for n, term in enumerate(terms, first)] if stock.ahead else []
        for known, path, way in (
            (stock.saved[at : at + len(terms)], stock.saved_in, _NOT_PUBLISHED if stock.is_from_oeis else _REPLACE),
            (stock.kept[at : at + len(terms)], self.side.target, "To replace the stored terms, add --force."),
            (ahead, self.side.ahead, _REPLACE),
        ):
            for n, (old, new) in enumerate(zip(known, terms, strict=False), first):
                if old != new:
                    raise InputError(
                        f"{self.id}: the terms differ at n = {n}: {path} has {brief(old)}, the generator gave "
                        f"{brief(new)}. {way}"
                    )

    def _shorter_now(self, why: str) -> InputError:
        saved = f"{self.stock.saved_in} goes to n = {self.fresh - 1}"
        way = _NOT_PUBLISHED if self.stock.is_from_oeis else f"To start over, {_START_OVER}."
        return InputError(f"{self.id}: {saved}, but now {why}. {way}")

    def _longer(self, last: int) -> InputError:
        return InputError(
            f"{self.side.target} is longer: it goes to n = {self.offset + len(self.stock.kept) - 1}, and this build "
            f"only to {last}. It is kept; --resume extends it, --force replaces it."
        )
