"""A real web server on the loopback interface, scripted by each test."""

import threading
from contextlib import contextmanager, suppress
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple


def respond(body=b"", status=200, **headers):
    body = body.encode() if isinstance(body, str) else body
    headers = {"Content_Type": "text/html", "Content_Length": len(body), **headers}

    def answer(handler):
        handler.send_response(status)
        for name, value in headers.items():
            handler.send_header(name.replace("_", "-"), str(value))
        handler.end_headers()
        handler.wfile.write(body)

    return answer


def hang_up(_handler):
    pass


def stay_silent(handler):
    """Send nothing until the client gives up."""
    handler.connection.settimeout(60)
    handler.rfile.read(1)


class Request(NamedTuple):
    path: str
    headers: Message
    client_address: tuple


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(Request(self.path, self.headers, self.client_address))
        known = self.server.answers
        answers = known.get(self.path) or known.get(
            self.path.partition("?")[0], [respond(status=404)]
        )
        with suppress(ConnectionError):
            (answers.pop(0) if len(answers) > 1 else answers[0])(self)

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    def __init__(self, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.server_port}"
        self.answers = {}
        self.requests = []

    def keep_alive(self):
        self.RequestHandlerClass = type("Handler", (_Handler,), {"protocol_version": "HTTP/1.1"})

    def at(self, path, *answers):
        """Give these answers in turn, and the last one from then on."""
        self.answers[path] = list(answers)
        return self.url + path


@contextmanager
def serving(tls=None):
    with Server(tls) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
