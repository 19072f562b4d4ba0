"""Callouts by class: `50 H7`, `50 H7/g6`, `50 H7 (+0.025/0)` and `50 de1920:hole.fine.O`."""

import re
from contextlib import suppress
from decimal import Decimal

from core import exact
from core.errors import Refusal
from fits.calc import iso286
from fits.calc.callout import figures, units
from fits.calc.callout.spelling import NUMBER, latin, number, quoted
from fits.calc.class_table import CLASS_NAME, SHIPPED, TABLE_NAME, ClassTable, Tables, shipped
from fits.calc.limits import CalloutError, Feature, Tolerance, in_mm

_MM = r"(?i:mm|мм)"
_LETTERS = rf"(?!{_MM}|(?i:to|in|um)|µm)[^\W\d_]{{1,2}}"
# Grade 0 takes no space before it: 25 N 0/-2 is in newtons.
_ISO_CLASS = rf"(?P<letter>{_LETTERS})(?: (?!0))?(?P<grade>[0-9]{{1,3}})(?![0-9.])"
_TABLE_CLASS = rf"(?!(?i:max|min):)(?P<table>{TABLE_NAME}) ?: ?(?P<name>{CLASS_NAME})"
_CLASS = re.compile(rf"{_TABLE_CLASS}|{_ISO_CLASS}")
_SIZE = re.compile(rf"(?P<size>-?{NUMBER}) ?(?:(?P<inch>\"|(?i:inch|in)\b)|{_MM})?[ -]?")
_DEVIATIONS = re.compile(
    rf" ?\((?P<bracketed>[^()]*)\)| ?(?P<bare>(?:[-+± ] ?{NUMBER}(?: ?/? ?[-+]? ?{NUMBER})?)(?: ?[µu]m)?)"
)
_SIZE_AGAIN = re.compile(rf"[Øø⌀]? ?({NUMBER}) ?(?=[^\W\d])")
_END = re.compile(rf" ?{_MM}?\.?")
_CLASS_LAST = re.compile(rf"(?P<size>{NUMBER}) ?(?P<figures>[-+± ][^()]+?) ?\((?P<class>{_LETTERS} ?[0-9]+)\)")
_NEAR_MISSES = [
    (r"[A-Za-z]{1,2}[0-9]{1,2}(?:[/ ].*)?", "The size is missing. Put it first, as in 50 H7/g6."),
    (rf"{NUMBER} ?[A-Za-z](?:/.*)?", "The class has no grade. Write it as in 50 H7 or 50 g6."),
    (rf"{NUMBER} ?[eE][-+][0-9]+.*", "A callout takes no exponent. Write the number in full."),
]


def read(text: str, tables: Tables) -> tuple[Tolerance, ...]:
    """Nothing, where the text names no class."""
    if text.endswith(")") and (match := _CLASS_LAST.fullmatch(text)):
        text = f"{match['size']} {match['class']} ({match['figures']})"
    head = _SIZE.match(units.in_decimals(text, "mm") if '"' in text else text)
    if not head or not _CLASS.match(head.string, head.end()):
        return ()
    size = number(head["size"])
    if head["inch"]:
        metric = f"{exact.text(in_mm(size, 'in'))} {head.string[head.end() :]}"
        raise CalloutError(f"Classes are metric. In mm this is {quoted(metric)}.")
    first, rest = _member(size, head.string[head.end() :], tables)
    if _END.fullmatch(rest):
        return (first,)
    second, rest = _member(size, _second_class(rest, first, tables), tables)
    if not _END.fullmatch(rest):
        raise CalloutError(f"{quoted(rest.strip())} is left over after the fit. Write it as in 50 H7/g6.")
    _check_order(first, second)
    return first, second


def table_named(name: str, tables: Tables) -> ClassTable:
    name = name.lower()
    found = shipped(name) if name in SHIPPED else tables.get(name)
    if found is None:
        raise CalloutError(f"There is no table {name}. Known tables: {', '.join([*SHIPPED, *tables])}.")
    return found


