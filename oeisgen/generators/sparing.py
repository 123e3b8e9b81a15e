"""A program that appends to a b-file often clears the old one first. That one is the user's, and is spared."""

import re

CLEARS_A_FILE = re.compile(r"""(?:^|["&;]) *(?:rm|del|erase|mv|move|truncate)\b""")
"""In a shell command, or in the code that makes one."""
