from fits.calc.callout import Callout, lookalike, parse_callout
from fits.calc.limits import CalloutError, Fit, Tolerance
from fits.calc.notations import written
from fits.services.tables import ShopTables


def read_callout(text: str, *, unit: str = "mm", stored: bool = False) -> Callout:
    """Read a callout in this shop. Whatever has a database calls this, so the shop's own tables work.

    `unit` holds where the text states none. Only a callout that names a company's table costs a query.
    A `stored` one gives the limits that it was stored with, even if it would be refused when typed.
    """
    return parse_callout(text, unit=unit, tables=ShopTables(), stored=stored)


def respelt(stored: str, unit: str = "mm") -> str:
    """A stored callout as it can be typed, for a link or a form: 4-M8, which was taken for a class, is 4 M8."""
    if not lookalike(stored, unit):
        return stored
    try:
        found = read_callout(stored, unit=unit, stored=True)
    except CalloutError:
        return stored
    return written(found.fit or found.tolerances[0])


def read_fit(text: str, field: str = "callout") -> Fit:
    """A refusal names the form's `field`."""
    try:
        return read_callout(text).whole_fit()
    except CalloutError as error:
        raise CalloutError(str(error), field=field) from error


def read_tolerance(text: str, field: str) -> Tolerance:
    """One tolerance with both limits. A refusal names the form's `field`."""
    try:
        found = read_callout(text).one_tolerance()
        _ = found.limits
    except CalloutError as error:
        raise CalloutError(str(error), field=field) from error
    return found
