"""Recompute every published table from geometry, and fail if one has drifted."""

import argparse
import sys
from pathlib import Path

from cfslib.evidence.sources import PAPERS
from cfslib.evidence.validation import markdown, recompute
from cfslib.files.raw import check_output, write_file

PREFACE = """\
# Validation

`cfslib validate -o docs/validation.md` writes this page. It recomputes each paper's tables from
geometry and steel, applying each method as its paper did, and fails if too few values lie within
the tolerance. A gap is ours less theirs. `--rows` lists the long tables too.

This shows that the workbook computes what the papers computed. Whether a method is safe is another
question, which the Evidence page answers. "Stored predictions" are those that the pages show.
A line that is "not judged" has no agreed tolerance, or a cause that is given below it. It is
counted against the tolerance shown, and a test fails if this page is out of date.

The causes of the gaps, and the methods' records, are given for
[beam-columns](validation/beam-columns.md), [hollow sections](validation/hollow-sections.md) and
[collapse analysis](validation/collapse.md).
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--only", choices=PAPERS, action="append", help="just this paper")
    parser.add_argument("--rows", action="store_true", help="list every row of the long tables")
    parser.add_argument("--jobs", type=int, help="processes to use (default: one a core)")
    parser.add_argument("-o", "--output", type=Path, help="also write the tables, as Markdown")


def run(arguments: argparse.Namespace) -> int:
    if arguments.output:
        check_output(arguments.output)
    parts, failed, count = [PREFACE], 0, 0
    for name in arguments.only or PAPERS:
        print(f"Recomputing {name}...", file=sys.stderr, flush=True)
        checks = recompute(PAPERS[name], arguments.jobs)
        failed += sum(not check.passed for check in checks)
        count += sum(bool(check.share) for check in checks)
        parts.append(markdown(PAPERS[name], checks, arguments.rows))
        print(parts[-1], flush=True)
    print(f"{count - failed} of {count} checks pass.")
    if arguments.output:
        write_file(arguments.output, "\n".join(parts).encode())
    return 1 if failed else 0
