import pytest

from dc2marc import Converter, Dc2marcError
from dc2marc.crosswalk.advice import advise
from dc2marc.crosswalk.crosswalk import Crosswalk
from tests.support.pages import ROOT, TITLE, fields, fixed, meta, page, values


@pytest.fixture
def tuned(crosswalk_file):
    def convert(text, *elements, **options):
        return Converter(crosswalk_file(text), **options).convert_html(page(TITLE, *elements))

    return convert


def test_add_replace_and_drop(tuned):
    result = tuned(
        """
        rules:
          subject-lcsh:                  # the same name replaces
            from: subject
            scheme: LCSH
            to: "690 _0 $a{value}"
          coverage: drop
          collection:
            to: "710 2_ $aHarbour Studies Collection."
        """,
        meta("DC.subject", "Tides", scheme="LCSH"),
        ("DC.coverage", "North"),
    )
    assert fields(result, *"567") == ["690 _0 $a Tides", "710 2_ $a Harbour Studies Collection."]
    assert result.unused == (("DC.coverage", "North", "no rule takes coverage"),)


@pytest.mark.parametrize(
    ("condition", "taken"),
    [
        ("from: contributor, role: edt", ["Ben Poe"]),
        ("from: contributor, role: none", ["Ann Roe"]),
        ("from: contributor, position: 2", ["Ben Poe"]),
        ("from: subject, position: later", ["b", "Local: c"]),
        ("from: subject, language: no", ["b"]),
        ("from: subject, scheme: GND", ["a"]),
        ("from: subject, scheme: none, position: first", ["b"]),
        ("from: subject, matches: '^Local:'", ["Local: c"]),
        ("from: description, refinement: [abstract, funding]", ["Short", "Paid"]),
        ("from: abstract", ["Short"]),
        ("from: description.*", ["Paid"]),
        ("from: subject, if: 'value|upper = B, X'", ["b"]),
        ("from: subject, unless: contributor", []),
    ],
)
def test_conditions(tuned, condition, taken):
    result = tuned(
        f'rules:\n  mine: {{{condition}, to: "900 __ $a{{value}}"}}',
        ("DC.contributor", "Ann Roe"),
        ("DC.contributor.editor", "Ben Poe"),
        meta("DC.subject", "a", scheme="gnd"),
        meta("DC.subject", "b", lang="no"),
        ("DC.subject", "Local: c"),
        ("DCTERMS.abstract", "Short"),
        ("DC.description.funding", "Paid"),
    )
    assert values(result, "900") == taken


def test_rule_that_makes_nothing_passes_the_statement_on(tuned):
    result = tuned(
        """
        tables: {codes: {kelp: 020, no: no}}
        rules:
          coded: {from: subject, to: "690 __ $a{value|lookup codes}$2mine"}
        """,
        ("DC.subject", "Kelp; no; tides"),
    )
    assert fields(result, "6") == [
        "653 __ $a tides",
        "690 __ $a 020 $2 mine",
        "690 __ $a no $2 mine",
    ]


def test_discarded_statement_is_reported(tuned):
    result = tuned("rules: {quiet: {from: subject, to: nothing}}", ("DC.subject", "kelp"))
    assert result.unused == (("DC.subject", "kelp", "discarded by the rule quiet"),)


def test_value_cannot_forge_subfields_or_placeholders(tuned):
    result = tuned(
        'rules: {price: {from: rights, to: "540 __ $a{dollar}{lcub}{value}{rcub}"}}',
        ("DC.rights", "5 $b{id}"),
    )
    assert result.record.get_fields("540")[0].subfields == (("a", "${5 $b{id}}"),)


def test_overlay_wins_at_a_position_and_in_a_field_that_does_not_repeat(tuned):
    result = tuned(
        'rules: {a: {to: "008/35-37 wel"}, b: {to: "001 x{id|first 4}"}}', ("DC.language", "en")
    )
    assert fixed(result, 35, 37) == "wel"
    assert [len(field) for field in fields(result, "001")] == [len("001 x1234")]


def test_value_too_long_for_its_positions_is_a_warning(tuned):
    result = tuned('rules: {a: {to: "008/15-17 {title}"}, b: {to: "900 {title}_ $ax"}}')
    assert (fixed(result, 15, 17), fields(result, "900")) == ("xx ", ["900 __ $a x"])
    assert result.warnings == (
        "rule a: 'Tides' does not fit in 008/15-17",
        "rule b: 'Tides' is no indicator",
    )


