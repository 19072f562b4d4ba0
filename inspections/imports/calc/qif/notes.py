"""What the reader has to say about a file: one warning for each kind, naming the first places."""

from collections import defaultdict

NAMED = 5


class Notes:
    def __init__(self) -> None:
        self._places: dict[str, dict[str, None]] = defaultdict(dict)

    def add(self, sentence: str, place: str) -> None:
        """`sentence` has {} where the places go. A `Doubt` gives a `Doubt`."""
        self._places[sentence][place] = None

    def warnings(self) -> list[str]:
        return [type(sentence)(sentence.format(_listed(list(places)))) for sentence, places in self._places.items()]


def _listed(places: list[str]) -> str:
    named = "; ".join(place[:200] for place in places[:NAMED])
    return f"{named}; and {len(places) - NAMED:,} more" if len(places) > NAMED else named
