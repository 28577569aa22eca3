"""Sweeps and schedules on a Dask cluster of this process's own."""

import socket

import pytest
from distributed import LocalCluster, get_worker

import cfslib as cfs
from cfslib.cli import main

SCHEDULE = """name,section,fy (MPa),length (mm),P (kN)
A,600S162-54,345,2400,10
B,600S162-54,345,2400,30
"""


@pytest.fixture(scope="module")
def address():
    own = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with LocalCluster(n_workers=2, threads_per_worker=1, processes=False, **own) as cluster:
        yield cluster.scheduler_address


def test_a_sweep_runs_on_the_workers_and_keeps_its_order(address):
    rows = cfs.sweep(
        lambda x: {"y": x * x, "at": get_worker().name}, x=range(40), scheduler=address
    )
    assert [row["y"] for row in rows] == [x * x for x in range(40)]


def test_a_schedule_gives_the_same_file_there_as_here(address, tmp_path):
    (tmp_path / "job.csv").write_text(SCHEDULE)
    for name, where in (("here", []), ("there", ["--scheduler", address])):
        assert (
            main(["check", str(tmp_path / "job.csv"), "-o", f"{tmp_path / name}.csv", *where]) == 1
        )
    assert (tmp_path / "there.csv").read_text() == (tmp_path / "here.csv").read_text()


def test_a_scheduler_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr("cfslib.parallel._PATIENCE", 0.2)
    with (
        socket.socket() as silent,
        pytest.raises(cfs.InputError, match="no Dask scheduler answers"),
    ):
        silent.bind(("127.0.0.1", 0))
        cfs.sweep(lambda x: x, x=[1], scheduler=f"tcp://127.0.0.1:{silent.getsockname()[1]}")
