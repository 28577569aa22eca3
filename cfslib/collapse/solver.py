"""Find CalculiX, and run it under the guard."""

import contextlib
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Generator
from pathlib import Path
from typing import IO

from cfslib.errors import InputError, within
from cfslib.parallel import cores

INSTALL = (
    "Collapse analysis needs the free solver CalculiX. On Debian or Ubuntu, run "
    '"sudo apt install calculix-ccx"; with conda, "conda install -c conda-forge calculix". '
    "If its program is not called ccx or is not on the PATH, set CFSLIB_CCX to it."
)
TIME_LIMIT = 1800.0  # s


class SolverMissingError(RuntimeError):
    """CalculiX is not installed."""


def find_solver() -> str | None:
    found = shutil.which(os.environ.get("CFSLIB_CCX") or "ccx")
    return found and os.path.abspath(found)


def _setting(name: str, default: int) -> int:
    text = os.environ.get(name, str(default))
    if not (text.isdecimal() and 1 <= int(text) <= 256):
        raise InputError(name, f"must be a whole number from 1 to 256, not {text!r:.40}")
    return int(text)


class Solver:
    """Runs decks, one after another, within one `time_limit`. A wait for a slot is extra.

    One `of_many` belongs to a pool that already has one job for each core.
    """

    def __init__(self, time_limit: float = TIME_LIMIT, of_many: bool = False) -> None:
        self._seconds = within("time_limit", time_limit, 0.1, 86_400, "s")
        self._slots = _setting("CFSLIB_SOLVER_JOBS", 256 if of_many else 2 if cores() >= 4 else 1)
        self._threads = _setting("CFSLIB_SOLVER_THREADS", 1 if of_many else min(cores(), 2))
        if not (program := find_solver()):
            raise SolverMissingError(INSTALL)
        self._program = program
        self._pipe: IO[bytes] | None = None
        self._stopped = False
        self.state = "waiting"  # then "running", then the guard's reason for ending

    def lines(self, deck: str) -> Generator[str, None, None]:
        """The solver's printed results, as they come. Closing the generator ends the run."""
        guard, data = Path(__file__).with_name("guard.py"), deck.encode("ascii")
        arguments = self._program, str(self._seconds), str(self._slots)
        process = subprocess.Popen(
            [sys.executable, "-I", "-S", guard, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"OMP_NUM_THREADS": str(self._threads), "OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,  # so that it outlives a kill of our whole process group
        )
        assert process.stdin and process.stdout
        self._pipe, self.state, began = process.stdin, "waiting", time.monotonic()
        try:
            if self._stopped:
                self._hang_up()
            with contextlib.suppress(OSError, ValueError):  # it has been stopped already
                process.stdin.write(b"%d\n%s" % (len(data), data))
                process.stdin.flush()
            for raw in process.stdout:
                line = raw.decode("ascii", "replace")
                if line.startswith("#ended "):
                    self.state = line.removeprefix("#ended ").strip()
                elif line.startswith("#running"):
                    self.state, began = "running", time.monotonic()
                else:
                    yield line
        finally:
            self._hang_up()
            process.stdout.close()
            process.wait()
            self._seconds = max(self._seconds - (time.monotonic() - began), 0.1)
            self.state = "stopped" if self._stopped else self.state

    def stop(self) -> None:
        """Safe from any thread, at any time. `lines` then ends."""
        self._stopped = True
        self._hang_up()

    def _hang_up(self) -> None:
        with contextlib.suppress(OSError):
            if self._pipe:
                self._pipe.close()
