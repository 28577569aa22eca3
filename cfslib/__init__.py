"""Buckling and strength of cold-formed steel members, in N, mm and MPa.

The names below are the public interface; docs/library.md describes them.
"""

from cfslib import moved as moved
from cfslib.buckling.critical import critical, member_buckling
from cfslib.buckling.signature import signature_curve
from cfslib.collapse.job import simulate
from cfslib.design.beam_columns.surface import strength_surface
from cfslib.design.effective_width.section import effective_section
from cfslib.design.local_distortional.methods import ld_interaction, ld_strength
from cfslib.design.method import Method, Result
from cfslib.design.registry import methods, register, strength
from cfslib.design.working import Working
from cfslib.errors import InputError
from cfslib.evidence.reliability import Calibration
from cfslib.explore.lightest import lightest
from cfslib.loads import Load
from cfslib.materials import Steel
from cfslib.member import Member
from cfslib.restraints import Hold, Spring, Tie
from cfslib.sections.catalogue import catalogued, designators, stud, stud_designators, usual_steel
from cfslib.sections.holes import Holes
from cfslib.sections.section import Section
from cfslib.sections.shapes import (
    angle,
    hat,
    lipped_channel,
    lipped_z,
    plain_channel,
    plain_z,
    rack,
    sigma,
    web_flange_stiffened_channel,
    web_stiffened_channel,
)
from cfslib.sections.tubes import chs, ehs
from cfslib.units import set_units

__all__ = [
    "Calibration",
    "Hold",
    "Holes",
    "InputError",
    "Load",
    "Member",
    "Method",
    "Result",
    "Section",
    "Spring",
    "Steel",
    "Tie",
    "Working",
    "angle",
    "catalogued",
    "chs",
    "critical",
    "designators",
    "effective_section",
    "ehs",
    "hat",
    "ld_interaction",
    "ld_strength",
    "lightest",
    "lipped_channel",
    "lipped_z",
    "member_buckling",
    "methods",
    "plain_channel",
    "plain_z",
    "rack",
    "register",
    "set_units",
    "sigma",
    "signature_curve",
    "simulate",
    "strength",
    "strength_surface",
    "stud",
    "stud_designators",
    "usual_steel",
    "web_flange_stiffened_channel",
    "web_stiffened_channel",
]
