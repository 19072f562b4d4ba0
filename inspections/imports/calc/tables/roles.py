"""What a column of readings can mean, and the words by which it is known."""

import re

from core.tables.units import split_heading
from core.tables.words import HEADINGS, is_summary, key

ROLES = {
    "ignore": "Leave out",
    "value": "Reading",
    "measure": "Named readings",
    "defects": "Defects counted",
    "characteristic": "Characteristic",
    "of_feature": "Feature, to put before the name",
    "axis": "Axis, to put after the name",
    "piece": "Piece",
    "piece_in_group": "Piece, numbered anew each day or subgroup",
    "date": "Date",
    "time": "Time",
    "lot": "Lot",
    "part": "Part number",
    "subgroup": "Subgroup",
    "gauge": "Gauge",
    "verdict": "Verdict or status",
    "sample_size": "Sample size",
    "excluded": "Marked invalid",
    "unit": "Unit",
    "nominal": "Nominal",
    "lower": "Lower limit",
    "upper": "Upper limit",
    "lower_deviation": "Lower deviation",
    "upper_deviation": "Upper deviation",
    "tolerance": "± tolerance",
    "callout": "Callout",
    "deviation": "Deviation, to check by",
    "excess": "Out of tolerance by",
    "bonus": "Bonus tolerance",
    "method": "Method",
    "feature": "Hole or shaft",
    "subgroup_size": "Subgroup size",
    "order_number": "Order number",
    "machine": "Machine",
    "operator": "Operator",
    "shift": "Shift",
}
# Several columns may have these.
READING_ROLES = ("value", "measure", "defects")
LIMIT_ROLES = ("nominal", "lower", "upper", "lower_deviation", "upper_deviation", "tolerance")
STATISTICS = ("statistic", "good_count", "bad_count")

# The roles that are not in ROLES are settled by the column's cells.
_WORDS = {
    "counter": "no, nr, n°, №, #, id, index, number, row, seq, lfd nr, nummer, numéro, número, lp, číslo, "
    "item no, "
    "sorszám, № п/п, 序号, 序號, 编号, 編號, 番号, 번호",
    "size": "size, n, units, inspected, quantity inspected, maß, mass",
    "balloon": "balloon, balloon no, bubble, char no, characteristic no, dim no",
    "item": "item, items",
    "value": "mess, measurements",
    "result": "results",
    "lot": "nr partii, numer partii, chargen-nr, los-nr",
    "upper": "ggt",
    "lower": "dgt",
    "name": "name, description, bezeichnung, beschreibung, désignation, descripción, nazwa, opis, 描述, 名称",
    "feature_name": "feature, features, feature name, feature id, element, elemento, élément, 特征",
    "characteristic": "characteristics, dimensions, dimension name, dim, dim name, item name, wymiar, 尺寸",
    "axis": "axis, ax, achse, axe, eje, asse, eixo, oś, osa, ось, 轴, 軸",
    "piece": "jsn",
    "nominal": "noms, nominals, wymiar nominalny",
    "callout": "callout, spec, specs, specification, requirement, drawing requirement, vorgabe, spezifikation, 规格",
    "deviation": "deviation, dev, abweichung, abw, écart, desviación, desvio, odchyłka, 偏差",
    "excess": "outtol, austol, out of tol, out of tolerance, oot, exceed, excess, überschreitung, 超差",
    "bonus": "bonus, bonus tol, bonus tolerance",
    "defects": "defects, defective, defectives, nonconforming, nonconformities, rejects, count, fehler, fehlerhaft",
    "sample_size": "sample size, stichprobenumfang",
    "upper_deviation": "+tol, tol+, + tolerance, upper tol, upper tolerance, upper deviation, oberes abmaß, o-tol, "
    "hi-tol, high tol, plus tol, tol plus, tol upper, tolerance upper, upper dev, obere tol, obere toleranz, "
    "ot, odchyłka górna, tol sup, 上公差, 上偏差",
    "lower_deviation": "-tol, tol-, - tolerance, lower tol, lower tolerance, lower deviation, unteres abmaß, u-tol, "
    "lo-tol, low tol, minus tol, tol minus, tol lower, tolerance lower, lower dev, untere tol, untere toleranz, "
    "ut, odchyłka dolna, tol inf, 下公差, 下偏差",
    "tolerance": "tol, ±, ±tol, +/-, tolerance, toleranz, tolérance, tolerancia, tolleranza, допуск, 公差",
    "verdict": "verdict, go no go, ocena, judgement, judgment, in tol, in tolerance, accept reject, ok ng",
    "excluded": "excluded, invalid",
    "method": "method",
    "feature": "hole or shaft",
    "subgroup_size": "subgroup size",
    "order_number": "order, order number, order no, work order, auftrag, auftragsnummer",
    "machine": "machine, maschine, máquina, macchina, станок, 机床",
    "shift": "shift, schicht, turno, équipe, смена",
    "ignore": "phase, trial, note, notes, comment, comments, remark, remarks, bemerkung, kommentar, cavity, nest, "
    "revision, reference location, zone, part name, segment, 段",
    "good_count": "samples in tol, number in tol, samples in tolerance",
    "bad_count": "samples out of tol, number out of tol, samples out of tolerance",
    "statistic": "average, avg, mean, xbar, range, mittelwert, spannweite, median, std, stdev, std dev, sigma, "
    "standard deviation, variance, cp, cpk, cpl, cpu, cpm, cm, cmk, pp, ppk, ppm, ucl, lcl, rbar, 3 sigma, 6 sigma, "
    "number of samples, std deviation, standardabw, max value, min value, größtwert, kleinstwert, 3s, 6s, xquer, "
    "oeg, ueg, xśr, rozstęp, out of spec, 平均值, 极差, 标准差",
}
_KNOWN = HEADINGS | {role: (*HEADINGS.get(role, ()), *words.split(", ")) for role, words in _WORDS.items()}
_EXACT = {word.replace(" ", "").casefold(): role for role, words in _KNOWN.items() for word in words}
_LOOSE = {key(word): role for role, words in _KNOWN.items() for word in words if key(word)}

