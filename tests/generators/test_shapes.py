"""Programs as people write them, in each shape and in both languages."""

from math import comb, isqrt
from pathlib import Path

import pytest
import sympy

import oeisgen
from tests.helpers import lines, needs_gp, own_program, write

BFILE = Path("bfiles/b000001.txt")
SQUARES = [n * n for n in range(400)]
PRIMES = list(sympy.primerange(3000))
PASCAL = [comb(n, k) for n in range(30) for k in range(n + 1)]
CELLS = [(k, line - k) for line in range(30) for k in range(line + 1)]
ROOT_2 = list(str(isqrt(2 * 10**800)))
TWO_SQUARES = sorted({x * x + y * y for x in range(60) for y in range(60)})


def case(name, code, shape, function, terms, extra="", offset=0):
    marks = [needs_gp] * name.endswith(".gp")
    return pytest.param((name, code, shape, function, offset, extra), terms, marks=marks, id=f"{shape} {code[:40]}")


def gp(*arguments, **more):
    return case("my program.gp", *arguments, **more)


def py(*arguments, **more):
    return case("my-program.py", *arguments, **more)


def array(order):
    return f'table = "{order}"\nstart = [1, 0]'


@pytest.mark.parametrize(
    ("program", "terms"),
    [
        gp("(PARI) a(n, e=2) = n^e /* sign } */ \\\\ _A. Author_, Jan 01 2020", "term", "a", SQUARES),
        gp("f(n)=my(r=n); r a(n) = for(k=1,2,) f(n)^2 + 0.", "term", "a", SQUARES),
        gp("my(c=3); a(n)=c*n^2/3", "term", "a", SQUARES),
        gp("a = n -> n^2\nfor(n=0, oo, print1(a(n)))\nwhile(1,)\n1/0\nsyntax error)", "term", "a", SQUARES),
        gp("apply( {A1(n) =\n  n^2}, [1..10^6])", "term", "A1", SQUARES),
        gp("{f(n)=n}; {a(n)=f(n)*n}; for(n=1,9,print(a(n)))", "term", "a", SQUARES),
        gp(
            "allocatemem(10^7); default(parisize,1M); v=vector(500)\nfor(i=1,#v,v[i]=i^2)\na(n)=if(n,v[n])",
            "term",
            "a",
            SQUARES,
        ),
        gp("init(m)=v=vector(m,i,i^2);\ninit(999);\na(n)=if(n,v[n],0)\nquit", "term", "a", SQUARES),
        gp("a(n)=if(n==7,#vector(3*10^6,i,i)-3*10^6)+n^2", "term", "a", SQUARES),
        gp("a(n)=floor(log(10^n*2-1)/log(10)+1/3)^2", "term", "a", SQUARES),
        gp("a(n)=floor(log(10^n)/log(10))+ceil(log(7^n)/log(7))", "term", "a", range(0, 800, 2)),
        gp("a(n)=floor(sqrt(2)*10^n)%10", "term", "a", ROOT_2),
        gp("a(n)=floor(log(10^(n+1)-1)/log(10))", "term", "a", range(400)),
        py("def a(n, e=2): return n**e\nwhile True: print(a(1))", "term", "a", SQUARES),
        py("(Python)\ndef a(n):\n....return n*n\nimport no_such_plotter", "term", "a", SQUARES),
        py("A = []\nfor i in range(500): A.append(i*i)\na = lambda n: A[n]\nprint(A.pop(0))", "term", "a", SQUARES),
        py(
            "import sys\nsys.setrecursionlimit(9999)\nf = lambda n: n and f(n-1)\ndef a(n): return f(2000) + n*n",
            "term",
            "a",
            SQUARES,
        ),
        gp("e=2;\na(n)=n^e\nprint(vector(9,n,a(n)))\ne=3; print(vector(9,n,a(n)))", "term", "a", SQUARES),
        py("def a(n): return n**e\ne = 3; print(a(5))\ne = 2; print(a(5))", "term", "a", SQUARES),
        py("N = 9\ndef a(n): return min(n, N)**2\nprint(a(5))\nN = 999\nprint(a(500))", "term", "a", SQUARES),
        gp('a(n)=write("b000001.txt",n," ",n^2);n^2', "term", "a", SQUARES),
        py("def a(n):\n  print(n, n*n, file=open('b000001.txt', 'a'))\n  return n*n", "term", "a", SQUARES),
        gp("is(n)=isprime(n)", "test", "is", PRIMES),
        py("from math import isqrt\ndef ok(k): return isqrt(k)**2 == k", "test", "ok", SQUARES, "start = 0"),
        py(
            "def g(startvalue=0):\n    while True:\n        yield startvalue**2\n        startvalue += 1",
            "stream",
            "g",
            SQUARES,
        ),
        gp("first(n)=my(v=vector(n));v[3]=4;for(i=1,n,v[i]=(i-1)^2);v", "list", "first", SQUARES),
        gp('lista(nn)=forprime(p=2,nn,print1(p", "))', "list", "lista", PRIMES),
        gp("upto(m)=my(L=List());for(x=0,m,for(y=0,m,listput(L,x^2+y^2)));Set(L)", "list", "upto", TWO_SQUARES),
        gp("upto(m)=vector(logint(m,3)+1,i,3^(i-1))", "list", "upto", [3**n for n in range(400)]),
        gp("f(n)=n^2; vector(500,n,f(n-1))", "list", None, SQUARES),
        gp("f(n)=n^2; j=[]; for(n=0,499,j=concat(j,f(n))); j", "list", None, SQUARES),
        gp("a(n)=my(s=n^2,m=min(n,1)); for(k=1,m,s+=a(0)); s", "term", "a", SQUARES),
        gp("a(n)=my(s=n^2); if(!n,return(0)); for(k=0,0,s+=a(k)); s", "term", "a", SQUARES),
        gp("my(N=500, x='x+O('x^N)); concat(0, Vec(x*(1+x)/(1-x)^3))", "list", None, SQUARES),
        py("def upto(m): return sorted({x*x + y*y for x in range(m) for y in range(m)})", "list", "upto", TWO_SQUARES),
        py("L = [0]\nwhile len(L) < 400: L.append(len(L)**2)\nprint(L)", "list", "L", SQUARES),
        py("def lista(m):\n    for k in range(m): print(k*k, end=', ')", "list", "lista", SQUARES),
        gp("T(n,k)=binomial(n,k)", "table", "T", PASCAL, 'table = "rows"'),
        gp("A(n,k)=100*n+k", "table", "A", [100 * (i + 1) + j for i, j in CELLS], array("antidiagonals")),
        py(
            "def A(n, k): return 100*n + k",
            "table",
            "A",
            [100 * (j + 1) + i for i, j in CELLS],
            array("upward antidiagonals"),
        ),
        py("def T(n, k): return k", "table", "T", [j for _, j in CELLS], 'table = "rows"\nreverse = true'),
        gp("row(n)=binomial(n)", "row", "row", PASCAL),
        py("def row(n): return range(n % 3)", "row", "row", [0, 0, 1] * 200),
        gp("\\p 20\nsqrt(2)", "constant", None, ROOT_2, offset=1),
        gp("default(realprecision,30); c=-sqrt(2)/100", "constant", "c", ["0", *ROOT_2]),
        py("from mpmath import mp, sqrt\nmp.dps = 20\nprint(sqrt(2))", "constant", None, ROOT_2, offset=1),
        py("from decimal import Decimal\nx = Decimal(2).sqrt()", "constant", "x", ROOT_2, offset=1),
        py("import sympy\nsympy.sqrt(2).evalf(20)", "constant", None, ROOT_2, offset=1),
        gp('x=sqrt(2); for(n=1,500,d=floor(x);print1(d", ");x=10*(x-d))', "output", None, ROOT_2),
        gp('for(n=0,oo,print("at ",n);write("b000001.txt",n," ",n^2))', "output", None, SQUARES),
        gp('system(Str("rm -f ","b000001.txt"))\nfor(n=0,oo,write("b000001.txt",n," ",n^2))', "output", None, SQUARES),
        py("import os\nos.remove('b000001.txt')\nfor n in range(999): print(n*n)", "output", None, SQUARES),
        py("import os\nos.system('mv b000001.txt x')\nfor n in range(999): print(n*n)", "output", None, SQUARES),
        py(
            "from pathlib import Path\nPath('b000001.txt').unlink()\nfor n in range(999): print(n*n)",
            "output",
            None,
            SQUARES,
        ),
        py(
            "import os, tempfile\nos.replace(tempfile.mkstemp(dir='.')[1], 'b000001.txt')\n"
            "for n in range(999): print(n*n)",
            "output",
            None,
            SQUARES,
        ),
        gp('for(k=2,oo,isprime(k)&print1(k","))', "output", None, PRIMES),
        py("if __name__ == '__main__':\n    print([n*n for n in range(999)])", "output", None, SQUARES),
        py("f = open('b000001.txt', 'w')\nfor n in range(10**9): print(n, n*n, file=f)", "output", None, SQUARES),
    ],
)
def test_a_shape_gives_its_terms_and_goes_on_from_them(cli, no_number_is_tried, program, terms):
    own_program(*program)
    mine, offset = write("b000001.txt", "mine"), program[4]
    assert cli("build", "A1", "--n", offset + 149, "--jobs", 2).code == 0
    assert cli("build", "A1", "--n", offset + 299, "--resume").code == 0
    assert (BFILE.read_text(), mine.read_text()) == (lines(terms[:300], offset), "mine")


