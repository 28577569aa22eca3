"""The state of the page on collapse analysis."""

import subprocess

import pytest

from cfslib.collapse.stored import examples, fingerprint
from cfslib.ui.pages.collapse_analysis.inputs import model_state, read_model
from cfslib.ui.pages.collapse_analysis.page import CollapsePage


def test_setting_a_state_gives_its_model_and_starts_no_job(monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", lambda *_, **__: pytest.fail("a job was started"))
    page = CollapsePage(read_model)
    for model in examples().values():
        page.state = model_state(model)
        assert fingerprint(page.result.model) == fingerprint(model)
    page.state = {"steel.fy": 400, "model.n": "hidden, so unread"}
    assert (
        page.result.model.member.steel.fy == 400 and not page.dashboard.view(())["bar"]["running"]
    )
