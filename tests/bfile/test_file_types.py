"""What people get in place of a b-file is named, with what to do."""

import bz2
import gzip
import io
import json
import lzma
import pickle
import tarfile
import zipfile

import pytest

from oeisgen.bfile.read import read_bytes
from tests.helpers import write

ROWS = b"1 2\n2 3\n3 5\n"
ENTRY = {"number": 40, "data": "2,3,5", "offset": "1,1"}


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def tarred():
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w") as archive:
        archive.addfile(tarfile.TarInfo("b000040.txt"))
    return buffer.getvalue()


TYPES = [
    ("RTF", "{\\rtf1\\ansi\n\\f0\\fs24 1 2\\\n2 3\\\n}"),
    ("HTTP headers", b"HTTP/2 200\r\ncontent-type: text/plain\r\n\r\n" + ROWS),
    ("gzip", gzip.compress(ROWS, mtime=0)),
    ("bzip2", bz2.compress(ROWS)),
    ("xz", lzma.compress(ROWS)),
    ("7z", b"7z\xbc\xaf\x27\x1c\0\x04"),
    ("tar", tarred()),
    ("zip", zipped({"b000040.txt": ROWS})),
    ("Excel", zipped({"[Content_Types].xml": "", "xl/workbook.xml": ""})),
    ("Word", zipped({"[Content_Types].xml": "", "word/document.xml": ""})),
    ("OpenDocument spreadsheet", zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"})),
    ("PDF", "%PDF-1.7\n1 0 obj\n"),
    ("Office", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0"),
    ("webarchive", b"bplist00\xd1\x01\x02_\x10\x0fWebMainResource"),
    ("pickle", pickle.dumps([2, 3, 5])),
    ("HTML", "\n<!DOCTYPE html>\n<html><pre>\n1 2\n2 3\n</pre>"),
    ("HTML", "<?xml version='1.0'?>\n<html lang='en'>".encode("utf-16")),
    ("Maple worksheet", '<?xml version="1.0"?>\n<Worksheet>\n<Version major="2020"/>'),
    ("entry in JSON", json.dumps(ENTRY, indent=1)),
    ("entry in JSON", json.dumps([ENTRY])),
    ("entry in JSON", json.dumps({"greeting": "Hello", "results": None})),
    ("internal format", "%I A000040 M0652\n%S A000040 2,3,5\n"),
    ("internal format", "# Greetings\n\nSearch: id:a000040\n\n%I A000040\r\n%S A000040 2,3,5\n"),
    ("Git LFS pointer", "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n"),
    ("throttling", "You are crawling too fast. Slow down."),
    ("error message", "404: Not Found"),
    ("Jupyter", json.dumps({"cells": [], "nbformat": 4}, indent=1)),
    ("Mathematica notebook", "(* Content-type: application/vnd.wolfram.mathematica *)\n"),
]


@pytest.mark.parametrize(("name", "content"), TYPES, ids=[name for name, _ in TYPES])
def test_the_type_is_named_and_the_file_left_alone(cli, name, content):
    path = write("b000040.txt", content)
    before = path.read_bytes()
    code, out, _ = cli("lint", path, "--fix", "--offset", 1)
    assert (code, out.count("\n"), path.read_bytes()) == (1, 1, before)
    assert name in out
    assert "put #" not in out


@pytest.mark.parametrize("top", ["# <html> and {\\rtf1", "%N A000040 The primes.", "# %I A000040\n# %S A000040 2,3,5"])
def test_a_header_that_mentions_a_type_is_still_a_header(top):
    assert read_bytes(f"{top}\n".encode() + ROWS).terms.values == ["2", "3", "5"]
