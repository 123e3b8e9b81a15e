"""What may be said of a search that has stopped before the next term."""

from oeisgen.generators.fingerprint import reads_data
from oeisgen.generators.interface import Generator
from oeisgen.support.digits import to_text


def search_in_words(generator: Generator, n: int, past: int) -> str:
    """A clause, for a search that has tried every number up to `past` for a(n)."""
    if why := why_no_bound(generator):
        return f"the program accepted no further k up to {to_text(past)}, which is no bound on the next term, as {why}"
    return f"the search has shown that {bound_in_words(n, past)}"


def bound_in_words(n: int, past: int) -> str:
    return f"a({n}) > {to_text(past)}, if it exists"


def why_no_bound(generator: Generator) -> str | None:
    """A test that has outrun its table says no to every number."""
    if reads_data(generator.definition):
        return "the search may have gone past the end of a file that it reads"
    if limits := generator.limits(even_small=True):
        return f"{' or '.join(limits)} may be too small for such k"
    return None
