"""What programs may rely on."""

import io

import pytest

from dc2marc import Converter, RecordWriter, UsageError
from tests.support.pages import SAMPLES
from tests.support.repository import Repository


def test_classes_offer_only_what_the_manual_lists():
    def members(instance):
        return [name for name in dir(instance) if not name.startswith("_")]

    assert members(Converter()) == ["convert", "convert_html"]
    assert members(RecordWriter(io.BytesIO())) == ["write"]


def test_arguments_of_the_wrong_type_are_named_at_once():
    with pytest.raises(TypeError, match="a URL or a path, not list"):
        Converter().convert([SAMPLES])
    with pytest.raises(UsageError, match="agency must be text, not 1"):
        Converter(settings={"agency": 1})


def test_records_count_as_delivered_only_when_the_loop_ends(server, tmp_path):
    options = {"oai": Repository(server, size=4).url, "state": tmp_path / "s.db"}
    for result in Converter().convert(**options):
        assert result.record
        break
    for delivered in (4, 0):
        assert sum(bool(result.record) for result in Converter().convert(**options)) == delivered


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"oai": "repository"}, "no web address"),
        ({"oai_set": "maps"}, "go with --oai"),
        ({"withdraw_missing": 10}, "needs --state"),
        ({"withdraw_missing": 101, "state": "s.db"}, "a percentage"),
    ],
)
def test_wrong_harvest_is_refused_before_the_loop(options, message):
    with pytest.raises(UsageError, match=message):
        Converter().convert(**options)


@pytest.mark.parametrize(
    "options", [{"timeout": 0}, {"delay": float("nan")}, {"headers": {"A": 1}}]
)
def test_wrong_way_of_fetching(options):
    with pytest.raises(UsageError):
        Converter(**options)
