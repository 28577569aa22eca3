"""Run a schedule of members (CSV or XLSX) to collapse, with CalculiX, as a parametric study.

The results are a CSV file that the Evidence page reads. It is saved after each member, and the same
command resumes from it. The exit status is 0 if every member collapsed, 1 if one did not, and 2 if
the study could not start. `cfslib study --template FILE` writes a plan to start from.
"""

import argparse
import sys
from pathlib import Path

from cfslib.collapse.solver import SolverMissingError
from cfslib.commands.collapse import add_model_arguments, model_options
from cfslib.errors import InputError
from cfslib.files.raw import check_output, read_file
from cfslib.files.studies.plan import Plan, template
from cfslib.files.studies.running import TIME_LIMIT, run_study
from cfslib.parallel import terminal_progress


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, help="the plan: a schedule, with any of the model's options as columns")
    add("-o", "--output", type=Path, metavar="RESULTS.csv", help="to write, or to resume")
    add("--jobs", type=int, help="runs at once (default: one a core)")
    add("--scheduler", metavar="ADDRESS", help="of a Dask cluster, to run the study there")
    add("--retry", action="store_true", help="run again the members that failed")
    add("--time-limit", type=float, default=TIME_LIMIT, metavar="S", help="for each run")
    add("--template", action="store_true", help="write an example plan to FILE instead")
    add_model_arguments(parser.add_argument_group("the model, where a row gives no value"))


def run(arguments: argparse.Namespace) -> int:
    path, output = arguments.file, arguments.output
    if arguments.template:
        if path.exists():
            raise InputError("file", f"{path} exists, and the template would overwrite it")
        template().save(path)
        return 0
    if output is None:
        raise InputError("output", "name a file for the results, as in -o results.csv")
    check_output(output, path)
    plan = Plan.read(read_file(path))
    print(*plan.notes, sep="\n", file=sys.stderr)
    try:
        outcomes = run_study(
            plan,
            output,
            jobs=arguments.jobs,
            scheduler=arguments.scheduler,
            retry=arguments.retry,
            time_limit=arguments.time_limit,
            progress=lambda fraction, text: terminal_progress(fraction, text.ljust(60)),
            signs=arguments.signs,
            **model_options(arguments),
        )
    except SolverMissingError as error:
        print(f"cfslib: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print(
            f"\nStopped. {output} has the runs that ended: run this again to resume.",
            file=sys.stderr,
        )
        raise
    missing = [outcome for outcome in outcomes if not outcome.collapsed]
    for outcome in missing:
        print(f"{outcome.name}: {outcome.text}")
    warned = sum(bool(outcome.warnings) for outcome in outcomes)
    tally = f"{len(outcomes) - len(missing)} of {len(outcomes)} collapsed, {warned} with warnings"
    print(f"{tally}: see {output}")
    return int(bool(missing))
