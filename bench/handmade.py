"""The oracle of the hand-made harness: one program a line in, its results out."""

import json
import sys
from typing import Any


def decode(value: Any) -> Any:
    return tuple(map(decode, value)) if isinstance(value, list) else value


def apply(d: dict[Any, Any], name: str, key: Any, value: Any) -> Any:
    if name == "set":
        d[key] = value
        return None
    if name == "del":
        del d[key]
        return None
    if name == "get":
        return d[key]
    if name == "in":
        return key in d
    return d.popitem() if name == "popitem" else len(d)


def run(program: list[Any]) -> list[Any]:
    d: dict[Any, Any] = {}
    results = []
    for name, key, value in program:
        try:
            results.append(apply(d, name, decode(key), value))
        except KeyError:
            results.append("!KeyError")
    return [*results, list(d.items())]


for line in sys.stdin:
    print(json.dumps(run(json.loads(line)), separators=(",", ":")), flush=True)
