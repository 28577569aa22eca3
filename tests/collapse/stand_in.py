"""A fixture that puts fake_ccx.py in the solver's place."""

import sys
import time
from pathlib import Path

import psutil
import pytest


def until(condition):
    deadline = time.monotonic() + 60  # Only a fault takes this long.
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def solvers(folder):
    found = psutil.process_iter(["cmdline"])
    return [p for p in found if str(folder / "ccx") in " ".join(p.info["cmdline"] or ())]


@pytest.fixture(autouse=True)
def fake(tmp_path, monkeypatch):
    """`fake(loads)` sets the stand-in's path. No test may leave a file or a process."""
    program, scratch = tmp_path / "ccx", tmp_path / "scratch"
    source = Path(__file__).with_name("fake_ccx.py").read_text()
    program.write_text(f"#!{sys.executable} -S\n{source}")
    program.chmod(0o755)
    scratch.mkdir()
    monkeypatch.setenv("CFSLIB_CCX", str(program))
    monkeypatch.setenv("CFSLIB_SOLVER_JOBS", "1")
    monkeypatch.setenv("TMPDIR", str(scratch))
    yield lambda loads: monkeypatch.setenv("FAKE_LOADS", loads)
    until(lambda: not solvers(tmp_path))
    assert not list(scratch.iterdir())
