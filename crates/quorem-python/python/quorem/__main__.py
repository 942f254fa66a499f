"""Runs a script or a module under quorem.install()."""

import os
import runpy
import sys

import quorem

USAGE = """\
usage: python -m quorem SCRIPT [ARGUMENT ...]
       python -m quorem -m MODULE [ARGUMENT ...]

Runs a Python program with quorem doing its long divisions and decimal conversions."""


def main() -> None:
    """Takes its arguments from sys.argv, and leaves the program its own there."""
    match sys.argv[1:]:
        case ["-h" | "--help"]:
            print(USAGE)
        case ["-m", module, *arguments]:
            quorem.install()
            sys.argv = [module, *arguments]
            runpy.run_module(module, run_name="__main__", alter_sys=True)
        case [script, *arguments] if os.path.exists(script):
            quorem.install()
            sys.argv = [script, *arguments]
            if not getattr(sys.flags, "safe_path", sys.flags.isolated):
                sys.path[0] = os.path.dirname(os.path.realpath(script))
            runpy.run_path(script, run_name="__main__")
        case [script, *_] if not script.startswith("-"):
            print(f"error: there is no file {script}", file=sys.stderr)
            sys.exit(2)
        case _:
            print(USAGE, file=sys.stderr)
            sys.exit(2)


if __name__ == "__main__":
    main()
