"""The page's server, which answers only this machine's browser, and only for its own page."""

import logging
import mimetypes
import os
import re
import socket
from contextvars import copy_context
from threading import Lock

from flask import Flask, Response, abort, jsonify, request
from waitress.server import create_server
from werkzeug.exceptions import HTTPException

from cascade.base.errors import CascadeError
from cascade.treebank.page.fields import Fields
from cascade.treebank.page.page_api import PageApi
from cascade.treebank.store.store import StaleError

LOOPBACK, DEFAULT_PORT = "127.0.0.1", 8642
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d+)?")  # any port, for SSH tunnels
_QUESTIONS = (
    "corpus, statuses, vocabulary, progress, learner, filter, variations, look, offers, change"
)
_LARGEST_REQUEST = 1 << 20
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def _guard() -> None:
    host = request.headers.get("Host", "")
    if not _OWN_HOST.fullmatch(host):
        abort(403, f"open this page as {LOOPBACK} or localhost")
    if request.method == "POST" and request.headers.get("Origin") != f"http://{host}":
        abort(403, "only the annotation page may ask this")


def _with_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response


def _refusal(error: CascadeError | HTTPException) -> tuple[Response, int]:
    if isinstance(error, HTTPException):
        return jsonify(error=error.description), error.code or 500
    return jsonify(error=str(error)), 409 if isinstance(error, StaleError) else 400


def _fields() -> Fields:
    try:
        return Fields(request.get_json())
    except RecursionError:
        raise CascadeError("the request is nested too deeply") from None


def application(page_api: PageApi) -> Flask:
    mimetypes.add_type("text/javascript", ".js")  # Windows may say otherwise
    app = Flask(__name__)
    app.config["MAX_CONTENT_LENGTH"] = _LARGEST_REQUEST
    app.before_request(_guard)
    app.after_request(_with_headers)
    app.register_error_handler(CascadeError, _refusal)
    app.register_error_handler(HTTPException, _refusal)
    engine, settings = Lock(), copy_context()  # threads do not inherit --encoding

    @app.get("/")
    def page() -> Response:
        return app.send_static_file("index.html")

    @app.post(f"/api/<any({_QUESTIONS}):question>")
    def answer(question: str) -> Response:
        fields = _fields()
        with engine:
            return jsonify(settings.run(getattr(page_api, question), fields))

    return app


def listen(port: int | None) -> socket.socket:
    """Open the port. Without one, take the default, or else any that is free."""
    try:
        return socket.create_server((LOOPBACK, DEFAULT_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return listen(0)
        cause = os.strerror(error.errno or 0)
        raise CascadeError(f"cannot use port {port}: {cause}; --port 0 takes a free one") from None


def serve(app: Flask, listener: socket.socket) -> None:
    """Serve the page until interrupted."""
    logging.getLogger("waitress").setLevel(logging.ERROR)
    create_server(app, sockets=[listener]).run()
