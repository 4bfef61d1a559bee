"""Has command_server.py run a command. As a script, it stands in for `cascade` in a shell.

It is started for each command, so it imports only what is built into Python.
"""

import _socket
import marshal
import os
import sys


def run(address, arguments, streams):
    """Runs a command in our folder and environment, on three descriptors. Gives its status."""
    request = marshal.dumps((arguments, os.getcwd(), dict(os.environ)))  # noqa: PTH109
    descriptors = b"".join(number.to_bytes(4, sys.byteorder) for number in streams)
    connection = _socket.socket(_socket.AF_UNIX)
    try:
        connection.connect(address)
        connection.sendmsg([b"."], [(_socket.SOL_SOCKET, _socket.SCM_RIGHTS, descriptors)])
        connection.sendall(request)
        connection.shutdown(_socket.SHUT_WR)
        return int(connection.recv(16))
    finally:
        connection.close()


if __name__ == "__main__":
    sys.exit(run(sys.argv[1], sys.argv[2:], [0, 1, 2]))
