import pytest

from dc2marc import Converter, CrosswalkError


def mistake(path):
    with pytest.raises(CrosswalkError) as caught:
        Converter(path)
    assert caught.value.file == str(path)
    return caught.value


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("form: subject", "unknown key 'form'; did you mean 'from'?"),
        ("from: subjcet", "unknown element 'subjcet'; did you mean 'subject'?"),
        ("from: DC.subject", "leave the prefix out"),
        ("from: date.isued", "did you mean 'issued'?"),
        ("from: identifier.doi", "is read as `from: identifier` with `scheme: DOI`"),
        ("scheme: LCHS", "did you mean 'LCSH'?"),
        ("kind: persn", "did you mean 'person'?"),
        ("position: frist", "did you mean 'first'?"),
        ("language: klingonese", "no language code"),
        ("matches: '('", "not a valid regular expression"),
        ("replace: {a: '\\3'}", "not a valid replacement"),
        ('matches: "\\d"', "single quotes"),
        ("if: settings.agncy", "did you mean 'agency'?"),
        ("to: 650 #0 $a{value}", "start of a comment"),
        ("to: 720 ## $a{value}", "start of a comment"),
        ("to: 500 __ $aBox #4", "start of a comment"),
        ("to: {value}", "put it in quotes"),
        ('to: "65 _0 $a{value}"', "did you mean 065?"),
        ('to: "650 $a{value}"', "two indicators"),
        ('to: "650\xa0_0 $a{value}"', "no-break or wide space"),
        ('to: "650 _0\u3000$a{value}"', "no-break or wide space"),
        ('to: "650 _O $a{value}"', "an indicator is a digit"),
        ('to: "650 _0 $A{value}"', "did you mean $a?"),
        ('to: "650 _0 $a"', "$a is empty"),
        ('to: "650 _0 $a{value"', "a brace is not closed"),
        ('to: "650 _0 $a{valeu}"', "did you mean 'value'?"),
        ('to: "650 _0 $a{agency}"', "did you mean {settings.agency}?"),
        ('to: "650 _0 $a{value|yaer}"', "did you mean 'year'?"),
        ('to: "650 _0 $a{value|first}"', "takes a number"),
        ('to: "650 _0 $a{value|lookup degres}"', "did you mean 'degrees'?"),
        ('to: "650 _0 $a{has.1XX}"', "can only be an indicator"),
        ('to: "001 __ $a{value}"', "control field"),
        ('to: "008/15-17 xx"', "takes 3 plain characters"),
        ('to: "Leader/06 a"', "positions are written like"),
        ('to: "650 _0 $a{value}', "not valid YAML"),
        ("\tto: x", "not valid YAML"),
        ("to: !!python/object/apply:os.getcwd []", "YAML tags are not read"),
    ],
)
def test_mistake_in_a_rule_is_named_with_its_line(crosswalk_file, line, cause):
    good = {"from": "from: subject", "to": 'to: "690 __ $a{value}"'}
    others = [text for key, text in good.items() if not line.strip().startswith(key)]
    error = mistake(
        crosswalk_file("rules:\n  mine:\n" + "".join(f"    {text}\n" for text in (*others, line)))
    )
    assert cause in error.cause
    assert error.line == 5 + len(others)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("rule: {}", 3, "did you mean 'rules'?"),
        ("rules:\n  covrage: drop", 4, "did you mean 'coverage'?"),
        ("rules:\n  coverage: dorp", 4, "did you mean 'drop'?"),
        ("rules:\n  a: {from: subject}", 4, "has no `to`"),
        ("rules:\n  a:", 4, "has no `to`"),
        ('rules:\n  a: {to: "900 __ $a{value}"}', 4, "this rule has no `from`"),
        ('rules:\n  a: {to: "008/39-40 xx"}', 4, "lies outside 008"),
        ("rules:\n  coverage: drop\n  coverage: drop", 5, "given twice"),
        ("rules:\n  leader: drop", 1, "no rule writes the whole leader"),
        ("settings:\n  agncy: XxU", 4, "did you mean 'agency'?"),
        ("fallbacks: [highwyre]", 3, "did you mean 'highwire'?"),
        ("names: {x: titel}", 3, "did you mean 'title'?"),
        ("types: {x: {is: Datset}}", 3, "did you mean 'Dataset'?"),
        ("fields: {45: {end: .}}", 3, "a tag is expected"),
        ("values: {title: x}", 3, "has a meaning already"),
        ("rules: " + "[" * 5000, 3, "nest"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_mistake_in_a_section(crosswalk_file, text, line, cause):
    error = mistake(crosswalk_file(text))
    assert cause in error.cause
    assert error.line == line


def test_aliases_cannot_multiply_without_end(crosswalk_file):
    levels = [f"  a{n}: &a{n} [{f'*a{n - 1}, ' * 20}]" for n in range(1, 9)]
    assert (
        "counting aliases"
        in mistake(crosswalk_file("\n".join(["values:", "  a0: &a0 x", *levels]))).cause
    )


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "version: 1"),
        (b"version: 2\nnovelty: x", "needs a newer dc2marc"),
        (b"version: 1\nextends: rad", "did you mean 'rda'?"),
        (b"version: 1\nextends: mine.yaml", "extends this file"),
        (b"version: 1\n# caf\xe9", "save it as UTF-8"),
        (b"```yaml\nversion: 1\n```", "remove the ``` lines"),
        ("version:\xa01\nextends: lc".encode(), "no-break or wide space"),
        ("version: 1\nrules:\n\xa0\xa0coverage: drop".encode(), "no-break or wide space"),
        (b"version: 1\n\x01", "control character"),
        (b"- a list", "`name: value`"),
    ],
)
def test_mistake_in_the_file_as_a_whole(tmp_path, data, cause):
    path = tmp_path / "mine.yaml"
    path.write_bytes(data)
    assert cause in mistake(path).cause


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_crosswalk_in_any_encoding_of_unicode(tmp_path, codec):
    path = tmp_path / "mine.yaml"
    text = 'version: 1\r\nextends: lc\r\nrules: {note: {to: "590 __ $aMarées"}}\r\n'
    path.write_bytes(text.encode(codec))
    record = Converter(path).convert_html("<title>Tides</title>").record
    assert record.get_fields("590")[0].values("a") == ["Marées"]