@pytest.mark.parametrize(
    ("program", "words"),
    [
        gp("a(n)=for(k=n,2,return(k))", "term", "a", "n = 3: the search found nothing"),
        gp("f(n)=if(n,for(k=n,2,return(k)),0);\na(n)=if(n<9,f(n))", "term", "a", "n = 3: the search found nothing"),
        gp("a(n)=my(k=n);while(k<0,k++);if(k<3,k)", "term", "a", "n = 3: the search found nothing"),
        gp("a(n)=for(k=n,2,return(k));return", "term", "a", "n = 3: the search found nothing"),
        gp('a(n)=for(k=n,2,return(k));print("none")', "term", "a", "n = 3: the search found nothing"),
        gp("a(n)=n+0/(n-3)", "term", "a", "n = 3: my program.gp: impossible inverse"),
        gp("a(n)=if(n<3,n,n/2)", "term", "a", "n = 3: the program gave '3/2', not an exact integer"),
        gp("a(n)=if(n<3,n,G(n))", "term", "a", "n = 3: my program.gp: 'G' is not a function"),
        gp("a(n)=if(n<3,n,3.)", "term", "a", "n = 3"),
        gp("a(n)=if(n<3,n,quit)", "term", "a", "n = 3: the generator's process exited"),
        gp("a(n)=if(n<3,n,precision(1.))", "term", "a", "n = 3: the term changes with the precision"),
        gp("a(n)=if(n<3,n,my(p=precision(1.));(p>100)+(p>200))", "term", "a", "n = 3: the term changes with"),
        gp("is(k)=if(k==5,error(k),k<3)", "test", "is", "n = 3, testing 5", "start = 0"),
        gp("T(n,k)=n+k+0/(n-2)", "table", "T", "n = 3, the cell (2, 0)", 'table = "rows"'),
        py("def a(n):\n    if n < 3: return n", "term", "a", "n = 3: the generator's term is None"),
        py("print(0, 1, 2, sep='\\n')\n1 // 0", "output", None, "my-program.py:2: ZeroDivisionError"),
    ],
)
def test_a_failure_names_its_index_and_writes_no_term_for_it(cli, program, words):
    own_program(*program)
    code, out, err = cli("build", "A1", "--n", 9, "--out", "-")
    assert (code, out) == (3, lines([0, 1, 2]))
    assert words in err


