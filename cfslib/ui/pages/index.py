"""The index: a path through the topics."""

from cfslib.display.markup import Html, join, tag
from cfslib.topics import TOPICS
from cfslib.ui.frame.assets import static


def contents() -> Html:
    """A card for each topic, in the order in which to take them."""
    cards = (
        tag(
            "a",
            tag("span", topic.picture().svg(""), aria_hidden="true"),
            tag("span", f"Step {number}" if number > 1 else "Start here", class_="cfs-eyebrow"),
            tag("strong", topic.title),
            tag("span", topic.question),
            href=f"{topic.notebook}.ipynb",
            target="_self",  # or Jupyter opens a new tab
        )
        for number, topic in enumerate(TOPICS, start=1)
    )
    styles = tag("style", Html(static("lesson.css", "content.css", "index.css")))
    return join(styles, tag("nav", *cards, class_="cfs-contents", aria_label="Topics"))
