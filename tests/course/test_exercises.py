from dataclasses import replace

import nbformat
import pytest
from pytest import approx

from cfslib.course.exercise import OUTCOMES
from cfslib.server import notebook_folder
from cfslib.topics import EXERCISES, TOPICS
from cfslib.ui import Exercises

ALL = [exercise for topic in EXERCISES.values() for exercise in topic]
PLATE = EXERCISES["first-lesson"][0]
each = pytest.mark.parametrize("exercise", ALL, ids=lambda exercise: exercise.key)


@pytest.mark.parametrize("topic", [topic.notebook for topic in TOPICS])
def test_every_topic_states_its_aims_and_shows_three_exercises(topic):
    cells = nbformat.read(notebook_folder() / f"{topic}.ipynb", 4).cells
    text = "".join(cell.source for cell in cells)
    assert "After this topic you can" in text
    assert f'Exercises("{topic}")' in text
    assert len(EXERCISES[topic]) >= 3


def test_keys_are_unique():
    assert len({exercise.key for exercise in ALL}) == len(ALL)


@each
def test_a_class_gets_varied_numbers_and_never_the_worked_examples(exercise):
    texts = {exercise.text(f"s{number}") for number in range(200)}
    assert len(texts) >= 15
    assert exercise.text() not in texts


@each
@pytest.mark.parametrize("end", [min, max])
def test_the_extreme_numbers_can_be_solved(exercise, end):
    numbers = {name: [end(values)] for name, values in exercise.numbers.items()}
    found = replace(exercise, numbers=numbers).solve()
    assert 0.05 < found.after / found.before < 20


def test_an_id_draws_the_same_numbers_in_every_release_whatever_its_case_or_spaces():
    """The expected values follow from `printf 's1234567\\nthinner-plate\\nt' | sha256sum`."""
    assert PLATE.draw(" S123 4567 ") == PLATE.draw("s1234567") == {"depth": 210, "t": 1.2}


def test_the_plate_exercise_has_the_closed_form_answer():
    found = PLATE.solve()
    assert found.after == approx(4 * 183_474 * (0.95 / 199.05) ** 2, rel=1e-3)
    assert found.outcome == "falls by over 20 %"


@pytest.mark.parametrize(
    ("answer", "prediction", "words"),
    [
        ("16.7", OUTCOMES[0], "as you predicted"),
        ("16.7", OUTCOMES[3], "not what you predicted"),
        ("17", OUTCOMES[0], "too high"),
        ("16700000", OUTCOMES[0], "give it in MPa"),
        ("<b>16,7", OUTCOMES[0], "as a number"),
        ("16.7", "", "prediction first"),
    ],
)
def test_an_answer_is_checked_and_a_wrong_one_never_gives_the_right_one_away(
    answer, prediction, words
):
    request = {"key": PLATE.key, "answer": answer, "prediction": prediction}
    verdict = Exercises("first-lesson").reply(request)["verdict"]
    assert words in verdict
    assert "16" not in verdict


def test_the_worked_example_is_not_the_students_own():
    widget, request = Exercises("first-lesson"), {"key": PLATE.key, "solution": True}
    assert widget.reply(request | {"student": "s1"}) == widget.reply(request)


@each
def test_an_exercises_own_controls_go_from_the_start_to_its_answer(exercise):
    def settings(values):
        return {
            c.name: c.values.index(values[c.name]) if c.is_menu else values[c.name]
            for c in exercise.controls
        }

    tried = (exercise.attempt(settings(x), "s1") for x in (exercise.before, exercise.draw("s1")))
    assert [getattr(x, "factor", x) for x in tried] == approx(exercise.solve("s1")[:2])
    for control in (c for c in exercise.controls if not c.is_menu):
        slider = control.describe()
        notches = [(value - slider["min"]) / slider["step"] for value in control.values]
        assert notches == approx([round(notch) for notch in notches])


@pytest.mark.parametrize("sent", [99, "1.2", None, float("nan"), [1]])
def test_a_setting_that_no_slider_gives_is_refused_by_name(sent):
    reading = Exercises("first-lesson").reply({"key": PLATE.key, "settings": {"t": sent}})
    assert reading["reading"].startswith("t")
    assert "MPa" not in reading["reading"]
