"""What a scratch copy only links to is copied at the last moment, before the program writes to it."""

import os
import shutil
from pathlib import Path


def make_its_own(root: Path, path: Path, is_emptied: bool = False) -> None:
    """Replace each link on the way from the copy's root to the path."""
    path = Path(os.path.abspath(path))  # noqa: PTH100 (resolve would follow the links)
    for link in (each for each in (*reversed(path.parents), path) if root in each.parents and each.is_symlink()):
        target = link.readlink()
        if target.is_dir():
            link.unlink()
            link.mkdir()
            for each in target.iterdir():
                (link / each.name).symlink_to(each)
        elif target.is_file() or not target.exists():
            link.unlink()
            if target.exists() and not is_emptied:
                shutil.copy2(target, link)
