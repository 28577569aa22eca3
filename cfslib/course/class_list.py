"""Read a class list, and write its answer key."""

import csv
import hashlib
import io
import json
import os
import re
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from cfslib.course.exercise import TOLERANCE, Exercise, normal_id
from cfslib.errors import InputError
from cfslib.files.raw import decode
from cfslib.parallel import Progress
from cfslib.units import UNITS

MAX_STUDENTS = 2000
# The best first. Canvas's "ID" is its own number, which no student knows.
_HEADINGS = (
    *("sisuserid", "orgdefinedid", "studentid", "studentnumber", "studentno", "idnumber"),
    *("sisloginid", "id", "username", "emailaddress", "email"),
)
_HEADER_WITHIN = 50  # rows
_NO_STUDENT = re.compile(r"points possible|student, test|test student", re.IGNORECASE)


def read_class(data: bytes, notes: list[str] | None = None, column: str = "") -> list[str]:
    """The IDs that students know, each once, in order. `notes` is told which column gave them."""
    notes = [] if notes is None else notes
    text = decode(data, "a CSV class list (a workbook would drop an ID's leading zeros)", notes)
    wanted = (_bare(column),) if column else _HEADINGS
    for delimiter in ",;\t|":
        try:
            rows = list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))
        except csv.Error as error:
            raise InputError("file", f"is not a readable CSV file: {error}") from None
        for top, header in enumerate(rows[:_HEADER_WITHIN]):
            names = [_bare(cell) for cell in header]
            if found := [names.index(name) for name in wanted if name in names]:
                lines = _lines(rows[top + 1 :], header, top + 2)
                filled = (i for i in found if any(any(cells[i : i + 1]) for _, cells in lines))
                index = next(filled, found[0])
                students = _column(lines, index)
                heading = header[index].strip()
                notes.append(f'Students read from the column "{heading:.40}": {len(students):,}.')
                return students
    named = f'"{column}"' if column else '"student ID" or "ID"'
    raise InputError("file", f"has no column headed {named}")


def _bare(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def _lines(rows: Sequence[list[str]], header: list[str], first: int) -> list[tuple[int, list[str]]]:
    """The rows that are students'."""
    names = set(map(_bare, header))
    is_brightspace = bool(names & {"orgdefinedid", "endoflineindicator"})  # It puts # before IDs.
    is_canvas = {"student", "id"} <= names and bool(names & {"sisuserid", "sisloginid"})
    lines = []
    for number, row in enumerate(rows, start=first):
        cells = [re.sub(r'^="(.*)"$', r"\1", cell.strip("\u200b").strip()) for cell in row]
        if is_brightspace:
            cells = [cell.removeprefix("#") for cell in cells]
        if not any(cells) or row == header or re.match(r"#(?!\d)|```", cells[0]):
            continue
        if not (is_canvas and (not any(cells[:2]) or _NO_STUDENT.fullmatch(cells[0]))):
            lines.append((number, cells))
    return lines


def _column(lines: Sequence[tuple[int, list[str]]], column: int) -> list[str]:
    students: dict[str, str] = {}
    faults = []
    for number, cells in lines:
        student = "".join(cells[column : column + 1]).removeprefix("#")
        if not student:
            faults.append(f"row {number} has no ID")
        elif re.fullmatch(r"\d[.,]\d+E\+\d+|.*[\r\n].*", student[:200], re.DOTALL):
            faults.append(
                f"row {number} has a damaged ID, {student!r:.30}: save the column as text"
            )
        else:
            students.setdefault(normal_id(student), student)
        if len(students) > MAX_STUDENTS:
            raise InputError("file", f"has too many students: the limit is {MAX_STUDENTS:,}")
    if faults:
        more = [f"and {len(faults) - 20:,} more"] * (len(faults) > 20)
        raise InputError("file", "; ".join(faults[:20] + more))
    if not students:
        raise InputError("file", "has a header, but no students under it")
    return list(students.values())


def answer_key(
    students: Sequence[str],
    topics: Mapping[str, Sequence[Exercise]],
    solved: dict[str, Any] | None = None,
    progress: Progress | None = None,
) -> list[Sequence[object]]:
    """A header, then a row for each student and exercise.

    `solved` holds each question's value and outcome, and gains those that it lacks.
    """
    names = "student ID, topic, exercise, question, asked, prediction, answer, unit, from, to"
    rows: list[Sequence[object]] = [names.split(", ")]
    solved = {} if solved is None else solved
    for done, student in enumerate(students):
        before = len(solved)
        for topic, exercises in topics.items():
            for number, exercise in enumerate(exercises, start=1):
                key = f"{exercise.key} {exercise.draw(student)}"
                if key not in solved:
                    solution = exercise.solve(student)
                    solved[key] = solution.after, solution.outcome
                after, outcome = solved[key]
                value = after / UNITS["SI"][exercise.quantity].size
                answer, *span = (float(f"{value * (1 + k * TOLERANCE):.5g}") for k in (0, -1, 1))
                asked = exercise.text(student), exercise.asked
                rows.append([student, topic, number, *asked, outcome, answer, exercise.unit, *span])
        if progress and len(solved) > before:
            progress((done + 1) / len(students), f"Student {done + 1} of {len(students)}")
    return rows


class AnswerCache:
    """`solved`, kept between runs. It holds no IDs, and any change to the library empties it."""

    def __init__(self) -> None:
        folder = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
        self._path = Path(folder or os.path.expanduser("~/.cache"), "cfslib", "answers.json")
        digest = hashlib.sha256()
        for path in sorted(Path(__file__).parents[1].rglob("*")):
            if path.suffix in (".py", ".csv", ".npz"):
                digest.update(path.read_bytes())
        self._library = digest.hexdigest()
        self.solved: dict[str, Any] = {}
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            kept = json.loads(self._path.read_bytes())[self._library]
            self.solved = {key: (float(after), str(how)) for key, (after, how) in kept.items()}

    def save(self) -> None:
        with suppress(OSError):  # It is only a cache.
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.NamedTemporaryFile("w", dir=self._path.parent, delete=False) as file:
                json.dump({self._library: self.solved}, file)
            os.replace(file.name, self._path)
