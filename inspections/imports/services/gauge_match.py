"""Finds the gauges that a file names in the register."""

from core.errors import Refusal
from core.words import listed
from gauges.models import Gauge
from gauges.services import register, use


class GaugeMatch(dict[str | None, use.Standing | None]):
    """By the file's text. None, for a reading that names no gauge, gives the one that was chosen."""

    def __init__(self, chosen: str) -> None:
        super().__init__()
        self.unknown: list[str] = []
        gauge = _find(chosen)
        if chosen and gauge is None:
            raise Refusal(f"There is no gauge {chosen} in the register.", field="gauge")
        self[None] = use.standing(gauge) if gauge else None

    def __missing__(self, text: str) -> use.Standing | None:
        # A column that was taken for the gauge by mistake must not cost a query a row.
        if len(self.unknown) >= 1000:
            return self[None]
        gauge = _find(text)
        if gauge is None:
            self.unknown.append(text)
        self[text] = use.standing(gauge) if gauge else self[None]
        return self[text]

    @property
    def warnings(self) -> list[str]:
        names = listed([name[:40] for name in self.unknown], 5)
        instead = f"gauge {chosen.gauge}" if (chosen := self[None]) else "no gauge"
        return [f"Not in the gauge register: {names}. Those readings get {instead}."] if self.unknown else []


def _find(text: str) -> Gauge | None:
    return register.find(text) if text else None
