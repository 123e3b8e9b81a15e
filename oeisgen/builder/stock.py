"""What earlier builds have left: terms to go on from, terms that may not be lost, and their settings."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from oeisgen.errors import InputError
from oeisgen.generators.fingerprint import spellings
from oeisgen.generators.interface import Generator, Request
from oeisgen.our_terms.place import drop_place, predates_its_data
from oeisgen.our_terms.run import NO_LAST, Run
from oeisgen.registry import Definition
from oeisgen.support.digits import ADVISED_DIGITS, is_longer
from oeisgen.support.text import brief
from oeisgen.support.watcher import Watcher

from .options import Options
from .side_files import SideFiles

if TYPE_CHECKING:
    from .published import Published


class Stock:
    """Lists of terms here start at the offset. It is no dataclass, since making one would slow every build's start."""

    def __init__(self, last: int, force: bool, saved_in: Path, fingerprint: str) -> None:
        self.last, self.force = last, force
        self.saved_in: Path | str = saved_in  # a file of ours, or the name of what the OEIS has
        self.fingerprint = fingerprint  # the generator's at the start, since the user may edit it during the run
        self.max_digits = ADVISED_DIGITS
        self.saved: list[str] = []  # what this build goes on from
        self.ahead: dict[int, str] = {}  # later terms, which finished before their turn
        self.kept: list[str] = []  # the b-file's terms, where they may not be lost or changed
        self.comments: list[str] = []  # the b-file's
        self.generator_changed = False  # since the last build
        self.has_older_terms = False  # whether some were made by an earlier generator, and are not confirmed since
        self.has_published = False  # whether the saved terms go at least as far as the OEIS's

    @property
    def is_from_oeis(self) -> bool:
        return isinstance(self.saved_in, str)


def ways_on(side: SideFiles) -> str:
    return f"The terms so far are in {side.part}: --resume goes on from them, --force starts over."


def take_stock(generator: Generator, options: Options, side: SideFiles, watcher: Watcher) -> Stock:
    definition = generator.definition
    # The published terms come first, so that --force drops nothing where they cannot be had.
    published = _published(generator, options, side, watcher)
    _clear_the_way(generator, options, side, watcher)
    unfinished, settings = side.is_unfinished, side.settings()
    stock = Stock(options.last_for(definition), options.force, side.part, generator.fingerprint())
    stock.generator_changed = settings.get("generator") not in (None, "", *spellings(stock.fingerprint))
    if predates_its_data(side.target, generator, stock.fingerprint):
        watcher.notice(f"{definition.id}: the search starts again from the last term, as a data file has changed.")
        drop_place(side.target)
    stock.has_older_terms = settings.get("older_terms") is True
    stock.has_published = bool(published) or (options.resume and settings.get("published") is True)
    if unfinished:
        stock.saved = side.recover(definition.offset)
        stock.force |= settings.get("force") is True
    protects = not (generator.is_cheap or stock.force)
    extends = (options.resume or (bool(published) and not stock.force)) and not unfinished
    if side.target.exists() and (protects or extends):
        stored, stock.comments = _stored_terms(side.target, definition.offset, watcher)
        stock.kept = stored if protects else []
        if extends:
            stock.saved, stock.saved_in = stored, side.target
        if extends and not generator.is_cheap:
            _trace_bfile(stock, generator, side)
    stock.ahead = side.recover_ahead()
    if published:
        _take_published(stock, published, definition, side)
    following = definition.offset + len(stock.saved)
    stock.ahead = {n: term for n, term in sorted(stock.ahead.items()) if n >= following}
    stock.has_older_terms = (stock.has_older_terms or stock.generator_changed) and bool(stock.saved or stock.ahead)
    if options.resume or published:
        last_saved = following - 1 if unfinished or published else None
        _keep_settings(stock, options, settings if options.resume else {}, last_saved)
    if options.max_digits is not None:
        stock.max_digits = options.max_digits
    return stock


def _published(generator: Generator, options: Options, side: SideFiles, watcher: Watcher) -> "Published | None":
    """None where they are not wanted; or where the run that goes on has them already, and so needs no network."""
    has_them = side.settings().get("published") is True and (side.is_unfinished or side.target.exists())
    if options.published_in is None or (options.resume and has_them):
        return None
    from .published import fetch_published

    return fetch_published(generator.definition, options.published_in, watcher)


