"""Clients that are not ours pull the feed, and a real catalogue takes what they bring."""

import os
import re
import shutil
import subprocess
from contextlib import suppress

import pytest
from lxml import etree
from oaipmh_scythe import CannotDisseminateFormat, NoRecordsMatch, NoSetHierarchy, Scythe
from oaipmh_scythe.config import HTTPConfig

from dc2marc.pipeline.result import with_status
from tests.support.catalogue import FILLS_EVERY_INDEX
from tests.support.judges import require_installed
from tests.support.zebra import running_zebra
from tests.web.oai.feeds import AUTHORS, TITLES, marc_record, text_in
from tests.web.oai.rules import MARC


def by_scythe(url, since):
    with Scythe(url) as scythe, suppress(NoRecordsMatch):
        return [
            (record.header.identifier, None if record.deleted else _marc_in(record.xml))
            for record in scythe.list_records(metadata_prefix="marc21", from_=since)
        ]
    return []


def by_oai_pmh(url, since):
    """Pull with HTTP::OAI, the library of Koha's harvester, and with Koha's prefix."""
    period = ["--from", since] if since else []
    output = oai_pmh("-X", "ListRecords", "--metadataPrefix", "marcxml", *period, url)
    pulled = []
    for entry in output.split(b"\f")[:-1]:
        head, _, xml = entry.partition(b"\n\n")
        header = dict(re.findall("(.*?): (.*)", head.decode()))
        record = None if header["status"] == "deleted" else _marc_in(etree.fromstring(xml))
        pulled.append((header["identifier"], record))
    return pulled


def oai_pmh(*arguments):
    require_installed(shutil.which("oai_pmh"), "oai_pmh", "libhttp-oai-perl")
    utf_8 = {**os.environ, "PERL_UNICODE": "O"}  # without this, Perl prints Latin-1 where it can
    done = subprocess.run(["oai_pmh", *arguments], capture_output=True, check=True, env=utf_8)
    return done.stdout


def _marc_in(element):
    return marc_record(etree.tostring(next(element.iter(f"{{{MARC}}}record"))))


def load(zebra, pulled, loaded):
    """Do as a catalogue does, which remembers the record of each identifier in order to delete."""
    for identifier, record in pulled:
        loaded[identifier] = record or with_status(loaded[identifier], "d")
    zebra.load([loaded[identifier] for identifier, _ in pulled])


@pytest.mark.parametrize("pull", [by_scythe, by_oai_pmh])
def test_from_a_repository_to_a_catalogue(papers, feed, tmp_path, pull):
    url, loaded = f"{feed.client.url}oai/papers", {}
    with running_zebra(tmp_path / "zebra") as zebra:
        zebra.load([FILLS_EVERY_INDEX])
        papers.wait_for_next_second()
        first_pull = text_in(feed.ask("Identify"), "responseDate")
        load(zebra, pull(url, None), loaded)
        identifiers = list(loaded)
        numbers = [record.control_number for record in loaded.values()]
        assert len(numbers) == len(TITLES)
        for n, number in enumerate(numbers):
            assert zebra.find(title=TITLES[n]) == [number]
            assert zebra.find(author=AUTHORS[n]) == [number]
            assert zebra.find(doi=f"10.5555/paper.{n}") == [number]
        assert pull(url, first_pull) == []

        papers.change_upstream(0, "Ebb and flow at Hrólfsey")
        papers.correct(1, "Elvers.")
        papers.change_upstream(2, None)
        second = pull(url, first_pull)
        assert [identifier for identifier, _ in second] == identifiers[:3]
        load(zebra, second, loaded)
        assert zebra.find(title="Hrólfsey", author=AUTHORS[0]) == [numbers[0]]
        assert zebra.find(title="Elvers", doi="10.5555/paper.1") == [numbers[1]]
        assert [zebra.find(title=title) for title in TITLES] == [
            [],
            [],
            [],
            numbers[3:4],
            numbers[4:],
        ]
        assert zebra.find(author=AUTHORS[2]) == []


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_scythe_uses_all_six_verbs(papers, feed, method):
    url = f"{feed.client.url}oai/papers"
    with Scythe(url, http_config=HTTPConfig(http_method=method)) as scythe:
        assert scythe.identify().baseURL == url
        assert "marc21" in [found.metadataPrefix for found in scythe.list_metadata_formats()]
        titles = [record.metadata["title"][0].rstrip(".") for record in scythe.list_records()]
        assert titles == list(TITLES)
        *_, last = scythe.list_identifiers()
        assert scythe.get_record(last.identifier).metadata["title"] == [TITLES[-1]]
        with pytest.raises(NoSetHierarchy):
            list(scythe.list_sets())
        with pytest.raises(CannotDisseminateFormat):
            scythe.get_record(last.identifier, "mods")


def test_oai_pmh_lists_the_formats_and_gets_one_record(papers, feed):
    url, identifier = f"{feed.client.url}oai/papers", feed.items()[0].identifier
    assert b"metadataPrefix: marcxml\n" in oai_pmh("-X", "ListMetadataFormats", url)
    one = oai_pmh("-X", "GetRecord", "--metadataPrefix", "oai_dc", "--identifier", identifier, url)
    assert b"<dc:title>Tides</dc:title>" in one
