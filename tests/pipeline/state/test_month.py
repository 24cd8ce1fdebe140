"""A month of nightly runs against a repository and a site that misbehave, with kills at random."""

import json
import os
import subprocess
import sys
from collections import Counter
from datetime import date, timedelta
from email.utils import formatdate
from itertools import count
from random import Random

import pymarc
import pytest

from tests.support.pages import page
from tests.support.repository import Repository, error, xml
from tests.support.server import hang_up, respond, serving

NIGHTS, QUIET_NIGHTS = 30, 3
# Forks a run of the command for each line of its input, so that the modules are loaded only once.
# A run makes no pauses, and dies at the nth SQL statement, as under kill -9.
RUNNER = """
import itertools, json, os, sqlite3, sys, time
import dc2marc.cli.commands.convert, dc2marc.sources.harvest.oai, dc2marc.sources.network
from dc2marc import Converter
from dc2marc.cli import main

Converter("rda").convert_html("<title>On tides</title><meta name=DC.creator content='Kelp, A.'>")
statements, connect = itertools.count(1), sqlite3.connect

def doomed(*arguments, **options):
    database = connect(*arguments, **options)
    database.set_trace_callback(lambda _: next(statements) == last and os._exit(9))
    return database

sqlite3.connect, time.sleep = doomed, lambda _: None
for line in sys.stdin:
    last, *sys.argv[1:] = json.loads(line)
    if not os.fork():
        main()
    print(os.waitstatus_to_exitcode(os.wait()[1]), flush=True)
"""
STAND_IN = "<title>Skerry Papers</title><p>Please come back later."


class Works:
    """What a source holds. Each work is its number, its title and the kind of its author."""

    def __init__(self, name, random):
        self.live, self.removed = {}, {}
        self._name, self._random, self._numbers = name, random, count()
        for _ in range(12):
            self._add()

    def change_one(self):
        """Make a change, and return the number of the work."""
        action = self._random.choice(["add", "edit", "kind", "remove", "restore"])
        if action == "add" or (action == "restore" and not self.removed):
            return self._add()
        number = self._random.choice(sorted(self.removed if action == "restore" else self.live))
        title, kind = self.live.pop(number, None) or self.removed.pop(number)
        if action == "edit":
            title += " again"
        if action == "kind":
            kind = "corporate" if kind == "personal" else "personal"
        (self.removed if action == "remove" else self.live)[number] = title, kind
        return number

    def _add(self):
        number = next(self._numbers)
        self.live[number] = f"{self._name} {number} on tides", "personal"
        return number


class SlowRepository(Repository):
    """Shows each change up to two nights after its datestamp, and forgets most deletions."""

    FAULTS = ("cut off", "expired token", "busy", "far shorter")

    def __init__(self, server, random):
        super().__init__(server, page_size=5)
        self.works, self._random, self._unindexed = Works("Thesis", random), random, []
        self.deleted_record = "transient"
        self._index = {n: self._item(n, "2020-01-01T00:00:00Z") for n in self.works.live}

    def start_night(self, today, fault, is_quiet):
        self.now = f"{today}T23:00:00Z"
        if not is_quiet:
            due = today + timedelta(self._random.randrange(3))
            self._unindexed.append((due, self.works.change_one(), f"{today}T10:00:00Z"))
        for _, number, stamp in (change for change in self._unindexed if change[0] == today):
            self._index[number] = self._item(number, stamp)
            if number in self.works.removed and self._random.random() < 0.7:
                del self._index[number]
        self.items = dict(list(self._index.items())[: 4 if fault == "far shorter" else None])
        answers = {
            "cut off": [None, respond("<OAI-PMH><ListRecords><record>")],
            "expired token": [None, xml(error("badResumptionToken"))],
            "busy": [respond(status=503, Retry_After=60), respond(status=408), hang_up],
        }
        self.faults = dict(enumerate(answers.get(fault, []), start=len(self.requests) + 1))

    def _item(self, number, stamp):
        title, kind = self.works.live.get(number, (None, ""))
        return title, stamp, f"<d:creator.{kind}Name>Kelp, A.</d:creator.{kind}Name>"


