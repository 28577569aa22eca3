"""A drawing to scale, as SVG. It needs no script, so it is quick to redraw and it prints."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from cfslib.display.markup import Html, tag
from cfslib.display.theme import INK, MUTED
from cfslib.sections.centreline import Array, Centreline

_CALM = (
    ".resting{display:none}"
    "@media print,(prefers-reduced-motion:reduce){.moving{display:none}.resting{display:inline}}"
)


class Canvas:
    """A drawing to scale. It fits the (x, y) points of `extent` into `size` pixels, less `margins`.

    Margins are left, top, right and bottom. Draw with `line`, `fill`, `walls`, `dot`, `text` and
    `dimension`, whose positions are in the points' own units; `svg` finishes it.

    >>> canvas = display.Canvas([(0, 0), (100, 100)])
    >>> canvas.line([(0, 0), (100, 100)])
    >>> canvas.svg("A diagonal").count("<path")
    1
    """

    def __init__(
        self,
        extent: ArrayLike,
        size: tuple[float, float] = (230, 280),
        margins: tuple[float, float, float, float] = (12, 12, 12, 12),
    ) -> None:
        points = np.asarray(extent, dtype=float).reshape(-1, 2)
        low, high = np.nanmin(points, axis=0), np.nanmax(points, axis=0)
        left, top, right, bottom = margins
        room = np.array([size[0] - left - right, size[1] - top - bottom])
        self.size = size
        self.scale = float(1 / np.max((high - low) / room))
        self._flip = np.array([self.scale, -self.scale])
        self._origin = np.array([left, top]) + room / 2 - (low + high) / 2 * self._flip
        self._parts: list[Html] = []

    def pixels(self, points: ArrayLike) -> Array:
        return np.asarray(np.asarray(points, dtype=float) * self._flip + self._origin)

    def line(
        self, points: ArrayLike, colour: str = INK, width: float = 1, dash: str | None = None
    ) -> None:
        """A polyline, broken at each row of NaN."""
        self._stroke(svg_path(self.pixels(points)), colour, width, stroke_dasharray=dash)

    def swing(self, first: ArrayLike, second: ArrayLike, colour: str, width: float) -> None:
        """A polyline that moves to and fro. It rests on `first` for a reader who asks for calm."""
        there, back = svg_path(self.pixels(first)), svg_path(self.pixels(second))
        timing = {"calcMode": "spline", "keySplines": "0.4 0 0.6 1;0.4 0 0.6 1", "dur": "2.4s"}
        values = f"{there};{back};{there}"
        motion = tag(
            "animate", attributeName="d", values=values, repeatCount="indefinite", **timing
        )
        style = {
            "fill": "none",
            "stroke": colour,
            "stroke_width": width,
            "stroke_linejoin": "round",
        }
        self._parts += [
            tag("style", _CALM),
            tag("path", motion, d=there, class_="moving", **style),
            tag("path", d=there, class_="resting", **style),
        ]

    def fill(self, polygons: Sequence[ArrayLike], colour: str, opacity: float = 0.6) -> None:
        outline = "".join(svg_path(self.pixels(polygon)) + "Z" for polygon in polygons)
        self._parts.append(tag("path", d=outline, fill=colour, fill_opacity=opacity))

    def walls(self, line: Centreline, colour: str = INK) -> None:
        """Each wall at its true thickness, or just thick enough to see."""
        pixels = self.pixels(line.points)[line.ends]
        free = (line.degrees[line.ends] == 1).any(axis=1)
        for t in np.unique(line.t):
            # Round caps close the joints between strips, but would lengthen a free edge.
            for cap, chosen in (("round", ~free), ("butt", free)):
                strips = "".join(map(svg_path, pixels[chosen & (line.t == t)]))
                self._stroke(strips, colour, max(t * self.scale, 1.6), stroke_linecap=cap)

    def dot(self, point: ArrayLike, colour: str = INK, *, hollow: bool = False) -> None:
        x, y = self.pixels(point).round(1)
        fill = "#fff" if hollow else colour
        self._parts.append(tag("circle", cx=x, cy=y, r=3, fill=fill, stroke=colour))

    def text(
        self, point: ArrayLike, text: str, offset: ArrayLike = (0, 0), colour: str = INK
    ) -> None:
        """Text centred at `offset` from `point`."""
        self._label(self.pixels(point) + np.asarray(offset), text, colour)

    def dimension(self, start: ArrayLike, end: ArrayLike, offset: float, text: str) -> None:
        """A dimension line, `offset` to the left of the way from `start` to `end`."""
        a, b = self.pixels(start), self.pixels(end)
        along = (b - a) / np.hypot(*(b - a))
        out = np.array([along[1], -along[0]]) * np.sign(offset)
        reach, tick = out * abs(offset), 2.5 * (along + out)
        strokes = [[a + reach, b + reach]]
        for p in (a, b):
            strokes += [[p + 3 * out, p + reach + 3 * out], [p + reach - tick, p + reach + tick]]
        self._stroke("".join(svg_path(np.array(stroke)) for stroke in strokes), MUTED, 0.8)
        angle = (np.degrees(np.arctan2(along[1], along[0])) + 90.5) % 180 - 90.5
        self._label((a + b) / 2 + reach + 9 * out, text, INK, angle)

    def svg(self, description: str) -> Html:
        """The finished drawing. In a panel with `on_click`, a click gives the section's x and y."""
        return tag(
            "svg",
            *self._parts,
            viewBox=f"0 0 {self.size[0]} {self.size[1]}",
            class_="cfs-drawing",
            role="img",
            aria_label=description,
            data_scale=f"{self.scale} {self._origin[0]} {self._origin[1]}",
        )

    def _stroke(self, path: str, colour: str, width: float, **style: object) -> None:
        style.update(fill="none", stroke=colour, stroke_width=round(width, 2))
        self._parts.append(tag("path", d=path, stroke_linejoin="round", **style))

    def _label(self, pixel: Array, text: str, colour: str, angle: float = 0) -> None:
        place = f"translate({pixel[0]:.1f} {pixel[1]:.1f}) rotate({angle:.0f})"
        centred = {"text_anchor": "middle", "dominant_baseline": "central"}
        self._parts.append(tag("text", text, transform=place, fill=colour, **centred))


def svg_path(pixels: Array) -> str:
    """A polyline, broken at each row of NaN."""
    commands, pen = [], "M"
    for x, y in pixels.tolist():
        if x == x:
            commands.append(f"{pen}{x:.1f} {y:.1f}")
        pen = "L" if x == x else "M"
    return "".join(commands)
