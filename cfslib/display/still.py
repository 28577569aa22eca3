"""A chart as SVG. It needs no script, so it shows on GitHub, and redraws without a flicker."""

import html
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import Any

import numpy as np

from cfslib.display.canvas import svg_path
from cfslib.display.markup import Html, tag
from cfslib.display.theme import INK, MUTED, RULE, SERIES
from cfslib.sections.centreline import Array
from cfslib.units import number

_WIDTH, _LEFT, _RIGHT, _BOTTOM, _ROW = 480, 56, 14, 44, 18
_DASHES = {"dash": "7 4", "dot": "2 3", "dashdot": "7 3 2 3"}
_Trace = Mapping[str, Any]


@dataclass(frozen=True)
class _Scale:
    """From an axis's values, `low` to `high` or their logarithms, to pixels."""

    low: float
    high: float
    log: bool
    start: float
    end: float

    @classmethod
    def of(cls, axis: _Trace, values: Array, start: float, end: float) -> "_Scale":
        log = axis.get("type") == "log"
        if (span := axis.get("range")) is not None:
            return cls(float(span[0]), float(span[1]), log, start, end)
        values = np.log10(values[values > 0]) if log else values
        values = values[np.isfinite(values)]
        low, high = (float(values.min()), float(values.max())) if values.size else (0.0, 1.0)
        margin = 0.04 * (high - low or abs(high) or 1)
        from_zero = axis.get("rangemode") == "tozero" and low >= 0
        return cls(0 if from_zero else low - margin, high + margin, log, start, end)

    def __call__(self, values: Any) -> Array:
        with np.errstate(all="ignore"):
            at = np.log10(np.asarray(values, float)) if self.log else np.asarray(values, float)
        share = np.where(np.isfinite(at), (at - self.low) / (self.high - self.low), np.nan)
        return np.asarray(self.start + np.clip(share, -50, 50) * (self.end - self.start))

    def ticks(self) -> list[float]:
        if self.log:
            steps = (1, 2, 5) if self.high - self.low < 2.2 else (1,)
            powers = range(int(np.floor(self.low)), int(self.high) + 1)
            found = [step * 10.0**power for power in powers for step in steps]
            return [tick for tick in found if self.low <= np.log10(tick) <= self.high]
        rough = (self.high - self.low) / 6.5
        step = min(
            s for s in np.multiply([1, 2, 5, 10], 10 ** np.floor(np.log10(rough))) if s >= rough
        )
        return list(step * np.arange(np.ceil(self.low / step), np.floor(self.high / step) + 1))


def can_draw(figure: _Trace) -> bool:
    """Whether it is only numbers, as lines, markers and a map's cells on one pair of axes."""
    return all(
        (trace.get("type", "scatter") == "scatter" or _is_ours(trace))
        and not {"xaxis", "yaxis"} & trace.keys()
        and all(np.asarray(trace.get(name, "")).dtype.kind in "fiu" for name in "xy")
        for trace in figure["data"]
    )


def _is_ours(trace: _Trace) -> bool:
    """A map's cells, unless a user has restyled them."""
    colours = [str(stop[1]) for stop in trace.get("colorscale", ())]
    plain = colours and all(re.fullmatch("#[0-9a-f]{6}", colour) for colour in colours)
    return bool(trace["type"] == "heatmap" and plain and trace.get("zmax"))


def still(figure: _Trace) -> Html:
    layout, traces = figure.get("layout", {}), figure["data"]
    colours = [_colour(trace) or spare for trace, spare in zip(traces, cycle(SERIES))]
    key, top = _legend(traces, colours)
    height, axes = top + 250 + _BOTTOM, [layout.get(f"{name}axis", {}) for name in "xy"]
    xs, ys = (np.concatenate([[], *(trace[name] for trace in traces)]) for name in "xy")
    x = _Scale.of(axes[0], xs, _LEFT, _WIDTH - _RIGHT)
    y = _Scale.of(axes[1], ys, height - _BOTTOM, top)
    titles = [_words(axis.get("title", {}).get("text", "")) for axis in axes]
    box = {"x": x.start, "y": y.end, "width": x.end - x.start, "height": y.start - y.end}
    drawn = [part for pair in zip(traces, colours, strict=True) for part in _trace(*pair, x, y)]
    halo = {
        "stroke": "#fff",
        "stroke_width": 3,
        "stroke_linejoin": "round",
        "paint_order": "stroke",
    }
    notes = (
        _text(
            _words(note["text"]),
            x(10 ** note["x"] if x.log else note["x"]),
            y(note["y"]),
            colour=INK,
        )
        for note in layout.get("annotations", ())
        if note.get("xref") != "paper"
    )
    return tag(
        "svg",
        *_grid(x, y),
        _text(titles[0], (x.start + x.end) / 2, height - 10),
        tag("g", _text(titles[1], -(y.start + y.end) / 2, 10), transform="rotate(-90)"),
        tag(
            "svg", *drawn, tag("g", *notes, **halo), viewBox=" ".join(map(str, box.values())), **box
        ),  # it clips
        *key,
        viewBox=f"0 0 {_WIDTH} {height}",
        class_="cfs-drawing",
        role="img",
        aria_label=f"{titles[1]}, against {titles[0]}",
    )


def _grid(x: _Scale, y: _Scale) -> Iterator[Html]:
    for tick in x.ticks():
        yield _stroke([(x(tick), y.start), (x(tick), y.end)], RULE, 1)
        yield _text(number(round(tick, 12)), x(tick), y.start + 13)
    for tick in y.ticks():
        yield _stroke([(x.start, y(tick)), (x.end, y(tick))], RULE, 1)
        yield _text(number(round(tick, 12)), x.start - 5, y(tick), "end")
    yield _stroke([(x.start, y.end), (x.start, y.start), (x.end, y.start)], "#aab5c0", 1)


