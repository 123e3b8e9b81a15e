"""Why a computation can end before the index that was asked for."""

from enum import Enum, auto


class Stop(Enum):
    END = auto()  # the sequence has no more terms
    DIGITS = auto()  # the next term is too long
    TIME = auto()
