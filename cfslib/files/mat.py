"""MATLAB's files: numbers, text, cells and structures.

scipy's reader trusts the sizes that a file declares, so a damaged or hostile one can exhaust the
memory or crash the process. This one checks each size against the bytes that are there.
"""

import math
import os
import struct
import subprocess
import sys
import zlib
from collections.abc import Collection, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from cfslib.errors import InputError
from cfslib.files.raw import MB, check_size, inflate

MAX_MAT = 500 * MB  # nearly all of it mode shapes, which are passed over
MAX_UNPACKED = 40 * MB
_MAX_ARRAYS, _MAX_NUMBERS = 20_000, 1_000_000
_MATRIX, _COMPRESSED = 14, 15
_CELL, _STRUCT, _CHAR = 1, 2, 4
_NUMBERS = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8"}
_NUMBERS |= {12: "i8", 13: "u8", 16: "u1", 17: "u2", 18: "u4"}


def read_mat(data: bytes, names: Collection[str]) -> dict[str, Any]:
    """Those of `names` that the file holds: each a 2D or 3D array, a str, a list or a dict."""
    check_size(len(data), MAX_MAT)
    if data.startswith(b"MATLAB 7.3"):
        data = _from_hdf5(data, names)
    if data[126:128] not in (b"IM", b"MI"):
        raise InputError("file", "is not a MATLAB .mat file")
    try:
        return _Reader("<" if data[126:128] == b"IM" else ">").variables(data, names)
    except InputError:
        raise
    except (ValueError, LookupError, OverflowError, struct.error, zlib.error, RecursionError):
        raise InputError("file", "is cut short or damaged") from None


def _from_hdf5(data: bytes, names: Collection[str]) -> bytes:
    command = [sys.executable, "-P", str(Path(__file__).with_name("hdf.py")), *names]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    try:
        return subprocess.run(
            command, input=data, env=environment, capture_output=True, timeout=30, check=True
        ).stdout
    except (subprocess.SubprocessError, OSError) as error:
        cause = "is cut short or damaged, or its model is not plain numbers: save it with -v7"
        raise InputError("file", cause) from error


class _Reader:
    def __init__(self, order: str) -> None:
        self.order, self.arrays, self.numbers = order, 0, 0

    def variables(self, data: bytes, names: Collection[str]) -> dict[str, Any]:
        found, room = {}, MAX_UNPACKED
        for kind, body in self.elements(memoryview(data)[128:]):
            self.count(1, 0)
            if kind == _COMPRESSED:
                start = zlib.decompressobj().decompress(body[:4096], 256)
                if self.name(memoryview(start)[8:]) not in names:
                    continue
                plain = inflate(bytes(body), room)
                room -= len(plain)
                ((kind, body),) = islice(self.elements(memoryview(plain)), 1)
            if kind == _MATRIX and (name := self.name(body)) in names:
                found[name] = self.array(name, body)
        return found

    def name(self, body: memoryview) -> str:
        return bytes(list(islice(self.elements(body), 3))[2][1]).decode("latin-1")

    def count(self, arrays: int, numbers: int) -> None:
        self.arrays, self.numbers = self.arrays + arrays, self.numbers + numbers
        if self.arrays > _MAX_ARRAYS or self.numbers > _MAX_NUMBERS:
            raise InputError("file", "holds too much to be a strip model")

    def elements(self, data: memoryview) -> Iterator[tuple[int, memoryview]]:
        at = 0
        while at < len(data):
            kind, size = struct.unpack_from(f"{self.order}II", data, at)
            if kind >> 16:  # Four bytes or fewer share the tag.
                yield kind & 0xFFFF, data[at + 4 : at + 4 + min(kind >> 16, 4)]
                at += 8
                continue
            if at + 8 + size > len(data):
                raise ValueError
            yield kind, data[at + 8 : at + 8 + size]
            at += 8 + size + (0 if kind == _COMPRESSED else -size % 8)

    def values(self, element: tuple[int, memoryview]) -> Any:
        values = np.frombuffer(element[1], self.order + _NUMBERS[element[0]])
        self.count(0, len(values))
        return values

    def array(self, name: str, body: memoryview) -> Any:
        self.count(1, 0)
        if not len(body):
            return np.zeros((0, 0))
        parts = self.elements(body)
        flags, shape, _ = map(self.values, islice(parts, 3))
        kind, is_complex = int(flags[0]) & 0xFF, int(flags[0]) & 0x800
        if kind == _CELL:
            return [self.array(name, cell) for _, cell in parts]
        if kind == _STRUCT:
            sizes, packed = islice(parts, 2)
            size, text = int(self.values(sizes)[0]), self.values(packed).tobytes().decode("latin-1")
            keys = (text[at : at + size].partition("\0")[0] for at in range(0, len(text), size))
            return {k: self.array(name, cell) for k, (_, cell) in zip(keys, parts, strict=False)}
        if is_complex or not (kind == _CHAR or 6 <= kind <= 15):
            raise InputError(name, "must hold plain real numbers")
        (values,) = map(self.values, islice(parts, 1))
        if kind == _CHAR:
            return "".join(chr(int(code) & 0x7F) for code in values[:100])
        if len(shape) > 3 or math.prod(shape.tolist()) != len(values):
            raise ValueError
        with np.errstate(invalid="ignore"):
            return values.astype(float).reshape(
                shape.astype(int) if len(values) else (0, 0), order="F"
            )
