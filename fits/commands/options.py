"""`--table`, for every command that reads callouts."""

import argparse
from collections.abc import Callable
from pathlib import Path

from core import terminal
from core.errors import Refusal
from fits.calc.callout import Callout, parse_callout
from fits.calc.class_table import ClassTable


def add_table_option(parser: argparse.ArgumentParser) -> None:
    explanation = "a company's table of classes; callouts name it by the file's stem, or by NAME in NAME=FILE"
    parser.add_argument("--table", action="append", default=[], metavar="FILE", help=explanation)


def callout_reader(args: argparse.Namespace) -> Callable[..., Callout]:
    """`parse_callout` with the tables that were given. Its warnings go to standard error."""
    tables: dict[str, ClassTable] = {}
    for word in args.table:
        table = _read(word)
        terminal.warn(table.warnings)
        if tables.setdefault(table.name, table) is not table:
            raise Refusal(f"Two tables are named {table.name}. Name one with --table NAME=FILE.")

    def read(text: str, *, unit: str = "mm") -> Callout:
        callout = parse_callout(text, unit=unit, tables=tables)
        terminal.warn(f"{' '.join(text.split())}: {each}" for each in callout.warnings)
        return callout

    return read


def _read(word: str) -> ClassTable:
    from fits.calc.class_table_file import company_name, read_class_table

    name, named, path = word.partition("=")
    if not named or Path(word).is_file():
        name, path = Path(word).stem, word
    data = terminal.read_file(path)
    try:
        name = company_name(name)
    except Refusal as refusal:
        raise Refusal(f"{refusal} Name it with --table NAME=FILE.") from refusal
    try:
        return read_class_table(data, name)
    except Refusal as refusal:
        raise Refusal(f"{path}: {refusal}") from refusal
