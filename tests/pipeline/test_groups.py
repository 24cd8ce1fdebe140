"""Records that are converted in groups must give what they give one by one."""

import random

import pytest

from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.dc.description import Description, Statement
from dc2marc.errors import InputError, UsageError
from dc2marc.pipeline import groups
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.readers.input import Document, failed_input, loaded_input
from dc2marc.sources.entries import Checkpoint, Signal
from tests.support.pages import TITLE, page


def record(title, **details):
    statements = (Statement("title", title), Statement("creator", f"Roe, Ann {title[:1]}."))
    return loaded_input(title[:20], Description(statements, is_record=True, **details))


def refuse_weirs(description):
    if description.statements and "Weirs" in description.statements[0].value:
        raise InputError("no weirs")
    return description


@pytest.fixture
def pipeline(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    return Pipeline(Crosswalk("rda"), deletions=True, description_steps=[refuse_weirs])


def events(pipeline, read_ahead):
    """The results and the checkpoints, in the order in which they come."""
    chance, seen = random.Random(2709), []
    makers = {
        lambda n: record(f"Tides {n}"): 80,
        lambda n: record(f"Weirs {n}"): 6,
        lambda n: record(f"Kelp {n}", is_deleted=True): 4,
        lambda n: failed_input(f"row {n}", "unreadable"): 1,
        lambda n: loaded_input(f"page {n}", Document(page(TITLE).encode())): 10,
        lambda n: Checkpoint(lambda: seen.append(n)): 5,
        lambda n: Signal.WAITING: 1,
    }
    entries = [make(n) for n, make in enumerate(chance.choices([*makers], makers.values(), k=250))]
    seen.extend(found.result for found in pipeline.convert_each(entries, read_ahead=read_ahead))
    return seen


def test_groups_change_no_result_and_no_order(pipeline):
    one_by_one = events(pipeline, read_ahead=False)
    statuses = {getattr(event, "status", "checkpoint") for event in one_by_one}
    assert statuses == {"converted", "failed", "deleted", "checkpoint"}
    assert events(pipeline, read_ahead=True) == one_by_one


def test_records_before_an_error_of_the_source_are_converted(pipeline):
    def entries():
        yield record("Tides")
        raise UsageError("the source is wrong")

    found = pipeline.convert_each(entries(), read_ahead=True)
    assert next(found).result.status == "converted"
    with pytest.raises(UsageError, match="the source is wrong"):
        next(found)


def test_groups_are_bounded_in_number_and_size():
    small, large = record("Tides"), record("x" * groups.MAX_BYTES)
    entries = [small] * (groups.MAX_RECORDS + 1) + [large, large, small]
    assert [*map(len, groups.in_groups(entries))] == [groups.MAX_RECORDS, 2, 1, 1]


def test_pages_are_grouped_until_they_are_large_or_the_source_waits():
    small, large = (loaded_input("page", Document(b" " * size)) for size in (100_000, 2**21))
    found = groups.in_groups([small] * 5 + [Signal.WAITING, small, large, small])
    assert [len(group) for group in found if isinstance(group, list)] == [5, 2, 1]
