import os
import socket
import subprocess
import sys

import pytest

from cfslib import cli, commands, parallel, server
from cfslib.commands.lab import copy_notebooks


def test_serve_listens_on_localhost_unless_told():
    assert cli.build_parser().parse_args(["serve"]).host == "localhost"


def test_a_new_file_is_a_new_command(tmp_path, monkeypatch):
    (tmp_path / "double.py").write_text(
        '"""Double a number."""\n'
        "def add_arguments(parser): parser.add_argument('n', type=int)\n"
        "def run(arguments): return 2 * arguments.n\n"
    )
    monkeypatch.setattr(commands, "__path__", [*commands.__path__, str(tmp_path)])
    assert "Double a number." in cli.build_parser().format_help()
    assert cli.main(["double", "21"]) == 42


@pytest.mark.parametrize("port", ["0", "70000", "http", "-1"])
def test_an_impossible_port_is_refused(port, capsys):
    with pytest.raises(SystemExit):
        cli.main(["serve", f"--port={port}"])
    assert "from 1 to 65535" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("option", "value"),
    [("--base-url", "/a(b/"), ("--warm", "-1"), ("--idle-minutes", "nan"), ("--max-kernels", "2")],
)
def test_a_bad_option_is_refused_by_name(option, value, capsys):
    assert cli.main(["serve", f"{option}={value}"]) == 2
    assert capsys.readouterr().err.startswith(f"cfslib: {option}: must be")


def test_a_port_in_use_gets_a_sentence():
    with socket.create_server(("localhost", 0)) as taken:
        port = taken.getsockname()[1]
        command = ["-m", "cfslib", "serve", f"--port={port}", "--no-browser", "--warm=0"]
        done = subprocess.run([sys.executable, *command], capture_output=True, text=True)
    assert done.returncode == 2
    assert f"--port: {port} is in use" in done.stderr
    assert "Traceback" not in done.stderr


def test_a_closed_pipe_costs_a_command_neither_its_file_nor_its_status(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    command = ["-m", "cfslib", "validate", "--only=martins2022", "-o", tmp_path / "out.md"]
    done = subprocess.run([sys.executable, *command], stdout=writer, stderr=writer)
    os.close(writer)
    assert done.returncode == 0 and "Martins" in (tmp_path / "out.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("quota", "limit", "cores"), [("max 100000", "", 64), ("250000 100000", "", 2), ("", "1.0", 1)]
)
def test_cores_are_the_containers_share_and_not_the_hosts(
    quota, limit, cores, tmp_path, monkeypatch
):
    (tmp_path / "cpu.max").write_text(quota)
    monkeypatch.setattr(parallel, "CGROUP", tmp_path)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    monkeypatch.setenv("CPU_LIMIT", limit)
    assert parallel.cores() == cores


def test_without_the_jupyter_stack_serve_says_how_to_get_it(monkeypatch, capsys):
    monkeypatch.setattr(server, "find_spec", lambda name: None)
    assert cli.main(["serve"]) == 2
    assert ".[workbook]" in capsys.readouterr().err


def test_help_loads_no_jupyter_code():
    script = (
        "import sys, cfslib.cli; cfslib.cli.build_parser();"
        "print({'voila', 'plotly', 'ipywidgets', 'tornado'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def test_lab_never_overwrites_a_users_notebook(tmp_path):
    (tmp_path / "index.ipynb").write_text("mine")
    copy_notebooks(tmp_path)
    assert (tmp_path / "index.ipynb").read_text() == "mine"
    assert (tmp_path / "sections-and-buckling.ipynb").exists()
