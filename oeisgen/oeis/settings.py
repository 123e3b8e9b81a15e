"""The environment variables that say where and how fast to ask."""

import os
from urllib.parse import urlsplit

from oeisgen.errors import InputError
from oeisgen.support.text import excerpt


def oeis_url() -> str:
    return _url("OEISGEN_OEIS_URL", "https://oeis.org")


def export_url() -> str:
    return _url("OEISGEN_EXPORT_URL", "https://raw.githubusercontent.com/oeis/oeisdata/main")


def crawl_delay() -> float:
    """Seconds between requests to the OEIS. Its robots.txt asks for 10."""
    text = os.environ.get("OEISGEN_DELAY") or "10"
    try:
        if 0 <= float(text) <= 86400:
            return float(text)
    except ValueError:
        pass
    raise InputError(f"OEISGEN_DELAY is {excerpt(text)}; it must be a number of seconds, from 0 to 86400.")


def _url(variable: str, default: str) -> str:
    url = os.environ.get(variable) or default
    try:
        parts = urlsplit(url)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return url.rstrip("/")
    except ValueError:
        pass
    raise InputError(f"{variable} is {excerpt(url, 200)}; it must be an address like {default}.")
