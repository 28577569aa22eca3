"""A buckled length of member, in three dimensions."""

import numpy as np

from cfslib.buckling.strips.shape import BuckledShape
from cfslib.display.charts import FONT, Figure
from cfslib.display.theme import MUTED, mode_colour
from cfslib.sections.centreline import Array, Centreline
from cfslib.units import System, show

_LONGEST = 5.0  # times the section's size; a longer member is foreshortened, to stay visible
_MOST_WAVES = 7


def member_figure(shape: BuckledShape, mode: str = "", units: System = "chosen") -> Figure:
    """Some half-waves of `shape`, coloured by how far each point moves. A drag turns it."""
    size = shape.line.size
    repeats = 1
    if shape.waves.terms == (1,) and shape.waves.ends == "pinned":
        repeats = int(np.clip(round(4 * size / shape.length), 1, _MOST_WAVES))
    length = repeats * shape.length
    waves = repeats * max(shape.waves.terms)
    z = np.linspace(0, length, int(np.clip(8 * waves, 24, 160)) + 1)
    amplitude = min(size / 9, shape.length / 4)
    samples = 3 if len(shape.line.points) < 60 else 2
    buckled = shape.surface(z, amplitude, samples)
    moved = np.linalg.norm(buckled - shape.surface(z, 0.0, samples), axis=2) / amplitude
    return surface_figure(shape.line, z, buckled, moved, mode, units)


def surface_figure(
    line: Centreline,
    z: Array,
    buckled: Array,
    moved: Array,
    mode: str,
    units: System,
    longest: float = _LONGEST,
) -> Figure:
    """The `buckled` points of the section at each of `z`, coloured by how far each `moved`."""
    size, length = line.size, float(z[-1])
    shown = min(length, longest * size)
    across = (buckled - line.points.mean(axis=0)) / size
    along = np.broadcast_to(z[:, None] / length * shown / size, moved.shape)
    surface: Figure = {
        "type": "surface",
        "x": along.round(4),
        "y": -across[..., 0].round(4),  # so that the near end is seen as the section is drawn
        "z": across[..., 1].round(4),
        "surfacecolor": moved.round(2),
        "colorscale": [[0, "#dfe5eb"], [1, mode_colour(mode)]],
        "showscale": False,
        "hoverinfo": "skip",
        "lighting": {"ambient": 0.8, "diffuse": 0.3, "specular": 0.05, "fresnel": 0.05},
        "contours": {name: {"highlight": False} for name in "xyz"},
    }
    ends = {
        "type": "scatter3d",
        "mode": "lines",
        **{name: _edges(np.asarray(surface[name])) for name in "xyz"},
        "line": {"color": "#3d4a57", "width": 3},
        "hoverinfo": "skip",
    }
    spans = np.array([np.nanmax(surface[n]) - np.nanmin(surface[n]) for n in "xyz"])
    scene = {
        **{f"{name}axis": {"visible": False} for name in "xyz"},
        "aspectmode": "manual",
        "aspectratio": dict(zip("xyz", 2.05 * spans / np.linalg.norm(spans), strict=True)),
        "camera": {
            "eye": {"x": -1.45, "y": -1.35, "z": 0.65},
            "center": {"x": -0.25, "y": 0, "z": -0.1},
        },
        "dragmode": "turntable",
    }
    text = f"{show(length, 'length', units, 3)} long" + (
        ", foreshortened" if shown < length else ""
    )
    caption = {"text": text, "x": 0, "y": 0, "xref": "paper", "yref": "paper", "showarrow": False}
    layout = {
        "height": 320,
        "meta": "solid",  # a page draws it without WebGL
        "scene": scene,
        "uirevision": "member",  # keeps the user's view through a redraw
        "annotations": [caption],
        "showlegend": False,
        "margin": dict.fromkeys("lrtb", 0),
        "font": {**FONT, "color": MUTED},
    }
    return {"data": [surface, ends], "layout": layout}


def _edges(grid: np.ndarray) -> np.ndarray:
    """The four sides of a grid, as one broken line."""
    gap = [np.nan]
    return np.concatenate([grid[0], gap, grid[-1], gap, grid[:, 0], gap, grid[:, -1]])
