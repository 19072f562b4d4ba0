"""Finds the part and the characteristic that a file means, or makes them. Without a stage it only looks."""

import unicodedata
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import count

from core import exact
from core.errors import Refusal
from core.tables import units
from core.tables.words import key
from gauges.models import Gauge
from gauges.services import use
from inspections.calc import plausible
from inspections.calc.verdicts import Verdict, judge, worst
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.result import Doubt, FileCharacteristic, Problems
from inspections.imports.calc.summary import CharacteristicLine
from inspections.imports.calc.tables.roles import role_of
from inspections.imports.services.staging import Stage
from inspections.models import Characteristic, Lot, Part, Specification
from inspections.services import plans
from inspections.services.readings import guard_band, guard_caveat

# In a preview, records that would be made get these ids.
pretend_ids = count(-1, -1)


@dataclass
class Target:
    """One of the file's characteristics, and the plan's in which its readings go."""

    found: FileCharacteristic
    characteristic: Characteristic
    part: Part
    line: CharacteristicLine
    # How many new readings have each gauge and caveat.
    noted: Counter[tuple[int | None, str]] = field(default_factory=Counter)
    judged: dict[tuple[Decimal, int | None], tuple[int, str, str]] = field(default_factory=dict)
    # By gauge, and whether it gave a size or a verdict.
    _caveats: dict[tuple[int | None, bool], str] = field(default_factory=dict)
    # By gauge and caveat: the start of the preview's warning.
    misfits: dict[tuple[int | None, str], str] = field(default_factory=dict)
    # The sizes among `judged` that typing would ask about.
    far_sizes: set[int] = field(default_factory=set)
    # Of the new readings with such a size: the first rows, how many there are, and the question.
    far: tuple[list[int], int, str] | None = None
    has_plans_limits: bool = True

    @cached_property
    def _plausible(self) -> plausible.Span | None:
        spec, measured = self.characteristic.spec, self.characteristic.is_measured and self.found.method == "measured"
        return plausible.plausible(spec.lower, spec.upper) if measured else None

    def note_far(self, row: int, size: int) -> None:
        spec = self.characteristic.spec
        rows, count, question = self.far or (
            [],
            0,
            plausible.query(exact.from_integer(size), spec.lower, spec.upper, spec.unit),
        )
        self.far = ([*rows, row][:10], count + 1, question) if row not in rows else self.far

    def with_files_verdict(self, said: str, ours: str) -> str:
        """A file may fail what the limits pass. Its pass, as by a bonus, holds only for the limits that it had."""
        if said != Verdict.GOOD:
            return said if ours in (Verdict.GOOD, Verdict.UNCERTAIN) else worst([said, ours]).value
        return said if self.has_plans_limits else ours

    def judge(self, value: Decimal, gauge: Gauge | None) -> tuple[int, str, str]:
        """The value as it is stored, its verdict and its caveat. The plan's limits decide, never the file's."""
        spec = self.characteristic.spec
        size = units.convert(value, self.found.unit or "", self.characteristic.unit)
        if len(self.judged) > 2000:
            self.judged.clear()
            self.far_sizes.clear()
        verdict = judge(size, spec.lower, spec.upper, spec.feature, guard_band(spec, gauge))
        answer = exact.to_integer(size), verdict.value, self.caveat(gauge, has_size=True)
        if self._plausible and size not in self._plausible:
            self.far_sizes.add(answer[0])
        self.judged[value, gauge.pk if gauge else None] = answer
        return answer

    def caveat(self, gauge: Gauge | None, *, has_size: bool) -> str:
        """A reading that was taken cannot be refused for its gauge, as a typed one is. So its record says so."""
        key = gauge.pk if gauge else None, has_size
        if key not in self._caveats:
            spec, measuring = self.characteristic.spec, has_size and self.found.method != Characteristic.Method.COUNTED
            misfit = use.misfit(gauge, spec.tolerance, measuring=measuring) if gauge else ""
            caveats = [has_size and guard_caveat(spec, gauge), misfit and f"The gauge does not fit: {misfit}."]
            self._caveats[key] = caveat = " ".join(each for each in caveats if each)[:200]
            if misfit:
                self.misfits[key[0], caveat] = f"Gauge {gauge} does not fit {self.characteristic}: {misfit}."
        return self._caveats[key]


