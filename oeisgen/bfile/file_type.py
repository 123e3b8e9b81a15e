"""Recognising what people get when they mean to download or save a b-file."""

import re

from oeisgen.support.files import encoding_of

from .findings import Code, Refusal

HEAD_BYTES = 8192

_UNPACK = "Unpack it, and use the text file inside."
_SHEET = "Export the two columns as CSV, with the terms formatted as text."
_DOCUMENT = "Save the terms as plain text."
_PROGRAM = "Have the program write the terms to a text file, a row a line."
_DOWNLOAD = "Download the b-file itself, https://oeis.org/ANNNNNN/bNNNNNN.txt, as plain text."
_AGAIN = "Wait a little, check the address, and download the b-file again."

# The first match counts, so a format stands above the container that it uses.
_BINARY = (
    (rb"PK\x03\x04.*opendocument\.spreadsheet", "an OpenDocument spreadsheet (.ods)", _SHEET),
    (rb"PK\x03\x04.*opendocument\.text", "an OpenDocument text (.odt)", _DOCUMENT),
    (rb"PK\x03\x04.*xl/(?:workbook|worksheets|_rels)", "an Excel workbook (.xlsx)", _SHEET),
    (rb"PK\x03\x04.*word/(?:document|_rels)", "a Word document (.docx)", _DOCUMENT),
    (rb"PK\x03\x04.*Index/Document\.iwa", "a Numbers or Pages document", _DOCUMENT),
    (rb"PK\x03\x04.*\[Content_Types\]\.xml", "an Office document (.xlsx or .docx)", _DOCUMENT),
    (rb"PK(?:\x03\x04|\x05\x06|\x07\x08)", "a zip archive", _UNPACK),
    (rb"\x1f\x8b", "a gzip archive", _UNPACK),
    (rb"\x1f\x9d", "a compress (.Z) archive", _UNPACK),
    (rb"BZh[1-9](?:1AY&SY|\x17rE8P)", "a bzip2 archive", _UNPACK),
    (rb"\xfd7zXZ\0", "an xz archive", _UNPACK),
    (rb"\x5d\0\0.\0|\x5d\0\0\0.", "an LZMA archive", _UNPACK),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard (zstd) archive", _UNPACK),
    (rb"\x04\x22\x4d\x18", "an LZ4 archive", _UNPACK),
    (rb"7z\xbc\xaf\x27\x1c", "a 7z archive", _UNPACK),
    (rb"Rar!\x1a\x07", "a RAR archive", _UNPACK),
    (rb".{257}ustar(?:\0|  \0)", "a tar archive", _UNPACK),
    (rb"%PDF-[0-9]", "a PDF document", "Get the text file that it was made from."),
    (rb"\xd0\xcf\x11\xe0", "an old Microsoft Office file (Excel .xls or Word .doc)", _DOCUMENT),
    (rb"bplist00.*WebMainResource", "a Safari webarchive", _DOWNLOAD),
    (rb"bplist00", "an Apple property list, such as a webarchive or a link", _DOWNLOAD),
    (rb"\0\x05\x16\x07", "the AppleDouble companion (._) of a file", "Use the file of the same name without ._."),
    (rb"L\0\0\0\x01\x14\x02\0", "a Windows shortcut", "Use the file that it points to."),
    (rb"\x89PNG\r\n", "a PNG image", _DOCUMENT),
    (rb"\xff\xd8\xff", "a JPEG image", _DOCUMENT),
    (rb"GIF8[79]a", "a GIF image", _DOCUMENT),
    (rb"SQLite format 3\0", "an SQLite database", _PROGRAM),
    (rb"\x93NUMPY", "a NumPy array", _PROGRAM),
    (rb"\x80(?:[\x04\x05]\x95|[\x02\x03][\]}(])", "a Python pickle", _PROGRAM),
    (rb"MATLAB [0-9.]+ MAT-file", "a MATLAB file", _PROGRAM),
)

_HTML_TAGS = "!doctype html|html|head|body|meta|title|pre|div|span|script|table|center|h1|p|br"
_TEXT = (
    (r"HTTP/[0-9.]+ [0-9]{3}", "a server's reply with its HTTP headers", _DOWNLOAD),
    (r"\{\\rtf", "an RTF (rich text) document", "Save it as plain text; in TextEdit, Format > Make Plain Text."),
    (r"<.*?<Worksheet>\s*<Version", "a Maple worksheet", _PROGRAM),
    (r"<.*?(?:office:spreadsheet|Excel\.Sheet)", "a spreadsheet in XML or HTML", _SHEET),
    (rf"(?i)(?:<[?!].*?)?<(?:{_HTML_TAGS})[\s>/]", "an HTML page", _DOWNLOAD),
    (r"<\?xml|<svg", "an XML document", _DOCUMENT),
    (r"(?i)(?:From|MIME-Version):.*multipart/related", "a saved web page (MHTML)", _DOWNLOAD),
    (r"\[InternetShortcut\]", "a link to a web page", _DOWNLOAD),
    (
        r"version https://git-lfs",
        "a Git LFS pointer",
        "Run git lfs pull, or download the b-file from https://oeis.org/ANNNNNN/bNNNNNN.txt.",
    ),
    (r"(?i)You are crawling too fast", "the OEIS's throttling notice (crawling too fast)", _AGAIN),
    (r"(?i)(?:[45][0-9]{2}:? )?(?:Not Found|Too Many Requests|Forbidden)\s*$", "a server's error message", _AGAIN),
    (r"error code: [0-9]+\s*$|429: Too Many", "a server's error message", _AGAIN),
    (r"null\s*$", "the JSON of a search that found nothing", _DOWNLOAD),
    (r'\{.*?"(?:cells|nbformat)"\s*:', "a Jupyter notebook", _PROGRAM),
    (r'[\[\s]*\{\s*"(?:greeting"|.*?(?<=")(?:number|keyword)"\s*:)', "an OEIS entry in JSON", _DOWNLOAD),
    (r'[\[\s]*\{\s*"[^"]*"\s*:', "a JSON document", _PROGRAM),
    (r"(?:.*?\n)?%I A[0-9]{6}[^\n]*\n%S A|%S A[0-9]{6}.*\n%K A", "an OEIS entry in its internal format", _DOWNLOAD),
    (r"\(\*.*?(?:vnd\.wolfram|Mathematica.{0,20}Notebook)|Notebook\[\{", "a Mathematica notebook", _PROGRAM),
    (r"\{VERSION [0-9]", "a Maple worksheet", _PROGRAM),
    (r"%!PS", "a PostScript document", "Get the text file that it was made from."),
    (r"\\documentclass", "a LaTeX document", _DOCUMENT),
)


def refuse_other_types(head: bytes) -> None:
    """Raise a `Refusal` that names the file's type, if its first `HEAD_BYTES` show one."""
    # Nearly every file starts with a row, and need not wait for all these patterns to be compiled.
    if re.match(rb"-?[0-9]+ -?[0-9]+\r?\n", head):
        return
    for signature, name, advice in _BINARY:
        if re.match(signature, head, re.DOTALL):
            raise Refusal(Code.NOT_TEXT, f"this is {name}: a binary file, not a b-file. {advice}", line=1)
    text = head.decode(encoding_of(head), "replace").lstrip()
    for pattern, name, advice in _TEXT:
        if re.match(pattern, text, re.DOTALL):
            raise Refusal(Code.OTHER_TYPE, f"this is {name}, not a b-file. {advice}", line=1)
