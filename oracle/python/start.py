"""Importing this starts the oracle. Python 2 can parse it too, so any interpreter can say that it is too old."""

import importlib
import sys

OLDEST = (3, 9)

if sys.version_info < OLDEST:
    sys.exit("too old: " + ".".join(map(str, sys.version_info[:2])))

importlib.import_module("serve").main()