def cell_edges(values: Any) -> Array:
    """Of the cells about `values`, as plotly has them."""
    padded = np.pad(np.asarray(values, dtype=float), 1, "reflect", reflect_type="odd")
    return np.asarray((padded[1:] + padded[:-1]) / 2)


def _cells(trace: _Trace, x: _Scale, y: _Scale) -> Iterator[Html]:
    stops = [stop for stop, _ in trace["colorscale"]]
    parts = np.array([list(bytes.fromhex(colour[1:])) for _, colour in trace["colorscale"]])
    xs, ys, paths = x(cell_edges(trace["x"])), y(cell_edges(trace["y"])), dict[str, str]()
    for (j, i), z in np.ndenumerate(np.asarray(trace["z"]) / trace["zmax"]):
        colour = "#" + bytes(round(np.interp(z, stops, part)) for part in parts.T).hex()
        box = f"M{xs[i]:.0f} {ys[j]:.0f}H{xs[i + 1]:.0f}V{ys[j + 1]:.0f}H{xs[i]:.0f}z"
        paths[colour] = paths.get(colour, "") + box
    return (tag("path", d=d, fill=colour, stroke=colour) for colour, d in paths.items())


def _trace(trace: _Trace, colour: str, x: _Scale, y: _Scale) -> Iterator[Html]:
    if trace.get("type") == "heatmap":
        yield from _cells(trace, x, y)
        return
    points = np.column_stack([x(trace["x"]), y(trace["y"])])
    points[np.isnan(points).any(axis=1)] = np.nan
    mode, line, marker = trace.get("mode", "lines"), trace.get("line", {}), trace.get("marker", {})
    if trace.get("fill") == "toself":
        yield tag("path", d=svg_path(points) + "Z", fill=trace.get("fillcolor", colour))
    elif "lines" in mode:
        yield _stroke(points, colour, line.get("width", 2), line.get("dash"))
    if "markers" in mode and marker.get("opacity", 1):
        yield _dots(points, colour, marker)
    if "text" in mode:
        places = np.broadcast_to(trace.get("textposition", "top center"), len(points))
        for (px, py), text, place in zip(points, trace["text"], places, strict=False):
            side = ("right" in place) - ("left" in place)
            drop = 14 * (("bottom" in place) - ("top" in place))
            yield _text(_words(text), px + 9 * side, py + drop, ("middle", "start", "end")[side])


def _legend(traces: Sequence[_Trace], colours: Sequence[str]) -> tuple[list[Html], int]:
    """The key, and the height that it takes."""
    parts, left, row = [], _LEFT, 0
    for trace, colour in zip(traces, colours, strict=True):
        if not (trace.get("name") and trace.get("showlegend", True) and len(trace["x"])):
            continue
        name = _words(trace["name"])
        broad = sum(letter.isupper() or letter in "mw" for letter in name)
        width = 34 + round(6.6 * len(name) + 2.5 * broad)
        if left + width > _WIDTH and left > _LEFT:
            left, row = _LEFT, row + 1
        level, dash = 10 + _ROW * row, trace.get("line", {}).get("dash")
        ends = [(left, level), (left + 18, level)]
        if trace.get("fill"):
            parts.append(_stroke(ends, trace.get("fillcolor", colour), 12))
        elif "lines" in trace.get("mode", "lines"):
            parts.append(_stroke(ends, colour, 2, dash))
        else:
            parts.append(_dots(np.array([(left + 9, level)]), colour, {"size": 9}))
        parts.append(_text(name, left + 22, level, "start", INK))
        left += width
    return parts, 8 + _ROW * (row + bool(parts))


def _colour(trace: _Trace) -> str | None:
    colour = trace.get("line", {}).get("color") or trace.get("marker", {}).get("color")
    return colour if isinstance(colour, str) else None


def _stroke(points: Any, colour: str, width: float, dash: str | None = None) -> Html:
    style = {"stroke": colour, "stroke_width": width, "stroke_dasharray": _DASHES.get(dash or "")}
    return tag("path", d=svg_path(np.array(points)), fill="none", stroke_linejoin="round", **style)


def _dots(points: Array, colour: str, marker: _Trace) -> Html:
    """Each is a stroke of no length with round ends, which keeps hundreds of them small."""
    path = "".join(f"M{x:.1f} {y:.1f}h0" for x, y in points.tolist() if x == x)
    size, opacity = float(np.max(marker.get("size", 6))), np.max(marker.get("opacity", 1))
    if str(marker.get("symbol")).endswith("-open"):
        ring = f"m{-size / 2:g} 0a1 1 0 0 0 {size:g} 0a1 1 0 0 0 {-size:g} 0"
        return tag("path", d=path.replace("h0", ring), stroke=colour, fill="none", opacity=opacity)
    return tag(
        "path", d=path, stroke=colour, stroke_width=size, stroke_linecap="round", opacity=opacity
    )


def _text(text: str, x: Any, y: Any, anchor: str = "middle", colour: str = MUTED) -> Html:
    place = {"x": f"{float(x):.1f}", "y": f"{float(y) + 4:.1f}", "text_anchor": anchor}
    return tag("text", text, fill=colour, **place)


def _words(text: object) -> str:
    """Plotly's text, less its line breaks and escapes."""
    return html.unescape(re.sub("<br>", " ", str(text)))
