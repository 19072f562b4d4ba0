"""Collects what a reader has to say about a file."""

from itertools import islice
from operator import itemgetter

from core.words import listed
from inspections.imports.calc.result import Doubt

MOST_OF_A_KIND = 50


class Notes:
    def __init__(self, warnings: list[str], *, most: int = 10, between: str = ", ") -> None:
        """A warning names `most` of its places."""
        self.warnings, self._most, self._between = warnings, most, between
        self._places: dict[str, dict[object, None]] = {}

    def warn(self, warning: str) -> None:
        """Plain warnings never crowd out a doubt."""
        alike = [each for each in self.warnings if type(each) is type(warning)]
        if warning not in alike and len(alike) < MOST_OF_A_KIND:
            self.warnings.append(warning)

    def gather(self, warning: str, place: object) -> None:
        """For what many rows may have. `close` puts their places where the warning has {}."""
        self._places.setdefault(warning, {})[place] = None

    def take_back(self, warning: str, place: object) -> None:
        self._places.get(warning, {}).pop(place, None)

    def close(self) -> None:
        for warning, places in filter(itemgetter(1), self._places.items()):
            text = warning.replace(
                "{}",
                listed([str(each)[:200] for each in islice(places, self._most)], of=len(places), between=self._between),
                1,
            )
            self.warn(type(warning)(text) if isinstance(warning, Doubt) else text)
        self._places.clear()
