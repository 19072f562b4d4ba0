"""What a drawing says that would pass for a class or a range: `4-M8`, `Ø6 x 10`, `10-32`, `.500 ±.002`."""

import csv
import re
from decimal import Decimal
from functools import cache

from core import exact
from fits.calc.callout import other_kinds
from fits.calc.callout.spelling import DIAMETER, NUMBER, RADIUS, latin
from fits.calc.iso286 import TABLES
from fits.calc.limits import Tolerance

# A quick first look.
POSSIBLE = re.compile(r"[xXхХΧχ(]|//|^[^-+±]*-")
# The class x, or a times sign: at the start, or after a hole's class with no slash between.
_TIMES = re.compile(
    rf"(?P<size>{NUMBER})(?: ?mm)?"
    r"(?:[ -]?(?P<first>[A-Za-z]{1,2} ?(?P<first_grade>[0-9]{1,2})(?:[-+±/0-9. ]|\([^()]*\))*?))?"
    r"(?<![/-])(?<![/-] )(?P<before> ?)(?P<x>[xX])(?P<after> ?)(?P<number>[0-9]+)(?![0-9.]| ?/| ?\( ?[-+])"
)
_COUNT = re.compile(r"(?P<count>[1-9][0-9]*) ?- ?(?P<letter>[MRC])(?P<size>[0-9]+)(?![0-9.]| ?/ ?[a-z]| ?\( ?[-+0])")
_COUNTED_SIZE = re.compile(rf"(?P<count>[1-9][0-9]*)-(?P<size>{NUMBER}) ?[-+]{NUMBER}")
_SIZE_AND_PITCH = re.compile(rf"(?P<size>(?:[0-9][ -])?[0-9]+/[0-9]+|{NUMBER})(?P<inch>\")? ?- ?(?P<threads>{NUMBER})")
_DUAL = re.compile(rf"{NUMBER} ?\( ?{NUMBER} ?\)")
_IN_BRACKETS = re.compile(rf"\( ?[ØR]?{NUMBER} ?(?:±|\+| -)[^()]*\)")
_NUMBER = re.compile(NUMBER)
_BARE_POINT = re.compile(r"(?<![0-9.])\.[0-9]")
# The grades in which x and X are used.
_X_GRADES = range(5, 10)


def refusal(mark: str, text: str, unit: str) -> str:
    """What the text seems to be, if it is not the callout that it would be read as."""
    text = latin(text)
    if other_kinds.names_a_table(text):
        return ""
    if "-" in text and (found := _count(mark, text) or _thread(mark, text, unit)):
        return found
    if ("x" in text or "X" in text) and (times := _TIMES.match(text)) and not _may_be_a_class(times):
        return _times(mark, times)
    if text.endswith(")") and _DUAL.fullmatch(text):
        return "This seems to be a size, with a reference or another unit in brackets. Give one size and its tolerance."
    return ""


def warnings(mark: str, text: str, found: Tolerance, *, states_unit: bool) -> tuple[str, ...]:
    """For a text that was read, but may mean something else."""
    notes = []
    if not states_unit and found.unit == "mm" and _looks_like_inches(text, found):
        notes.append(f"This looks like inches, but is read as mm. Write {text} in, or {text} mm.")
    text = latin(text)
    if ("x" in text or "X" in text) and not other_kinds.names_a_table(text) and (times := _TIMES.match(text)):
        name = times["x"] + times["number"]
        if times["first"] or not times["before"] or (mark and not _is_usual(times)):
            notes.append(f"{name} is read as a tolerance class. If it is a depth or a length, give that on its own.")
    if text.startswith("(") and _IN_BRACKETS.fullmatch(text):
        notes.append("A size in brackets is for reference, and is usually not judged. Here it is read with limits.")
    return tuple(notes)


def _may_be_a_class(times: re.Match[str]) -> bool:
    """`50 x7` is a class and `50 x 7` is not. Of `50x6` and `10H7x12`, the figures have to decide."""
    return not times["after"] and (bool(times["before"] and not times["first"]) or _is_usual(times))


