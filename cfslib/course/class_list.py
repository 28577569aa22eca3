"""Read a class list, and write its answer key."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence

from cfslib.course.exercise import TOLERANCE, Exercise, normal_id
from cfslib.errors import InputError
from cfslib.files.raw import decode
from cfslib.units import UNITS

MAX_STUDENTS = 2000
_HEADINGS = ("studentid", "studentnumber", "studentno", "id", "idnumber", "username")
_HEADER_WITHIN = 50  # rows


def read_class(data: bytes) -> list[str]:
    """The IDs under a CSV's heading "student ID" or "ID", each once, in order."""
    text = decode(data, "a CSV class list (a workbook would drop an ID's leading zeros)")
    for delimiter in ",;\t|":
        try:
            rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))
        except csv.Error as error:
            raise InputError("file", f"is not a readable CSV file: {error}") from None
        for top, row in enumerate(rows[:_HEADER_WITHIN]):
            names = [re.sub(r"[\W_]", "", cell.casefold()) for cell in row]
            if heading := next((name for name in _HEADINGS if name in names), None):
                return _column(rows[top + 1 :], names.index(heading), row, top + 2)
    raise InputError("file", 'has no column headed "student ID" or "ID"')


def _column(rows: Sequence[list[str]], column: int, header: list[str], first: int) -> list[str]:
    students: dict[str, str] = {}
    for number, row in enumerate(rows, start=first):
        cells = [re.sub(r'^="(.*)"$', r"\1", cell.strip("\u200b").strip()) for cell in row]
        if not any(cells) or row == header or cells[0].startswith(("#", "```")):
            continue
        if len(cells) <= column or not cells[column]:
            raise InputError("file", f"row {number} has no ID")
        if re.fullmatch(r"\d[.,]\d+E\+\d+|.*[\r\n].*", cells[column], re.DOTALL):
            cause = f"row {number} has a damaged ID, {cells[column]!r:.30}: save the column as text"
            raise InputError("file", cause)
        students.setdefault(normal_id(cells[column]), cells[column])
        if len(students) > MAX_STUDENTS:
            raise InputError("file", f"has too many students: the limit is {MAX_STUDENTS:,}")
    if not students:
        raise InputError("file", "has a header, but no students under it")
    return list(students.values())


def answer_key(
    students: Sequence[str], topics: Mapping[str, Sequence[Exercise]]
) -> Iterator[Sequence[object]]:
    """A header, then a row for each student and exercise."""
    names = "student ID, topic, exercise, question, asked, prediction, answer, unit, from, to"
    yield names.split(", ")
    solved = {}  # students with the same numbers share one analysis
    for student in students:
        for topic, exercises in topics.items():
            for number, exercise in enumerate(exercises, start=1):
                question = exercise.text(student)
                if question not in solved:
                    solved[question] = exercise.solve(student)
                value = solved[question].after / UNITS["SI"][exercise.quantity].size
                answer, *span = (float(f"{value * (1 + k * TOLERANCE):.5g}") for k in (0, -1, 1))
                asked, outcome = exercise.asked, solved[question].outcome
                yield student, topic, number, question, asked, outcome, answer, exercise.unit, *span
