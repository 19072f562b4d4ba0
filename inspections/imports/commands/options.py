"""The flags that say how to read a file. `read`, `import` and `spc` share them."""

import argparse

from core.errors import Refusal
from core.tables.dates import ORDERS
from inspections.imports.calc.options import LOWER_SIGNS, TITLES, ReadOptions
from inspections.imports.calc.tables.roles import ROLES


def add_read_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("where the file is not understood by itself")
    roles = ", ".join(ROLES)
    group.add_argument("--column", action="append", default=[], metavar="ROLE=HEADING", help=f"roles: {roles}")
    group.add_argument("--sheet", default="", metavar="NAME")
    group.add_argument("--heading-row", type=int, metavar="N", help="0 if there are no headings")
    group.add_argument("--date-order", choices=ORDERS, default="", help="for dates like 03/04/2026")
    group.add_argument("--encoding", default="", metavar="NAME", help="such as cp1250")
    group.add_argument("--lower-sign", choices=LOWER_SIGNS, default="", help="of a lower tolerance such as 0.022")
    group.add_argument("--titles", choices=TITLES, default="", help="the lot, part and date above the headings")


def read_options(args: argparse.Namespace) -> ReadOptions:
    columns, roles = {}, {}
    for word in args.column:
        role, _, heading = word.partition("=")
        if role not in ROLES or not heading:
            raise Refusal(f"--column takes ROLE=HEADING, not “{word}”. The roles are {', '.join(ROLES)}.")
        if role in ("measure", "ignore"):
            roles[heading] = role
        else:
            columns[role] = heading
    return ReadOptions(
        columns, roles, args.sheet, args.heading_row, args.date_order, args.encoding, args.lower_sign, args.titles
    )


def with_flag(cause: str, option: str | None) -> str:
    """A message with the flag that mends it."""
    flags = {"date_order": "--date-order dmy or mdy", "roles": "--column", "part": "--part", "lot": "--lot"}
    flags |= {"names": "--name IN_FILE=IN_PLAN, or --add-to-plan"}
    return f"{cause} (Use {flags[option]}.)" if option in flags else cause
