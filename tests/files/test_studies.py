"""Plans, coupon curves, and studies that are killed and resumed, with a stand-in for the solver."""

# ruff: noqa: F811

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from pytest import approx

import cfslib as cfs
from cfslib.cli import main
from cfslib.files import Plan, read_coupon, read_results, run_study
from tests.collapse.stand_in import fake, until  # noqa: F401

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the stand-in is a Unix script")

STUB = {"shape": "plain_channel", "depth": 60, "width": 30, "t": 2, "length": 100, "mesh": 0.5}
PLAN = Plan.of(**STUB, ends="fixed", fy=[200, 300, 400])
PEAKS = [40e3, 60e3, 80e3]  # The stand-in's is 20 kN for each 100 MPa.


@pytest.fixture
def started(fake, tmp_path, monkeypatch):
    """Gives the yield stress of each run that has started."""
    fake("10 20 15")
    log = tmp_path / "log"
    log.touch()
    monkeypatch.setenv("FAKE_LOG", str(log))
    return lambda: [int(fy) for fy in log.read_text().split()]


def peaks(path):
    return [specimen.measured for specimen in read_results(path.read_bytes())[0]]


def hung_solver(folder):
    until(lambda: (folder / "log.pid").exists() and (folder / "log.pid").read_text())
    return psutil.Process(int((folder / "log.pid").read_text()))


def test_a_study_killed_midway_resumes_to_the_same_file(started, tmp_path, capsys):
    plan, whole, broken = (tmp_path / f"{name}.csv" for name in ("plan", "whole", "broken"))
    PLAN.save(plan)
    command = ["study", str(plan), "--jobs", "1", "-o"]
    with subprocess.Popen(
        [sys.executable, "-m", "cfslib", *command, broken], env=os.environ | {"FAKE_HANG": "2"}
    ) as study:
        hung_solver(tmp_path)
        study.send_signal(signal.SIGKILL)
    assert peaks(broken) == PEAKS[:1]
    assert main([*command, str(broken)]) == 0
    assert started() == [200, 300, 300, 400]
    assert "2 of 3 members, about" in capsys.readouterr().err
    run_study(PLAN, whole, jobs=1)
    assert broken.read_bytes() == whole.read_bytes() and peaks(whole) == PEAKS


def test_a_cluster_gives_a_killed_workers_member_to_another(started, tmp_path, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setenv("FAKE_HANG", "1")
    monkeypatch.setenv("CFSLIB_SOLVER_JOBS", "2")
    folder, results = str(tmp_path / "dask"), tmp_path / "results.csv"
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None}
    with (
        distributed.LocalCluster(
            n_workers=0, processes=False, local_directory=folder, **local
        ) as cluster,
        ThreadPoolExecutor(1) as thread,
    ):
        address = cluster.scheduler_address
        options = "--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"
        worker = [sys.executable, "-m", "distributed.cli.dask_worker", address, *options]
        with subprocess.Popen([*worker, "--local-directory", folder]) as doomed:
            try:
                study = thread.submit(run_study, PLAN, results, scheduler=address)
                hung_solver(tmp_path)
            finally:
                doomed.kill()
        cluster.scale(1)
        assert all(outcome.collapsed for outcome in study.result(timeout=120))
    first, *rest = started()
    assert peaks(results) == PEAKS and sorted(rest) == [200, 300, 400] and first in rest


def test_a_failure_is_recorded_and_is_run_again_only_if_asked(started, fake, tmp_path):
    results = tmp_path / "results.csv"
    plan = Plan.of(**STUB, ends=["fixed", "glued"], fy=300)
    fake("10 crash")
    crashed, refused = run_study(plan, results, jobs=1)
    assert "exit status 3" in crashed.text and refused.text.startswith("failed: ends")
    fake("10 20 15")
    assert not run_study(plan, results, jobs=1)[0].collapsed and started() == [300]
    assert run_study(plan, results, jobs=1, retry=True)[0].collapsed
    (specimen,), notes = read_results(results.read_bytes())
    assert specimen.origin == "FE" and notes[0].startswith("Row 3 is left out")


