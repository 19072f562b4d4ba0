"""Turns a callout into what an order line or a register entry says of its gauge, and back."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

from core import exact
from core.errors import Refusal
from core.tables.units import usual_spelling
from fits import Tolerance
from fits.services.callouts import read_callout, respelt
from gauges.calc.kinds import FEATURE_OF
from gauges.design.calc import LimitGauge
from gauges.design.services.designs import design_gauge
from gauges.models.sizes import SIZES, Described

CHOICES = ("feature", "standard", "kind", "grade", "wear_percent", "spherical")


def describe(callout: str, feature: str | None = None, **choices: Any) -> dict[str, Any]:
    return description(callout, design_gauge(callout, feature, **choices))


def description(callout: str, made: LimitGauge) -> dict[str, Any]:
    sizes = (made.part.min, made.part.max, made.go.min, made.go.max, made.worn, made.no_go.min, made.no_go.max)
    return dict(zip(SIZES, sizes, strict=True)) | {
        "name": f"{made.name} {made.part_label}"[:200],
        "kind": made.kind,
        "unit": made.unit,
        "callout": callout,
        "design": made.choices,
    }


def for_tolerance(callout: str, tolerance: Tolerance) -> dict[str, Any]:
    """By the callout where it alone gives these limits, since its class picks the gauge's grade."""
    with suppress(Refusal):
        item = describe(respelt(callout), tolerance.feature)
        if (item["part_min"], item["part_max"], item["unit"]) == (tolerance.min, tolerance.max, tolerance.unit):
            return item
    made = design_gauge(tolerance)
    return description(f"{exact.text(made.part.limits.min)}/{exact.text(made.part.limits.max)} {made.unit}", made)


def with_unit(callout: str, unit: str) -> str:
    """A stored callout is read again as mm, so it must state any other unit."""
    unit = usual_spelling(unit)
    return callout if unit in ("", "mm") or read_callout(callout, unit=unit).states_unit else f"{callout} {unit}"


def part_limits(callout: str, kind: str) -> dict[str, Any]:
    for part in read_callout(callout).tolerances:
        if part.feature in (FEATURE_OF[kind], None):
            return {"part_min": part.min, "part_max": part.max, "unit": part.unit}
    raise Refusal(f"{callout} has no {FEATURE_OF[kind]}.")


def designed(item: Described) -> LimitGauge | None:
    """The item's design, for its drawing. None if its sizes were typed, or its callout no longer gives them."""
    try:
        made = design_gauge(read_callout(item.callout, stored=True), **item.design) if item.design else None
    except Refusal:
        return None
    return made if made and (made.go, made.worn, made.no_go) == (item.go, item.go_worn, item.no_go) else None


def query(callout: str, choices: Mapping[str, str]) -> str:
    """The query of the pages that show, draw and order a design."""
    return urlencode({"callout": respelt(callout), **choices})
