"""Holes, shear and bearing in a schedule."""

import math

import pytest
from pytest import approx

import cfslib as cfs
from cfslib.files import schedule
from cfslib.files.columns import read_table
from cfslib.units import INCH, KIP, KSI


def outcome(headings, cells, shape="600S162-54"):
    header = f"Size,Fy (ksi),E (ksi),Span (ft),Ky,Kt,format,{headings}"
    text = f"{header}\n{shape},50,29500,8,0,0,ASD,{cells}"
    return schedule.check(read_table(text.encode(), 5), jobs=1)[0]


@pytest.mark.parametrize(
    ("headings", "cells", "shape", "pounds", "governs"),
    [
        ("V (lb)", "1", "600S162-54", 2822, "shear"),
        ("Shear (lb),Punched", "1,yes", "600S162-54", 1947, "shear"),
        ("Va (lb)", "1", "600S162-54P", 1947, "shear"),
        (
            "V (lb),hole depth (in),hole length (in),hole spacing (in)",
            "1,1.5,4,24",
            "600S162-54",
            1947,
            "shear",
        ),
        (
            "Reaction (lb),Bearing (in),Bearing case,Fastened",
            "1,3.5,EOF,yes",
            "600S162-54",
            909,
            "web crippling",
        ),
    ],
)
def test_a_web_has_the_sfias_strengths(headings, cells, shape, pounds, governs):
    found = outcome(headings, cells, shape)
    assert (found.design, found.governs) == (approx(pounds, rel=0.003), governs)


def test_shear_and_a_reaction_interact_with_the_moment():
    member = cfs.Member(cfs.stud("600S162-54"), cfs.Steel(50 * KSI, 29_500 * KSI), 2400, Ky=0, Kt=0)
    Mnlo = cfs.strength(member, cfs.Load(Mx=1)).value("Mnl") / (KIP * INCH)
    shear = outcome("Mx (kip in),V (kip)", "12,2")
    assert 1 / shear.design == approx(math.hypot(12 * 1.67 / Mnlo, 2 / 2.822), rel=0.003)
    assert "Web crippling, deflection and connections are not checked." in shear.assumptions
    bearing = outcome("Mx (kip in),Reaction (kip),Bearing (in),Bearing case", "20,1.4,3.5,IOF")
    expected = (0.91 * 1.4 / (1.65 * 1.713) + 20 / Mnlo) * 1.7 / 1.33
    assert (1 / bearing.design, bearing.governs) == (
        approx(expected, rel=0.003),
        "bending with crippling",
    )


@pytest.mark.parametrize(
    ("headings", "cells", "column"),
    [
        ("Reaction (kN),Bearing case", "1,EOF", "bearing"),
        ("P (kN),holes,method", "1,yes,ec3", "holes"),
        ("V (kN),method", "1,ec3", "method"),
        ("P (kN),hole depth (mm)", "1,40", "hole_length"),
        ("P (kN),holes,hole depth (mm)", "1,no,40", "holes"),
    ],
)
def test_a_row_that_leaves_doubt_is_not_checked(headings, cells, column):
    found = outcome(headings, cells)
    assert (found.status, found.column) == ("error", column)
