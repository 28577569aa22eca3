import cfslib as cfs
from cfslib import ui
from cfslib.ui import charts
from cfslib.units import show

section, steel = ui.SectionInput(["lipped_channel", "hat"]), ui.SteelInput()
force = ui.Number("P", "Compression", 50e3, "force", limits=(1, 1e7), slider=(1e3, 2e5))


def compute(state):
    shape = section.read(state)
    return shape, cfs.signature_curve(shape, steel.read(state), cfs.Load(P=state["P"]))


def answer(result, units):
    return f"Area {show(result[0].properties.A, 'area', units)}"


def curve(result, units):
    lengths = charts.in_units(result[1].half_wavelengths, "length", units)
    return charts.chart(
        [charts.line(lengths, result[1].factors)],
        charts.axis("Half-wavelength", "length", units, log=True),
        charts.axis("Load factor", span=(0, 10)),
    )


page = ui.Page(
    "My page",
    inputs=[section, steel, ui.Group("Load", [force])],
    compute=compute,
    answer=answer,
    panels=[
        ui.Panel("Section", lambda result, units: ui.section_drawing(result[0], units), width=4),
        ui.Panel("Signature curve", curve, width=8),
    ],
)