@pytest.mark.parametrize(
    ("program", "count"),
    [
        py("L = list(range(1, 51))", "list", "L", 50),
        py("L = [0] * 99\nfor i in range(50): L[i] = i + 1", "list", "L", 50),
        py("def upto(m): return list(range(1, min(m, 51)))", "list", "upto", 50),
        py("def g(): yield from range(1, 51)", "stream", "g", 50),
        gp("for(n=1,50,print(n))", "output", None, 50),
        py(
            "for k in range(9): print('sieving', k)\nfor n in range(50): print(f'a({n}) = {n + 1}')", "output", None, 50
        ),
        gp("print(1);for(n=2,50,print(n))\nprint(vector(50,n,n))", "output", None, 50),
        gp("for(n=1,3,print(n));for(n=4,50,print(n))", "output", None, 50),
        py("for n in 1, 2: print(n)\nfor n in range(3, 51): print(n)", "output", None, 50),
        gp('f=fileopen("b1.txt","w");\nfor(n=1,50,filewrite(f,n))\nfileclose(f)', "output", None, 50),
        py("L = [n for n in range(1, 51)]\nprint(L)\nprint(len(L))", "output", None, 50),
        py("L = [n for n in range(1, 51)]\nprint(L[0])\nfor x in L[1:]: print(x)", "output", None, 50),
        gp("show(m)=for(n=1,m,print(n));\nshow(50)\nshow(9)", "output", None, 50),
        py("for n in range(1, 51): print(n, end=', ')\nprint(n)", "output", None, 50),
    ],
)
def test_a_program_that_runs_out_has_not_ended_the_sequence(cli, oeis, program, count):
    own_program(*program)
    oeis.add("A000001", range(1, 61))
    assert cli("verify", "A1", "--format", "json").result["status"] == "unchecked"
    code, _, err = cli("build", "A1")
    assert (code, BFILE.read_text()) == (0, lines(range(1, count + 1)))
    assert "the program gives only 50 terms; raise its bound" in err
    assert cli("term", "A1", 55).code == 3
    with pytest.raises(oeisgen.IncompleteError):
        list(oeisgen.get("A1"))


