"""What stands above a table's headings: “Lot W-51”, “Part: HSG-50”, or a label with its text in the next cell."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from core.tables.dates import is_moment, parse_clock
from core.tables.grid import Line
from core.tables.units import known_unit, usual_spelling
from core.tables.words import key
from inspections.imports.calc.tables.roles import role_of, without_field_number

Titles = dict[str, str]
NAMES = {
    **{"part": "part", "lot": "lot", "piece": "piece", "date": "date", "time": "time", "machine": "machine"},
    **{"operator": "operator", "shift": "shift", "order_number": "order", "unit": "unit"},
}
_MORE = {
    "part": "part, part id, part name/number, p/n, teil, bauteil, część, detal",
    "part_name": "part name, teilename, werkstückname, 零件名",
    "piece": "ser number, ser no, s/n",
    "date": "inspection date, date of inspection, measurement date, date measured",
    "machine": "machine no, machine number, maszyna",
    "unit": "units, einheiten",
    "order_number": "job, job no, job number, zlecenie",
}
_LABELS = {key(word): role for role, words in _MORE.items() for word in words.split(", ")}
_APART = re.compile(r"\s*[,;|/·–—]\s+|\s+-\s+|\s{2,}")
_LONGEST = 80


@lru_cache(1024)
def label_of(cell: str) -> str:
    """What a cell announces that is nothing but a label."""
    role = _LABELS.get(key(without_field_number(cell))) or role_of(cell) if len(cell) < 40 else ""
    return role if role in NAMES or role == "part_name" else ""


def is_row_of_labels(cells: Sequence[str]) -> bool:
    """True where each text stands under its label, not beside it."""
    labels = [bool(label_of(cell)) for cell in cells if cell][:40]
    return 2 * sum(labels) > len(labels) + 1 or labels == [True, True]


def read_titles(lines: Sequence[Line]) -> Titles:
    found: Titles = {}
    rows = [cells for _, cells in lines]
    for cells, below in zip(rows, [*rows[1:], []], strict=False):
        if is_row_of_labels(cells):
            pairs: Iterable[tuple[str, str]] = zip(map(label_of, cells), below, strict=False)
            found = _sound(pairs) | found
        else:
            found = titles_in(cells) | found
    return with_part_named(found)


def with_part_named(titles: Titles) -> Titles:
    """A part's name stands in for its number."""
    found = dict(titles)
    if name := found.pop("part_name", ""):
        found.setdefault("part", name)
    return found


def titles_in(cells: Sequence[str]) -> Titles:
    filled, pairs = [cell[:300] for cell in cells if cell][:40], []
    for cell, after in zip(filled, [*filled[1:], ""], strict=False):
        if role := label_of(cell):
            pairs.append((role, "" if label_of(after) or after.endswith(":") else after))
        elif len(filled) == 1 and is_moment(cell):
            pairs.append(("date", cell))
        else:
            pairs += [pair for phrase in _APART.split(re.sub(r":\s+", ": ", cell)) for pair in _in_phrase(phrase)]
    return _sound(pairs)


def _in_phrase(phrase: str) -> list[tuple[str, str]]:
    """“Lot: A”, or a label among other words. Without a colon, what follows it needs a digit: “Lot size” is none."""
    words, pairs, at = re.sub(r"(?<=[^\d\s])\s*[:：=]", ": ", phrase).split(), [], 0

    def label_at(start: int) -> tuple[str, int]:
        spans = ((label_of(" ".join(words[start:end])), end) for end in range(min(start + 3, len(words)), start, -1))
        return next((span for span in spans if span[0] and key(words[span[1] - 1]) + key(words[start])), ("", start))

    while at < len(words):
        role, start = label_at(at)
        # “Cal due date” is not when the pieces were measured, and “Lot 2 of 3” is no number.
        is_other_date = role in ("date", "time") and at and words[at - 1].isalpha()
        is_count = words[start + 1 : start + 2] == ["of"]
        at = max(start, at + 1)
        if not role or is_other_date or is_count or start == len(words):
            continue
        end = next((each for each in range(start + 1, len(words)) if label_at(each)[0]), len(words))
        if words[start - 1].endswith(":") or role in ("date", "time"):
            pairs.append((role, " ".join(words[start:end])))
        elif re.search(r"\d", words[start]) or (role in ("lot", "shift") and words[start].isupper()):
            pairs.append((role, words[start].strip("#(),;").rstrip(".")))
        elif role == "machine" and words[start][0].isupper() and words[end - 1][-1].isdigit():
            pairs.append((role, " ".join(words[start:end])))
    return pairs


def _sound(pairs: Iterable[tuple[str, str]]) -> Titles:
    found: Titles = {}
    for role, text in pairs:
        text = re.split(r"\s{2,}", text.strip())[0]
        if role in ("date", "time"):
            role = "date" if is_moment(text) else "time" if parse_clock(text) else ""
        elif role == "piece":
            text = text if re.search(r"\d", text) else ""
        elif role == "unit":
            text = usual_spelling(text) if known_unit(text) else ""
        if role and (key(text) or text == "°") and len(text) <= _LONGEST:
            found.setdefault(role, text)
    return found


def in_words(titles: Titles) -> str:
    return ", ".join(f"{NAMES[role]} {titles[role]}" for role in NAMES if role in titles)
