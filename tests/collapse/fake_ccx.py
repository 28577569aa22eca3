"""Stands in for CalculiX. FAKE_LOADS lists the loads to print, in kN, then "stall", "crash" or
"hang". What follows a "|" is for the run with inertia.

With FAKE_LOG, each run adds its yield stress to that file and scales the loads by a hundredth of
it; the run whose number is FAKE_HANG hangs.
"""

import os
import sys
import time
from pathlib import Path

deck = Path("job.inp").read_text()
nodes = deck.split("*NODE, NSET=WALLS\n")[1].split("*")[0].count("\n")
elements = deck.split("ELSET=BRICKS\n")[1].split("*")[0].count("\n") // 2
stress = os.environ.get("FAKE_STRESS", "400")
scale = 1.0
if log := os.environ.get("FAKE_LOG"):
    fy = round(float(deck.split("*PLASTIC\n")[1].split(",")[0]), -1)
    scale = fy / 100
    with open(log, "a") as file:
        file.write(f"{fy:g}\n")
        file.flush()
        if os.lseek(file.fileno(), 0, os.SEEK_CUR) == 4 * int(os.environ.get("FAKE_HANG", 0)):
            Path(f"{log}.pid").write_text(str(os.getpid()))
            time.sleep(120)

for step, word in enumerate(os.environ["FAKE_LOADS"].split("|")["*DYNAMIC" in deck].split(), 1):
    if word == "stall":
        print(" *ERROR: increment size smaller than minimum")
        sys.exit(201)
    if word == "crash":
        sys.exit(3)
    if word == "hang":
        time.sleep(120)
    with open("job.dat", "a") as results:
        for what, name, rows in (
            ("displacements", "WALLS", "1 0 1.0-100 0\n" * nodes),
            ("stresses", "BRICKS", f"1 1 0 0 {stress} 0 0 0\n" * 8 * elements),
            ("displacements", "DRIVEN", f"1 0 0 {step}\n"),
            ("forces", "GAUGE", f"1 0 0 {scale * float(word)}E3\n"),
        ):
            results.write(f"\n {what} (x,y,z) for set {name} and time {step}\n\n{rows}")
