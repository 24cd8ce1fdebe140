"""Calls to the routes of one collection, as the workbench makes them."""

import time
from io import BytesIO
from urllib.parse import quote

from dc2marc.marc.read.reader import RecordReader
from dc2marc.marc.text import format_field

COLLECTIONS = "workbench/collections"


def eventually(condition):
    """Wait until the condition is true, and return its value. It must stay true once it is."""
    deadline = time.monotonic() + 120
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never came true"
        time.sleep(0.05)
    return value


def records_in(data):
    return [parsed.record for parsed in RecordReader(BytesIO(data))]


def lines(record, *tags):
    return list(map(format_field, record.get_fields(*tags)))


class Routes:
    def __init__(self, client, name):
        self.client = client
        self.name = name

    @classmethod
    def create(cls, client, name="Theses", **more):
        response = client.post(COLLECTIONS, json={"name": name, **more})
        assert response.status_code == 201, response.text
        return cls(client, name)

    @property
    def file(self):
        return self.client.service.collections.file(self.name)

    def send(self, method, route="", body=None, **query):
        address = f"{COLLECTIONS}/{quote(self.name)}{route and '/'}{route}"
        content = {"data" if isinstance(body, bytes) else "json": body}
        return self.client.request(method, address, params=query, **content)

    def __call__(self, method, route="", body=None, **query):
        response = self.send(method, route, body, **query)
        assert response.ok, response.text
        return response.json()

    def settled(self):
        """The status, once no work is under way."""

        def idle_status():
            status = self("GET")
            return not (status["harvest"] or status["mapping"]) and status

        return eventually(idle_status)

    def add(self, kind, *addresses, **more):
        return self("POST", "sources", {"kind": kind, "addresses": addresses, **more})["number"]

    def harvest(self, **options):
        self("POST", "harvest", options)
        return self.settled()

    def problems(self):
        return self("GET", f"harvests/{self('GET')['last_harvest']['number']}")["problems"]

    def save(self, options=None, **form):
        shown = self("GET", "settings")
        body = {"revision": shown["revision"], "form": shown["form"] | form}
        return self.send("PUT", "settings", body | {"options": shown["options"] | (options or {})})

    def download(self, route, body=None, **query):
        token = self("POST", route, body, **query)["token"]
        return self.send("GET", f"downloads/{token}").content