def test_settings(tuned):
    assert fields(tuned("settings: {agency: XxA}"), "003") == ["003 XxA"]
    assert fields(tuned("settings: {agency: XxA}", settings={"agency": "XxB"}), "003") == [
        "003 XxB"
    ]
    with pytest.raises(Dc2marcError, match="did you mean 'agency'"):
        tuned("", settings={"agncy": "XxB"})


def test_extends_a_file_beside_it(crosswalk_file):
    crosswalk_file('rules: {a: {to: "900 __ $aBase"}}', name="base.yaml")
    converter = Converter(crosswalk_file("", extends="base.yaml"))
    assert fields(converter.convert_html(page(TITLE)), "9") == ["900 __ $a Base"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_file_as_windows_saves_it(tmp_path, encoding):
    path = tmp_path / "mine.yaml"
    path.write_bytes(
        'version: 1\r\nextends: lc\r\nrules: {a: {to: "900 __ $aé"}}\r\n'.encode(encoding)
    )
    assert values(Converter(path).convert_html(page(TITLE)), "900") == ["é"]


@pytest.mark.parametrize(
    ("rules", "warning"),
    [
        (
            '{a: {from: subject, to: nothing}, b: {from: subject, to: "691 __ $a{value}"}}',
            "the rule b can never fire: the rule a",
        ),
        (
            '{a: {from: title, kind: person, to: "900 __ $a{value}"}}',
            "no title is of the kind person",
        ),
        ('{a: {from: creator.email, to: "900 __ $a{value}"}}', "set aside before the rules run"),
        ('{a: {if: title, unless: title, to: "900 __ $ax"}}', "under both `if` and `unless`"),
        ('{a: {from: creator, role: edt, to: "720 __ $t{value}"}}', "720"),
        ('{a: {to: "650 _9 $ax"}}', "indicator"),
        ("{}\nsettings: {branch: x}", "no rule uses settings.branch"),
    ],
)
def test_advice(crosswalk_file, rules, warning):
    (advice,) = advise(Crosswalk(crosswalk_file(f"rules: {rules}")))
    assert warning in advice.cause


def test_format_version_1_still_opens():
    """The file is frozen: it stands for what users have stored."""
    converter = Converter(ROOT / "tests/crosswalk/format-1.yaml")
    result = converter.convert_html(
        page(
            ("headline", "Tides"),
            ("shelf", "sh-1/sh-2"),
            ("DC.type", "Tidal chart"),
            ("DC.contributor.editor", "Roe, Ann"),
        )
    )
    assert result.record.leader[6] + result.record.leader[17] == "e7"
    assert fields(result, "245", "90") == [
        "245 00 $a Tides.",
        "900 __ $a NORTH : $b SH 1, SH 2.",
        "901 __ $a Roe $b editor",
    ]


def test_plain_date_covers_the_date_of_publication(tuned):
    result = tuned(
        'rules: {mine: {from: date, to: "900 __ $a{value}$b{date|year}"}}', ("DC.date", "1997-03")
    )
    assert fields(result, "260", "900") == ["900 __ $a 1997-03 $b 1997"]


def test_language_is_compared_by_its_code(tuned):
    result = tuned('rules: {mine: {if: language = eng, to: "900 __ $ax"}}', ("DC.language", "en"))
    assert values(result, "900") == ["x"]


def test_record_never_lacks_a_245(tuned):
    result = tuned("rules: {title: drop}")
    assert (values(result, "245"), result.warnings) == (["[Untitled]."], ("no title",))


def test_switch(tuned):
    assert fields(tuned("settings: {headings: true}", ("DC.creator", "Roe, Ann")), "100") != []
    with pytest.raises(Dc2marcError, match="headings is yes or no, not 'please'"):
        tuned("", settings={"headings": "please"})


def test_style_is_changed_key_by_key(crosswalk_file):
    converter = Converter(crosswalk_file('fields: {245: {end: ""}}', extends="rda"))
    result = converter.convert_html(page(("DC.title", "Tides: a study")))
    assert fields(result, "245") == ["245 00 $a Tides : $b a study"]
