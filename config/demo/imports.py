"""Files as a shop has them: a measuring machine's results, a wrong import, and a spreadsheet that needs a look."""

from datetime import timedelta
from decimal import Decimal

from config.demo.scene import Scene
from core.jobs.running import perform
from inspections.imports.calc.aqdef.write import to_aqdef
from inspections.imports.calc.choices import Choices
from inspections.imports.calc.result import FileCharacteristic, FileReading, LotDetails
from inspections.imports.calc.sources import Source
from inspections.imports.models import Import
from inspections.imports.services import imports

PART = "FLG-80"
# Name, nominal, lower and upper limit, hole or shaft, and the process's mean and spread.
PLAN = [
    ("Spigot", "80", "79.970", "80.000", "shaft", 79.986, 0.0035),
    ("Centre bore", "32", "32.000", "32.025", "hole", 32.014, 0.0045),
    ("Thickness", "14", "13.950", "14.050", None, 14.004, 0.011),
    ("Flatness", None, None, "0.020", None, 0.009, 0.0022),
]


def build(scene: Scene) -> None:
    _imported(scene, _machine_results(scene, "F-2201", days_ago=9), Choices())
    wrong = _imported(scene, _spreadsheet(scene, "Flange, late shift.csv", days_ago=8), Choices(PART, "F-2201"))
    imports.withdraw(record=wrong, why="These pieces belong to lot F-2202.", by=scene.inspector)
    imports.upload(
        source=_machine_results(scene, "F-2202", days_ago=4), choices=Choices(), by=scene.inspector, at_once=True
    )
    draft = _spreadsheet(scene, "Flange, early shift.csv", days_ago=1, smudged=True)
    imports.upload(source=draft, choices=Choices(PART, titles="use"), by=scene.inspector)


def _imported(scene: Scene, source: Source, choices: Choices) -> Import:
    record = imports.upload(source=source, choices=choices, by=scene.manager, at_once=True)
    perform(record.job_id or 0)
    return record


def _machine_results(scene: Scene, lot: str, days_ago: int) -> Source:
    dice, start, details = scene.dice(f"flange {lot}"), scene.days_ago(days_ago), LotDetails(f"WO-{lot[2:]}")
    plan, readings = [], []
    for name, *limits, feature, mean, spread in PLAN:
        nominal, lower, upper = (Decimal(str(each)) if each else None for each in limits)
        plan.append(
            each := FileCharacteristic(name, PART, "mm", nominal, lower, upper, 5, feature=feature, part_name="Flange")
        )
        for piece in range(1, 41):
            value, time = Decimal(f"{dice.gauss(mean, spread):.4f}"), start + timedelta(minutes=9 * piece)
            readings.append(FileReading(each, 0, value, str(piece), time, lot=lot, lot_details=details))
    return Source(f"{PART} {lot}.dfq", to_aqdef(plan, readings))


def _spreadsheet(scene: Scene, name: str, days_ago: int, *, smudged: bool = False) -> Source:
    dice, start = scene.dice(name), scene.days_ago(days_ago)
    rows = [
        ["Flange FLG-80, hand measurements"],
        [],
        ["No.", "Date", "Time", "Spigot [mm]", "Thickness [mm]", "Remark"],
    ]
    sizes = [(dice.gauss(79.986, 0.0035), dice.gauss(14.004, 0.011)) for _ in range(12)]
    for number, pair in enumerate(sizes):
        time = start + timedelta(minutes=20 * number)
        rows.append([str(41 + number), f"{time:%d.%m.%Y}", f"{time:%H:%M}", *map(_with_comma, pair), ""])
    if smudged:
        rows[7][3], rows[9][4], rows[9][5] = "79,9B4", "", "burr, not measured"
        rows[1], rows[5][4] = ["Lot F-2203"], "0,5513"
    rows.append(["Average", "", "", *(_with_comma(sum(column) / len(sizes)) for column in zip(*sizes, strict=True))])
    return Source(name, "\r\n".join(";".join(row) for row in rows).encode())


def _with_comma(size: float) -> str:
    return f"{size:.3f}".replace(".", ",")
