import os
import signal


def ok(k):
    while str(k) in os.environ.get("HANG_AT", "").split():
        signal.pause()
    assert str(k) != os.environ.get("FAIL_AT")
    return k in (3, 5) or k % (9 * 9 * 9 * 9 * 2) in (0, 9**3)
