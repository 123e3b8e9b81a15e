from tests.submit.fakes import fake_generators  # noqa: F401
