"""The bar of topics at the top of a page."""

from cfslib.display.markup import Html, join, tag
from cfslib.topics import GROUPS, Topic
from cfslib.ui.frame.assets import static


def header(topic: Topic) -> Html:
    """The bar, and the page's title."""
    title = tag("div", tag("h1", topic.title), tag("p", topic.question), class_="cfs-title")
    return join(_bar(topic.notebook), title)


def navigation(topic: str) -> Html:
    """The bar of topics alone, for a lesson that comes before its dashboard. `topic` is marked.

    >>> ui.navigation("first-lesson").count('aria-current="page"')
    1
    """
    return join(tag("style", Html(static("navigation.css"))), _bar(topic))


def _bar(current: str) -> Html:
    def menu(name: str, topics: list[Topic]) -> Html:
        links = (
            tag(
                "a",
                topic.title,
                tag("small", topic.paper or topic.question),
                href=f"{topic.notebook}.ipynb",
                target="_self",  # or Jupyter opens a new tab
                aria_current="page" if topic.notebook == current else None,
            )
            for topic in topics
        )
        return tag("details", tag("summary", name), tag("div", *links), name="cfs-topics")

    home = tag("a", "CFS Workbook", href="index.ipynb", target="_self", class_="cfs-home")
    menus = (menu(name, topics) for name, topics in GROUPS.items())
    return tag("nav", home, *menus, class_="cfs-nav", aria_label="Topics")
