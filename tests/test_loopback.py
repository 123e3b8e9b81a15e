"""The guard is tried with audit events alone, which open no socket."""

import subprocess
import sys

import pytest


@pytest.mark.parametrize("event", [("socket.connect", None, ("192.0.2.1", 80)), ("socket.getaddrinfo", "host.invalid")])
def test_other_hosts_are_refused_here_and_in_subprocesses(event):
    with pytest.raises(RuntimeError, match="only reach loopback"):
        sys.audit(*event)
    child = subprocess.run([sys.executable, "-c", f"import sys; sys.audit(*{event})"], capture_output=True, text=True)
    assert "only reach loopback" in child.stderr
