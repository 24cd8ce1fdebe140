"""Records, results and explanations in the JSON of the API and the workbench."""

from collections.abc import Iterator

from dc2marc.crosswalk.builder import Placement, TraceEntry
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.explanation import StatementTrace, explain, facets
from dc2marc.crosswalk.rules.templates import LEADER
from dc2marc.dc.description import Statement
from dc2marc.marc.record import ControlField, DataField, Field, Record, Subfield
from dc2marc.pipeline.result import Conversion, Result
from dc2marc.web.jobs import Json


def fields_as_json(record: Record | None) -> list[Json]:
    """Return the record's fields. The leader comes first, as a field with the tag LDR."""
    return list(map(_field_as_json, _leader_and_fields(record)))


def record_from_json(fields: list[Json]) -> Record:
    """Rebuild a record from what `fields_as_json` returned.

    Raise TypeError, ValueError or LookupError for any other JSON.
    """
    leader, *others = fields
    return Record(_text(leader["data"]), tuple(map(_field_from_json, others)))


def result_as_json(result: Result) -> Json:
    """Return one result with its fields, its warnings and its unused statements."""
    return {
        "source": result.source,
        "status": result.status,
        "error": result.error,
        "dublin_core": result.has_dublin_core,
        "warnings": result.warnings,
        "unused": [statement._asdict() for statement in result.unused],
        "fields": fields_as_json(result.record),
    }


def explanation_as_json(conversion: Conversion, crosswalk: Crosswalk) -> Json:
    """Return one result with its statements, its rules, and the steps that link them to fields."""
    explanation = explain(conversion.trace, conversion.left_out)
    traces = [traced for _, own in explanation.found for traced in own]
    steps = [step for step in conversion.trace if step.output]
    rules = {step.provenance.rule.name: step.provenance.rule for step in steps}
    return result_as_json(conversion.result) | {
        "statements": list(map(_statement_as_json, traces)),
        "steps": list(
            _steps_as_json(steps, [t.statement for t in traces], conversion.result.record)
        ),
        "rules": {
            name: {
                "file": rule.node.file,
                "line": rule.node.line,
                "yaml": crosswalk.as_written(rule),
            }
            for name, rule in rules.items()
        },
        "passed_over": [{"name": name, "reason": why} for name, why in explanation.passed_over],
    }


def _leader_and_fields(record: Record | None) -> list[Field]:
    return [ControlField(LEADER, record.leader), *record.fields] if record else []


def _field_as_json(field: Field) -> Json:
    if isinstance(field, ControlField):
        return {"tag": field.tag, "data": field.data}
    subfields = [subfield._asdict() for subfield in field.subfields]
    return {"tag": field.tag, "indicators": field.indicators, "subfields": subfields}


def _field_from_json(field: Json) -> Field:
    if "data" in field:
        return ControlField(_text(field["tag"]), _text(field["data"]))
    subfields = (Subfield(_text(s["code"]), _text(s["value"])) for s in field["subfields"])
    return DataField(_text(field["tag"]), _text(field["indicators"]), tuple(subfields))


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(value)
    return value


def _statement_as_json(traced: StatementTrace) -> Json:
    statement = traced.statement
    return {
        "name": statement.origin.name,
        "text": statement.origin.text,
        "term": statement.term,
        "value": statement.value,
        "facets": facets(statement),
        "left_out": [left.reason for left in traced.left_out],
    }


def _steps_as_json(
    steps: list[TraceEntry], statements: list[Statement], record: Record | None
) -> Iterator[Json]:
    """Yield each trace entry, with its statements and its field given as indexes."""
    statement_numbers = {statement: number for number, statement in enumerate(statements)}
    numbered = list(enumerate(_leader_and_fields(record)))
    field_numbers = {field: number for number, field in numbered}
    first_of_tag = {field.tag: number for number, field in reversed(numbered)}
    for provenance, output in steps:
        step: Json = {
            "rule": provenance.rule.name,
            "statements": [statement_numbers[s] for s in dict.fromkeys(provenance.statements)],
        }
        if isinstance(output, Placement):
            yield step | {"field": first_of_tag[output.place[:3]], "positions": output.place}
        elif output:
            yield step | {"field": field_numbers[output], "positions": None}
