"""A user's terms may cost days, so `submit` has the builder compute and store them, and nothing is lost at a stop."""

import re
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from oeisgen.builder.options import Built, Options
from oeisgen.builder.to_file import attempt, prepare_folder
from oeisgen.errors import OeisgenError
from oeisgen.our_terms.recheck import SECONDS
from oeisgen.our_terms.supply import Supply
from oeisgen.registry.subject import stored_path
from oeisgen.support.digits import ADVISED_DIGITS

_APART = "recomputed"  # the folder, beside the stored b-files, that keeps --recompute from touching those


class Stored(NamedTuple):
    supply: Supply  # it reads the file
    last: int
    is_fresh: bool  # every term was computed just now


def build(supply: Supply, last: int, digits: int) -> Stored:
    """Go on from whatever is stored or unfinished, or with --recompute start afresh beside it."""
    assert supply.subject.definition
    path = stored_path(supply.subject.id)
    is_apart = supply.recompute and (path.exists() or _is_unfinished(path))
    if is_apart:
        path = path.parent / _APART / path.name
    goes_on = _is_unfinished(path) or (path.exists() and not is_apart)
    supply.watcher.notice(f"{supply.subject.id}: computing into {path}, as `oeisgen build --resume` does.")
    prepare_folder(path.parent)
    options = Options(path.parent, last, seconds=supply.seconds, resume=goes_on or not is_apart, force=is_apart)
    if digits > ADVISED_DIGITS:
        options = options._replace(max_digits=digits)
    built = attempt(supply.subject.definition, options, supply.watcher)
    if not isinstance(built, Built):
        raise _for_submit(built, supply.subject.id, path.parent if is_apart else None)
    seconds = min(supply.seconds or SECONDS, SECONDS)  # --time has been spent
    return Stored(replace(supply, recompute=False, seconds=seconds, folder=path.parent), built.last, not goes_on)


def _for_submit(error: OeisgenError, a_number: str, out: Path | None) -> OeisgenError:
    """The builder's advice names its own options, and submit has a --force that means something else."""
    if not re.search("--resume|--force", str(error)):
        return error
    command = f"oeisgen build {a_number}" + (f" --out {out}" if out else "")
    return type(error)(f"{error} Those are options of `{command}`.")


def _is_unfinished(path: Path) -> bool:
    return any(path.with_name(path.name + suffix).exists() for suffix in (".part", ".ahead"))
