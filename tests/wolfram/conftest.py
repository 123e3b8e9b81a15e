import pytest


@pytest.fixture
def no_kernel(monkeypatch, tmp_path):
    monkeypatch.setattr("oeisgen.programs.wolfram.kernel.find_spec", lambda name: None)
    monkeypatch.setenv("PATH", str(tmp_path))
