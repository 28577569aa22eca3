"""The first lesson, done as a student would do it."""

import pytest

from cfslib.topics import EXERCISES
from tests.browser.accessibility import serious_faults
from tests.browser.driver import PHONE

STUDENT = "s1234567"
*_, STEEL = EXERCISES["first-lesson"]


@pytest.fixture
def page(open_page):
    return open_page("first-lesson")


def test_the_dashboards_answer_passes_a_students_own_exercise(page):
    form = page.page.locator(f'[data-exercise="{STEEL.key}"]')
    page.page.get_by_label("Your student ID").fill(STUDENT)
    form.get_by_text(STEEL.text(STUDENT)).wait_for()
    form.get_by_label("Predict.").select_option("stays within 2 %")
    form.get_by_label("Try.").fill(page.headline.split()[0])
    form.get_by_role("button", name="Check").click()
    form.get_by_text("too high").wait_for()

    for name, value in STEEL.draw(STUDENT).items():
        page.set(name, value)
    form.get_by_label("Try.").fill(page.headline.split()[0])
    form.get_by_label("Try.").press("Enter")
    form.get_by_text("as you predicted").wait_for()

    form.get_by_text("Worked example").click()
    form.get_by_text("Every step").click()
    assert STEEL.why in form.inner_text()
    assert not serious_faults(page.page)


def test_the_keyboard_alone_reaches_every_control_and_moves_a_slider(page):
    controls = "document.querySelectorAll('.cfs :is(input, select, button, summary)')"
    page.page.evaluate(
        f"""() => {{
            const usable = (c) => c.checkVisibility() && !c.disabled && c.tabIndex >= 0;
            const first = (c) => c.type !== 'radio' || c.checked;  // arrows reach the rest
            window.left = new Set([...{controls}].filter((c) => usable(c) && first(c)));
            addEventListener('focusin', (event) => left.delete(event.target));
            document.activeElement.blur();
        }}"""
    )
    for _ in range(200):
        page.page.keyboard.press("Tab")
        if not page.page.evaluate("left.size"):
            break
    assert page.page.evaluate("[...left].map((c) => c.outerHTML)") == []

    before = page.headline
    page.field("t").locator('[type="range"]').focus()
    page.page.keyboard.press("ArrowRight")
    assert page.settle().headline != before


def test_nothing_overflows_a_phone(open_page):
    page = open_page("first-lesson", PHONE).page
    page.wait_for_function("document.querySelector('#rendered_cells').scrollWidth <= innerWidth")
    assert page.locator(".cfs-exercise").first.bounding_box()["width"] <= PHONE["width"]
