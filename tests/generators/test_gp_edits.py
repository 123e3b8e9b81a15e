"""What is changed in a gp program, and that nothing else is."""

from math import isqrt

import pytest

from tests.helpers import lines, needs_gp, own_program, write

pytestmark = needs_gp
ROOT_2 = list(str(isqrt(2 * 10**400)))
DIGIT = "a(n)=floor(sqrt(2)*10^n)%10"


@pytest.mark.parametrize(
    ("code", "terms"),
    [
        ("f(n)=for(k=1,n%3,if(k==2,return(k)))\na(n)=(f(n)==1)+(f(n)==2)+f(n)", [0, 0, 3] * 50),
        ("a(n)=if(n%2,a(n-1)+1,for(k=1,n%4,return(k+1));0)", [0, 1, 2, 3] * 40),
        (f'default("realprecision",38)\n{DIGIT}', ROOT_2),
        (f'read("low.gp")\n{DIGIT}', ROOT_2),
        (
            "a(n)=my(p=default(realprecision),r);default(realprecision,20);r=floor(sqrt(2)*10^n);default(realprecision,p);r%10+(p>9999)",
            ROOT_2,
        ),
        ('default("parisize","20M");default(threadsize,10^7);\na(n)=n', range(150)),
        ("f(k)=2*k-1;\nexport(f)\na(n)=parsum(k=1,n,f(k))", [n * n for n in range(150)]),
        ("inline(f)\nf(k)=2*k-1;\na(n)=parsum(k=1,n,f(k))\nuninline()", [n * n for n in range(150)]),
        ('a(n)=parsum(k=1,n,write("log",k);1)', range(150)),
        ("a(n)=parsum(k=1,n,ceil(sqrt(k^2)))", [n * (n + 1) // 2 for n in range(150)]),
        ("default(primelimit,10^6);\na(n)=default(primelimit)+n", range(10**6, 10**6 + 150)),
    ],
)
def test_the_terms_are_those_of_gp_at_enough_precision(cli, code, terms):
    write("low.gp", '\\p 19\ndefault("parisize", 10^7);')
    own_program("p.gp", code, "term", "a")
    assert cli("build", "A1", "--n", 149, "--out", "-")[:2] == (0, lines(terms[:150]))


def test_install_is_refused_at_once_in_an_entrys_program(cli, oeis):
    oeis.add(
        "A000001",
        range(9),
        programs=["(PARI, after an idea in the second author's own long paper) install(addii,GG);a(n)=addii(n,0)"],
    )
    code, _, err = cli("add", "A1", "--yes")
    assert (code, "secure mode forbids install" in err) == (1, True)
