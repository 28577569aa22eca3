"""Nonlinear collapse analysis of a member, by an external finite element solver."""

from cfslib.collapse.model import Model, Options
from cfslib.collapse.stored import stored as stored_run
from cfslib.collapse.study import sweep as imperfection_sweep

__all__ = ["Model", "Options", "imperfection_sweep", "stored_run"]
