"""Reads a callout. One parser serves every field, file and command."""

from fits.calc.callout.parser import LONGEST, lookalike, parse_callout
from fits.calc.callout.result import Callout

__all__ = ["LONGEST", "Callout", "lookalike", "parse_callout"]
