from collections.abc import Collection
from itertools import islice


def counted(number: int, noun: str) -> str:
    """“1 reading”, “1,200 readings”."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(names: Collection[object], most: int = 10, *, of: int = 0, between: str = ", ") -> str:
    """“3, 5, 8 and 12 more”. `of` is how many there are, where `names` holds only the first."""
    rest = max(of, len(names)) - min(most, len(names))
    return between.join(map(str, islice(names, most))) + (f" and {rest:,} more" if rest else "")
