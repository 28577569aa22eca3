"""Every public name has a docstring with an example that runs, and the reference is current."""

import doctest
import inspect
import runpy
from importlib import import_module
from pathlib import Path

import pytest

from cfslib.design import registry
from tests.collapse.solver import needs_solver

DOCS = Path(__file__).parents[1] / "docs"
BUILD = runpy.run_path(str(DOCS / "build.py"))
IMPORTED = {short: import_module(name) for name, short in BUILD["MODULES"].items()}
PUBLIC = [
    pytest.param(thing, id=f"{module}.{name}", marks=[needs_solver] * (name == "simulate"))
    for module, names in BUILD["public"]().items()
    for name, thing in names.items()
    if callable(thing)
]


@pytest.fixture(autouse=True)
def _leave_no_method_behind():
    known = set(registry.METHODS)
    yield
    for name in registry.METHODS.keys() - known:
        del registry.METHODS[name]


@pytest.mark.parametrize("thing", PUBLIC)
def test_its_example_runs(thing):
    test = doctest.DocTestParser().get_doctest(inspect.getdoc(thing), IMPORTED, "", None, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert tried and not failed


def test_the_reference_is_current():
    written = (DOCS / "library.md").read_text(encoding="utf-8")
    assert written == BUILD["reference"](), "run python docs/build.py"
