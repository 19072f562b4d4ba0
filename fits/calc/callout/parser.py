"""Decides which kind of callout a text is."""

from dataclasses import replace
from typing import NamedTuple

from core import exact
from core.errors import Refusal
from fits.calc.callout import classes, figures, general, lookalikes, other_kinds, spelling
from fits.calc.callout.result import Callout
from fits.calc.class_table import Tables
from fits.calc.limits import ZERO, CalloutError, Feature, Tolerance

LONGEST = 200


class _Side(NamedTuple):
    tolerances: tuple[Tolerance, ...]
    states_unit: bool
    warnings: tuple[str, ...]


def parse_callout(text: str, *, unit: str = "mm", tables: Tables | None = None, stored: bool = False) -> Callout:
    """`unit` holds where the text states none. `tables` adds a company's own to the shipped ones.

    A `stored` callout gives the limits that it was stored with, even if it is a look-alike such as 4-M8.
    Whatever the text, the only error is CalloutError.
    """
    text = text.strip()
    if len(text) > LONGEST:
        raise CalloutError(f"A callout has at most {LONGEST} characters.")
    plain = spelling.plain(text)
    # Spelt as an x, a times sign would pass for the class.
    if not stored and (mistake := lookalike(text, unit) if "×" in text else _lookalike(plain, unit)):
        raise CalloutError(mistake)
    try:
        sides = [_side(side, unit, {} if tables is None else tables) for side in plain.split("//")]
    except Refusal as refusal:
        raise CalloutError(other_kinds.seems_to_be(plain) or str(refusal)) from None
    if len(sides) == 1:
        return Callout(text, *sides[0])
    stated = [side.tolerances[0].unit for side in sides if side.states_unit]
    if len(set(stated)) > 1:
        raise CalloutError(f"The hole is in {stated[0]} and the shaft in {stated[-1]}. Give both in one unit.")
    parts = _hole_and_shaft([part for side in sides for part in side.tolerances], stated[0] if stated else unit)
    # A unit on one side covers the other.
    warnings = (each for side in sides if side.states_unit or not stated for each in side.warnings)
    return Callout(text, parts, bool(stated), tuple(warnings))


def lookalike(text: str, unit: str = "mm") -> str:
    """What the text seems to be, if it would be misread as a class or a range; otherwise empty."""
    return _lookalike(spelling.plain(text.replace("×", " x ")), unit)


def _lookalike(plain: str, unit: str) -> str:
    if not lookalikes.POSSIBLE.search(plain):
        return ""
    found = (lookalikes.refusal(*spelling.without_mark(side), unit) for side in plain.split("//"))
    return next(filter(None, found), "")


def _side(text: str, unit: str, tables: Tables) -> _Side:
    mark, text = spelling.without_mark(text)
    if not text:
        raise CalloutError(f"The callout is empty. {figures.EXAMPLES}")
    found, states_unit = general.read(text, mark) or classes.read(text, tables), True
    if not found:
        try:
            tolerance, states_unit = figures.read(text, unit, is_diameter=mark == spelling.DIAMETER)
        except Refusal as refusal:
            raise CalloutError(classes.near_miss(text) or str(refusal)) from None
        found = (tolerance,)
    for each in found:
        if max(abs(each.min or ZERO), abs(each.max or ZERO)) >= exact.LARGEST:
            raise CalloutError("A limit is too large for a size.")
    return _Side(found, states_unit, lookalikes.warnings(mark, text, found[0], states_unit=states_unit))


def _hole_and_shaft(parts: list[Tolerance], unit: str) -> tuple[Tolerance, ...]:
    if len(parts) != 2 or parts[0].feature is Feature.SHAFT or parts[1].feature is Feature.HOLE:
        raise CalloutError("With //, give the hole and then the shaft, as in 50 +0.025/0 // 50 -0.009/-0.025.")
    if any(part.min is None or part.max is None for part in parts):
        raise CalloutError("In a fit the hole and the shaft each need both limits.")
    return tuple(replace(part, feature=feature, unit=unit) for part, feature in zip(parts, Feature, strict=True))
