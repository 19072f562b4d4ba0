"""A characteristic's limits, from whatever its row or column states of them."""

import re
from collections.abc import Mapping
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from core.errors import Refusal
from core.tables.numbers import is_number, quantity
from core.tables.units import convert
from core.tables.words import key
from inspections.calc.plausible import plausible
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.proof import Limit, excess_of, rounding
from inspections.imports.calc.result import LimitsDoubt, Problems
from inspections.imports.calc.tables.column import number_or_none
from inspections.imports.calc.tables.heading import read_callout, without_plus_minus
from inspections.imports.calc.tables.layout import Layout
from inspections.imports.calc.tables.roles import LIMIT_ROLES, verdict_of

_FACTORS = {"signed": 1, "subtract": -1}
# A position's modifier stands where its nominal would.
_NO_NUMBER = ("", "na", "mmc", "lmc", "rfs")
_SIGN = {
    sign: LimitsDoubt(
        f"The lower tolerance of {{}} was taken {taken}, but the file does not show whether that is meant. "
        "If it is not, choose the other sign for lower tolerances."
    )
    for sign, taken in {"signed": "with its sign", "subtract": "as an amount to subtract"}.items()
}
_UNREAD = LimitsDoubt("The file's tolerance for {} cannot be read, so a limit is missing.")
_NO_NOMINAL = LimitsDoubt("The file has a tolerance but no nominal for {}, so it gives no limits.")
_REVERSED = LimitsDoubt("The lower limit is above the upper one for {}.")
_AS_LIMITS = "The tolerances of {} lie round the sizes themselves, so they were taken as limits."


class Stated(NamedTuple):
    nominal: Limit = None
    lower: Limit = None
    upper: Limit = None
    # These two only where a callout gives them.
    unit: str = ""
    feature: str = ""


