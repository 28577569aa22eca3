"""The lines and arcs that a DXF drawing shows, wherever in its blocks and layers they lie."""

import io
import logging
import math
import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from cfslib.errors import InputError
from cfslib.files.drawing import Drawing, interpret
from cfslib.files.paths import Piece
from cfslib.files.raw import MB, check_size, decode

MAX_DXF = 2 * MB  # parsed, a drawing may take 60 times its size
MAX_PIECES = 20_000  # blocks within blocks multiply
_BINARY = b"AutoCAD Binary DXF"
_UNITS = {1: "in", 4: "mm"}  # by $INSUNITS; templates often declare others that were never meant
_NOTES = re.compile(
    r"(?<![a-z])(dims?|dimensions?|text|anno|annotations?|notes?|hatch|defpoints)(?![a-z])", re.I
)
_UNREAD = {"REGION", "3DSOLID", "BODY", "MESH", "SURFACE", "MLINE", "ACAD_PROXY_ENTITY"}
_CHORDS = 64  # to a spline or an ellipse


def is_dxf(data: bytes) -> bool:
    return data.startswith(_BINARY) or b"SECTION" in data[:2000].replace(b"\0", b"").split()


def read_dxf(data: bytes) -> Drawing:
    check_size(len(data), MAX_DXF)
    text = "" if data.startswith(_BINARY) else decode(data, "a DXF drawing")
    if not is_dxf(data):
        raise InputError("file", "is not a DXF drawing")
    from ezdxf.document import Drawing as Document
    from ezdxf.lldxf.tagger import binary_tags_loader

    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    try:
        if text:
            tidy = "\n".join(line.strip() for line in text.strip().splitlines())
            document = Document.read(io.StringIO(tidy + "\n"))
        else:
            document = Document.load(binary_tags_loader(data))
        sheet = _Sheet(document)
        with np.errstate(all="ignore"):
            sheet.add(document.modelspace())
        unit = _UNITS.get(document.header.get("$INSUNITS", 0), "")
    except InputError:
        raise
    except Exception as error:  # ezdxf raises many kinds on a damaged file.
        raise InputError("file", "is cut short or damaged") from error
    notes = [
        f"{what} were left out: {', '.join(sorted(names)):.200}."
        for what, names in sheet.left_out.items()
    ]
    return interpret(sheet.pieces, sheet.marks, unit, notes)