class PlanMatch:
    def __init__(self, choices: Choices, titles: Mapping[str, str], stage: Stage | None, problems: Problems) -> None:
        self.lines: list[CharacteristicLine] = []
        self.warnings: list[str] = []
        self.new_parts: list[Part] = []
        self.added: list[Characteristic] = []
        self._choices, self._titles, self._stage, self._problems = choices, titles, stage, problems
        self._parts: dict[str, Part] = {}
        self._plans: dict[int, list[Characteristic]] = {}
        self._targets: dict[FileCharacteristic, Target | None] = {}
        self._said: set[str] = set()

    def target(self, found: FileCharacteristic) -> Target | None:
        """None for one that is left out, or that has a problem."""
        if found not in self._targets:
            self.lines.append(line := CharacteristicLine(found.part or "", found.name))
            try:
                self._targets[found] = self._match(found, line)
            except Refusal as refusal:
                if self._stage and type(refusal) is not Refusal:
                    raise
                self._targets[found] = None
                self._problem(refusal)
        return self._targets[found]

    @property
    def part_ids(self) -> set[int]:
        return set(self._plans)

    @property
    def targets(self) -> list[Target]:
        return [each for each in self._targets.values() if each]

    def by_id(self, characteristic_id: int) -> Characteristic:
        return next(each for plan in self._plans.values() for each in plan if each.pk == characteristic_id)

    def finish(self, in_file: list[FileCharacteristic]) -> None:
        """What can only be judged once the whole file is known."""
        for found in in_file:
            self.target(found)
        named = sorted({found.part for found in in_file if found.part})
        if self._choices.part and len(named) > 1:
            self._problem(Refusal(f"The file holds {len(named)} parts, so none can be chosen for it.", field="part"))
        elif (
            len(named) == len(self._parts) == 1 and named[0].casefold() != (taken := next(iter(self._parts))).casefold()
        ):
            self.warnings.append(f"The file is for part {named[0]}, but its readings go to {taken}.")
        for part in self.new_parts:
            specs = [each.spec for each in self._plans[part.pk]]
            if not self._choices.add_to_plan and all(each.lower is None and each.upper is None for each in specs):
                cause = f"There is no part {part}, and the file has no limits from which to make its plan."
                self._problem(Refusal(cause, field="part"))

    def _match(self, found: FileCharacteristic, line: CharacteristicLine) -> Target | None:
        name = self._choices.names.get(found.name, found.name)
        if not name:
            line.match = "left_out"
            return None
        part = self._part(found)
        line.part = part.number
        characteristic = self._in_plan(part, name, found)
        if characteristic is None:
            if part not in self.new_parts and not self._choices.add_to_plan:
                unnamed = f"The file does not say which characteristic of part {part} it holds."
                cause = unnamed if name == "value" else f"Part {part} has no characteristic “{name}”."
                raise Refusal(cause, field="names")
            characteristic = self._add(part, name, found)
        line.plan_name, line.limits = characteristic.name, characteristic.spec.limits_text
        line.id = characteristic.pk if characteristic.pk > 0 else None
        line.match = "new" if characteristic in self.added else "found"
        return Target(found, characteristic, part, line, has_plans_limits=self._compare(found, characteristic))

    def _part(self, found: FileCharacteristic) -> Part:
        # A title is less sure than a lot that someone chose.
        sure = None if "part" in self._titles else found.part
        number = self._choices.part or sure or self._part_of_chosen_lot or found.part
        if not number:
            raise Refusal("The file does not name its part. Choose one.", field="part")
        if number not in self._parts:
            part = Part.objects.filter(number=number).first() or Part.objects.filter(number__iexact=number).first()
            if part is None:
                check_length("part number", number, 80)
                part = Part(
                    number=number, name=(found.part_name or "")[:200], revision=(found.part_revision or "")[:20]
                )
                part.pk = self._stage.create(part, number=number).pk if self._stage else next(pretend_ids)
                self.new_parts.append(part)
            self._parts[number] = part
            self._plans[part.pk] = list(Characteristic.objects.filter(part=part.pk).select_related("in_force"))
        return self._parts[number]

    @cached_property
    def _part_of_chosen_lot(self) -> str:
        numbers = list(Lot.objects.filter(number=self._choices.lot).values_list("part__number", flat=True)[:2])
        return numbers[0] if len(numbers) == 1 else ""

    def _in_plan(self, part: Part, name: str, found: FileCharacteristic) -> Characteristic | None:
        plan = self._plans[part.pk]
        if exactly := next((each for each in plan if each.name == name), None):
            return exactly
        older = [each for each in plan if each not in self.added]
        # On a drawing, d is not D.
        alike = [each for each in older if _plain(each.name) == _plain(name) and len(key(name)) > 2]
        if not alike and role_of(name) in ("value", "defects"):
            alike = [each for each in older if not each.retired and each.method == found.method]
        if not alike and name == found.name and not self._choices.add_to_plan:
            taken = [target.characteristic for target in self.targets]
            alike = [each for each in older if each.name in found.short_names and each not in taken]
            if len(alike) == 1:
                self.warnings.append(Doubt(f"The plan has no “{name}”, so its readings go to {alike[0]}."))
        return alike[0] if len(alike) == 1 else None

    def _add(self, part: Part, name: str, found: FileCharacteristic) -> Characteristic:
        check_length("name", name, 200)
        check_length("unit", found.unit or "", 20)
        limits = [None if each is None else exact.storable(each) for each in (found.min, found.max, found.nominal)]
        try:
            spec = plans.specify(
                lower=limits[0], upper=limits[1], nominal=limits[2], unit=found.unit or "", feature=found.feature or ""
            )
        except Refusal as refusal:
            raise Refusal(f"{name}: {refusal}") from refusal
        plan = self._plans[part.pk]
        new = Characteristic(part=part, name=name, unit=spec.unit, method=found.method)
        new.subgroup_size, new.position = found.subgroup_size or 1, plan[-1].position + 1 if plan else 1
        if self._stage:
            self._stage.set_limits(self._stage.create(new, part=part, name=name), spec)
        else:
            new.pk = spec.pk = next(pretend_ids)
            new.in_force = spec
        plan.append(new)
        self.added.append(new)
        return new

    def _compare(self, found: FileCharacteristic, characteristic: Characteristic) -> bool:
        """False if the file has other limits than the plan."""
        spec, unit = characteristic.spec, found.unit or ""
        if unit and spec.unit and not units.convertible(unit, spec.unit):
            raise Refusal(f"{found.name} is in {unit} in the file, but in {spec.unit} in the plan.", field="names")
        if unit and spec.unit and unit != spec.unit:
            self.warnings.append(f"{found.name} is converted from {unit} to {spec.unit}.")
        if characteristic.retired:
            self.warnings.append(f"{characteristic} is retired from the plan; its readings are stored all the same.")
        lower, upper = (None if end is None else units.convert(end, unit, spec.unit) for end in (found.min, found.max))
        if (lower, upper) not in ((None, None), (spec.lower, spec.upper)):
            theirs = Specification(lower=lower, upper=upper, unit=spec.unit).limits_text
            if spec.lower is None and spec.upper is None:
                self.warnings.append(
                    Doubt(f"{found.name} has {theirs} in the file, but the plan has no limits to judge it by.")
                )
            else:
                self.warnings.append(
                    f"{found.name} has {theirs} in the file, but is judged by the plan's {spec.limits_text}."
                )
        # A plan may give a form tolerance the lower limit 0.
        return (lower, upper) == (None, None) or (lower or 0, upper) == (spec.lower or 0, spec.upper)

    def _problem(self, refusal: Refusal) -> None:
        if str(refusal) not in self._said:
            self._said.add(str(refusal))
            self._problems.add(0, "", refusal)


def check_length(what: str, text: str, most: int) -> None:
    if len(text) > most:
        raise Refusal(f"The {what} “{text[:40]}…” has more than {most} characters.")


def _plain(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", units.split_heading(name)[0]).casefold().replace("_", " ").split())
