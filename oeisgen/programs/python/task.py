"""What Python's driver is to load. It gets the fields alone, and so has no need to import this."""

from typing import NamedTuple


class Task(NamedTuple):
    folder: str
    max_digits: int
    reference: str = ""  # "module:function"; a program has none
    code: bytes = b""  # the program, compiled with a mark before each step
    path: str = ""
    function: str = ""  # this and the next four are the route's
    defined_at: int = -1
    demo: int = -1
    end: int = -1
    is_script: bool = False
    precision: int = 0
    reads_prints: bool = False  # whether what it prints is listened to
    reads_files: bool = False  # whether what it writes to files is
    mutes_prints: bool = False
    spared_outside: str = ""  # the root of its scratch copy, if it may open no other file for writing
    links_below: str = ""  # that root in any case, for the copy has links to the user's own files
