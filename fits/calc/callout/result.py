from dataclasses import dataclass, field
from decimal import Decimal

from fits.calc.limits import CalloutError, Fit, Tolerance


@dataclass(frozen=True)
class Callout:
    """One tolerance, or a hole's and a shaft's."""

    text: str
    tolerances: tuple[Tolerance, ...]
    # False where the unit was assumed. A class states mm.
    states_unit: bool = False
    # Where the text may mean something else, such as inches.
    warnings: tuple[str, ...] = field(default=(), compare=False)

    @property
    def unit(self) -> str:
        return self.tolerances[0].unit

    @property
    def nominal(self) -> Decimal | None:
        return self.tolerances[0].nominal

    @property
    def fit(self) -> Fit | None:
        return Fit(*self.tolerances) if len(self.tolerances) == 2 else None

    def one_tolerance(self) -> Tolerance:
        if self.fit:
            raise CalloutError(f"{self.text} is a fit. Give the hole or the shaft alone.")
        return self.tolerances[0]

    def whole_fit(self) -> Fit:
        if not self.fit:
            raise CalloutError(f"{self.text} is one tolerance. Give a fit, such as 50 H7/g6.")
        return self.fit
