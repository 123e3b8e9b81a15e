"""How long asking for many entries will take."""

from collections.abc import Sequence

from .offline import record


def estimate(a_numbers: Sequence[str], pause: float, quicker_way: str) -> str:
    """A sentence for the start of a run; none for one or two entries."""
    if len(a_numbers) < 3:
        return ""
    known = record()
    requests = sum(1 + (each not in known or "bfile" in known[each]) for each in a_numbers)
    seconds = requests * pause
    duration = f"{-(-seconds // 60):.0f} minutes" if seconds > 90 else f"{seconds:.0f} seconds"
    if seconds > 2 * 3600:
        duration = f"{seconds / 3600:.1f} hours"
    return f"with an empty cache this is up to {requests} requests, {pause:g} s apart: some {duration}. {quicker_way}"
