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


def test_the_first_lesson_opens_on_its_text_and_not_on_the_dashboard(page):
    def top(selector):
        return page.page.locator(selector).first.bounding_box()["y"]

    assert top(".cfs-nav") < top("h1") < top(".widget-interact") < top(".cfs-page")


def test_an_exercises_own_controls_give_the_answer_that_passes_it(page):
    form = page.page.locator(f'[data-exercise="{STEEL.key}"]')
    page.page.get_by_label("Your student ID").fill(STUDENT)
    form.get_by_text(STEEL.text(STUDENT)).wait_for()
    assert not form.get_by_role("slider").count()
    form.get_by_label("Predict.").select_option("stays within 2 %")

    def reading():
        return form.locator('.cfs-reading[aria-busy="false"] b').inner_text().split()[0]

    form.get_by_label("Answer.").fill(str(2 * float(reading())))
    form.get_by_role("button", name="Check").click()
    form.get_by_text("too high").wait_for()

    form.get_by_role("slider").fill(str(STEEL.draw(STUDENT)["fy"]))
    form.get_by_label("Answer.").fill(reading())
    form.get_by_label("Answer.").press("Enter")
    form.get_by_text("as you predicted").wait_for()

    form.get_by_text("Worked example").click()
    form.get_by_text("Every step").click()
    assert STEEL.why in form.inner_text()
    assert not serious_faults(page.page)


def test_a_lessons_slider_moves_the_plates_buckling_stress_as_the_square_of_its_thickness(page):
    figure = page.page.locator(".widget-interact").first

    def shows(words):
        drawn = "atob(figure.querySelector('img')?.src.split(',')[1] ?? '')"
        script = f"([figure, words]) => {drawn}.includes(words)"
        page.page.wait_for_function(script, arg=[figure.element_handle(), words])

    shows("buckles at 68 MPa")  # 4π²E/12(1 − ν²) · (1.9/198.1)²
    handle = figure.get_by_role("slider")
    for _ in range(19):
        handle.press("ArrowRight")
    shows("buckles at 270 MPa")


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