class _Sheet:
    def __init__(self, document: Any) -> None:
        self.hidden = {
            layer.dxf.name.lower()
            for layer in document.layers
            if layer.is_frozen() or layer.is_off()
        }
        self.pieces: list[Piece] = []
        self.marks: list[complex] = []
        self.left_out: dict[str, set[str]] = {}
        self.work = 0

    def count(self, work: int) -> None:
        self.work += work
        if self.work > MAX_PIECES:
            raise InputError("file", "holds too much: copy the section to a drawing of its own")

    def add(self, entities: Iterable[Any], inherited: str = "0", depth: int = 0) -> None:
        for entity in entities:
            self.count(1)
            kind = entity.dxftype()
            if kind in _UNREAD:
                cause = f"holds a {kind}, which cannot be read: EXPLODE it, or freeze its layer"
                if entity.dxf.is_supported("layer") and entity.dxf.layer.lower() not in self.hidden:
                    raise InputError("file", cause)
            if not entity.dxf.is_supported("invisible") or entity.dxf.invisible:
                continue
            layer = inherited if entity.dxf.layer == "0" else entity.dxf.layer
            if layer.lower() in self.hidden:
                self.left_out.setdefault("Frozen or hidden layers", set()).add(layer)
            elif _NOTES.search(layer):
                self.left_out.setdefault("Layers of notes", set()).add(layer)
            elif kind == "INSERT":
                self.insert(entity, layer, depth)
            elif kind in ("TEXT", "MTEXT"):
                self.marks.append(complex(entity.dxf.insert.x, entity.dxf.insert.y))
            else:
                self.keep(_pieces(entity), layer)

    def insert(self, entity: Any, layer: str, depth: int) -> None:
        block = entity.block()
        if block is None or block.block_record.is_xref:
            raise InputError("file", f"lacks its block {entity.dxf.name!r:.40}: BIND it first")
        if depth > 10:
            raise InputError("file", "has blocks nested over 10 deep")
        self.count(entity.mcount)

        def lost(part: Any, reason: str) -> None:
            if part.dxftype() in (*_UNREAD, "INSERT", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE"):
                raise InputError("file", f"has a {part.dxftype()} in a block: EXPLODE it")

        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            self.add(copy.virtual_entities(skipped_entity_callback=lost), layer, depth + 1)

    def keep(self, pieces: list[Piece], layer: str) -> None:
        self.count(len(pieces))
        for piece in pieces:
            if not all(abs(value) < 1e12 for value in (*piece[:3], piece.width)):
                raise InputError("file", "has a coordinate that is not finite, or is over 1e12")
            if abs(piece.end - piece.start) > 1e-9 * max(1, abs(piece.start) / 1e3):
                self.pieces.append(piece._replace(layer=layer))


def _pieces(entity: Any) -> list[Piece]:
    """None for what only annotates: dimensions, leaders, hatches and points."""
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LINE":
        return _chords([dxf.start, dxf.end])
    if kind == "ELLIPSE":
        return _chords(list(entity.vertices(entity.params(_CHORDS + 1))))
    if kind == "SPLINE":
        if max(len(entity.fit_points), len(entity.control_points)) > 200 or dxf.degree > 11:
            raise InputError("file", "has a spline of over 200 points: convert it to a polyline")
        return _chords(list(entity.construction_tool().approximate(_CHORDS)))
    if kind in ("ARC", "CIRCLE"):
        first = math.radians(dxf.start_angle) if kind == "ARC" else 0.0
        sweep = math.radians((dxf.end_angle - dxf.start_angle) % 360 if kind == "ARC" else 0)
        count = 1 if 0 < sweep < 4 else 2
        step = (sweep or 2 * math.pi) / count
        angles = [first + k * step for k in range(count + 1)]
        centre = complex(dxf.center.x, dxf.center.y)
        points = [centre + abs(dxf.radius) * complex(math.cos(a), math.sin(a)) for a in angles]
        return _as_seen(entity, [Piece(a, b, step) for a, b in pairwise(points)])
    if kind == "LWPOLYLINE":
        rows = [(x, y, b, w or dxf.const_width) for x, y, b, w in entity.get_points("xybs")]
    elif kind == "POLYLINE":
        if not (entity.is_2d_polyline or entity.is_3d_polyline):
            raise InputError("file", "holds a mesh, which cannot be read: freeze its layer")
        vertices = [v.dxf for v in entity.vertices if not v.dxf.flags & 16]  # a spline's frame
        if entity.is_3d_polyline:
            return _chords([v.location for v in vertices + vertices[: entity.is_closed]])
        width = dxf.default_start_width
        rows = [(v.location.x, v.location.y, v.bulge, v.start_width or width) for v in vertices]
    else:
        return []
    pieces = [
        Piece(complex(*a[:2]), complex(*b[:2]), 4 * math.atan(a[2]), width=float(a[3]))
        for a, b in pairwise(rows + rows[: entity.is_closed])
    ]
    return _as_seen(entity, pieces)


def _chords(points: list[Any]) -> list[Piece]:
    for a, b in pairwise(points):
        if abs(b.z - a.z) > 1e-6 * (b - a).magnitude:
            raise InputError("file", "has a line that leaves the x-y plane: FLATTEN the drawing")
    return [Piece(complex(a.x, a.y), complex(b.x, b.y)) for a, b in pairwise(points)]


def _as_seen(entity: Any, pieces: list[Piece]) -> list[Piece]:
    """A mirrored entity is stored as seen from behind."""
    *tilt, up = entity.dxf.extrusion
    if not math.hypot(*tilt) <= 1e-9:
        raise InputError("file", "has a curve that leaves the x-y plane: FLATTEN the drawing")
    if up > 0:
        return pieces
    return [
        p._replace(start=-p.start.conjugate(), end=-p.end.conjugate(), sweep=-p.sweep)
        for p in pieces
    ]