class Limits:
    def __init__(self, layout: Layout, sign: str, notes: Notes, problems: Problems) -> None:
        self._layout, self._sign, self._notes, self._problems = layout, sign, notes, problems

    def of(self, name: str, row: int, said: Mapping[str, str], unit: str, cells: list[str], index: int) -> Stated:
        """`said` has the texts by their roles. The row's `cells`, with its reading at `index`, are evidence."""
        said = {role: "" if key(said[role]) in _NO_NUMBER else said[role] for role in (*LIMIT_ROLES, "callout")}
        if said["tolerance"] and not said["nominal"] and is_number(name):
            said["nominal"] = name
        words = [role for role in LIMIT_ROLES if said[role] and not is_number(without_plus_minus(said[role]))]
        if words and (found := self._callout(f"{said['nominal']} {said['tolerance']}", unit)):
            return found
        unread = [role for role in words if not self._is_numeric(role)]
        figures = (None if role in unread else self._figure(row, role, said[role], unit) for role in LIMIT_ROLES)
        found = self._from_figures(name, cells, index, said, *figures)
        if unread and not verdict_of(cells[index]):
            self._notes.gather(_UNREAD, name)
        if found.lower is None and found.upper is None:
            if from_callout := self._callout(said["callout"], unit):
                return from_callout
            if any(map(str.isdigit, said["callout"])) and not verdict_of(cells[index]):
                self._notes.gather(_UNREAD, name)
        elif found.lower is not None and found.upper is not None and found.lower > found.upper:
            self._notes.gather(_REVERSED, name)
        return found

    def _from_figures(
        self, name: str, cells: list[str], index: int, said: Mapping[str, str], *figures: Limit
    ) -> Stated:
        nominal, lower, upper, below, above, either = figures
        if below is not None and above is not None and _are_limits(below, above, nominal, number_or_none(cells[index])):
            self._notes.gather(_AS_LIMITS, name)
            return Stated(nominal, below if lower is None else lower, above if upper is None else upper)
        if nominal is None:
            if lower is None and upper is None and above is not None and self._layout.index("bonus") >= 0:
                return Stated(upper=above)
            if lower is None and upper is None and (below or above or either):
                self._notes.gather(_NO_NOMINAL, name)
            return Stated(None, lower, upper)
        small = lower is not None and upper is not None and 4 * max(abs(lower), abs(upper)) < abs(nominal)
        if small and "limit" not in key(self._label("lower")):
            self._notes.warn("The limits are far smaller than the nominal, so they were taken as deviations from it.")
            lower, upper, below, above = None, None, lower, upper
        # With a sign, a tolerance lies on one side.
        if either and below is None and above is None and (either < 0 or re.match(r"\+ ?[\d.,]", said["tolerance"])):
            return Stated(
                nominal,
                nominal + min(either, Decimal(0)) if lower is None else lower,
                nominal + max(either, Decimal(0)) if upper is None else upper,
            )
        if either is not None and above is None:
            above = abs(either)
        if below and lower is None:
            below *= _FACTORS[self._sign_of(name, said["lower_deviation"], below, above, cells)]
        elif either is not None and below is None:
            below = -abs(either)
        # A measuring machine's report gives a form tolerance as 0 +0.03/0, whose 0 is no limit.
        if not nominal and below == 0 and self._layout.index("excess") >= 0:
            below = None
        lower = nominal + below if lower is None and below is not None else lower
        return Stated(nominal, lower, nominal + above if upper is None and above is not None else upper)

    def _sign_of(self, name: str, text: str, below: Decimal, above: Limit, cells: list[str]) -> str:
        """Some programs print the lower tolerance as an amount to subtract, and do not say so."""
        if sign := self._sign or self._proven_sign(text, below, above, cells):
            return sign
        label, shown = self._label("lower_deviation"), self._signs_shown
        is_minus = "-" in label.replace("−", "-").replace("o-", "").replace("U-", "") or "minus" in key(label)
        if below < 0:
            sign, is_sure = "subtract" if shown == {"subtract"} else "signed", "subtract" not in shown
        elif len(shown) == 1:
            # A person's sheet may mix the two, so other rows do not overrule the heading in silence.
            (sign,), is_sure = shown, shown == {"subtract" if is_minus else "signed"}
        else:
            sign, is_sure = "subtract" if is_minus else "signed", not is_minus and "tol" not in key(label)
        if not is_sure:
            self._notes.gather(_SIGN[sign], name)
        return sign

    def _proven_sign(self, text: str, below: Decimal, above: Limit, cells: list[str]) -> str:
        """The one that keeps the lower limit below the upper, and agrees with the row's own judgement."""
        signs = [sign for sign, factor in _FACTORS.items() if above is None or factor * below < above]
        if len(signs) == 2 and text.startswith("+"):
            return "signed"
        layout = self._layout
        places = (*layout.reading_columns[:1], layout.index("nominal"), layout.index("excess"))
        value, nominal, excess = (number_or_none(cells[at]) if cells else None for at in places)
        if len(signs) == 2 and len(layout.reading_columns) == 1 and value is not None and nominal is not None:
            upper, status = None if above is None else nominal + above, verdict_of(cells[layout.index("verdict")])
            ours = {sign: excess_of(value, nominal + _FACTORS[sign] * below, upper) for sign in signs}
            if excess is not None:
                errors = {sign: abs(ours[sign] - abs(excess)) for sign in signs}
                signs = [sign for sign in signs if errors[sign] <= min(rounding(value, excess), *errors.values())]
            elif status:
                signs = [sign for sign in signs if bool(ours[sign]) != (status == "good")]
        return signs[0] if len(signs) == 1 else ""

    @cached_property
    def _signs_shown(self) -> set[str]:
        """A file keeps to one way, so a row that leaves no doubt settles the others."""
        layout, width = self._layout, len(self._layout.columns)
        lower, upper = layout.index("lower_deviation"), layout.index("upper_deviation")
        rows = [[*cells[:width], *[""] * (width + 1)] for _, cells in layout.sample]
        pairs = [(cells[lower], cells[upper], cells) for cells in rows]
        beside = (layout.limit_rows.get(role, (0, []))[1] for role in ("lower_deviation", "upper_deviation"))
        pairs += [(below, above, []) for below, above in zip(*beside, strict=False)]
        return {
            self._proven_sign(text, below, number_or_none(above), cells)
            for text, above, cells in pairs
            if (below := number_or_none(text))
        } - {""}

    def _callout(self, text: str, unit: str) -> Stated | None:
        callout = read_callout(text, unit)
        if callout is None:
            return None
        own = callout.tolerances[0]
        given = own.unit if callout.states_unit else ""
        try:
            sizes = [None if each is None else convert(each, given, unit) for each in (own.nominal, own.min, own.max)]
        except Refusal:
            return None
        return Stated(sizes[0], sizes[1], sizes[2], given, own.feature.value if own.feature else "")

    def _is_numeric(self, role: str) -> bool:
        """Among numbers, a word is a slip."""
        place = self._layout.index(role)
        return place >= 0 and self._layout.columns[place].mostly(is_number)

    def _label(self, role: str) -> str:
        place, row = self._layout.index(role), self._layout.limit_rows.get(role)
        return self._layout.columns[place].heading if place >= 0 else next(filter(None, row[1])) if row else ""

    def _figure(self, row: int, role: str, text: str, unit: str) -> Limit:
        place = self._layout.index(role)
        column = self._layout.columns[place] if place >= 0 else None
        try:
            if not text:
                return None
            value, own = quantity(without_plus_minus(text))
            return convert(value, own or (column.unit if column else ""), unit)
        except Refusal as refusal:
            beside = self._layout.limit_rows.get(role)
            self._problems.add(beside[0] if beside and not column else row, column.label if column else "", refusal)
            return None


def _are_limits(below: Decimal, above: Decimal, nominal: Limit, value: Limit) -> bool:
    """Many people head 9.9 and 10.1 “Lower tolerance” and “Upper tolerance”."""
    if nominal is not None:
        return below < above and bool(nominal) and 4 * max(abs(below - nominal), abs(above - nominal)) < abs(nominal)
    span = plausible(below, above) if below < above else None
    return span is not None and value is not None and value in span
