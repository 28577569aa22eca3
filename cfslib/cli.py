"""The `cfslib` command. Each module of `cfslib.commands` is one subcommand."""

import argparse
import errno
import importlib
import os
import pkgutil
import re
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from importlib.metadata import version
from typing import Any

from cfslib import commands
from cfslib.errors import InputError


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="cfslib", description="CFS Workbook: buckling and strength of cold-formed steel."
    )
    parser.add_argument("--version", action="version", version=f"cfslib {version('cfslib')}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for found in pkgutil.iter_modules(commands.__path__):
        module = importlib.import_module(f"{commands.__name__}.{found.name}")
        summary = (module.__doc__ or "").partition("\n")[0]
        subparser = subparsers.add_parser(found.name, help=summary, description=module.__doc__)
        module.add_arguments(subparser)
        subparser.set_defaults(run=module.run)
    return parser


class _Output:
    """A stream whose reader may go away, as `head` does, without costing the command its work."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        if hasattr(stream, "reconfigure"):  # A Windows code page lacks most letters.
            stream.reconfigure(errors="backslashreplace")

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._stream, name)
        return _Output(found) if name == "buffer" else found

    def write(self, text: Any) -> int:
        self._try("write", text)
        return len(text)

    def flush(self) -> None:
        self._try("flush")

    def _try(self, method: str, *arguments: Any) -> None:
        try:
            if self._stream is not None:
                getattr(self._stream, method)(*arguments)
        except OSError as error:
            with open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # The second is Windows's.
                raise InputError("output", f"cannot be written: {error.strerror}") from error


def _with_negatives(words: Sequence[str]) -> list[str]:
    """argparse takes -2e6 for an option, unless it is joined to its own."""
    joined: list[str] = []
    for word in words:
        if joined and re.fullmatch(r"--\w[\w-]*", joined[-1]) and re.match(r"-\.?\d", word):
            word = f"{joined.pop()}={word}"
        joined.append(word)
    return joined


def main(argv: Sequence[str] | None = None) -> int:
    out, errors = _Output(sys.stdout), _Output(sys.stderr)
    with redirect_stdout(out), redirect_stderr(errors):
        try:
            try:
                words = _with_negatives(sys.argv[1:] if argv is None else argv)
                arguments = build_parser().parse_args(words)
                return int(arguments.run(arguments))
            finally:
                out.flush()
        except InputError as error:
            print(f"cfslib: {error}", file=sys.stderr)
            return 2
        except KeyboardInterrupt:
            return 130
