"""Tells a gauge's kind from what a shop calls it."""

import re

from core.tables import words
from gauges.calc.kinds import Kind

CLASS_IN_NAME = re.compile(r"(?<![A-Za-z\d.,])\d{1,3}(?:[.,]\d+)? ?([A-Za-z]{1,2})\d{1,2}(?![\w/]|[.,]\d)")
_OWN_NAMES = {words.key(name): kind for kind in Kind for name in (kind, kind.label)}
# What follows these tells of the part or the accessories: “Plug gauge for valve block”.
_PURPOSE = re.compile(r"\s(?:for|für|f\.|with|w/|mit|to check|checks|used)\s", re.IGNORECASE)
_THREAD = r"thread|gewinde|(?-i:\bM\d+(?![\d.,]*\s?[A-Za-z]\d\b(?<![xX]\d))|\bUN(?:[CFJ]|EF)\b|\bNPT|\bBSP)"
_GAUGE = r"[ -]?ga(?:u)?ges?\b"
# The first that matches holds. The noun counts before the words that only describe it: a bore plug gauge is a plug.
_RULES = [
    (
        Kind.MASTER,
        r"\bmasters?\b(?! cyl)|\bsetting\b|\bset (?:ring|plug|disc)|einstell|endma(?:ß|ss)|slip gauge"
        r"|\bstandards?\W*(?:$|\d)|\b(?:ga(?:u)?ge|jo|step|test|angle) ?blocks?\b",
    ),
    (Kind.INSTRUMENT, r"\b(?:air|dial|indicating|digital|electronic) (?:bore )?(?:plug|ring|snap)"),
    (Kind.OTHER, r"\b(?:thread|screw|spline|taper|hex|square)\w* (?:\S+ )?(?:plug|ring|snap)|gewinde\w*lehr"),
    (Kind.PLUG, rf"\bplug{_GAUGE}|lehrdorn"),
    (Kind.SNAP, rf"\b(?:snap|gap){_GAUGE}|rachenlehre"),
    (Kind.RING, rf"\bring{_GAUGE}|lehrring"),
    (
        Kind.INSTRUMENT,
        r"instrument|mi[ck]romet|\bmics?\b|call?iper|vernier|indicat|\bdial\b|\bdti\b|\bcmm\b|\bair\b|comparator|"
        r"protractor|projector|microscope|tester|torque|mess(?:uhr|schieber|schraube)",
    ),
    (Kind.PLUG, r"plug"),
    (Kind.SNAP, r"snap|\bgap\b|rachen"),
    (Kind.RING, r"\bring"),
    (Kind.OTHER, rf"\bother\b|{_THREAD}|\bpins?\b|feeler|radius|template|spline|taper|\bno.?go\b"),
    (Kind.INSTRUMENT, r"\bbore\b|height|depth|thickness|scale|\bruler?\b"),
    (Kind.MASTER, r"block|standard|surface plate"),
]


def kind_named(text: str) -> Kind | None:
    """Only for a kind's own name, which leaves nothing to guess."""
    return _OWN_NAMES.get(words.key(text).replace("gage", "gauge"))


def guessed_kind(text: str) -> Kind | None:
    head = _PURPOSE.split(text[:300], maxsplit=1)[0]
    kind = _kind_in(head)
    fit = CLASS_IN_NAME.search(text)
    if fit and kind in (None, Kind.OTHER) and re.search(r"\bno.?go\b|\blimit\b", head, re.IGNORECASE):
        return Kind.PLUG if fit[1].isupper() else Kind.SNAP
    if kind in (Kind.PLUG, Kind.RING, Kind.SNAP) and is_for_a_thread(text):
        return Kind.OTHER
    return kind


def is_for_a_thread(text: str) -> bool:
    """Beside a class, M7 is no thread."""
    return not CLASS_IN_NAME.search(text) and bool(re.search(_THREAD, text, re.IGNORECASE))


def _kind_in(text: str) -> Kind | None:
    return next((kind for kind, pattern in _RULES if re.search(pattern, text, re.IGNORECASE)), None)