def near_miss(text: str) -> str:
    """What would make the text a callout by class, if it is nearly one."""
    return next((advice for pattern, advice in _NEAR_MISSES if re.fullmatch(pattern, text)), "")


def _member(size: Decimal, text: str, tables: Tables) -> tuple[Tolerance, str]:
    """One class with the deviations after it, and the rest of the text."""
    match = _CLASS.match(text)
    if not match:
        raise CalloutError(f"{quoted(text)} is not a class. A class is a letter and a grade, as in H7 or g6.")
    if match["table"]:
        found = table_named(match["table"], tables).tolerance(size, match["name"])
    elif match["letter"].upper() == "IT":
        grade = match["grade"]
        raise CalloutError(f"IT{grade} is only a width. Add its place: H{grade}, h{grade} or js{grade}.")
    else:
        found = iso286.tolerance(size, latin(match["letter"]), match["grade"])
    rest = text[match.end() :]
    if stated := _DEVIATIONS.match(rest):
        _check_agreement(found, (stated["bare"] or stated["bracketed"]).strip())
        rest = rest[stated.end() :]
    return found, rest


def _second_class(text: str, first: Tolerance, tables: Tables) -> str:
    """The second class in full. It may repeat the size, or leave out what it shares with a table's class."""
    text = text.lstrip().removeprefix("/").removeprefix("-").lstrip()
    if repeated := _SIZE_AGAIN.match(text):
        if exact.parse(repeated[1]) == first.nominal:
            return text[repeated.end() :]
        if ":" not in (first.class_name or ""):
            raise CalloutError("The hole and the shaft differ in size. Part them with //, as in 50 H7 // 49.9 h6.")
    table_name, colon, first_name = (first.class_name or "").partition(":")
    short = colon and ":" not in text and re.match(CLASS_NAME, text)
    if not short:
        return text
    table, family = table_named(table_name, tables), first_name.rpartition(".")[0]
    found = table.find(short[0]) or table.find(f"{family}.{short[0]}")
    if re.fullmatch(_ISO_CLASS, short[0]) and short[0].rstrip("0123456789").lower() in iso286.LETTERS:
        if found:
            raise CalloutError(f"{short[0]} is a class of ISO 286 too. Write {table_name}:{found.name} in full.")
        return text
    return f"{table_name}:{found.name if found else short[0]}{text[short.end() :]}"


def _check_order(first: Tolerance, second: Tolerance) -> None:
    if (first.feature, second.feature) == (Feature.HOLE, Feature.SHAFT):
        return
    one, other = first.class_name or "", second.class_name or ""
    found = f"{one} is a {first.feature} and {other} a {second.feature}"
    if not (first.grade and second.grade):
        raise CalloutError(f"{found}. A fit names the hole, then the shaft.")
    rule = "A fit names the hole in capitals, then the shaft in small letters"
    if first.feature != second.feature:
        one, other = other, one
    raise CalloutError(f"{found}. {rule}, as in {one.upper()}/{other.lower()}.")


def _check_agreement(found: Tolerance, stated: str) -> None:
    """The class settles the limits, so the figures may be deviations in mm or µm, or the limits themselves."""
    size = exact.text(found.size)
    readings = [f"{size} {stated}", f"{size} mm {stated}", f"{size} mm {stated} µm"]
    for reading in [*readings, stated] if stated.startswith(("+", "-", "±")) else [stated, *readings]:
        with suppress(Refusal):
            given, _ = figures.read(reading, "mm")
            if (given.min, given.max, given.unit) == (found.min, found.max, "mm"):
                return
    upper, lower = (exact.signed(limit - found.size, 3) for limit in (found.limits.max, found.limits.min))
    raise CalloutError(f"{found.by_class} is {upper}/{lower}, which does not agree with {quoted(stated)}.")
