import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from dc2marc.errors import RecordError
from dc2marc.marc.record import NO_LEVEL, ControlField, DataField, Subfield
from dc2marc.web.collections.editor.notation import TypedField, parse_field, typed_field

PIECES = [*"$\\{} \n\r\t\x1b\x98\x9c\u200f\u202eשé", "e\u0301", "{dollar}", "{acute}", "&#x41;"]
texts = st.lists(st.sampled_from(PIECES) | st.characters(), max_size=12).map("".join)
usual = st.just(NO_LEVEL)
subfields = st.builds(Subfield, st.sampled_from("a6${"), texts)
fields = st.builds(ControlField, st.sampled_from(["008", "FMT"]), texts, level=usual) | st.builds(
    DataField,
    st.just("245"),
    st.text(" 1#\\", min_size=2, max_size=2),
    st.lists(subfields, min_size=1, max_size=3).map(tuple),
    level=usual,
)


@given(fields)
@example(DataField("245", "1 ", (Subfield("a", " \x98The \x9c$5 {copy} "),)))
def test_a_field_comes_back_exactly(field):
    row = typed_field(field)
    assert parse_field(row) == field
    assert not set(row.text) & set("\r\n\x98\u202e")  # a textarea would change or hide these


def test_it_is_the_notation_of_marcedit():
    field = parse_field(TypedField("260", "\\1", "$a{dollar}5 :$b{copy} Caf{eacute}"))
    assert field.indicators == " 1"
    assert field.subfields[0] == ("a", "$5 :")
    assert field.subfields[1].value.startswith("© Caf")
    assert typed_field(ControlField("006", "m  o")).text == "m\\\\o"


@pytest.mark.parametrize(
    ("row", "advice"),
    [
        (("50", "  ", "$aNote"), "three digits"),
        (("LDR", None, "x"), "only one leader"),
        (("500", "  ", "Note"), "start the text with a subfield code"),
        (("500", None, "Note"), "start the text with a subfield code"),
        (("500", "  ", "$aOnly 5 $ each"), "{dollar}"),
        (("500", "  ", "$aOnly 5$"), "{dollar}"),
    ],
)
def test_a_mistake_gets_advice(row, advice):
    with pytest.raises(RecordError) as raised:
        parse_field(TypedField(*row))
    assert advice in str(raised.value)
