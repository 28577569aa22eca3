"""A lesson's saved outputs, exported to HTML and read with no kernel, no script and no network."""

import nbformat
from nbconvert import HTMLExporter

from cfslib.server import notebook_folder


def test_it_shows_its_drawings_and_its_mathematics(browser, tmp_path):
    notebook = nbformat.read(notebook_folder() / "sections-and-buckling.ipynb", 4)
    path = tmp_path / "lesson.html"
    path.write_text(HTMLExporter().from_notebook_node(notebook)[0], encoding="utf-8")
    with browser.new_context(java_script_enabled=False, offline=True) as context:
        page = context.new_page()
        page.goto(path.as_uri())
        drawings = page.locator(".jp-OutputArea-output :is(img, svg)").all()
        assert len(drawings) >= 6
        assert all(drawing.bounding_box()["height"] > 50 for drawing in drawings)

        fraction = page.locator(".sqrt .frac").first
        top, bottom = (fraction.locator(part).first.bounding_box() for part in (".num", ".den"))
        assert top["y"] + top["height"] <= bottom["y"] + 1