def test_results_hold_the_load_and_the_rig_and_are_never_overwritten(started, tmp_path):
    results = tmp_path / "results.csv"
    row = STUB | {"ends": "warping-fixed", "fy": 300, "ey": 10, "offset": 25}
    run_study(Plan.of(**row, name="=1+1"), results)
    (specimen,), _ = read_results(results.read_bytes())
    assert specimen.load.scaled(specimen.measured) == cfs.Load(P=60e3, Mx=600e3)
    assert specimen.member.effective_lengths[:2] == (150, 150) and "'=1+1" in results.read_text()
    run_study(Plan.of(**row, name="renamed"), results)
    assert started() == [300]
    kept = results.read_bytes()
    with pytest.raises(cfs.InputError, match="1 result"):
        run_study(Plan.of(**row), results, layers=2)
    assert results.read_bytes() == kept
    results.write_text("name,P (kN)\nmy test,12\n")
    with pytest.raises(cfs.InputError, match="not as a study left it"):
        run_study(Plan.of(**row), results)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_plan_of_ranges_comes_back_from_its_file(tmp_path, suffix):
    plan = Plan.of(
        shape="hat",
        depth=(d / 3 for d in (200, 400)),
        width=lambda row: row["depth"] / 2,
        lip=10,
        t=[1, 2, 3],
        length=500,
        fy=350,
        centreline=True,
        exponent=9,
        corner_fy=400,
        Mx=1,
    )
    assert [row["width"] for row in plan.rows] == approx([100 / 3] * 3 + [200 / 3] * 3)
    plan.save(tmp_path / f"plan.{suffix}")
    assert Plan.read((tmp_path / f"plan.{suffix}").read_bytes()) == plan


def test_a_plan_that_is_unclear_or_too_large_is_refused():
    with pytest.raises(cfs.InputError, match="thick: is no column"):
        Plan.of(thick=1)
    with pytest.raises(cfs.InputError, match="limit is 1,000"):
        Plan.of(t=range(10**9))
    with pytest.raises(cfs.InputError, match='row 2, column "Local'):
        Plan.read(b"shape,fy (MPa),length (mm),Local (mm)\n600S162-54,345,600,big")


@pytest.mark.parametrize(
    "data",
    [
        b"strain,stress (MPa)\n0,0\n0.002,400\n0.1,500\n0.12,420",
        "Coupon 7\n\nZeit;Stress [N/mm²];Strain [%]\n0;0;0\n1;400;0,2\n\n2;500;10\n".encode(
            "cp1252"
        ),
        "Tensile strain\tTensile stress\n(µε)\t(GPa)\n2000\t0.4\n100000\t0.5".encode("utf-16"),
    ],
)
def test_a_coupon_curve_reads_alike_however_it_was_saved(data):
    assert read_coupon(data) == ((0.002, 400), (0.1, 500))


@pytest.mark.parametrize(
    "text, cause",
    [
        ("strain,stress (MPa)\n0.2,400\n10,500", "no steel's modulus"),
        ("strain,stress\n0.002,400\n0.1,500", "needs a unit"),
        ("true strain,stress (MPa)\n0.002,400\n0.1,500", "engineering"),
        ("strain,stress (MPa)\n0.001,200\n0.002,400", "ends before"),
        ("strain,stress (MPa)\n0,002,400\n0,1,500", "header's columns"),
        ("strain,stress (MPa),strain 2\n0.002,400,0.002", "2 columns of strain"),
        ("0.002,400\n0.1,500", "needs two columns"),
    ],
)
def test_an_unclear_coupon_curve_is_refused_with_its_cause(text, cause):
    with pytest.raises(cfs.InputError, match=cause):
        read_coupon(text.encode())
