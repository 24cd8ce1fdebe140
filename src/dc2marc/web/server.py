"""The HTTP server, which is waitress."""

import socket
from collections.abc import Collection
from functools import partial
from typing import Any, Self

from waitress.channel import HTTPChannel
from waitress.server import create_server
from waitress.task import ErrorTask
from waitress.wasyncore import close_all

from dc2marc.errors import UsageError
from dc2marc.web import problems, protection
from dc2marc.web.app import create_app
from dc2marc.web.service import Service

_SPARE_THREADS = 4  # so that pages and the health route answer while every worker is busy
_HEADER_BYTES = 32 * 1024
_IDLE_SECONDS = 30
_DETAILS = {413: "the request is far larger than the limit", 500: problems.INTERNAL}


class Server:
    """Listens from the start. Use as a context manager, which ends the workers."""

    def __init__(self, service: Service, host: str, port: int, names: Collection[str] = ()) -> None:
        listener = _listen(host, port)
        address, port = listener.getsockname()[:2]
        shown = "localhost" if address in ("0.0.0.0", "::") else host
        self.url = f"http://[{shown}]:{port}/" if ":" in shown else f"http://{shown}:{port}/"
        self._service = service
        self._sockets: dict[int, Any] = {}
        waitress: Any = create_server(
            create_app(service, {name.lower() for name in (host, *names)}),
            map=self._sockets,
            sockets=[listener],
            ident="dc2marc",
            threads=service.capacity + _SPARE_THREADS,
            connection_limit=service.limits.connections,
            channel_timeout=_IDLE_SECONDS,
            cleanup_interval=_IDLE_SECONDS // 3,
            max_request_header_size=_HEADER_BYTES,
            # Past this it hangs up, and a client that is still sending may never read why.
            max_request_body_size=2 * service.limits.body_bytes,
            asyncore_use_poll=True,  # where there is one; select stops at 1,024 open files
        )
        waitress.channel_class = _Channel
        self._waitress = waitress

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._service.close()
        self._waitress.task_dispatcher.shutdown()
        close_all(self._sockets)

    def run(self) -> None:
        """Until KeyboardInterrupt, SystemExit or `stop`."""
        self._waitress.run()

    def stop(self) -> None:
        """From another thread. The loop ends when it has no socket left."""
        self._waitress.trigger.pull_trigger(partial(close_all, self._sockets))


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
    """For what waitress refuses before the application sees it."""

    def execute(self) -> None:
        error = self.request.error  # type: ignore[attr-defined]
        detail = _DETAILS.get(error.code, error.body)
        body = problems.ProblemError(error.code, detail).body()
        self.status = f"{error.code} {error.reason}"
        headers = {"Content-Type": problems.MEDIA_TYPE, **protection.HEADERS}
        self.response_headers = [*headers.items(), ("Connection", "close")]
        self.close_on_finish = True
        self.content_length = len(body)
        self.write(body)


class _Channel(HTTPChannel):
    error_task_class = _ProblemTask
