"""Runs each command of command_client.py in a fork of itself, to spare the time of the imports.

It listens at the address in its argument, and ends when its standard input does.
"""

import atexit
import gc
import marshal
import os
import select
import socket
import sys
import threading
import traceback
from importlib import import_module
from pathlib import Path

from cascade.cli import main


def import_all():
    root = Path(sys.modules["cascade"].__file__).parent
    for path in sorted(root.rglob("[!_]*.py")):
        import_module(".".join(path.relative_to(root.parent).with_suffix("").parts))


def reopened(old):
    """A stream remembers what kind of file it was opened on."""
    buffering = 1 if old is sys.stderr else -1
    return open(old.fileno(), old.mode, buffering, old.encoding, old.errors, "\n", closefd=False)


def run_command(connection):
    """Becomes the client's command, and gives its status."""
    streams = socket.recv_fds(connection, 1, 3)[1]
    with connection, connection.makefile("rb") as request:
        arguments, folder, environment = marshal.loads(request.read())
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    sys.stdin, sys.stdout, sys.stderr = map(reopened, (sys.stdin, sys.stdout, sys.stderr))
    sys.argv[:] = "cascade", *arguments
    try:
        main(prog_name="cascade")
    except SystemExit as end:
        return end.code or 0


def answer(connection):
    """Runs the command in a further fork, so that the client also learns of its death."""
    if child := os.fork():
        connection.sendall(b"%d" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
        return 0
    status = run_command(connection)
    # End as Python does, but without taking every module apart.
    threading._shutdown()
    atexit._run_exitfuncs()
    sys.stdout.flush()
    sys.stderr.flush()
    return status


def serve(address):
    with socket.create_server(address, family=socket.AF_UNIX) as listener:
        print("listening", flush=True)
        waiting = 0
        while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
            with listener.accept()[0] as connection:
                if not os.fork():
                    listener.close()
                    try:
                        os._exit(answer(connection))
                    except BaseException:
                        traceback.print_exc()
                        os._exit(1)
            waiting += 1
            while waiting and os.waitpid(-1, os.WNOHANG)[0]:
                waiting -= 1


gc.disable()
import_all()
gc.freeze()
gc.enable()
serve(sys.argv[1])
