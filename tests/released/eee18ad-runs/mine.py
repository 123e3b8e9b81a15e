import time
from pathlib import Path


def stop(now):
    """Where the release was stopped. The file is not there when the tests go on."""
    while now and Path("stop").exists():
        time.sleep(1)


def square(n):
    stop(n == 5)
    time.sleep(0.02 * (n < 9))
    return n * n


def power(n):
    stop(n == 12)
    return 10 ** (100 * n)


def ok(k):
    stop(k == 45)
    return k % 10 == 0
