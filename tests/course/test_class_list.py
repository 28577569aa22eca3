import csv

import pytest

from cfslib import InputError
from cfslib.cli import main
from cfslib.course.class_list import read_class
from cfslib.course.exercise import OUTCOMES
from cfslib.topics import EXERCISES
from cfslib.ui import Exercises

CLEAN = "group,student ID\nA,00123\nB,s77\n"


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode(),
        CLEAN.encode("utf-16"),
        CLEAN.replace(",", ";").replace("\n", "\r\n\r\n").encode("utf-8-sig"),
        f"Structures 3, année 2\n\n{CLEAN}A,S77\n,\n".encode("cp1252"),
        b'ID\n="00123"\n s77 \n',
    ],
)
def test_a_list_is_read_however_it_was_saved(data):
    assert read_class(data) == ["00123", "s77"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"group,mark\nA,1\n", "no column"),
        (b"ID,group\n1,A\n,B\n", "row 3 has no ID"),
        (b"ID\n1.23457E+11\n", "row 2 has a damaged ID"),
        (b"ID\n", "no students"),
        (b"PK\x03\x04", "leading zeros"),
        (b"ID\n" + b"\n".join(b"%d" % n for n in range(2001)), "too many"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_list_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read_class(data)


def test_the_keys_answers_pass_the_students_check_and_ids_stay_text(tmp_path):
    (tmp_path / "class.csv").write_text(CLEAN + "C,=1+1\n")
    options = ["-o", str(tmp_path / "key.csv"), "--topic", "first-lesson"]
    assert main(["key", str(tmp_path / "class.csv"), *options]) == 0
    rows = list(csv.DictReader((tmp_path / "key.csv").read_text("utf-8-sig").splitlines()))
    assert [row["student ID"] for row in rows[::3]] == ["00123", "s77", "'=1+1"]
    widget = Exercises("first-lesson")
    for row in rows[:6]:
        exercise = EXERCISES["first-lesson"][int(row["exercise"]) - 1]
        request = {"key": exercise.key, "student": row["student ID"], "answer": row["answer"]}
        assert row["prediction"] in OUTCOMES
        assert (
            "as you predicted"
            in widget.reply(request | {"prediction": row["prediction"]})["verdict"]
        )
