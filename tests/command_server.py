"""Runs each command that it is sent in a fork of itself, which spares the time of the imports.

A request is a line of JSON, and the answer is a line with the command's status.
"""

import json
import os
import runpy
import sys
from importlib import import_module

for name in ("run", "convert", "eval", "show", "grep", "check", "explain", "diff"):
    import_module(f"cascade.cli.{name}")

for line in sys.stdin:
    if child := os.fork():
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)
        continue
    arguments, folder, environment, streams = json.loads(line)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for number, path in enumerate(streams):
        os.dup2(os.open(path, os.O_WRONLY if number else os.O_RDONLY), number)
    sys.argv[1:] = arguments
    runpy.run_module("cascade", run_name="__main__", alter_sys=True)
    sys.exit()
