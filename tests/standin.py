"""A stand-in for oeis.org and its export, on loopback, shaped after captured replies."""

import json
import threading
import time
from dataclasses import dataclass, field
from email.utils import formatdate
from hashlib import sha256
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple

from tests.helpers import RECORD, ROOT, lines

HTML = b"<!DOCTYPE html>\n<html><title>One moment</title></html>\n"
THROTTLED = b"You are crawling too fast. Slow down.\n"


def link(a_number, text, author="A. Maker", tail=""):
    return f'{author}, <a href="/{a_number}/b{a_number[1:]}.txt">{text}</a> {tail}'.strip()


def recurrence(signature):
    return f'<a href="/index/Rec#order_02">Linear recurrences</a>, signature ({",".join(map(str, signature))}).'


class Reply(NamedTuple):
    body: bytes = b""
    status: int = 200
    headers: tuple = ()
    length: int | str | None = None  # a Content-Length other than the body's, or "none"
    then: str = "close"  # or "stall", "trickle", "flood"; "silence" sends nothing at all


class Request(NamedTuple):
    path: str
    headers: dict
    status: int
    time: float


@dataclass
class Page:
    """One entry. Any change to it is an edit, which moves its date."""

    id: str
    offset: str
    data: list
    bfile: bytes | None = None
    links: list = field(default_factory=list)
    keyword: str = "nonn"
    extensions: list = field(default_factory=list)
    programs: list = field(default_factory=list)
    mathematica: list = field(default_factory=list)
    comments: list = field(default_factory=list)
    file: str = ""  # the b-file's name, if it is not the usual one
    revision: int = 0

    def __setattr__(self, name, value):
        vars(self).update({name: value}, revision=vars(self).get("revision", 0) + 1)

    def upload(self, terms, offset, **wording):
        self.bfile = lines(terms, offset).encode()
        self.links = [link(self.id, f"Table of n, a(n) for n = {offset}..{offset + len(terms) - 1}", **wording)]

    def fields(self):
        fields = {"number": int(self.id[1:]), "id": "M0001", "name": "A name.", "revision": self.revision}
        fields |= {"data": ",".join(map(str, self.data)), "keyword": self.keyword, "offset": self.offset}
        lists = {"link": self.links, "ext": self.extensions, "program": self.programs, "mathematica": self.mathematica}
        lists |= {"comment": self.comments}
        return fields | {name: value for name, value in lists.items() if value}

    def internal(self):
        data = [f"{term}," for term in self.data]
        rows = [("I", ""), ("S", "".join(data[:3])), ("T", "".join(data[3:]).rstrip(",")), ("N", "A\u2028name.")]
        rows += [("C", each) for each in self.comments]
        rows += [*(("H", each) for each in self.links), ("K", self.keyword), ("O", self.offset)]
        rows += [*(("E", each) for each in self.extensions), *(("o", each) for each in self.programs)]
        rows += [("t", each) for each in self.mathematica]
        return "".join(f"%{letter} {self.id} {text}\n" for letter, text in rows).encode()

    def pointer(self):
        digest = sha256(self.bfile).hexdigest()
        return f"version https://git-lfs.github.com/spec/v1\noid sha256:{digest}\nsize {len(self.bfile)}\n".encode()


def recorded_page(a_number):
    """The entry as the OEIS had it. Its b-file counts as the published one only if it has the OEIS's digest."""
    kept = RECORD[a_number]
    page = Page(a_number, "{},{}".format(*kept["offset"]), kept["data"].split(","), keyword=kept["keywords"])
    if bfile := kept.get("bfile"):
        first, last = bfile["range"]
        rows = (ROOT / f"bfiles/b{a_number[1:]}.txt").read_bytes().splitlines(keepends=True)[: last - first + 1]
        page.bfile = b"".join(rows).ljust(bfile["size"], b"\n")
        if a_number == "A103528":  # what else its file holds is not known
            page.bfile = b"# a comment\n" + b"".join(rows)
        else:
            assert sha256(page.bfile).hexdigest() == bfile["sha256"]
        page.links = [link(a_number, f"Table of n, a(n) for n = {first}..{last}")]
    if "signature" in kept:
        page.links.append(recurrence(kept["signature"]))
    return page


class StandIn:
    def __init__(self):
        self.pages = {}
        self.faults = {}  # a piece of a path -> the Reply in place of the real one, or a list to use up
        self.requests = []
        self.closing = threading.Event()
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.standin = self
        self.url = f"http://127.0.0.1:{self._server.server_port}"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closing.set()
        self._server.shutdown()
        self._server.server_close()

    def __getitem__(self, a_number):
        if a_number not in self.pages:
            self.pages[a_number] = recorded_page(a_number)
        return self.pages[a_number]

    def add(self, a_number, data, offset=0, **fields):
        self.pages[a_number] = Page(a_number, str(offset), list(data), **fields)
        return self.pages[a_number]

    def answer(self, path, headers):
        for piece, fault in self.faults.items():
            if piece in path and fault != []:
                return fault.pop(0) if isinstance(fault, list) else fault
        if path == "/export/time.txt":
            return Reply(b"2024-01-02T03:00:00-05:00\n")
        a_number = "A" + path.rpartition("/")[2][1:7]
        if a_number not in self.pages and a_number not in RECORD:
            return Reply(HTML, 404)
        page = self[a_number]
        name, folder = page.file or f"b{a_number[1:]}.txt", a_number[:4]
        synthesized = f"# {a_number} (b-file synthesized from sequence entry)\n{lines(page.data)}".encode()
        body = {
            f"/{a_number}?fmt=json": json.dumps(page.fields()).encode(),
            f"/{a_number}/{name}": page.bfile or synthesized,
            f"/export/seq/{folder}/{a_number}.seq": page.internal(),
            f"/export/files/{folder}/{name}": page.bfile and page.pointer(),
        }.get(path)
        modified = formatdate(1_700_000_000 + page.revision, usegmt=True)
        if body and headers.get("If-Modified-Since") == modified:
            return Reply(status=304)
        return Reply(body, headers=(("Last-Modified", modified),)) if body else Reply(HTML, 404)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        standin = self.server.standin
        self.path = self.path.removeprefix("http://127.0.0.1:1")  # where it is asked as a proxy
        reply = standin.answer(self.path, self.headers)
        standin.requests.append(Request(self.path, dict(self.headers), reply.status, time.monotonic()))
        try:
            if reply.then != "silence":
                self.send_response(reply.status)
                for header in reply.headers:
                    self.send_header(*header)
                if reply.length != "none":
                    self.send_header("Content-Length", reply.length or len(reply.body))
                self.end_headers()
                self.wfile.write(reply.body)
            if reply.then in ("stall", "silence"):
                standin.closing.wait(5)
            for _ in range(5000 * (reply.then in ("trickle", "flood"))):
                self.wfile.write(b"#" * (1 if reply.then == "trickle" else 100_000))
                if standin.closing.wait(0.02 * (reply.then == "trickle")):
                    break
        except OSError:
            pass  # the client has had enough

    def log_message(self, *_):
        pass
