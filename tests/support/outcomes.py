"""Reading what a harvest gave."""

import pymarc

from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.sources.inputs import Inputs
from tests.support.pages import page, values
from tests.support.server import respond


def titled(title, *others, **headers):
    return respond(page(("DC.title", title), *others), **headers)


def harvest(*sources):
    """The title of each record, or else the error or the status."""
    results = (c.result for c in Pipeline(Crosswalk()).run(Inputs([], harvests=sources)))
    return [
        values(r, "245")[0].removesuffix(".") if r.record else r.error or r.status for r in results
    ]


def records(data):
    """Status, title and control number."""
    return [
        (r.leader[5], r["245"]["a"].removesuffix("."), r["001"].data)
        for r in pymarc.MARCReader(data)
    ]


def titles(data):
    return [title for _, title, _ in records(data)]
