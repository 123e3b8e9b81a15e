"""What a gp program's text shows of its real numbers."""

import re

from oeisgen.support.text import excerpt

from .syntax import NAME

# The functions of gp that take a precision, and those that bring in code that cannot be seen.
_INEXACT = re.compile(
    r"""Catalan|Euler|Pi|I|a?(?:sin|cos|tan)h?|cotanh?|sinc|agm|airy|arg|bernreal|eulerreal|bessel\w+|erfc|eint1|eta
    |exp|expm1|log|log1p|dilog|polylog\w*|sqrt|sqrtn|factorial|(?:ln)?gamma\w*|incgamc?|psi|lambertw|lerch\w+|hyper(?:u|geom)
    |theta\w*|weber|zeta\w*|lfun\w*|(?:asymp|deriv|limit|int|sum|prod)num\w*|intcirc|intfuncinit|laurentseries|solve\w*
    |sum(?:alt|inf|pos|eulerrat)|prod(?:inf|euler\w*)|polroots|polrootsreal|mateigen|matqr|qfjacobi|normlp|conjvec
    |rootsof1|dirpowers\w*|quadregulator|bestapprnf|znchargauss|nfeltembed|bnr(?:L1|rootnumber)|(?:bit)?precision
    |mf(?:eval|embed|cuspval|symbol\w*|taylor|slashexpansion|periodpol)
    |ell(?:[EKj]|L1|bil|bsd|eisnum|eta|height\w*|lseries|periods|pointtoz|sigma|wp|zeta|ztopoint)|read|install""",
    re.VERBOSE,
)
_DECIMAL = re.compile(r"(?<![\w.])(?:[0-9]+\.(?!\.)|\.[0-9]|[0-9]+[eE][-+]?[0-9])")


def uses_real_numbers(code: str, own_functions: set[str]) -> bool:
    """A false yes costs only time.

    >>> [uses_real_numbers(code, set()) for code in ("n*(n+1)/2+#[1..n]", "n^(1/3)", "n*1.5", "floor(Pi*n)")]
    [False, True, True, True]
    """
    names = set(re.findall(rf"(?<![\w.]){NAME}", code)) - own_functions
    may_take_a_root = "/" in code and re.search(r"(?<!\(-1\))\^(?!-?[0-9])", code)
    return bool(may_take_a_root or _DECIMAL.search(code) or any(map(_INEXACT.fullmatch, names)))


def typed_decimals(code: str) -> list[str]:
    return [
        f"the decimal {excerpt(literal)} has only so many digits at any precision, so later terms may be wrong"
        for literal in re.findall(r"(?<![\w.])[0-9]*\.[0-9]{6,}", code)[:1]
    ]