def _take_published(stock: Stock, published: "Published", definition: Definition, side: SideFiles) -> None:
    """They take the place of the saved terms, unless those go further."""
    for n, term in enumerate(published.terms, definition.offset):
        at = n - definition.offset
        ours, path = (stock.saved[at], stock.saved_in) if at < len(stock.saved) else (stock.ahead.get(n), side.ahead)
        if ours not in (None, term):
            raise InputError(
                f"{definition.id}: the terms differ at n = {n}: {path} has {brief(str(ours))}, {published.name} has "
                f"{brief(term)}. To replace the stored terms, use --force without --resume."
            )
    if len(published.terms) > len(stock.saved):
        stock.saved, stock.saved_in = published.terms, published.name
        if max(stock.ahead, default=-NO_LAST) < definition.offset + len(stock.saved):
            stock.generator_changed = stock.has_older_terms = False  # no term of an earlier generator is left


def _trace_bfile(stock: Stock, generator: Generator, side: SideFiles) -> None:
    """Who made the b-file is told by its record; else by the settings of the run that wrote it; else by dates."""
    from oeisgen.our_terms.provenance import Share, recorded_share

    share = recorded_share(generator.definition.id, stock.fingerprint, side.target)
    if share is not None:
        stock.generator_changed = share is Share.NONE or (stock.generator_changed and side.ahead.exists())
        stock.has_older_terms |= share is Share.SOME
    elif not side.settings().get("generator"):
        stock.generator_changed = generator.is_newer_than(side.target)


def _keep_settings(stock: Stock, options: Options, settings: dict[str, Any], last_saved: int | None) -> None:
    if options.last is None and type(settings.get("last")) is int:
        stock.last = settings["last"]
    elif options.last is None and last_saved is not None:
        stock.last = max(stock.last, last_saved)
    if type(settings.get("max_digits")) is int:
        stock.max_digits = settings["max_digits"]
    elif any(is_longer(term, ADVISED_DIGITS) for term in stock.saved):
        stock.max_digits = 0  # the limit was lifted for these, though no record says how far


def _clear_the_way(generator: Generator, options: Options, side: SideFiles, watcher: Watcher) -> None:
    """Drop an unfinished run that is not worth keeping, and refuse to go past one that is."""
    a_number = generator.definition.id
    if not side.holds_terms:
        return
    if (options.force and not options.resume) or (generator.is_cheap and _could_redo(generator, side)):
        watcher.notice(f"{a_number}: starting over, in place of the unfinished run in {side.part}.")
        side.discard()
    elif generator.is_cheap:
        raise InputError(
            f"{side.part} is the unfinished run of another generator for {a_number}, and is left alone. Go on with "
            "it from the folder of its sequences.toml, choose another --out, or drop it with --force."
        )
    elif side.is_unfinished and not options.resume:
        raise InputError(f"{a_number} has an unfinished build. {ways_on(side)}")


def _could_redo(generator: Generator, side: SideFiles) -> bool:
    if made_by := side.settings().get("generator"):
        return bool(made_by == generator.fingerprint())
    offset = generator.definition.offset
    try:
        saved = side.recover(offset) if side.is_unfinished else []
    except InputError:
        return False
    return not side.recover_ahead() and saved == Run(generator, Request(offset, offset + len(saved) - 1)).texts()


def _stored_terms(path: Path, offset: int, watcher: Watcher) -> tuple[list[str], list[str]]:
    """The terms of a finished b-file that are known to be whole, and its comments."""
    from oeisgen.bfile.read import read_file

    way = "To replace the file, use --force without --resume."
    reading = read_file(path)
    if refusal := reading.refusal:
        raise InputError(f"{path}:{refusal.line}: {refusal.message} {way}")
    terms = reading.terms
    if terms.first != offset or not terms.consecutive:
        raise InputError(f"{path} has a gap, or does not start at the offset {offset}. {way}")
    if reading.maybe_cut == terms.last:
        watcher.notice(f"{path} has no line end after a({terms.last}), which may be cut short, and is recomputed.")
        terms = terms.between(offset, terms.last - 1)
    return terms.values, [comment for _, comment in reading.comments]
