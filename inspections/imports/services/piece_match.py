"""Which pieces a file's labels mean, where a lot has had those labels before."""

from collections import Counter
from collections.abc import Iterable

from inspections.imports.calc.choices import Choices
from inspections.imports.calc.result import FileReading, FileResult
from inspections.imports.calc.tables.numbering import Rounds, in_group
from inspections.imports.models import Import
from inspections.imports.services.lot_match import LotTarget
from inspections.imports.services.mappings import first_look

# Imports of the first release did not note their titles, so the latest few are read again.
_READ_AGAIN = 20


class PieceMatch:
    def __init__(self, result: FileResult, choices: Choices) -> None:
        self._titles, roles = result.titles, result.table.roles if result.table else []
        # For each lot that a title names: what stands before its pieces' labels.
        self.prefixes: dict[str, str] = {}
        self.by_group = "piece_in_group" in roles
        self.follows_lot = False
        chosen = "piece" in (*choices.roles.values(), *choices.columns)
        self._may_follow = "piece" in roles and "method" not in roles and not chosen
        self._earlier: dict[int, dict[str, str]] = {}
        self._rounds, self._unnumbered = Rounds(), Counter[object]()

    def relabels(self, lots: Iterable[LotTarget]) -> bool:
        """False for nearly every file, which then pays nothing for this."""
        return "lot" in self._titles or (self._may_follow and any(each.by_group for each in lots))

    def relabelled(self, reading: FileReading, lot: LotTarget) -> FileReading:
        piece, subgroup, series = reading.piece, reading.subgroup, (reading.lot, id(reading.characteristic))
        # One day's sheet, in a lot whose pieces are numbered anew each day.
        if lot.by_group and self._may_follow and piece and len(piece) < 4 and (reading.time or subgroup):
            shift = reading.lot_details.shift if reading.lot_details else ""
            piece, subgroup = self._rounds.labels(series, piece, reading.time, shift, subgroup or "")
            self.follows_lot = True
        if "lot" in self._titles and reading.lot and (prefix := self._prefix(lot, reading.lot)):
            self._unnumbered[series] += not piece
            piece = in_group(prefix, piece or str(self._unnumbered[series]))
            subgroup = subgroup and in_group(prefix, subgroup)
        return reading._replace(piece=piece, subgroup=subgroup)

    def _prefix(self, lot: LotTarget, titled: str) -> str:
        """Piece 1 of W-52 is not piece 1 of W-51, even if both files go to one lot."""
        if lot.lot.pk not in self._earlier:
            self._earlier[lot.lot.pk] = _prefixes(lot) if lot.imports else {}
        known = self._earlier[lot.lot.pk]
        self.prefixes[titled] = known.setdefault(titled, titled if known else "")
        return self.prefixes[titled]


def _prefixes(lot: LotTarget) -> dict[str, str]:
    standing = Import.objects.filter(lots__lot=lot.lot, state=Import.State.IMPORTED).order_by("-pk")
    noted = dict(standing.values_list("pk", "summary__title_lots"))
    found = {titled: prefix for each in noted.values() for titled, prefix in (each or {}).items()}
    for record in standing.filter(pk__in=[pk for pk, each in noted.items() if each is None][:_READ_AGAIN]):
        if (result := first_look(record.source(), record.chosen)) and "lot" in result.titles:
            found.setdefault(result.titles["lot"], "")
    return found
