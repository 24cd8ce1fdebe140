"""What a source tells a consumer that reads ahead of its own results."""

from collections.abc import Callable
from enum import Enum, auto


class Signal(Enum):
    WAITING = auto()  # nothing has come for a while, so hand on what is finished
    CATCH_UP = auto()  # read no further until every input so far has been dealt with


class Milestone:
    """To be called once every input before it has been dealt with, and never sooner."""

    def __init__(self, on_reaching: Callable[[], None]) -> None:
        self.reach = on_reaching
