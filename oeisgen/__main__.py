"""The `oeisgen` command."""

import gc
import sys


def main() -> None:
    # Importing makes many objects and no garbage, so collecting would only slow the start.
    gc.disable()
    try:
        from oeisgen.cli.app import run

        gc.freeze()
        gc.enable()
        code = run(sys.argv[1:])
    except KeyboardInterrupt:  # one that comes before the command line is ready for it
        code = 130
    sys.exit(code)


if __name__ == "__main__":
    main()
