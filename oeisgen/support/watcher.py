"""How long-running work reports what it is doing, without printing."""


class Watcher:
    """Ignores everything. The command line overrides these to write on the terminal."""

    def notice(self, text: str) -> None:
        """Something that the user should know, and that is no failure."""

    def progress(self, label: str, n: int, last: int | None) -> None:
        """The work called `label` has come to n, on its way to `last` if that is known."""

    def searching(self, label: str, past: int, rate: float) -> None:
        """That work is a search, which has tested every number up to `past`, so many a second."""


SILENT = Watcher()
