"""`gaugebook grr`: a crossed gauge R&R study from a file."""

import argparse
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from core import exact, terminal
from core.errors import Refusal
from core.tables.headings import Choices
from fits import parse_callout
from gauges.studies.calc.columns import ROLES
from gauges.studies.calc.crossed import METHODS, POOLING_LEVEL, Crossed, checked_pooling, crossed
from gauges.studies.calc.crossed_findings import findings
from gauges.studies.calc.describe import describe
from gauges.studies.calc.findings import Findings
from gauges.studies.calc.read import read_crossed
from gauges.studies.calc.tolerance import read_tolerance
from gauges.studies.calc.verdicts import Verdict


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "file",
        metavar="FILE",
        help="CSV or spreadsheet with the columns part, operator and value; - for standard input",
    )
    add("--tolerance", metavar="X", help="the distance between the limits, or a callout")
    add("--method", choices=list(METHODS), default="anova")
    add("--pooling", metavar="P", default=str(POOLING_LEVEL), help="pool the interaction when its p is above this")
    add("--pdf", metavar="FILE")
    add("--json", action="store_true")
    add = parser.add_argument_group("where the file is not understood by itself").add_argument
    add("--column", action="append", default=[], metavar="ROLE=HEADING", help=f"roles: {', '.join(ROLES)}")
    add("--sheet", default="", metavar="NAME")
    add("--heading-row", type=int, metavar="N", help="0 if there are no headings")
    add("--encoding", default="", metavar="NAME", help="such as cp1250")


def run(args: argparse.Namespace) -> int:
    data = terminal.read_file(args.file)
    with _naming("--pooling"):
        pooling = checked_pooling(exact.parse(args.pooling))
    choices = _choices(args)
    with _naming(args.file):
        file = read_crossed(data, choices=choices)
    with _naming("--tolerance"):
        tolerance = None if args.tolerance is None else read_tolerance(args.tolerance, file.unit, parse_callout)
    with _naming(args.file):
        study = crossed(file.sheet, method=args.method, tolerance=tolerance, pooling_level=pooling)
    found = findings(study, file.unit)
    # A script that reads only the figures must still hear that they prove nothing.
    unproven = found.words if study.verdict == Verdict.UNPROVEN else []
    warned = replace(found, warnings=[*unproven, *file.warnings, *found.warnings])
    if args.pdf:
        terminal.write_file(args.pdf, _pdf(study, found, Path(args.file).name, file.unit))
    terminal.warn(warned.warnings)
    if args.json:
        terminal.print_json(describe(study, warned))
    else:
        print(_readable(found))
    return 0


def _choices(args: argparse.Namespace) -> Choices:
    roles: dict[str, str] = {}
    for word in args.column:
        role, _, heading = word.partition("=")
        # `read` calls a part a piece, and named readings a measure.
        role = {"piece": "part", "measure": "value"}.get(role, role)
        if role not in ROLES or not heading:
            raise Refusal(f"--column takes ROLE=HEADING, not “{word}”. The roles are {', '.join(ROLES)}.")
        if roles.setdefault(heading, role) != role:
            raise Refusal(f"--column gives “{heading}” two roles.")
    if (args.heading_row or 0) < 0:
        raise Refusal("--heading-row takes a row's number, or 0 if there are no headings.")
    return Choices(sheet=args.sheet, heading_row=args.heading_row, roles=roles, encoding=args.encoding)


@contextmanager
def _naming(place: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        advice = " (Use --column ROLE=HEADING.)" if refusal.field == "roles" else ""
        raise Refusal(f"{place}: {refusal}{advice}") from refusal


def _readable(found: Findings) -> str:
    tables = ["\n".join([terminal.table([table.heading, *table.rows]), table.note]).strip() for table in found.tables]
    verdict = textwrap.fill(f"{found.verdict.capitalize()}. {' '.join(found.words)}", 100)
    return "\n\n".join([*tables, terminal.table(found.key_figures), verdict])


def _pdf(study: Crossed, found: Findings, name: str, unit: str) -> bytes:
    from gauges.studies.calc.report import study_pdf

    sheet = study.sheet
    facts = [
        ("Plan", sheet.plan),
        ("Tolerance", study.tolerance and f"{exact.size(study.tolerance, unit)} {unit}"),
    ]
    return study_pdf(found, sheet, title="Gauge R&R study", subtitle=name, facts=facts)
