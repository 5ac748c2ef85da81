"""Which things hang together."""

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

T = TypeVar("T", bound=Hashable)


class Groups(Generic[T]):
    def __init__(self, items: Iterable[T]) -> None:
        self._group_of = {item: [item] for item in items}

    def together(self, a: T, b: T) -> bool:
        return self._group_of[a] is self._group_of[b]

    def join(self, a: T, b: T) -> None:
        large, small = self._group_of[a], self._group_of[b]
        if large is not small:
            if len(small) > len(large):
                large, small = small, large
            large += small
            for item in small:
                self._group_of[item] = large

    def largest_first(self) -> list[list[T]]:
        return sorted({id(group): group for group in self._group_of.values()}.values(), key=len, reverse=True)
