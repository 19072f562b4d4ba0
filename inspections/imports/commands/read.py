"""`gaugebook read`: what an import of a file would see."""

import argparse
from decimal import Decimal
from typing import Any

from core import exact, terminal
from core.errors import Refusal
from core.words import counted
from inspections.imports.calc.proof import by_own_limits
from inspections.imports.calc.read import read_readings
from inspections.imports.calc.result import FileCharacteristic, FileReading, Problems
from inspections.imports.calc.sources import open_source
from inspections.imports.commands.options import add_read_options, read_options, with_flag

NAMED_PROBLEMS = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="CSV, TSV, xlsx, xls, ods, AQDEF, Calypso, MODUS or QIF; - reads standard input")
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--skip-problems", action="store_true", help="list what cannot be read as warnings")
    add_read_options(parser)


def run(args: argparse.Namespace) -> int:
    source, problems = open_source(args.file), Problems(collect=True)
    result = read_readings(
        source.data, source.name, companion=source.companion, options=read_options(args), problems=problems
    )
    found = [each for each in result.readings if not each.is_gap]
    readings = list(map(_reading, found))
    if problems.count and not args.skip_problems:
        named = " ".join(map(str, problems.kept[:NAMED_PROBLEMS]))
        more = f" And {problems.count - NAMED_PROBLEMS:,} more." if problems.count > NAMED_PROBLEMS else ""
        raise Refusal(with_flag(f"{source.name}: {named}{more}", problems.kept[0].option))
    if not readings and result.table:
        raise Refusal(f"{source.name}: There are no readings under the headings.")
    warnings = [*result.warnings, *by_own_limits(found), *map(str, problems.kept)]
    characteristics = [_characteristic(each) for each in result.characteristics]
    terminal.warn(warnings)
    if args.json:
        answer = {"format": result.format, "characteristics": characteristics, "readings": readings}
        terminal.print_json(answer | {"titles": result.titles, "warnings": warnings})
    else:
        print(
            f"{result.format}: {counted(len(characteristics), 'characteristic')}, {counted(len(readings), 'reading')}"
        )
        for records in filter(None, [characteristics, readings]):
            keys = [key for key in records[0] if any(record[key] not in (None, False) for record in records)]
            rows = [[record[key] for key in keys] for record in records]
            print(f"\n{terminal.table([[key.replace('_', ' ') for key in keys], *rows])}")
    return 0


def _characteristic(found: FileCharacteristic) -> dict[str, Any]:
    return {
        "part": found.part,
        "name": found.name,
        "unit": found.unit,
        "nominal": _size(found.nominal),
        "min": _size(found.min, found.unit),
        "max": _size(found.max, found.unit),
        "method": found.method,
    }


def _reading(found: FileReading) -> dict[str, Any]:
    return {
        "part": found.characteristic.part,
        "characteristic": found.characteristic.name,
        "piece": found.piece,
        "value": _size(found.value, found.characteristic.unit),
        "time": found.time.isoformat() if found.time else None,
        "lot": found.lot,
        "subgroup": found.subgroup,
        "sample_size": _size(found.sample_size),
        "gauge": found.gauge,
        "verdict": found.verdict,
        "excluded": found.excluded,
    }


def _size(value: Decimal | None, unit: str | None = None) -> str | None:
    return None if value is None else exact.size(value, unit or "")
