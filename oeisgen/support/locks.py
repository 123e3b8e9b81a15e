"""Locking a file against other processes, on any system."""

import sys
import time
from typing import BinaryIO


def lock(file: BinaryIO, wait: bool) -> bool:
    """Take the lock until the file is closed. Without `wait`, say whether it was free."""
    if sys.platform == "win32":
        while not _lock_on_windows(file):
            if not wait:
                return False
            time.sleep(0.05)
        return True
    try:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except BlockingIOError:
        return False
    except ImportError:
        pass  # a system that has no locks
    return True


def _lock_on_windows(file: BinaryIO) -> bool:
    try:
        import msvcrt

        # Windows bars even reading what is locked, so take a byte far past the end.
        file.seek(1 << 30)
        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)  # type: ignore[attr-defined,unused-ignore]
    except PermissionError:
        return False
    except ImportError:
        pass
    return True
