"""Time and memory of `cfslib check`, against the number of rows.

python -m benchmarks.schedule [ROWS ...] [--loads N]
"""

import argparse
import random
import sys
import tempfile
import time
from pathlib import Path
from subprocess import DEVNULL

import psutil

from cfslib.files.grid import write_csv

HEADER = ["name", "shape", "depth (mm)", "width (mm)", "lip (mm)", "t (mm)", "r (mm)", "fy (MPa)"]
HEADER += ["length (mm)", "P (kN)", "Mx (kN m)"]


def rows(count: int, loads: int) -> list[list[object]]:
    """Beam-columns in shuffled order, each member under `loads` different loads."""
    chance, made = random.Random(0), []
    while len(made) < count:
        ranges = ((120, 300), (50, 90), (14, 24), (1.2, 3), (2, 4))
        sizes = [round(chance.uniform(*span), 2) for span in ranges]
        member = ["lipped_channel", *sizes, 350, chance.randrange(1500, 5000)]
        made += [[*member, chance.randrange(5, 60), chance.randrange(1, 6)] for _ in range(loads)]
    chance.shuffle(made)
    return [[f"M{number}", *row] for number, row in enumerate(made[:count])]


def measure(count: int, loads: int) -> tuple[float, float, float]:
    """Wall seconds, processor seconds and peak MB, of the command and its workers together."""
    with tempfile.TemporaryDirectory() as folder:
        source, results = Path(folder, "schedule.csv"), Path(folder, "results.csv")
        source.write_bytes(write_csv([HEADER, *rows(count, loads)]))
        start, peak, used = time.perf_counter(), 0, {}
        command = [sys.executable, "-m", "cfslib", "check", str(source), "-o", str(results)]
        process = psutil.Popen(command, stderr=DEVNULL)
        while process.poll() is None:
            try:
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
                used |= {member.pid: sum(member.cpu_times()[:2]) for member in family}
            except psutil.NoSuchProcess:
                continue
            time.sleep(0.2)
        seconds, lines = time.perf_counter() - start, results.read_text("utf-8").splitlines()
    if len(lines) != count + 1 or any(",error," in line for line in lines[1:]):
        raise RuntimeError("not every row was checked")
    return seconds, sum(used.values()), peak / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", type=int, default=[1000, 10_000])
    parser.add_argument("--loads", type=int, default=10, help="rows that share a member")
    arguments = parser.parse_args()
    print("| Rows | Wall (s) | Processor (s) | Processor a row (ms) | Peak memory (MB) |")
    for count in arguments.rows:
        wall, processor, memory = measure(count, arguments.loads)
        each = 1e3 * processor / count
        print(
            f"| {count:,} | {wall:.0f} | {processor:.0f} | {each:.1f} | {memory:.0f} |", flush=True
        )


if __name__ == "__main__":
    main()