@pytest.mark.parametrize(
    ("program", "digits"),
    [
        gp("1/2-1/10.^999999", "constant", None, ""),
        gp("precision(sqrt(2),38)/10", "constant", None, ROOT_2[:40]),
        py("2 ** 0.5 / 10", "constant", None, ROOT_2[:15]),
    ],
)
def test_a_constant_gives_no_digit_that_it_does_not_have(cli, program, digits):
    own_program(*program)
    out = cli("build", "A1", "--n", 99, "--out", "-").out
    assert lines(digits).startswith(out)
    assert len(out) > 2 * len(digits) or not digits


@pytest.mark.parametrize(
    ("program", "words"),
    [
        gp("sum(k=0,40,1./k!)", "constant", None, "`sum(k=0,40` in line 1", offset=1),
        gp("c=prod(k=1,99,1-.5^k);a(n)=floor(c*10^n)%10", "term", "a", "`prod(k=1,99`"),
        gp("a(n)=floor(1.4142135*n)", "term", "a", "the decimal '1.4142135'"),
        py("def a(n): return int((3**n - 1) / 2)", "term", "a", "from a(35) on have only about 53"),
        gp("digits(floor(sum(k=0,30,1/k!)*10^70))", "list", None, "`sum(k=0,30`"),
        py("from math import log\ndef a(n): return int(log(n + 1, 10))", "term", "a", "int(log(n + 1, 10))"),
        gp(
            "a(n)=my(r);for(k=1,10^3,if(k>20*n,r=k;break));r",
            "term",
            "a",
            "10^3` in line 1 changes the terms from n = 50",
        ),
        gp("f(n)=for(k=1,99,if(k>2*n,return(k)));-1\na(n)=f(n)", "term", "a", "`for(k=1,99`"),
        gp("first(n)=Vec(prod(k=1,40,1+x^k)+O(x^n))", "list", "first", "`prod(k=1,40`"),
        py("def a(n):\n  k = 0\n  while k < 50 and k < n: k += 1\n  return k", "term", "a", "`k < 50` in line 3"),
        py("def a(n):\n  for k in range(10**6):\n    if k > n: return k", "term", "a", None),
        gp("a(n)=for(k=1,10^6,if(k>n,return(k)))\nfor(n=1,99,print(a(n)))", "term", "a", None),
        gp("a(n)=sum(d=0,9,n%10>d)+sum(k=1,100*n,k)", "term", "a", None),
        gp("for(n=0,99,my(r);for(k=1,50,if(k>n,r=k;break));print(r))", "output", None, "`for(k=1,50`"),
        py("def a(n): return n\nprint(a(5))\nm = 50; print(int(a(m) * 0.1))", "term", "a", None),
        gp("for(n=0,99,for(k=0,n,print(k)))", "output", None, None),
        py("from mpmath import exp\nexp(1/3)", "constant", None, "Python's floating point", offset=1),
        py("from mpmath import exp\nexp(1/4)", "constant", None, None, offset=1),
        py("from sympy import N, pi\ndef a(n): return int(N(pi, 50) * 10**n) % 10", "term", "a", "fixed precision"),
        py("def a(n): return int(10**n / 9) % 7", "term", "a", "int(10 ** n / 9)", "last = 60"),
        py("def a(n):\n  x = 2**(1/3)\n  return int(n * x)", "term", "a", "int(n * x)"),
        py("def a(n): return int(n * (n + 1) / 2) + int(2**n // 3)", "term", "a", None),
        py("print(sorted({2**i * 3**j for i in range(12) for j in range(99)}))", "output", None, "`range(12`"),
        py("for n in range(99): print(sorted(str(n))[0])", "output", None, None),
        py("def a(n): return len(range(int(n**0.5)))", "term", "a", None),
        gp("suminf(k=0,1/k!)", "constant", None, None, offset=1),
        gp("a(n)=floor(sum(k=1,n,sqrt(k+1/7)))", "term", "a", None),
    ],
)
def test_a_warning_in_build_and_on_the_sheet(cli, oeis, program, words):
    own_program(*program)
    oeis.add("A000001", [], "", keyword="allocated")
    code, _, err = cli("build", "A1", "--n", 60)
    assert code == cli("submit", "A1", "--author", "X").code == 0
    sheet = Path("submissions/A000001/edit.txt").read_text()
    assert ("warning" in err, sheet.startswith("WARNING")) == (bool(words), bool(words))
    assert not words or (words in err and words in sheet)


