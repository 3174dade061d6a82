"""Runs one file as the main module, within limits. Arguments: the file, bytes of memory, and seconds."""

import os
import runpy
import signal
import sys

path, memory, seconds = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
if sys.platform != "win32":
    import resource

    for limit, most in ((resource.RLIMIT_AS, memory), (resource.RLIMIT_FSIZE, memory), (resource.RLIMIT_CORE, 0)):
        try:
            resource.setrlimit(limit, (most, most))
        except (ValueError, OSError):
            pass
    # The supervisor keeps the time. This is for when it has been killed.
    signal.alarm(seconds)
sys.path[0] = os.getcwd()
sys.argv = [path]
runpy.run_path(path, run_name="__main__")
