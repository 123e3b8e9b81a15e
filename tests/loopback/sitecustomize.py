"""Refuses every connection but to loopback, before it is made. On PYTHONPATH, it guards subprocesses too."""

import sys


def guard(event, arguments):
    if event in ("socket.connect", "socket.sendto"):
        host = arguments[1][0] if isinstance(arguments[1], tuple) else arguments[1]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr"):
        host = arguments[0]
    else:
        return
    if host not in ("127.0.0.1", "::1", "localhost"):
        raise RuntimeError(f"the tests may only reach loopback, not {host!r}")


sys.addaudithook(guard)
