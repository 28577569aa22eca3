"""Write the answer key of the exercises for a class list.

The list is a CSV file with a column headed "student ID" or "ID", or one exported by Canvas,
Moodle, Blackboard or Brightspace. Answers are cached, so a second run is quick.
"""

import argparse
import sys
from pathlib import Path

from cfslib.course.class_list import AnswerCache, answer_key, read_class
from cfslib.files.grid import write_csv
from cfslib.files.raw import check_output, read_file, write_file
from cfslib.parallel import terminal_progress
from cfslib.topics import EXERCISES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="the class list")
    parser.add_argument("-o", "--output", type=Path, help="the key, as CSV (default: print it)")
    parser.add_argument("--column", default="", metavar="HEADING", help="the column of IDs to use")
    parser.add_argument(
        "--topic", action="append", choices=EXERCISES, help="repeat it for several (default: all)"
    )


def run(arguments: argparse.Namespace) -> int:
    notes: list[str] = []
    students = read_class(read_file(arguments.file), notes, arguments.column)
    if arguments.output:
        check_output(arguments.output, arguments.file)
    print(*notes, sep="\n", file=sys.stderr)
    topics, cache = {name: EXERCISES[name] for name in arguments.topic or EXERCISES}, AnswerCache()
    try:
        rows = answer_key(students, topics, cache.solved, terminal_progress)
    finally:
        cache.save()
    if arguments.output:
        write_file(arguments.output, write_csv(rows))
    else:
        sys.stdout.buffer.write(write_csv(rows, marked=False))
    return 0
