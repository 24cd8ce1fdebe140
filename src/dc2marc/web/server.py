"""Runs the application in the waitress HTTP server."""

import logging
import socket
import threading
from collections.abc import Collection
from http import HTTPStatus
from typing import Any, Self

from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser, ParsingError
from waitress.server import create_server
from waitress.task import ErrorTask
from waitress.wasyncore import close_all

from dc2marc.errors import UsageError
from dc2marc.web import problems, protection
from dc2marc.web.access.callers import is_loopback
from dc2marc.web.app import create_app
from dc2marc.web.limits import in_units
from dc2marc.web.service import Service

_SPARE_THREADS = 4  # so that pages and the health route answer while every worker is busy
_BAD_ADDRESS = "Bad URI"  # waitress's own message
# Waitress receives bodies of up to this many times the limit, and the application rejects them.
# A client that is cut off while it is still sending may never read the error.
_BODY_MARGIN = 2


class Server:
    """The HTTP server. It listens as soon as it is created.

    Use it as a context manager, so that the worker processes are stopped at the end.
    """

    def __init__(self, service: Service, host: str, port: int, names: Collection[str] = ()) -> None:
        listener = _listen(host, port)
        address, port = listener.getsockname()[:2]
        shown = "localhost" if address in ("0.0.0.0", "::") else host
        self.url = f"http://[{shown}]:{port}/" if ":" in shown else f"http://{shown}:{port}/"
        self._service = service
        service.is_reachable_from_elsewhere = bool(names) or not is_loopback(address)
        limits = service.limits
        self._sockets: dict[int, Any] = {}
        # Waitress warns of a queue whenever a request arrives before its threads have started.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        logging.getLogger("waitress").addFilter(_is_fault)
        waitress: Any = create_server(
            create_app(service, {name.lower() for name in (host, *names)}),
            map=self._sockets,
            sockets=[listener],
            ident="dc2marc",
            threads=service.capacity + _SPARE_THREADS,
            connection_limit=limits.connections,
            channel_timeout=limits.idle_seconds,
            cleanup_interval=limits.idle_seconds // 3,
            max_request_header_size=limits.header_bytes,
            max_request_body_size=_BODY_MARGIN * limits.body_bytes,
            clear_untrusted_proxy_headers=False,  # they show that a request is not local
            log_socket_errors=False,  # a client that goes away is no fault of the server
            asyncore_use_poll=True,  # where poll exists; select handles only 1,024 open files
        )
        waitress.channel_class = _ProblemChannel
        self._waitress = waitress

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._service.close()
        self._waitress.task_dispatcher.shutdown()
        close_all(self._sockets)

    def run(self) -> None:
        """Serve requests until KeyboardInterrupt, SystemExit or a call of `stop`."""
        self._service.schedule.start(self._service.limits.schedule_seconds)
        self._waitress.run()

    def stop(self) -> None:
        """Make `run` return, by closing all its sockets. Call this from another thread."""
        trigger_pulled = threading.Event()

        def close() -> None:
            # A busy loop may run this at once. Wait, or it would close the trigger's socket
            # while `pull_trigger` is still about to write to it.
            trigger_pulled.wait()
            close_all(self._sockets)

        self._waitress.trigger.pull_trigger(close)
        trigger_pulled.set()


def _is_fault(record: logging.LogRecord) -> bool:
    """Drop the warnings that requests were under way at the end. An open page is always asking."""
    return not str(record.msg).endswith(("pending task(s)", "thread(s) still running"))


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family)
    except (OSError, TypeError) as error:  # TypeError is for a name that IDNA refuses
        cause = getattr(error, "strerror", None) or str(error)
        raise UsageError(
            f"cannot listen on {host}, port {port}: {cause.partition(' (while')[0]}; "
            "choose another --host or --port"
        ) from error


class _ProblemTask(ErrorTask):
    """Sends problem details for a request that waitress rejects before the application sees it."""

    def execute(self) -> None:
        error = self.request.error  # type: ignore[attr-defined]
        body = problems.ProblemError(error.code, self._detail(error.code, error.body)).body()
        self.status = f"{error.code} {error.reason}"
        headers = {"Content-Type": problems.MEDIA_TYPE, **protection.HEADERS}
        self.response_headers = [*headers.items(), ("Connection", "close")]
        self.close_on_finish = True
        self.content_length = len(body)
        self.write(body)

    def _detail(self, status: int, message: str) -> str:
        settings = self.channel.adj
        if status == HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
            max_bytes = settings.max_request_body_size // _BODY_MARGIN
            return problems.too_large("the request", max_bytes).detail
        if status == HTTPStatus.REQUEST_HEADER_FIELDS_TOO_LARGE:
            limit = in_units(settings.max_request_header_size)
            return f"the address and the headers are larger than the limit of {limit}"
        if message == _BAD_ADDRESS:
            return "the address is malformed; percent-encode all that is not ASCII"
        return problems.INTERNAL if status == HTTPStatus.INTERNAL_SERVER_ERROR else message


class _RequestParser(HTTPRequestParser):
    """Turns a malformed URL into a 400 response."""

    def parse_header(self, header_plus: bytes) -> None:
        try:
            super().parse_header(header_plus)
        except ValueError as error:  # waitress would close the connection and log a traceback
            raise ParsingError(_BAD_ADDRESS) from error


class _ProblemChannel(HTTPChannel):
    error_task_class = _ProblemTask
    parser_class = _RequestParser
