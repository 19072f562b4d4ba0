"""Knows the measuring machines' reports that are no tables, so that none is ever cut up at its commas or spaces."""

import re

from core.errors import Refusal

_WAY_OUT = "Have the machine write AQDEF, QIF, or a table as CSV or xlsx."
_KINDS = {
    "DMIS output": r"^[ \t]*(?:(?:FILNAM|DMISMN|OUTPUT)\s*/|(?:FA?|TA?)\s*\([^()\n]{1,64}\)\s*=\s*(?:FEAT|TOL)\s*/)",
    "an RTF document": r"\A\s*\{\\rtf",
    "a PC-DMIS text report": r"^ *DIM +[^\s=,;]+ *= *\w|^ *(?:Feature +)?AX +(?:NOMINAL|MEAS) ",
    "a MODUS text report": r"^\((?:mm|in)\) +ACTUAL +NOMINAL ",
}
_PATTERNS = {kind: re.compile(pattern, re.MULTILINE) for kind, pattern in _KINDS.items()}
_FIGURE = re.compile(r"(?:^|\S {2,}+|[=:] *+)[+\-−]?\d++[.,]\d++(?!\S)")
_LABELLED = re.compile(r"[=:] *+[+\-−]?\d++[.,]\d++(?!\S)")
_LOOKED_AT = 300


def refuse_known_reports(content: bytes) -> None:
    head = content[:50_000].decode(errors="ignore").replace("\r", "\n")
    for kind, pattern in _PATTERNS.items():
        if pattern.search(head):
            raise Refusal(f"The file is {kind}, which Gaugebook does not read. {_WAY_OUT}")


def refuse_fixed_width(content: bytes) -> None:
    """For text without a separator. A report's figures stand behind labels, or in blocks that each have a title."""
    lines = [line.strip()[:500] for line in content[:50_000].decode(errors="ignore").splitlines()[:_LOOKED_AT]]
    figures = [(row, line) for row, line in enumerate(lines, 1) if _FIGURE.search(line)]
    labelled = [(row, line) for row, line in figures if _LABELLED.search(line)]
    named = [(row, line) for row, line in figures if line[0].isalpha()]
    titles = set()
    if named and 2 * len(named) > len(figures):
        between = lines[named[0][0] : named[-1][0] - 1]
        titles = {line for line in between if re.search(r"[^\W\d_]", line) and not _FIGURE.search(line)}
        titles -= set(lines[: named[0][0]])
    if 2 * len(labelled) > len(figures) or len(titles) > 1:
        row, line = (labelled or named)[0]
        shown = " ".join(line.split())[:60]
        raise Refusal(f"The file is a report with fixed columns, not a table: row {row} is “{shown}”. {_WAY_OUT}")
