"""A pipeline runs the steps that it is given, before and after the crosswalk."""

import pickle
from dataclasses import replace

from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.dc.description import Statement
from dc2marc.errors import InputError
from dc2marc.pipeline.conversion import Pipeline
from dc2marc.sources.inputs import Inputs
from tests.support.pages import TITLE, page


def add_publisher(description):
    added = Statement("publisher", "Skerry Harbour Trust")
    return replace(description, statements=(*description.statements, added))


def drop_042(conversion):
    record = conversion.result.record
    record = record._replace(fields=tuple(f for f in record.fields if f.tag != "042"))
    return conversion._replace(result=replace(conversion.result, record=record))


def refuse(_description):
    raise InputError("not wanted")


def results(pipeline, directory, *pages):
    for number, text in enumerate(pages):
        (directory / f"{number}.html").write_text(text, "utf-8")
    return [conversion.result for conversion in pipeline.run(Inputs([directory]))]


def test_steps_run_around_the_crosswalk_also_in_a_worker(tmp_path):
    pipeline = Pipeline(Crosswalk(), description_steps=[add_publisher], record_steps=[drop_042])
    (result,) = results(pickle.loads(pickle.dumps(pipeline)), tmp_path, page(TITLE))
    assert result.record.get_fields("260")[0].values("b") == ["Skerry Harbour Trust"]
    assert not result.record.get_fields("042")


def test_record_steps_pass_over_an_input_without_a_record(tmp_path):
    (result,) = results(Pipeline(Crosswalk(), record_steps=[drop_042]), tmp_path, "<html></html>")
    assert result.status == "skipped"


def test_a_step_can_make_one_input_fail(tmp_path):
    (result,) = results(Pipeline(Crosswalk(), description_steps=[refuse]), tmp_path, page(TITLE))
    assert (result.status, result.error) == ("failed", "not wanted")
