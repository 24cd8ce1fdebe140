"""A web server on the loopback interface that answers after a chosen delay."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer


class _Server(ThreadingTCPServer):
    """A plain TCP server, because HTTPServer looks up its own address in the DNS."""

    daemon_threads = True
    request_queue_size = 128  # a connection that finds the queue full waits a second to retry


@contextmanager
def serving(
    content_at: Callable[[str], bytes | None],
    content_type: str,
    *,
    host_number: int = 1,
    latency: float = 0,
) -> Iterator[str]:
    """Run a site and yield its URL. It answers 404 where `content_at(path)` returns None."""

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"
        # Otherwise the body waits about 40 ms for the client to acknowledge the headers.
        disable_nagle_algorithm = True

        def handle(self) -> None:
            with suppress(ConnectionError):  # a client that exits may reset its connections
                super().handle()

        def do_GET(self) -> None:
            time.sleep(latency)
            content = content_at(self.path)
            self.send_response_only(HTTPStatus.NOT_FOUND if content is None else HTTPStatus.OK)
            self.send_header("Content-Type", content_type)
            self.send_header("Content-Length", str(len(content or b"")))
            self.end_headers()
            self.wfile.write(content or b"")

    try:
        server = _Server((f"127.0.0.{host_number}", 0), Handler)
    except OSError:  # macOS has only 127.0.0.1, so there the sites differ only in their ports
        server = _Server(("127.0.0.1", 0), Handler)
    with server:
        threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.1}).start()
        try:
            yield "http://{}:{}".format(*server.server_address)
        finally:
            server.shutdown()