_VERDICT_WORDS = {
    "good": "good ok pass passed go accept accepted conforming zgodny io gut bon conforme bueno 合格 годен",
    "nonconforming": "nonconforming nok notok ng fail failed nogo reject rejected bad niezgodny nio schlecht "
    "不合格 брак",
    "rework": "rework nacharbeit",
    "scrap": "scrap ausschuss",
    "uncertain": "uncertain",
}
_VERDICTS = {key(word): verdict for verdict, words in _VERDICT_WORDS.items() for word in words.split()}
_MARKS = dict.fromkeys("✓✔☑✅√🗸", "good") | dict.fromkeys("✗✘✕✖☒❌❎🗴", "nonconforming")
# Alone, an X may be an axis or a tick. These count only in a column that has plain verdicts too.
_UNSURE_MARKS = dict.fromkeys("○◯〇", "good") | dict.fromkeys("xX×", "nonconforming")
_FIELD_NUMBER = re.compile(r"^\d{1,2}[a-z]?\.\s+")
_FAULT = re.compile(
    r"defect|reject|scrap|rework|fault|fail|crack|burr|damage|scratch|dent\b|fehler|ausschuss|wada", re.I
)
_EXTREMES = ("min", "max", "minimum", "maximum")
_FIGURES = "mean|average|avg|median|std ?dev|stdev|sigma|variance|[cp]pk?|mittelwert"
_COMPOUND = re.compile(rf"(?:^|[\s_.-])(?:{_FIGURES})\W*$|^(?:{_FIGURES})[\s_]", re.IGNORECASE)


def without_field_number(label: str) -> str:
    """A form numbers its fields: “8. Requirement”."""
    return _FIELD_NUMBER.sub("", label)


def role_of(heading: str) -> str:
    """Empty for a heading that is no known word."""
    name = without_field_number(split_heading(heading)[0]).replace("−", "-")
    role = _EXACT.get(name.replace(" ", "").casefold()) or _LOOSE.get(key(name), "")
    # “Tol (+)” and “Tolerance -” are no ± tolerance.
    if role == "tolerance" and ("+" in name) != ("-" in name):
        return "upper_deviation" if "+" in name else "lower_deviation"
    return role


def verdict_of(text: str, *, among_verdicts: bool = False) -> str | None:
    mark = text.removesuffix("\ufe0f")
    return _VERDICTS.get(key(text[:30])) or _MARKS.get(mark) or (_UNSURE_MARKS.get(mark) if among_verdicts else None)


def are_verdicts(cells: list[str]) -> bool:
    marked = sum(bool(verdict_of(cell, among_verdicts=True)) for cell in cells)
    return 2 * marked > len(cells) and any(map(verdict_of, cells))


def ticks_mean_otherwise(heading: str, cells: list[str]) -> bool:
    """A tick under “Cracked” passes nothing, and one under “OK” or “NOK” is the piece's status."""
    is_ticked = any(cell.removesuffix("\ufe0f") in _MARKS for cell in cells[:60])
    return is_ticked and bool(verdict_of(heading) or _FAULT.search(heading))


def is_extreme(heading: str) -> bool:
    """Min and Max may be limits, or the least and the greatest reading."""
    return key(split_heading(heading)[0]) in _EXTREMES


def is_statistic(label: str) -> bool:
    """For what would otherwise name a piece. A characteristic may well be called “Mean diameter”."""
    return is_summary(label) or role_of(label) in STATISTICS or bool(len(label) < 80 and _COMPOUND.search(label))