def _is_usual(times: re.Match[str]) -> bool:
    """In a grade that is used, which a fit's hole shares or exceeds by one, and too small to be a hole's depth."""
    grade = int(times["number"])
    of_fit = not times["first"] or (times["first"][0] == "H" and int(times["first_grade"]) - grade in (0, 1))
    return grade in _X_GRADES and of_fit and Decimal(times["size"]) > 2 * grade


def _times(mark: str, times: re.Match[str]) -> str:
    size, number, name = times["size"], times["number"], times["x"] + times["number"]
    rest = times.string[times.end() :]
    if rest.lstrip().startswith(("°", "deg")) or (number == "45" and not times["first"]):
        return other_kinds.angle_after_times(size, number)
    own = f"{size} {times['first'].strip()}" if times["first"] else size
    as_class = f"{own}/{name}" if times["first"] else f"{size} {name}"
    hint = f" For the class {name}, write {as_class}." if int(number) <= 18 and not rest else ""
    if times["first"] or mark == DIAMETER:
        return f"This seems to be a diameter, {own}, with a depth or length of {number}. {other_kinds.APART}{hint}"
    if size.isdecimal() and not mark and not times["before"] and times["after"]:
        return f"{other_kinds.counted(size, number + rest)}{hint}"
    both = f"a size of {size} with a depth or length of {number}"
    either = f"a count, {size} places of {number}, or {both}" if size.isdecimal() and not mark else both
    return f"This seems to be {either}. {other_kinds.APART}{hint}"


def _count(mark: str, text: str) -> str:
    if mark:
        return ""
    if found := _COUNT.match(text):
        count, name = found["count"], found["letter"] + found["size"]
        hint = f" For the class {name}, write {count} {name}." if found.end() == len(text) else ""
        return other_kinds.counted(count, text[found.start("letter") :]) + hint
    # No deviation is as large as its size.
    if (found := _COUNTED_SIZE.fullmatch(text)) and Decimal(found["size"]) >= int(found["count"]):
        return other_kinds.counted(found["count"], text[found.start("size") :])
    return ""


def _thread(mark: str, text: str, unit: str) -> str:
    found = _SIZE_AND_PITCH.fullmatch(text)
    if not found or mark == RADIUS or unit not in ("", "mm", "in"):
        return ""
    size, threads = found["size"], found["threads"]
    if "/" in size or found["inch"]:
        is_thread = size != "0" and 4 <= Decimal(threads) <= 80 and ("/" in size or Decimal(threads) >= 8)
    else:
        is_thread = (exact.text(Decimal(size)) if "." in size else f"#{size}", threads) in _unified()
    # Ø3-4 is a range of diameters, as no Ø10-32 is.
    if not is_thread or (mark and "/" not in size and Decimal(threads) < 2 * Decimal(size)):
        return ""
    hint = "" if "/" in size else f" For a range, write {size} to {threads}{' in' * bool(found['inch'])}."
    return f"This seems to be a unified thread, {text}. {other_kinds.THREAD_ADVICE}{hint}"


@cache
def _unified() -> frozenset[tuple[str, str]]:
    """Each size of ASME B1.1, as a whole number and as a decimal, with its threads per inch."""
    with (TABLES / "unified_series.csv").open(encoding="utf-8") as file:
        return frozenset(
            (size, row[series])
            for row in csv.DictReader(file)
            for size in (f"#{row['size'].lstrip('#')}", exact.text(Decimal(row["D_in"])))
            for series in ("UNC", "UNF", "UNEF")
            if row[series]
        )


def _looks_like_inches(text: str, found: Tolerance) -> bool:
    """An inch drawing leaves out the zero before the point, and gives small sizes to three or four places."""
    size = found.min if found.max is None else found.max
    is_bare = _BARE_POINT.search(text) is not None
    if size is None or not (is_bare or 0 < size < 2):
        return False
    numbers = _NUMBER.findall(text)
    places = [len(each.partition(".")[2]) for each in numbers]
    if is_bare:
        return numbers[0].startswith(".") or max(places) >= 3 or (places[0] == 2 and size < 12)
    return places[0] >= 3 and found.min is not None and found.max is not None and found.limits.width <= Decimal("0.01")
