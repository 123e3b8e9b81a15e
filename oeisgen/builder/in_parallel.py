"""Building several sequences at once, each helper process taking the next one that is free."""

import pickle
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue

from oeisgen.children.process_group import Process, process_group
from oeisgen.errors import IncompleteError, OeisgenError
from oeisgen.registry import Definition
from oeisgen.support.watcher import Watcher

from .options import Built, Options
from .to_file import attempt

_Answer = tuple[Built | OeisgenError, list[str]]


def build_in_parallel(
    definitions: list[Definition], options: Options, watcher: Watcher
) -> Iterator[Built | OeisgenError]:
    """The outcome for each sequence, in the order given."""
    jobs = min(options.jobs, len(definitions))
    each = options._replace(jobs=options.jobs // jobs)
    idle: SimpleQueue[Process | None] = SimpleQueue()  # None where one is yet to be started

    def ask(definition: Definition) -> _Answer:
        helper = idle.get()
        try:
            if helper is None or helper.poll() is not None:
                helper = helpers.start_module(__name__)
            assert helper.stdin and helper.stdout
            pickle.dump((definition, each), helper.stdin)
            helper.stdin.flush()
            answer: _Answer = pickle.load(helper.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            answer = IncompleteError(f"{definition.id}: the process that was to build it has died."), []
            helper = None
        idle.put(helper)
        return answer

    # Not a ProcessPoolExecutor, whose workers outlive a parent that is killed. The threads only wait on pipes,
    # and end when the group does.
    with ThreadPoolExecutor(jobs) as threads, process_group() as helpers:
        for _ in range(jobs):
            idle.put(None)
        for done, (outcome, notices) in enumerate(threads.map(ask, definitions), 1):
            for notice in notices:
                watcher.notice(notice)
            yield outcome
            watcher.progress("sequences", done, len(definitions))


class _Notes(Watcher):
    def __init__(self) -> None:
        self.notices: list[str] = []

    def notice(self, text: str) -> None:
        self.notices.append(text)


def main() -> None:
    """A helper's life: read a task, build, answer."""
    with suppress(EOFError, BrokenPipeError):
        while True:
            definition, options = pickle.load(sys.stdin.buffer)
            notes = _Notes()
            pickle.dump((attempt(definition, options, notes), notes.notices), sys.stdout.buffer)
            sys.stdout.buffer.flush()
