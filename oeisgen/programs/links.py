"""What a scratch copy only links to is copied at the last moment, before the program writes to it.

This runs inside a user's Python program too, so it imports only what Python starts with.
"""

# ruff: noqa: PTH101, PTH102, PTH108, PTH109, PTH110, PTH112, PTH113, PTH114, PTH115, PTH116, PTH117, PTH118, PTH120, PTH208, PTH211

import io
import os
import stat


def make_its_own(root: str | os.PathLike[str], path: str | os.PathLike[str], is_emptied: bool = False) -> None:
    """Replace each link that leads out of the copy, on the way to the path."""
    inside, place = os.path.join(root, ""), "/"
    for name in os.path.join("/" if os.path.isabs(path) else os.getcwd(), path).split("/"):
        place = os.path.normpath(os.path.join(place, name))
        if place.startswith(inside) and os.path.islink(place):
            target = os.path.join(os.path.dirname(place), os.readlink(place))
            if not target.startswith(inside):
                _replace(place, target, is_emptied)
            elif os.path.exists(target):  # the program has made this link itself
                make_its_own(root, target, is_emptied)
                place = os.path.realpath(target)


def _replace(link: str, target: str, is_emptied: bool) -> None:
    if os.path.isdir(target):
        names = os.listdir(target)
        os.unlink(link)
        os.mkdir(link)
        for name in names:
            os.symlink(os.path.join(target, name), os.path.join(link, name))
    elif not os.path.exists(target):
        os.unlink(link)
    elif os.path.isfile(target):
        os.unlink(link)
        with io.FileIO(target) as old, io.BufferedWriter(io.FileIO(link, "w")) as new:
            while not is_emptied and (piece := old.read(1 << 20)):
                new.write(piece)
        os.chmod(link, stat.S_IMODE(os.stat(target).st_mode))
