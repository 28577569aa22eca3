"""Open the notebooks in JupyterLab."""

import argparse
import os
import shutil
from pathlib import Path

from cfslib import server
from cfslib.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    server.add_arguments(parser, default_port=8888)
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("cfs-workbook"),
        help="where your copies of the notebooks are kept (default: ./cfs-workbook)",
    )


def copy_notebooks(folder: Path) -> None:
    """Give `folder` the notebooks that it lacks. One that is there may hold the user's edits."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for notebook in server.notebook_folder().glob("*.ipynb"):
            if not (folder / notebook.name).exists():
                shutil.copyfile(notebook, folder / notebook.name)
    except OSError as error:
        raise InputError("folder", f"cannot write to {folder}: {error.strerror}") from error


def run(arguments: argparse.Namespace) -> int:
    server.prepare("lab")
    copy_notebooks(arguments.folder)
    # Our default settings, which stop JupyterLab offering news that it is not to fetch.
    folders = os.environ.get("JUPYTER_CONFIG_PATH"), str(server.SHARE)
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(filter(None, folders))

    from jupyterlab.labapp import LabApp

    options = [
        f"--ServerApp.root_dir={arguments.folder.resolve()}",
        "--LabApp.default_url=/lab/tree/index.ipynb",
        # JupyterLab would otherwise ask the internet for news, updates and extensions.
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    if arguments.port is not None:
        options += [f"--port={arguments.port}", "--ServerApp.port_retries=0"]
    if arguments.no_browser:
        options.append("--no-browser")
    LabApp.launch_instance(options)
    return 0
