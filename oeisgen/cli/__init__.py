"""The command line: options in, one call, result out. Only this package prints or chooses an exit code.

A command imports what it needs when it runs, so that no other command's start pays for it.
"""
