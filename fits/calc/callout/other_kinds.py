"""Says what a text that gives no limits seems to be: a thread, a chamfer, a depth, a frame and so on."""

import re

from fits.calc.callout.spelling import NUMBER, latin, without_mark

APART = "Give each size on its own, with its tolerance."
THREAD_ADVICE = "Give the limits of the diameter that is measured, or check it as GO/NO-GO with the callout blank."

_COUNTED = re.compile(
    r"(?:(?i:typ)\.? )?\(?(?P<count>[1-9][0-9]*)"
    r"(?: ?[xX]\)? ?(?=[MRCØø⌀∅Φφ↧⌴⌵])|[xX]\)? | ?- ?(?=[MRCØø⌀∅Φφ]))(?P<what>.+)"
)
_COUNTED_AFTER = re.compile(
    r"(?P<what>.+?) \(?(?P<count>[1-9][0-9]*) ?(?:x|pl|plcs?|places|holes)\.?\)?", re.IGNORECASE
)
_ANGLE_AFTER_TIMES = re.compile(rf"\(?(?P<size>{NUMBER})(?: ?[-+±][-+/0-9. ]+)? ?[xX] ?(?P<angle>{NUMBER}) ?°.*")
_THREAD = re.compile(
    rf"M ?{NUMBER}(?: ?[-xX↧].*| [0-9][A-Za-z].*| [A-Za-z]{{2}}.*)?$|(?:G|R[cp]?) ?(?:[0-9][ -])?[0-9]/(?:2|4|8|16)\b"
    rf"|Tr ?{NUMBER} ?[xX]|(?:#|No\.? ?)[0-9]+ ?- ?[0-9]|[0-9/ ]+-[0-9]+[- ]+[123][AB]\b"
    r"|.*(?<![A-Za-z])(?i:UN(?:C|F|EF|S|J[CF]?)?|NPTF?|NPS|BSP[PT]?|BSW|ACME|helicoil|tapped|threads?)(?![A-Za-z:])"
)
_COUNTED_THINGS = {
    "M": ("threads", THREAD_ADVICE),
    "R": ("radii", "Give the radius alone, with its tolerance."),
    "C": ("chamfers", "Give the chamfer's length alone, with its tolerance."),
    "": ("sizes", "Give the size alone, with its tolerance."),
}
_KINDS = [
    (
        r"[⌖⏥⏤○◯⌭⌒⌓⟂⊥∥∠◎⌯↗⌰].*|//.*|.*\b(?i:TIR|FIM|MMC|LMC)\b.*"
        r"|(?i:pos|position|true position|run-?out|flatness|parallelism|perpendicularity|concentricity)\b.*",
        "a geometric tolerance. Give its zone as a limit, as in max 0.05.",
    ),
    (
        r"\(?R(?:a|z|q|t|max) ?(?:max)? ?[0-9.<].*|.* (?:Ra|Rz|RMS)",
        "a roughness. Give it as a limit with its unit, as in max 1.6 µm.",
    ),
    (
        r"(?:HR[ABC]|HBW?|HV) ?[0-9]+ ?(?:[-±+]|to ).*|[0-9]{2,4}(?: ?[-±+] ?[0-9]+)? ?H(?:V|BW?) ?[0-9.]+",
        "a hardness. Give its limits, then its scale alone, as in 58-62 HRC.",
    ),
    (r".*[⌴⌵].*|.*(?i:c'?bore|c'?sink|csk)\b.*", f"a counterbore or countersink. {APART}"),
    (
        r".*↧.*|.*[0-9] ?(?i:deep|depth|dp|tief|lg|long)\b.*|(?i:depth|deep)\b.*",
        f"a depth or length. {APART}",
    ),
    (rf"C ?{NUMBER}|.*(?i:chamfer).*", "a chamfer. Give its length with a tolerance, as in 1 ±0.1."),
    (
        rf"\([ØR]?{NUMBER}°?\)|.*[0-9°] ?(?i:ref|bsc|basic)\.?",
        "a basic or reference size, which has no tolerance and gets no verdict. Leave the limits blank.",
    ),
    (
        rf"[ØR]?{NUMBER}(?: ?[-+±/][-+/0-9. ]+)? ?\( ?{NUMBER}(?: ?[+±][-+/0-9. ]+)? ?\)",
        "one size in two units. Give the first alone, with its unit.",
    ),
    (rf"(?:□|SW|SQ|A/?F) ?{NUMBER}.*", "a square, or a width across flats. Give it without its sign, as in 17 h13."),
    (rf"[Øø⌀]?{NUMBER}[^xX]*(?<![a-z])[xX*](?: [0-9.]|[0-9]*\.[0-9]).*", f"a size with a depth or length. {APART}"),
]


def seems_to_be(text: str) -> str:
    """Empty where it is none of these."""
    text = latin(text)
    mark, rest = without_mark(text)
    # A count before Ø or R is read, so the fault lies in what follows.
    if mark and text[0].isdigit() and not re.fullmatch(NUMBER, rest):
        text = mark + rest
    if names_a_table(text):
        return ""
    if found := _ANGLE_AFTER_TIMES.fullmatch(text):
        return angle_after_times(found["size"], found["angle"])
    if found := _COUNTED.fullmatch(text) or _COUNTED_AFTER.fullmatch(text):
        return counted(found["count"], found["what"])
    if _THREAD.match(text):
        return f"This seems to be a thread. {THREAD_ADVICE}"
    return next((f"This seems to be {kind}" for pattern, kind in _KINDS if re.fullmatch(pattern, text)), "")


def names_a_table(text: str) -> bool:
    """ISO 2768 or a company's: such a callout is never anything else."""
    return "2768" in text or ":" in text


def counted(count: str, what: str) -> str:
    things, advice = _COUNTED_THINGS.get(what[0] if re.match(r". ?[0-9.]", what) else "", _COUNTED_THINGS[""])
    return f"This seems to be a count of {things}: {what} in {count} places. {advice}"


def angle_after_times(size: str, angle: str) -> str:
    chamfer, angles = f"a chamfer of {size} at {angle}°", f"a count, {size} angles of {angle}°"
    what = (
        chamfer if not size.isdecimal() or size == "1" else angles if float(angle) >= 90 else f"{chamfer}, or {angles}"
    )
    return f"This seems to be {what}. Give a length or an angle on its own, with its tolerance."
