"""Child processes: ending them for certain, talking to them, and sharing work among them."""

import os
import select


def can_start_children() -> bool:
    """Whether this system has the process groups that child processes are kept in."""
    return hasattr(os, "killpg") and hasattr(select, "poll")
