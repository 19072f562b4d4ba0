"""The words of gauge registers: their headings, and what they call a status."""

import re
from itertools import product

from core.tables import words


def _list(text: str) -> list[str]:
    return text.split(", ")


def _joined(*parts: str) -> list[str]:
    """Each word of the first list before each of the next."""
    return [" ".join(each) for each in product(*map(_list, parts))]


_THINGS = (
    "gauge, gage, asset, tool, control, equipment, equip, instrument, inventory, tag, inv, ident, id, device, m&te"
)
_INTERVALS = _joined(", cal, calib, calibration", "interval, frequency, freq, cycle, period")
_INTERVALS += _list("intervall, prüfintervall, kalibrierintervall, prüfzyklus, périodicité, frecuencia")
_INTERVAL = ", ".join(_INTERVALS)
_CALIBRATION = "cal, calib, calibration"
# Within a list, the surer headings come first.
COLUMNS = {
    "number": [
        *_joined("gauge, gage", "number, no, id"),
        *_list("gauge, gage, id, asset no, asset number, prüfmittelnummer, ident-nr, nummer"),
        *_joined(_THINGS, "number, no, id, nr, num, code, tag, id no"),
        *_list("asset, tag, identification, identification no, identifier, prüfmittel-nr, pm-nr, messmittelnummer"),
        *_list("inventarnummer, inventar-nr, identnummer"),
        *_joined("cal, register, ref, item", "number, no, id"),
        *_list("code, no, nr"),
    ],
    "name": [
        *_list("description, designation, bezeichnung, benennung, desc, nomenclature"),
        *_joined("gauge, gage, tool, equipment, instrument, item, asset", "name, description"),
        *_list("gauge, gage, instrument, equipment, tool, prüfmittel, messmittel"),
    ],
    "kind": ["type", *_joined("gauge, gage, tool, equipment, instrument", "type"), "category", "art", "typ"],
    "callout": _list(
        "for callout, size, fit, gauge size, gage size, nominal size, size/range, range/size, size or range, größe, "
        "nennmaß, abmessung"
    ),
    "unit": ["units"],
    "maker": _list("manufacturer, make, brand, hersteller, mfr, mfg, mfgr"),
    "serial": _list("serial number, serial no, s/n, ser no, seriennummer, serien-nr"),
    "place": _list("location, storage location, standort, lagerort, current location, loc"),
    "holder": _list("held by, issued to, assigned to, checked out to"),
    "status": ["state", *_joined(f"gauge, gage, tool, current, {_CALIBRATION}", "status"), "zustand"],
    "range": _list("measuring range, measurement range, messbereich"),
    "range from": ["range min"],
    "range to": ["range max"],
    "resolution": _list("graduation, auflösung, res, least count, discrimination, teilung"),
    "permissible error": _list("mpe, accuracy, fehlergrenze"),
    "uncertainty": ["messunsicherheit"],
    "part min": ["part's lower limit"],
    "part max": ["part's upper limit"],
    "go min": ["go, least"],
    "go max": ["go, greatest"],
    "worn out at": ["go, worn out at", "wear limit"],
    "no-go min": ["no-go, least"],
    "no-go max": ["no-go, greatest"],
    "interval": [*_joined(_INTERVAL, "months, month, mo, mos, mths, m, in months, monate"), *_INTERVALS, "months"],
    "interval days": _joined(_INTERVAL, "days, d, in days, tage"),
    "interval weeks": _joined(_INTERVAL, "weeks, wks, in weeks, wochen"),
    "interval years": _joined(_INTERVAL, "years, yrs, yr, y, in years, jahre"),
    "interval uses": ["interval (uses)", "uses between calibrations"],
    "last calibration": [
        *_joined("last, date last, date of last, latest", f"calibrated, {_CALIBRATION}"),
        *_joined("last", f"calibrated, {_CALIBRATION}", "date, on"),
        *_joined("date, date of", f"calibrated, {_CALIBRATION}"),
        *_joined(f"calibrated, {_CALIBRATION}", "date, on"),
        *_list("calibrated, last checked, letzte kalibrierung, letzte prüfung, kalibriert am, kalibrierdatum"),
    ],
    "due": [
        *_joined(f"next, {_CALIBRATION}, next cal, next calibration, recal, recalibration", "due, due date, due on"),
        *_list("due date, date due, due on, due for calibration, next date"),
        *_joined("next, date of next", _CALIBRATION),
        *_joined("next", _CALIBRATION, "date"),
        *_list("expiry, expiry date, expires, expiration date, valid until, recall date"),
        *_list("nächste kalibrierung, nächste prüfung, fällig, fällig am, gültig bis"),
    ],
    "certificate": [*_joined("certificate, cert, cal cert", "number, no"), "zertifikat", "kalibrierschein"],
    "note": _list("notes, remark, remarks, comment, comments, bemerkung"),
}

STATUSES = {
    "in_service": "In service",
    "away": "Away, not to be used",
    "failed": "Failed its calibration",
    "lost": "Lost",
    "retired": "Retired",
}
_STATUS_WORDS = {
    "in_service": "in service, active, in use, ok, usable, due soon, overdue, not calibrated, available, issued, "
    "aktiv, calibrated, current, due, past due, pass, passed, checked out, freigegeben",
    "away": "away, repair, in repair, out for repair, out for calibration, out for cal, out of service, inactive, "
    "gesperrt",
    "lost": "lost, missing, verloren",
    "retired": "retired, scrapped, scrap, obsolete, disposed, verschrottet, ausgemustert",
    "failed": "failed, fail, rejected",
}
_STATUS_OF = {words.key(word): status for status, known in _STATUS_WORDS.items() for word in _list(known)}
# Only what bars a gauge is guessed: a wrong guess then passes no bad part.
_SEEMS_AWAY = re.compile(
    r"^(out|sent|away) (for|to|at)\b|^at (the )?(cal|lab)|\brepair\b|quarantin|on hold|do not use", re.IGNORECASE
)


def status_of(text: str) -> str:
    """Empty for a word that is not known."""
    return _STATUS_OF.get(words.key(text), "")


def guessed_status(text: str) -> str:
    return "away" if _SEEMS_AWAY.search(text) else ""
