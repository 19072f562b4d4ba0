"""Holds what was read against what the file itself says of it: deviation, excess and status."""

from collections.abc import Iterable
from decimal import Decimal

from core.words import listed
from inspections.calc import plausible
from inspections.calc.verdicts import Verdict, judge
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.result import Doubt, FileCharacteristic, FileReading

Limit = Decimal | None
CHANGING_LIMITS = Doubt(
    "The limits change within the file for {}; those of the first row are shown. "
    "Do several characteristics share a name?"
)
_DEVIATION = Doubt("The file's own deviation is not the reading less the nominal in row {}. Are the columns right?")
_EXCESS = Doubt("The file's own out-of-tolerance figure does not follow from the limits as they were read in row {}.")
_FAILED = Doubt("The file has row {} out of tolerance, though the reading is within its limits. It counts as not good.")
_BONUS = "Good only by the bonus tolerance that the file gives: row {}."
# A spreadsheet drops the zeros of 82.000, so a whole number is taken to be at least this fine.
_COARSEST = Decimal("0.01")


def excess_of(value: Decimal, lower: Limit, upper: Limit) -> Decimal:
    """How far outside its limits a value is."""
    return max(
        Decimal(0), Decimal(0) if lower is None else lower - value, Decimal(0) if upper is None else value - upper
    )


def rounding(*printed: Decimal) -> Decimal:
    """A report rounds each figure by itself, so they may be a last digit apart."""
    steps = (Decimal(1).scaleb(min(0, int(each.as_tuple().exponent))) for each in printed if each)
    return max((_COARSEST if step == 1 else step for step in steps), default=Decimal(0)) * Decimal("1.5")


def check_deviation(row: int, value: Decimal, of: FileCharacteristic, deviation: Decimal, notes: Notes) -> None:
    """Programs differ in its sign, and some take it from the middle of the tolerance."""
    middle = None if of.min is None or of.max is None else (of.min + of.max) / 2
    bases = [base for base in (of.nominal, middle) if base is not None]
    if bases and all(abs(abs(value - base) - abs(deviation)) > rounding(value, deviation) for base in bases):
        notes.gather(_DEVIATION, row)


def own_verdict(
    row: int, value: Decimal, of: FileCharacteristic, excess: Limit, bonus: Limit, notes: Notes
) -> str | None:
    """The verdict where the file knows more than its limits show, as with a bonus or the extremes of a profile."""
    if of.min is None and of.max is None:
        return None
    # A size's bonus is what it grants to a position, not what it may use itself.
    upper = of.max + bonus if bonus and of.max is not None and not of.min else of.max
    ours = excess_of(value, of.min, upper)
    if excess and not ours:
        notes.gather(_FAILED, row)
        return Verdict.NONCONFORMING.value
    # Some programs write 1 for any excess.
    if excess is not None and abs(ours - abs(excess)) > rounding(value, excess) and not (ours and excess == 1):
        notes.gather(_EXCESS, row)
    if not ours and excess_of(value, of.min, of.max):
        notes.gather(_BONUS, row)
        return Verdict.GOOD.value
    return None


class Statuses:
    """A status may be that of a whole piece or a whole row, so one bad reading explains it for the others."""

    def __init__(self) -> None:
        self._passed: dict[int, None] = {}
        self._unexplained: list[tuple[object, int]] = []
        self._faulty: set[object] = set()

    def see(self, reading: FileReading, verdict: str) -> None:
        """For each reading that has a status or is not good."""
        piece = (reading.lot, reading.piece) if reading.piece else reading.row
        if verdict != Verdict.GOOD:
            self._faulty.update([piece, reading.row])
            if reading.status == Verdict.GOOD and verdict != Verdict.UNCERTAIN:
                self._passed[reading.row] = None
        elif reading.status not in (None, Verdict.GOOD, Verdict.UNCERTAIN):
            self._unexplained.append((piece, reading.row))

    @property
    def doubts(self) -> list[Doubt]:
        failed = dict.fromkeys(row for piece, row in self._unexplained if self._faulty.isdisjoint([piece, row]))
        doubts = []
        if self._passed:
            doubts.append(f"The file's status is good in row {listed(self._passed)}, but a reading there is not.")
        if failed:
            doubts.append(
                f"The file's status is not good in row {listed(failed)}, but every reading there is within its limits "
                "and counts as good. If the status is a check of its own, read its column as named readings."
            )
        return list(map(Doubt, doubts))


def far_doubt(name: str, rows: list[int], count: int, question: str) -> Doubt:
    """`question` is what typing the first of them would ask."""
    return Doubt(f"{name}, row {listed(rows, 5, of=count)}: {question}")


def by_own_limits(readings: Iterable[FileReading]) -> list[Doubt]:
    """What an import checks against the plan, for a file that is only looked at."""
    statuses, far = Statuses(), dict[FileCharacteristic, tuple[str, list[int]]]()
    unjudged: dict[int, None] = {}
    for reading in readings:
        of, value = reading.characteristic, reading.value
        if value is None or (of.min is None and of.max is None):
            if reading.status not in (None, Verdict.GOOD):
                unjudged[reading.row] = None
            # Without limits, any reading may be the one that failed.
            statuses.see(reading, reading.verdict or Verdict.UNCERTAIN)
            continue
        verdict = reading.verdict or judge(value, of.min, of.max, None)
        statuses.see(reading, verdict)
        if verdict != Verdict.GOOD and (question := plausible.query(value, of.min, of.max, of.unit or "")):
            rows = far.setdefault(of, (question, []))[1]
            rows += [reading.row] * (rows[-1:] != [reading.row])
    failed = [Doubt(f"The file's status is not good in row {listed(unjudged)}; it has no limits that say why.")]
    return (
        statuses.doubts
        + failed * bool(unjudged)
        + [far_doubt(of.name, rows, 0, question) for of, (question, rows) in far.items()][:50]
    )
