"""What a page shows when code fails: a sentence if it is ours, a traceback if it is the user's."""

import os
import sysconfig
import traceback
from pathlib import Path

from cfslib.display.markup import Html, join, note, tag

FAULT = "This could not be computed. The fault is the workbook's, not your input's."

_LIBRARIES = (
    Path(__file__).parents[2],
    *(Path(sysconfig.get_path(name)) for name in ("stdlib", "purelib", "platlib")),
)


def own_traceback(error: Exception, is_ours: bool) -> str:
    """From the first line of the user's own code; empty if none of it was running.

    The cells of a page that `is_ours` are no visitor's own, when Voilà serves it.
    """
    if is_ours and "VOILA_PREHEAT" in os.environ:
        return ""
    frames = traceback.extract_tb(error.__traceback__)
    for index, frame in enumerate(frames):
        path = Path(frame.filename)
        is_made = frame.filename.startswith(("<string>", "<frozen"))  # as dataclasses' methods are
        if not (is_made or any(map(path.is_relative_to, _LIBRARIES)) or path.suffix == ".pyx"):
            lines = (
                traceback.format_list(frames[index:][:40]),
                traceback.format_exception_only(error),
            )
            return "".join(["Traceback (most recent call last):\n", *lines[0], *lines[1]])
    return ""


def shown(error: Exception, is_ours: bool) -> Html:
    if not (text := own_traceback(error, is_ours)):
        return note(FAULT)
    return join(
        note(f"Your own code raised {type(error).__name__}."),
        tag("pre", text[-5000:], class_="cfs-traceback", tabindex=0),
    )
