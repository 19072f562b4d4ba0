"""The characteristics that a table describes: their names, units and limits."""

from dataclasses import replace

from core.tables.numbers import is_number, quantity
from core.tables.units import split_heading, usual_spelling
from core.tables.words import is_summary, key
from inspections.imports.calc.notes import Notes
from inspections.imports.calc.proof import CHANGING_LIMITS
from inspections.imports.calc.result import Doubt, FileCharacteristic
from inspections.imports.calc.tables.guess import is_plain_stem, stem_of
from inspections.imports.calc.tables.layout import Layout
from inspections.imports.calc.tables.limits import Limits
from inspections.imports.calc.tables.roles import LIMIT_ROLES, are_verdicts, role_of
from inspections.imports.calc.tables.titles import Titles

# The columns that describe a row's characteristic.
DESCRIBING = (
    *("part", "of_feature", "characteristic", "axis", "unit", *LIMIT_ROLES, "callout"),
    *("method", "feature", "subgroup_size"),
)
METHODS = {"measured": "measured", "gonogo": "go_no_go", "counted": "counted", "defectscounted": "counted"}
_SUMMING = Doubt("Read as a characteristic, though it may only sum up the others: {}.")
_RENAMED = "Several characteristics share the name {}, so the later ones have their place added to it."
# The characteristic, the unit in which the row gives its reading, and the characteristic with this row's own limits.
Meaning = tuple[FileCharacteristic | None, str, FileCharacteristic | None]


class Plan:
    """Makes each characteristic when a row first names it."""

    def __init__(self, layout: Layout, limits: Limits, notes: Notes) -> None:
        self.characteristics: list[FileCharacteristic] = []
        self._layout, self._limits, self._notes = layout, limits, notes
        self._by_name: dict[tuple[str | None, str], FileCharacteristic] = {}
        self._titles: dict[tuple[str | None, str], str] = {}
        self._stem = stem_of(layout.value_columns)
        self._spellings: dict[str, str] = {}
        self._places = {role: layout.index(role) for role in DESCRIBING}

    def describe(self, row: int, cells: list[str], index: int, titles: Titles, title: str) -> Meaning:
        """Of the row's reading in column `index`. `title` is that of the block in which the row stands."""
        layout, column = self._layout, self._layout.columns[index]
        said = {role: cells[place] for role, place in self._places.items()}
        for role, (_, beside) in layout.limit_rows.items():
            is_label = role_of(beside[index]) if index < len(beside) and not any(beside[:index]) else ""
            said[role] = said[role] or (beside[index] if index < len(beside) and not is_label else "")
        name = self._name(said, index)
        if not name:
            return None, "", None
        unit = usual_spelling(said["unit"]) or column.unit
        own = self._own_cells(cells, index)
        in_cells = next(filter(None, (quantity(cell)[1] for cell in own if is_number(cell))), "")
        method = METHODS.get(key(said["method"])) or self._method(index, own, cells)
        # Only a machine's block has one unit, that of its lengths. A sheet's “Units: mm” stands over angles too.
        titled = titles.get("unit", "") if method == "measured" and self._places["axis"] >= 0 else ""
        titled = "°" if titled and said["axis"] == "A" else titled
        limits = self._limits.of(name, row, said, unit or in_cells or titled, cells, index)
        size, feature = said["subgroup_size"], said["feature"].lower()
        described = FileCharacteristic(
            name,
            part=said["part"] or titles.get("part"),
            unit=unit or in_cells or titled or limits.unit or None,
            nominal=limits.nominal,
            min=limits.lower,
            max=limits.upper,
            subgroup_size=int(size) if size.isdecimal() and len(size) < 5 and int(size) else None,
            method=method,
            feature=feature if feature in ("hole", "shaft") else limits.feature or None,
            short_names=(said["characteristic"],) if said["characteristic"] else column.halves,
        )
        # With the pieces across, a name that comes again under another title is another feature's.
        if layout.pieces_across and self._titles.setdefault((described.part, name), title) != title:
            self._notes.gather(_RENAMED, name)
            described = replace(described, name=f"{name} ({title})")
        first = self._first(described, title or (f"Row {row}" if layout.pieces_across else ""))
        has_limits = (described.min, described.max) != (None, None)
        return first, unit or ("" if in_cells else titled), described if has_limits else first

    def _first(self, described: FileCharacteristic, title: str) -> FileCharacteristic:
        # Copied text brings no-break and doubled spaces, which nobody can see.
        name, limits = described.name, (described.min, described.max)
        first = self._by_name.setdefault((described.part, " ".join(name.split())), described)
        if first is described:
            self.characteristics.append(first)
            if (
                is_summary(name)
                and len(name) > 2
                and key(name) != "range"
                and described.method == "measured"
                and self._places["method"] < 0
            ):
                self._notes.gather(_SUMMING, f"“{name}”")
            # D and d are two diameters, but Bore and BORE are hardly two bores.
            alike = self._spellings.setdefault(key(name), name)
            if alike != name and len(key(name)) > 3:
                self._notes.warn(f"“{alike}” and “{name}” are read as two characteristics. Are they one?")
        elif first.unit == described.unit and limits not in ((first.min, first.max), (None, None)):
            if title:
                self._notes.gather(_RENAMED, name)
                return self._first(replace(described, name=f"{name} ({title})"), "")
            self._notes.gather(CHANGING_LIMITS, name)
        return first

    def _name(self, said: dict[str, str], index: int) -> str:
        column, values = self._layout.columns[index], self._layout.value_columns
        named = " ".join(filter(None, [said["of_feature"], said["characteristic"], said["axis"]]))
        own = split_heading(column.heading)[0] if column.label == column.heading else column.label
        if column.role == "measure":
            return f"{named} {own}".strip()
        if self._places["characteristic"] >= 0:
            return named
        if len(values) > 1 and column.role == "value":
            return "value" if self._stem is None or is_plain_stem(self._stem) else self._stem
        plain = not column.heading or role_of(column.heading) in ("value", "result")
        return "value" if plain and column.role != "defects" else own

    def _own_cells(self, cells: list[str], index: int) -> list[str]:
        """This cell, and the first others of the same characteristic."""
        layout, place = self._layout, self._places["characteristic"]
        if place < 0:
            return list(filter(None, [cells[index], *layout.columns[index].cells[:60]]))
        if layout.pieces_across and layout.columns[index].role == "value":
            return [cells[at] for at in layout.reading_columns if cells[at] and layout.columns[at].role == "value"]
        rows = (other for _, other in layout.sample if len(other) > max(place, index))
        return list(filter(None, [cells[index], *(other[index] for other in rows if other[place] == cells[place])]))

    def _method(self, index: int, own: list[str], cells: list[str]) -> str:
        if self._layout.columns[index].role == "defects":
            return "counted"
        return "go_no_go" if are_verdicts(own or [cells[self._layout.index("verdict")]]) else "measured"
