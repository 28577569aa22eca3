"""Menus of design methods."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from cfslib.design.registry import METHODS, of_topic


class MethodMenu(Mapping[str, str]):
    """The options of a `Choice`, read afresh at each use so that a registered method joins them."""

    def __init__(self, names: Callable[[], Iterable[str]], starred: Iterable[str] = ()) -> None:
        self._names, self._starred = names, set(starred)

    @classmethod
    def of(cls, topic: str) -> "MethodMenu":
        return cls(lambda: of_topic(topic))

    def __getitem__(self, name: str) -> str:
        if name not in self._names():
            raise KeyError(name)
        return METHODS[name].title + " ★" * (name in self._starred)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names())

    def __len__(self) -> int:
        return len(list(self._names()))
