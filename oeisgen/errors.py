"""The failures that a user, a file or a server can cause. Each carries the exit code of the command line."""


class OeisgenError(Exception):
    """The base of every exception that oeisgen raises on purpose."""

    exit_code = 3


class InputError(OeisgenError):
    """An argument, a file or sequences.toml is unusable."""

    exit_code = 2


class NoSuchTermError(InputError, IndexError):
    """The index is outside the sequence, or its term is out of reach."""


class IncompleteError(OeisgenError):
    """The work could not be finished: a generator failed, or the disk did."""


class RefusedError(OeisgenError):
    """A submission would make the entry worse."""

    exit_code = 1
