"""Coverage-guided fuzzing of one reader, which may raise nothing but `InputError`.

    pip install atheris
    python -m benchmarks.fuzz drawing --seconds 180

A file that breaks a reader is written to the current folder, as crash-….
"""

import argparse
import io
import math
import sys
import tempfile
import warnings
import zipfile
from contextlib import suppress
from pathlib import Path

TESTS = Path(__file__).parents[1] / "tests" / "files"
READERS = ("schedule", "sheet", "drawing", "lines", "points", "cufsm", "class", "design")


def target(name):
    """A function that reads bytes, and the files to start from."""
    from cfslib.course.class_list import read_class
    from cfslib.files import designs, dxf, points, read_cufsm, read_table, schedule, write_cufsm
    from cfslib.files.drawing import interpret
    from cfslib.files.grid import write_csv, write_xlsx
    from cfslib.files.members import case_of
    from cfslib.files.paths import Piece
    from cfslib.files.raw import decode

    def files(pattern):
        return [path.read_bytes() for path in sorted(TESTS.glob(pattern))]

    def table(data):
        for row in read_table(data, 100).rows:
            case_of(row)

    book = zipfile.ZipFile(io.BytesIO(write_xlsx(schedule.template(), "A")))
    part = "xl/worksheets/sheet1.xml"

    def sheet(data):  # Inside the archive, or its checksum would refuse every change.
        with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
            for entry in book.namelist():
                archive.writestr(entry, data if entry == part else book.read(entry))
        table(file.getvalue())

    def entities(data):  # The rest of a drawing is ezdxf's, and a hundred times as long.
        return data[data.index(b"ENTITIES") :].partition(b"\n")[2].partition(b"  0\nENDSEC")[0]

    def drawing(data):
        if not dxf.is_dxf(data):
            data = b"0\nSECTION\n2\nENTITIES\n%s0\nENDSEC\n0\nEOF\n" % data
        found = dxf.read_dxf(data)
        shape = found.chosen(1)
        points.section_of(shape.corners, shape.t or 1, shape.closed)
        found.chosen()

    def lines(data):  # On a coarse grid, so that lines often meet, overlap and double back.
        pieces, pen = [], 0j
        for place, how in zip(data[:120:2], data[1:120:2], strict=False):
            start, pen = pen, complex(place % 16, place // 16)
            sweep = (0, 0, 0, 0, 1, -1, 2, -2, 3, 3.999)[how % 10] * math.pi / 2
            if how < 220 and start != pen:
                pieces.append(Piece(start, pen, sweep, "AB"[how > 180]))
        for shape in interpret(pieces, [], "mm", []).shapes:
            shape.summary()
            if not shape.problem:
                points.section_of(shape.corners, shape.t or 0.1, shape.closed)

    def listed(data):
        text = decode(data, "points")
        points.unit_named(text)
        points.section_of(points.read_corners(text), 1)

    def design(data):
        designs.read_link(data.decode("latin-1")) if data[:1] == b"#" else designs.read_design(data)

    drawings, models = files("inputs/*.dxf"), files("inputs/*.mat")
    saved = files("saved/e*.json")
    return {
        "schedule": (table, [*files("inputs/schedule*.csv"), write_csv(schedule.template())]),
        "sheet": (sheet, [book.read(part)]),
        "drawing": (drawing, [*map(entities, drawings), *files("inputs/dxf_block.dxf")]),
        "lines": (lines, [bytes([15, 0, 31, 0, 17, 0, 241, 0, 240, 0, 0, 0])]),
        "points": (listed, [*files("inputs/points*"), b"9,0\n0,0,R2\n0,9"]),
        "cufsm": (lambda data: write_cufsm(read_cufsm(data)), models),
        "class": (read_class, files("inputs/class*")),
        "design": (design, [*saved, designs.write_link(designs.read_design(saved[0])).encode()]),
    }[name]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reader", choices=READERS)
    parser.add_argument("--seconds", type=int, default=180)
    options = parser.parse_args()

    import atheris

    with atheris.instrument_imports(include=["cfslib"], enable_loader_override=False):
        read, seeds = target(options.reader)
    from cfslib import InputError

    def attempt(data):
        with suppress(InputError):
            read(data)

    warnings.simplefilter("error", RuntimeWarning)
    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(seeds):
            Path(corpus, str(number)).write_bytes(seed)
        limits = [f"-max_total_time={options.seconds}", "-timeout=30", "-rss_limit_mb=1500"]
        atheris.Setup([sys.argv[0], corpus, *limits], attempt)
        atheris.Fuzz()


if __name__ == "__main__":
    main()
