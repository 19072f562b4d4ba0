"""Finds what separates the cells of a text file."""

import re

# For a file of one column: a character that no text holds.
NONE = "\x1f"
_QUOTED = re.compile(r'(?:^|(?<=[\t;,| ]))"(?:[^"]|"")*+"', re.MULTILINE)
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
# “CA =   95,554”: set off from the text before it as no cell of a CSV file is.
_IN_TEXT = re.compile(r"(?:(?<=[^\s,])\s{2,}+|[=:]\s*+)[+\-−]?\d++,\d++(?![,.\d])")
_ONE_NUMBER = re.compile(r"[+\-−]?(?:\d{1,3}(?:[. \u00a0\u202f]\d{3})+|\d*),\d+(?:[eE][+-]?\d+)?\s*[^\d,]{0,6}")
_SPACED_NUMBERS = re.compile(r"(?:\S+ +)+[+-]?\d*[.,]?\d+")
_GROUPED_BY_SPACES = re.compile(r"[+-]?\d{1,3}(?: \d{3})+(?:[.,]\d+)?")


def find_separator(head: str) -> str:
    """The one that is on most lines. A comma between digits may be a decimal mark, so it loses to any other."""
    stated = re.match(r'"?sep=(.)"?\s*$', head[:20].partition("\n")[0].partition("\r")[0], re.IGNORECASE)
    if stated and stated[1] in "\t;|,: ":
        return stated[1]
    lines = [line for line in re.split(r"[\r\n]+", _QUOTED.sub("x", head))[:300] if line.strip()]
    counts = {each: sum(each in line for line in lines) for each in "\t;|"}
    counts[","] = sum("," in _without_decimal_commas(line) for line in lines)
    best = max(counts, key=counts.__getitem__)
    if counts[best] and best != ",":
        return best
    if _is_spaced(lines):
        return " "
    return "," if counts[","] and not _is_one_column(lines) else NONE


def _without_decimal_commas(line: str) -> str:
    return _DECIMAL_COMMA.sub("", line) if set(line) & set("\t;|") else _IN_TEXT.sub("", line)


def _is_one_column(lines: list[str]) -> bool:
    """Numbers with a decimal comma, under a heading without one."""
    first = next((index for index, line in enumerate(lines) if re.match(r"\s*[+\-−]?,?\d", line)), None)
    if first is None or (first and "," in lines[first - 1]):
        return False
    with_comma = [line.strip() for line in lines[first:] if "," in line]
    return sum(bool(_ONE_NUMBER.fullmatch(line)) for line in with_comma) >= 0.7 * len(with_comma)


def _is_spaced(lines: list[str]) -> bool:
    plain = (line.strip() for line in lines if "," not in _DECIMAL_COMMA.sub("", line))
    spaced = sum(
        bool(_SPACED_NUMBERS.fullmatch(line[:500])) and not _GROUPED_BY_SPACES.fullmatch(line) for line in plain
    )
    return spaced >= max(2, 0.6 * len(lines))
