"""A topic's exercises, with a check of each answer against the library."""

from typing import Any

import anywidget

from cfslib.course.exercise import MAX_ID, OUTCOMES, TOLERANCE, Exercise
from cfslib.design.method import Result
from cfslib.display.markup import Html, join, tag
from cfslib.display.steps import working
from cfslib.display.theme import mode_label
from cfslib.errors import InputError, one_of
from cfslib.topics import EXERCISES
from cfslib.ui.frame.assets import static
from cfslib.ui.frame.fields import read_number
from cfslib.units import show


class Exercises(anywidget.AnyWidget):
    """The exercises of a `topic`, which is a notebook's name, each with its controls and a check.

    The widget keeps nothing: each request says whose it is.

    >>> len(ui.Exercises("first-lesson").reply({})["exercises"])
    3
    """

    _esm = static("exercises.js")
    _css = static("content.css", "exercises.css")

    def __init__(self, topic: str) -> None:
        super().__init__()
        self._exercises = EXERCISES[one_of("topic", topic, EXERCISES)]
        self.on_msg(lambda _, message, __: self.send(self.reply(message)))

    def reply(self, message: Any) -> dict[str, Any]:
        """The answer to a request from the browser."""
        asked = message if isinstance(message, dict) else {}
        student = str(asked.get("student", ""))[:MAX_ID]
        chosen = [e for e in self._exercises if e.key == asked.get("key")]
        if not chosen:
            described = [_describe(exercise, student) for exercise in self._exercises]
            return {"exercises": described, "outcomes": OUTCOMES}
        if isinstance(settings := asked.get("settings"), dict):
            return {"key": chosen[0].key, "reading": _reading(chosen[0], settings, student)}
        if asked.get("solution"):
            return {"key": chosen[0].key, "solution": _solution(chosen[0])}
        answer, prediction = str(asked.get("answer", "")), asked.get("prediction")
        return {"key": chosen[0].key, "verdict": _verdict(chosen[0], student, answer, prediction)}


def _describe(exercise: Exercise, student: str) -> dict[str, Any]:
    names = ("key", "asked", "unit", "hint")
    controls = [control.describe() for control in exercise.controls]
    described = {name: getattr(exercise, name) for name in names}
    return {"question": exercise.text(student), "controls": controls, **described}


def _reading(exercise: Exercise, settings: dict[str, Any], student: str) -> Html:
    try:
        found = exercise.attempt(settings, student)
    except InputError as error:
        return join(str(error))
    value = show(found.factor if isinstance(found, Result) else found, exercise.quantity)
    mode = join(" · ", mode_label(found.governs), " governs") if isinstance(found, Result) else None
    return join(f"{exercise.asked}: ", tag("b", value), mode)


def _verdict(exercise: Exercise, student: str, answer: str, prediction: object) -> Html:
    if prediction not in OUTCOMES:
        return join("Make your prediction first.")
    if (value := read_number(answer)) is None:
        return join("Enter the new value as a number, with a decimal point and no unit.")
    error = exercise.error(value, student)
    if abs(error) <= TOLERANCE:
        outcome = exercise.solve(student).outcome
        ending = "as you predicted" if prediction == outcome else "which is not what you predicted"
        return join(tag("b", "✓ Right.", class_="cfs-right"), f" It {outcome}, {ending}.")
    advice = (
        f"That is too {'high' if error > 0 else 'low'}. Check the controls against the question."
    )
    if any(abs((1 + error) / scale - 1) <= TOLERANCE for scale in (1e-3, 1e3, 1e6)):
        advice = f"The digits are right, but give it in {exercise.unit or 'a plain number'}."
    return join(tag("b", "✗ Not yet.", class_="cfs-over"), " ", advice)


def _solution(exercise: Exercise) -> Html:
    """Always for the example's numbers, so that it never gives a student's own answer."""
    found = exercise.solve()
    before, after = (show(value, exercise.quantity) for value in (found.before, found.after))
    steps = tag("details", tag("summary", "Every step"), working(found.steps))
    return join(
        tag("p", tag("i", exercise.text())),
        tag("p", f"{exercise.asked} {found.outcome}: from {before} to ", tag("b", after), "."),
        tag("p", exercise.why),
        steps if found.steps else None,
    )
