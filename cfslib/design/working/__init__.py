"""The working: numbers that remember their formula, and the steps that record them."""

from cfslib.design.working.steps import OFF, Step, Steps, Working

__all__ = ["OFF", "Step", "Steps", "Working"]
