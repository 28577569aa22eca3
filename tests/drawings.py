"""DXF files, drawn by ezdxf."""

import cmath
import io
import math

import ezdxf

QUARTER = math.tan(math.pi / 8)
# A channel, 200 by 70 on its centreline, with bends of radius 5 and 10.
CHANNEL = [(70, 0, 0), (5, 0, -QUARTER), (0, 5, 0), (0, 190, -QUARTER), (10, 200, 0), (70, 200, 0)]
CHANNEL_LENGTH = 65 + 185 + 60 + math.pi / 2 * 15


def written(document, binary=False):
    file = io.BytesIO() if binary else io.StringIO()
    document.write(file, "bin" if binary else "asc")
    return file.getvalue() if binary else file.getvalue().encode()


def face(corners, offset, closed=False):
    """Vertices and bulges of the line `offset` to the left of `corners`, each (x + iy, radius)."""
    vertices = []
    for index, (point, radius) in enumerate(corners):
        before, after = corners[index - 1][0], corners[(index + 1) % len(corners)][0]
        into, out = ((b - a) / abs(b - a) for a, b in ((before, point), (point, after)))
        if not closed and index in (0, len(corners) - 1):
            vertices.append((point + 1j * offset * (into if index else out), 0))
            continue
        turn = cmath.phase(out / into)
        point += 1j * offset * (into + out) / (1 + math.cos(turn))
        own = radius and radius - offset * math.copysign(1, turn)
        back = own * math.tan(abs(turn) / 2)
        vertices += [(point - back * into, math.tan(turn / 4))] * (own > 1e-9)
        vertices.append((point + back * out, 0))
    return [(point.real, point.imag, bulge) for point, bulge in vertices]


def outline(corners, t):
    return face(corners, t / 2) + face(corners[::-1], t / 2)


def dxf(*polylines, closed=False, units=4, binary=False, loose=False, **attributes):
    document = ezdxf.new(units=units)
    for vertices in polylines:
        document.modelspace().add_lwpolyline(vertices, "xyb", close=closed, dxfattribs=attributes)
    if loose:
        document.modelspace().add_line((70, 0.5), (70, 20))
    return written(document, binary)
