import os
import signal


def a(n):
    while str(n) in os.environ.get("HANG_AT", "").split():
        signal.pause()
    return n * n
