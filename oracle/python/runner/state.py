"""What the runner knows about the program in hand."""

from __future__ import annotations

from typing import Any

LANGUAGE, CPYTHON, EXACT = range(3)
LEVELS = {"language": LANGUAGE, "cpython": CPYTHON, "exact": EXACT}


class Ended(BaseException):
    """Nothing from this step on is compared. A BaseException, so that no program can catch it."""


class LeftOut(BaseException):
    """This result is not compared. The program goes on if the operation was the whole step."""

    node: object = None


class State:
    def __init__(self) -> None:
        self.level = CPYTHON
        self.version: tuple[int, ...] = (3, 9)
        self.limits: dict[str, int] = {}
        self.explaining = False
        # A message that is worded by chance stops only a run whose messages are compared.
        self.compares_messages = False
        self.printed: list[str] = []
        self.facts: list[str] = []
        # Not empty when the step needs a second look. Any text in it is a reason to end the trace after the step.
        self.aftermath: list[str] = []
        self.reset()

    def reset(self) -> None:
        self.turns_left = self.limits.get("turns", 0)
        self.watchers: list[Any] = []
        self.view_owners: dict[int, tuple[Any, Any]] = {}
        self.deleted: dict[int, list[Any]] = {}
        self.erratic_hashes: set[str] = set()
        self.answers: list[tuple[str, object]] = []
        self.has_objects = False
        self.updating = 0
        self.aftermath.clear()
        # KeyErrors whose args belong to another level than `cpython`.
        self.worded_error: BaseException | None = None
        self.promised_error: BaseException | None = None

    def require(self, level: int, reason: str) -> None:
        if self.level < level:
            raise Ended(reason)

    def behind(self, value: Any) -> Any:
        """The mapping that a view or a proxy shows; any other value is itself."""
        return self.view_owners.get(id(value), (None, value))[1]

    def check_size(self, size: int) -> None:
        if size > self.limits["items"]:
            raise Ended(f"limit: more than {self.limits['items']} items")

    def spend_turn(self) -> None:
        self.turns_left -= 1
        if self.turns_left < 0:
            raise Ended(f"limit: more than {self.limits['turns']} loop turns")


state = State()
