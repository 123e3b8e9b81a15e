"""What the OEIS publishes about a sequence, and the sources that can tell."""

from pathlib import Path

from oeisgen.errors import InputError
from oeisgen.support.text import excerpt
from oeisgen.support.watcher import SILENT, Watcher

from .entry import Source


def open_source(name: str, watcher: Watcher = SILENT) -> Source:
    """The source that `--source` names. None ever stands in for another."""
    if name == "offline":
        from .offline import Offline

        return Offline()
    if name == "live":
        from .live import Live

        return Live(watcher)
    from .export import ExportFolder, ExportSite

    if name == "export":
        return ExportSite(watcher)
    if not (Path(name) / "seq").is_dir():
        raise InputError(
            f"--source {excerpt(name, 200)} is not live, export, offline, or a clone of the export (with seq/ in it)."
        )
    return ExportFolder(Path(name))
