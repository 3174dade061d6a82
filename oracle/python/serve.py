"""Answers one JSON request a line. oracle/client.ts is the other end."""

from __future__ import annotations

import gc
import io
import json
import os
import platform
import sys
import threading
import time
from functools import partial
from typing import Any

from runner.run import Runner
from runner.state import state

FULL_COLLECTION_EVERY = 500


class Server:
    runner: Runner

    def answer(self, line: str) -> str:
        request = json.loads(line)
        return json.dumps(getattr(self, request["type"])(request))

    def setup(self, request: dict[str, Any]) -> dict[str, Any]:
        state.rules = request["rules"]
        self.runner = Runner(request["definitions"], request["limits"])
        return {
            "implementation": platform.python_implementation(),
            "version": ".".join(map(str, sys.version_info[:3])),
            "executable": sys.executable,
        }

    def run(self, request: dict[str, Any]) -> dict[str, Any]:
        return self.runner.run_batch(request)

    def read(self, request: dict[str, Any]) -> dict[str, Any]:
        from reader.read import read_snippet

        return read_snippet(request["source"], self.runner.definitions, request["vocabulary"])

    def split(self, request: dict[str, Any]) -> dict[str, Any]:
        from reader.split import split_snippet

        return split_snippet(request["source"])

    def execute(self, request: dict[str, Any]) -> dict[str, Any]:
        """Only ever sent what program/print.ts wrote. A snippet that runs as it is gets a process of its own."""
        output = io.StringIO()
        exec(request["source"], {"__name__": "__main__", "print": partial(print, file=output)})
        return {"output": output.getvalue()}


def _exit_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.25)
    os._exit(1)


def main() -> None:
    threading.Thread(target=_exit_with_parent, args=(os.getppid(),), daemon=True).start()
    # Replies get stdout to themselves: whatever else is printed from here on goes to stderr.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    server = Server()
    # Left to itself, the collector would scan each batch's thousands of lists while they are still in use.
    collects_by_hand = platform.python_implementation() == "CPython"
    if collects_by_hand:
        gc.disable()
    for count, line in enumerate(os.fdopen(0, "rb", buffering=1 << 20), start=1):
        reply = server.answer(line.decode()).encode("ascii")
        replies.write(b"\n@dictconform %d %s\n" % (len(reply), reply))
        replies.flush()
        if collects_by_hand:
            gc.collect(0 if count % FULL_COLLECTION_EVERY else 2)