class UnsteadySite:
    """Reaches its pages through redirects and refreshes, and gives each edit an older date."""

    FAULTS = ("all 404", "all stand-ins", "one stand-in", "one 404", "half a sitemap")

    def __init__(self, server, random):
        self.works, self._server, self._random = Works("Report", random), server, random
        self.sitemap = f"{server.url}/sitemap.xml"
        self._versions = Counter()

    def start_night(self, fault, is_quiet):
        if not is_quiet:
            self._versions[self.works.change_one()] += 1
        live = self.works.live
        for number in live:
            self._publish(number)
        for number in self.works.removed:
            self._server.at(f"/{number}", respond(status=410 if number % 2 else 404))
        if fault.startswith(("all", "one")):
            answer = respond(status=404) if "404" in fault else respond(STAND_IN)
            for number in live if "all" in fault else [self._random.choice(sorted(live))]:
                self._server.at(f"/{number}", answer)
        listed = [*live, *(number for number in self.works.removed if number % 3)]
        body = "".join(f"<url><loc>{self._server.url}/{n}</loc></url>" for n in sorted(listed))
        whole = f"<urlset>{body}</urlset>"
        self._server.at("/sitemap.xml", respond(whole[: 300 if "half" in fault else None]))

    def _publish(self, number):
        (title, kind), version = self.works.live[number], self._versions[number]
        body = page(
            ("citation_title", title),
            ("citation_publication_date", "1997"),
            (f"DC.creator.{kind}Name", "Kelp, A."),
        )

        def answer(handler):
            if "If-Modified-Since" in handler.headers:
                return respond(status=304)(handler)
            return respond(body, Last_Modified=formatdate(1e9 - version, usegmt=True))(handler)

        target = self._server.at(f"/{number}/{version}", answer)
        refresh = respond(f'<title>Wait</title><meta http-equiv=refresh content="0;url={target}">')
        self._server.at(
            f"/{number}", refresh if number % 2 else respond(status=302, Location=target)
        )


def described(record):
    return record["245"]["a"].removesuffix("."), "corporate" if record.get("110") else "personal"


@pytest.fixture
def command(tmp_path, server):  # `server` removes the proxy settings first
    if not hasattr(os, "fork"):
        pytest.skip("this system cannot fork")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    log = tmp_path / "messages.txt"
    with (
        log.open("w") as messages,
        subprocess.Popen(
            [sys.executable, "-c", RUNNER], cwd=tmp_path, stderr=messages, **pipes
        ) as runner,
    ):

        def run(dies_at, *arguments):
            print(json.dumps([dies_at, *arguments]), file=runner.stdin, flush=True)
            status = int(runner.stdout.readline())
            assert status in (0, 1, 9), log.read_text()
            assert "internal error" not in log.read_text()
            return status

        yield run


def test_month_of_nightly_runs_leaves_exactly_the_right_records(server, command, tmp_path):
    random = Random(1)
    catalogue, seen = {}, Counter()
    output = tmp_path / "news.mrc"

    def run(*options, dies_at=0):
        sources = "--oai", repository.url, "--sitemap", site.sitemap, "--deleted"
        files = "--state", "s.db", "-o", output.name
        status = command(dies_at, *sources, *options, *files, "-c", "rda", "-j1")
        seen[status] += 1
        if status == 9 or not output.exists():
            return None
        written = list(pymarc.MARCReader(output.read_bytes()))
        output.unlink()
        for record in written:
            load(record)
        return written

    def load(record):
        number, status = record["001"].data, record.leader[5]
        seen[status] += 1
        if status != "d":
            catalogue[number] = described(record)
            assert "on tides" in catalogue[number][0]
        elif number in catalogue:
            name, work, *_ = catalogue.pop(number)[0].split()
            assert (name, int(work)) in ever_removed

    with serving() as other:
        repository, site = SlowRepository(server, random), UnsteadySite(other, random)
        sources = {"Thesis": repository.works, "Report": site.works}
        ever_removed, nights_undisturbed = set(), 0
        # Every fault happens, and never on two nights in a row.
        faults = [*repository.FAULTS, *site.FAULTS]
        schedule = dict(
            zip(random.sample(range(1, NIGHTS - QUIET_NIGHTS, 3), 9), faults, strict=True)
        )
        for night in range(NIGHTS):
            fault, is_quiet = schedule.get(night, ""), night >= NIGHTS - QUIET_NIGHTS
            repository.start_night(date(2026, 1, 1) + timedelta(night), fault, is_quiet)
            site.start_night(fault, is_quiet)
            ever_removed |= {(name, n) for name, works in sources.items() for n in works.removed}
            compares = fault or is_quiet or night % 7 == 0
            dies_at = random.randrange(1, 350) if random.random() < 0.4 and not is_quiet else 0
            run(*(["--withdraw-missing", "25"] if compares else []), dies_at=dies_at)
            # The night after a fault may only finish the list that was begun.
            nights_undisturbed = 0 if fault or dies_at else nights_undisturbed + 1
            if nights_undisturbed > 1:
                shown = {title for title, *_ in repository.items.values() if title}
                assert shown <= {title for title, _ in catalogue.values()}
        assert sorted(catalogue.values()) == sorted(
            work for works in sources.values() for work in works.live.values()
        )
        assert run("--withdraw-missing", "25") == []
    assert min(seen[event] for event in (0, 1, 9, "n", "c", "d")) >= 3, seen
