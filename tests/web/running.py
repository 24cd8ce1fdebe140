"""Real servers on the loopback interface, and reading what they answer."""

import json
import os
import re
import socket
import subprocess
import sys
import threading
from contextlib import contextmanager
from http.client import HTTPResponse
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

import requests

from dc2marc.crosswalk.load.installed import InstalledCrosswalks
from dc2marc.sources.http.ssrf import NamedHost
from dc2marc.web.limits import Limits
from dc2marc.web.server import Server
from dc2marc.web.service import Service
from tests.conftest import EPOCH
from tests.support.pages import ROOT

DAMAGED = ROOT / "src/dc2marc/web/static/damaged-sample.mrc"


class Client(requests.Session):
    def __init__(self, url):
        super().__init__()
        self.trust_env = False
        self.url = url

    def request(self, method, path, **options):
        return super().request(method, self.url + path, timeout=90, **options)


@contextmanager
def command(*arguments, start=("-m", "dc2marc"), log=None):
    """`dc2marc serve`. It must log nothing, unless `log` is a list to take the lines."""
    scratch = TemporaryDirectory()
    defaults = ("--port", "0", "--collections", scratch.name)
    process = subprocess.Popen(
        [sys.executable, *start, "serve", *defaults, *map(str, arguments)],
        env={**os.environ, "SOURCE_DATE_EPOCH": EPOCH},
        stderr=subprocess.PIPE,
        text=True,
    )
    try:
        greeting = process.stderr.readline()
        assert "The workbench is at" in greeting, greeting
        with Client(re.search(r"http\S+", greeting)[0]) as client:
            client.process = process
            yield client
    finally:
        process.terminate()
        process.wait(timeout=60)
        with process.stderr:  # `communicate` would miss what `readline` has buffered
            lines = process.stderr.read().splitlines()
        scratch.cleanup()
    if log is None:
        assert lines == [], lines
    else:
        log += lines


@contextmanager
def limited(allowed=(), password="", collections=None, **limits):
    """The server in this process, with limits that the command has no flags for."""
    scratch = TemporaryDirectory()
    service = Service(
        InstalledCrosswalks(),
        list(map(NamedHost.parse, allowed)),
        1,
        Limits(**limits),
        collections=collections or Path(scratch.name),
        password=password,
    )
    with scratch, Server(service, "127.0.0.1", 0) as server:
        loop = threading.Thread(target=server.run)
        loop.start()
        try:
            with Client(server.url) as client:
                client.service = service
                yield client
        finally:
            server.stop()
            loop.join()


def connection_to(client):
    return socket.create_connection(("127.0.0.1", urlsplit(client.url).port), timeout=60)


def raw_problem(client, request):
    """The status and the detail for a request that no client library would send."""
    with connection_to(client) as connection, HTTPResponse(connection) as response:
        connection.sendall(request)
        response.begin()
        assert response.headers["Content-Type"] == "application/problem+json"
        return response.status, json.load(response)["detail"]


def host_of(server):
    return server.url.partition("://")[2]


def problem(response, status):
    """The detail of a well-formed problem of this status."""
    assert response.status_code == status, response.text
    assert response.headers["Content-Type"] == "application/problem+json"
    assert response.json()["status"] == status
    assert "Traceback" not in response.text
    assert str(ROOT) not in response.text
    return response.json()["detail"]