@needs_gp
def test_gp_is_run_without_the_users_settings(cli, monkeypatch):
    monkeypatch.setenv("GPRC", str(write("gprc", 'colors = "darkbg"\nlines = 1\nread "no-such-file"\n').absolute()))
    write("helper.gp", "f(n)=n^2")
    own_program("p.gp", "\\r helper.gp\na(n)=f(n)", "term", "a")
    assert cli("build", "A1", "--n", 3, "--out", "-") == (0, lines(SQUARES[:4]), "")


@pytest.mark.parametrize(
    "program", [("p.py", "def a(n): return n * n"), pytest.param(("p.gp", "a(n)=n^2"), marks=needs_gp)]
)
def test_terms_in_batches_are_all_there(cli, program):
    own_program(*program, "term", "a")
    assert cli("build", "A1", "--n", 50000, "--out", "-").out == lines(n * n for n in range(50001))
    own_program(program[0], program[1] + " + 0 % (n - 34567)", "term", "a")
    code, out, err = cli("build", "A1", "--n", 50000, "--out", "-")
    assert (code, "at n = 34567" in err, out.count("\n") > 34567 - 1001) == (3, True, True)
    assert lines(n * n for n in range(34567)).startswith(out)


@pytest.mark.parametrize(("n", "is_vague"), [(50, False), (20000, True)])
def test_a_death_among_batches_is_not_blamed_on_the_first_lost_term(cli, n, is_vague):
    own_program("p.py", f"import os\ndef a(n): return n if n < {n} else os._exit(1)", "term", "a")
    code, _, err = cli("build", "A1", "--n", 50000)
    assert (code, "further on" in err) == (3, is_vague)


@needs_gp
def test_a_slow_term_does_not_wait_for_its_batch(cli, clock):
    code = "a(n)=my(t=getwalltime());while(n>20500&&getwalltime()<t+100+10^6*(n>20503),);n"
    own_program("p.gp", code, "term", "a", extra='fixed = ["20500", "100", "10^6", "20503"]')
    clock.skip_after_term(20503)
    assert cli("build", "A1", "--time", "1h", "--out", "-").out == lines(range(20504))


def test_a_long_sum_and_a_bad_escape_are_read_in_silence(cli, recwarn):
    own_program(
        "p.py", f"pattern = '\\d'\ndef a(n): return int({' + '.join(['n'] * 1500)}) if n is not 1.5 else 0", "term", "a"
    )
    assert (cli("build", "A1", "--n", 9, "--out", "-")[:2], len(recwarn)) == ((0, lines(range(0, 15000, 1500))), 0)
    own_program("p.py", f"def a(n): return {' + '.join(['n'] * 50000)}", "term", "a")
    code, _, err = cli("build", "A1", "--force")
    assert (code, "p.py:1: SyntaxError" in err) == (2, True)


@pytest.mark.parametrize(
    ("program", "code", "words"),
    [
        (("p.gp", "a(n)=n", "term", "a"), 3, "apt install pari-gp"),
        (("p.py", "from no_such import f\ndef a(n): return f(n)", "term", "a"), 3, "pip install no_such"),
        (("p.py", "def a(n): return n", "term", "b"), 2, "p.py has no b"),
        (("p.py", "def a(n) return n", "term", "a"), 2, "p.py:1: SyntaxError"),
        (("p.rb", "def a(n) = n", "term", "a"), 2, "`command`"),
        (("p.py", "", "square", "a"), 2, "shape: must be one of"),
        (("p.py", "", "term"), 2, "function: missing"),
        (("p.py", "", "table", "T"), 2, "table: missing"),
        (("p.py", "", "term", "a", 0, "start = 1"), 2, "start: must be"),
    ],
)
def test_what_is_missing_is_named(cli, monkeypatch, program, code, words):
    monkeypatch.setenv("PATH", "/nowhere")
    own_program(*program)
    outcome = cli("build", "A1")
    assert (outcome.code, outcome.err.count("\n")) == (code, 1)
    assert words in outcome.err
