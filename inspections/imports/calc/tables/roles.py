"""What a column of readings can mean, and the words by which it is known."""

from core.tables.units import split_heading
from core.tables.words import HEADINGS, key

ROLES = {
    "ignore": "Leave out",
    "value": "Reading",
    "measure": "Named readings",
    "defects": "Defects counted",
    "characteristic": "Characteristic",
    "piece": "Piece",
    "date": "Date",
    "time": "Time",
    "lot": "Lot",
    "part": "Part number",
    "subgroup": "Subgroup",
    "gauge": "Gauge",
    "verdict": "GO/NO-GO verdict",
    "sample_size": "Sample size",
    "excluded": "Marked invalid",
    "unit": "Unit",
    "nominal": "Nominal",
    "lower": "Lower limit",
    "upper": "Upper limit",
    "lower_deviation": "Lower deviation",
    "upper_deviation": "Upper deviation",
    "tolerance": "± tolerance",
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

# The roles that are not in ROLES are settled by the column's cells.
_WORDS = {
    "counter": "no, nr, n°, №, #, id, index, number, row, seq, lfd nr, nummer, numéro, número, lp, číslo, "
    "sorszám, № п/п, 序号, 序號, 编号, 編號, 番号, 번호",
    "size": "size, n, units, inspected, quantity inspected, maß, mass",
    "name": "name, feature, description, bezeichnung",
    "defects": "defects, defective, defectives, nonconforming, nonconformities, rejects, count, fehler, fehlerhaft",
    "sample_size": "sample size, stichprobenumfang",
    "upper_deviation": "+tol, tol+, + tolerance, upper tol, upper tolerance, upper deviation, oberes abmaß, o-tol",
    "lower_deviation": "-tol, tol-, - tolerance, lower tol, lower tolerance, lower deviation, unteres abmaß, u-tol",
    "tolerance": "tol, ±, ±tol, +/-, tolerance, toleranz, tolérance, tolerancia, tolleranza, допуск, 公差",
    "verdict": "verdict, go no go",
    "excluded": "excluded, invalid",
    "method": "method",
    "feature": "hole or shaft",
    "subgroup_size": "subgroup size",
    "order_number": "order, order number, order no, work order, auftrag, auftragsnummer",
    "machine": "machine, maschine, máquina, macchina, станок, 机床",
    "shift": "shift, schicht, turno, équipe, смена",
    "ignore": "phase, trial, note, notes, comment, comments, remark, remarks, bemerkung, kommentar, deviation, dev, "
    "abweichung, outtol, average, avg, mean, xbar, range, mittelwert, spannweite, cavity, nest, revision, part name",
}
_KNOWN = HEADINGS | {role: tuple(words.split(", ")) for role, words in _WORDS.items()}
_EXACT = {word.replace(" ", "").casefold(): role for role, words in _KNOWN.items() for word in words}
_LOOSE = {key(word): role for role, words in _KNOWN.items() for word in words if key(word)}

_VERDICT_WORDS = {
    "good": "good ok pass passed go accept accepted conforming io gut bon conforme bueno 合格 годен",
    "nonconforming": "nonconforming nok notok ng fail failed nogo reject rejected bad nio schlecht 不合格 брак",
    "rework": "rework nacharbeit",
    "scrap": "scrap ausschuss",
    "uncertain": "uncertain",
}
_VERDICTS = {key(word): verdict for verdict, words in _VERDICT_WORDS.items() for word in words.split()}


def role_of(heading: str) -> str:
    """Empty for a heading that is no known word."""
    name = split_heading(heading)[0]
    return _EXACT.get(name.replace(" ", "").replace("−", "-").casefold()) or _LOOSE.get(key(name), "")


def verdict_of(text: str) -> str | None:
    return _VERDICTS.get(key(text[:30]))
