"""`gaugebook import`: stores the readings of files. It needs no running server."""

import argparse
import sys
import time
from dataclasses import asdict
from uuid import uuid4

from core import schema, terminal
from core.errors import Refusal
from core.jobs.housekeeping import housekeeping
from core.jobs.running import perform, this_worker
from core.models import Job, Person
from core.roles import Role
from core.services import people
from core.words import counted
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.result import Problem
from inspections.imports.calc.sources import open_source, pair_paths
from inspections.imports.commands.options import add_read_options, read_options, with_flag
from inspections.imports.models import Import
from inspections.imports.services import imports

# Whoever can run commands on the data folder has no account by that alone, yet the records need a name.
COMMAND_LINE = "command-line"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--part", default="", help="part number, in place of the file's")
    parser.add_argument("--lot", default="", help="lot number, in place of the file's; a new lot is opened")
    parser.add_argument("--gauge", default="", help="gauge number, for readings that name none")
    parser.add_argument("--user", help=f"who imports (default: an account named {COMMAND_LINE})")
    parser.add_argument(
        "--name", action="append", default=[], metavar="IN_FILE=IN_PLAN", help="a characteristic's name in the plan"
    )
    parser.add_argument("--add-to-plan", action="store_true", help="add the characteristics that the plan lacks")
    parser.add_argument("--skip-problems", action="store_true", help="leave out what cannot be read")
    parser.add_argument("--confirmed", action="store_true", help="the file is right, whatever a page would ask of it")
    parser.add_argument("--json", action="store_true")
    add_read_options(parser)


def run(args: argparse.Namespace) -> int:
    if not schema.is_current():
        raise Refusal("There is no installation in this data folder. Name it with --data, or run serve first.")
    if not all("=" in pair for pair in args.name):
        raise Refusal("--name takes IN_FILE=IN_PLAN; with nothing after the = the characteristic is left out.")
    where = {
        name: getattr(args, name) for name in ("part", "lot", "gauge", "add_to_plan", "skip_problems", "confirmed")
    }
    choices = Choices(names=dict(pair.split("=", 1) for pair in args.name), **where, **asdict(read_options(args)))
    by, status = _person(args.user), 0
    # While it does the job itself, this process must show signs of life like any worker.
    this_worker.name = f"command-{uuid4().hex[:12]}"
    with housekeeping():
        for path, _ in pair_paths(args.files):
            try:
                record = imports.upload(source=open_source(path), choices=choices, by=by, at_once=True)
                _report(path, _finished(record), as_json=args.json)
            except Refusal as refusal:
                status, cause = 2, " ".join(with_flag(str(refusal), refusal.field).splitlines())
                print(f"gaugebook import: {cause}", file=sys.stderr)
                if args.json:
                    terminal.print_json({"file": path, "error": cause})
    return status


def _person(username: str | None) -> Person:
    person = Person.objects.filter(username=username or COMMAND_LINE).first()
    if person is None and username:
        raise Refusal(f"There is no person named {username!r}.")
    return person or people.add_person(username=COMMAND_LINE, roles=[Role.MANAGER], by=None)


def _finished(record: Import) -> Import:
    """Does the job here, or waits if a running worker was quicker."""
    job = Job.objects.get(pk=record.job_id or 0)
    while job.is_under_way:
        perform(job.pk)
        job.refresh_from_db()
        time.sleep(0.2 * job.is_under_way)
    if job.state == Job.State.FAILED:
        raise Refusal(f"{record}: {job.error.removeprefix(f'{record}: ')}")
    return Import.objects.get(pk=record.pk)


def _report(path: str, record: Import, *, as_json: bool) -> None:
    summary = record.summary
    warnings = [*summary["warnings"], *(f"Left out. {Problem(**each)}" for each in summary["problems"])]
    terminal.warn(f"{record}: {warning}" for warning in warnings)
    counts = {
        name: summary[name]
        for name in ("format", "readings", "duplicates", "not_good", "flagged", "unconfirmed", "lots")
    }
    if as_json:
        terminal.print_json({"file": path, "import": record.pk, **counts, "warnings": warnings})
        return
    print(f"{record}: {counted(summary['readings'], 'reading')} stored, {summary['duplicates']:,} already there")
    lots = [[each["part"], each["number"], each["readings"], each["duplicates"]] for each in summary["lots"]]
    if lots:
        print(terminal.table([["part", "lot", "stored", "already there"], *lots]))
