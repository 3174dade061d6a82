"""What the runner knows about the program in hand."""

from __future__ import annotations

from typing import Any

LEVELS = ("language", "cpython", "exact")


class Ended(BaseException):
    """Nothing from this step on is compared. A BaseException, so that no program can catch it."""


class LeftOut(BaseException):
    """This result is not compared. The program goes on if the operation was the whole step."""

    node: object = None


class State:
    def __init__(self) -> None:
        # As in program/rules.ts.
        self.rules: dict[str, dict[str, str]] = {}
        self.compared_rules: frozenset[str] = frozenset()
        self.rules_in_level: frozenset[str] = frozenset()
        self.version: tuple[int, ...] = (3, 9)
        self.limits: dict[str, int] = {}
        self.explaining = False
        # The keys that a step has met, if they are asked for in place of the facts.
        self.keys: list[Any] | None = None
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

    def choose_rules(self, level: str, by_design: list[str]) -> None:
        levels = LEVELS[: LEVELS.index(level) + 1]
        self.rules_in_level = frozenset(name for name, rule in self.rules.items() if rule["level"] in levels)
        self.compared_rules = self.rules_in_level.difference(by_design)

    def compares(self, rule: str) -> bool:
        return rule in self.compared_rules

    def why_not(self, rule: str, reason: str) -> str:
        """`reason` says what is above the level. The other text is BY_DESIGN in program/trace.ts."""
        return f"by design: {rule}" if rule in self.rules_in_level else reason

    def require(self, rule: str, reason: str) -> None:
        if rule not in self.compared_rules:
            raise Ended(self.why_not(rule, reason))

    def leave_out_without(self, rule: str, reason: str) -> None:
        if rule not in self.compared_rules:
            raise LeftOut(self.why_not(rule, reason))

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
