"""What compiled rules work out only once must be what they would work out every time."""

import random
from datetime import date, timedelta

import pytest

from dc2marc import Converter
from dc2marc.crosswalk import crosswalk, fixed_fields
from dc2marc.crosswalk.apply import apply
from dc2marc.crosswalk.crosswalk import Crosswalk
from dc2marc.crosswalk.record_rules import RecordRules
from dc2marc.crosswalk.rules import expressions, reuse, scope, templates
from dc2marc.crosswalk.rules.functions import FUNCTIONS
from dc2marc.dc.description import Description, LeftOut, Origin, Statement
from dc2marc.dc.interpret import interpret
from dc2marc.dc.names.parts import heading_of
from tests.support.pages import TITLE, page, values

VALUES = {
    "title": "The tides: a guide|Die Gezeiten|La marée|Die hard",
    "title.alternative": "Les phares|A weir",
    "creator": "Roe, Ann, 1901-1980|Olaf van der Harcus|Skerry University. Dept. of Weirs",
    "contributor": "Roe, Ann (editor)|Marwick, Isolde (translator)|3rd Kelp Conference (2015)",
    "subject": "Tides--Scotland--Maps|kelp|Orkney|Roe, Ann",
    "date": "1997|2015-03-04|ca. 1900|1990-1995|spring",
    "date.dateCopyrighted": "1996",
    "type": "Text|Image|article|doctoral thesis|map|Collection|PhysicalObject|journal",
    "language": "en|de|fre|Skerrish",
    "identifier": "https://example.org/a|ftp://example.org/b|doi:10.5555/k|ISBN 9780306406157",
    "source": "Kelp Review; Vol. 4 No. 2 (2011); 5-9|ISSN 0317-8471",
    "publisher": "Skerry Press|Orm Trust",
    "format": "application/pdf|12 p.|Photographs",
    "rights": "open access|https://creativecommons.org/licenses/by/4.0/",
}
OF_RECORD = ["title", "title.*", "date", "type[DCMIType]", "genre", "creator", "address", "today"]
OF_RECORD += ["settings.agency", "settings.language", "carrier", "record-type", "creator-role"]
OF_STATEMENT = ["value", "role", "lang", "subunit", "scheme"]
STAGES = [name for name, function in FUNCTIONS.items() if not function.argument]
STAGES += ["first 1", "lookup degrees", "translate content-types", "nonfiling", "inverted"]


def descriptions(count):
    chance, read_rules = random.Random(2709), Crosswalk("rda").read_rules
    for _ in range(count):
        statements = []
        for place, term in enumerate(chance.choices([*VALUES], k=chance.randint(1, 16))):
            element, _, refinement = term.partition(".")
            value, language = chance.choice(VALUES[term].split("|")), chance.choice(["", "", "de"])
            origin = Origin(name=term, place=place)
            statements.append(
                Statement(element, value, refinement, language=language, origin=origin)
            )
        made = interpret(Description(tuple(statements)), read_rules, date(2024, 1, 1))
        split = chance.randrange(3)
        junk = tuple(LeftOut(statement, "junk") for statement in made.statements[:split])
        yield Description(made.statements[split:], identity=made.identity, junk=junk)


def random_overlay(seed):
    chance = random.Random(seed)

    def placeholder(names):
        return "|".join([chance.choice(names), *chance.choices(STAGES, k=chance.choice([0, 1, 2]))])

    def text(names):
        return "".join(f"{{{placeholder(names)}}}{chance.choice(['', ' x'])}" for _ in "ab")

    own = [f"own{number}" for number in range(6)]
    plain = [name for name in OF_RECORD if name not in ("carrier", "record-type", "creator-role")]
    lines = ["version: 1", "extends: rda", "values:"]
    for name in own:
        names = chance.choice([plain, plain, ["settings.language"], [*plain, *OF_STATEMENT]])
        lines.append(f'  {name}: ["{{{placeholder(names)}}}", "{text(names)}"]')
    conditions = [placeholder([*OF_RECORD, *own]) for _ in range(6)] + ["type = text, image"]
    lines.append("rules:")
    for number in range(30):
        names = [*OF_RECORD, *own, *own]
        lines.append(f"  rule{number}:")
        if number % 2:
            names += OF_STATEMENT * 3
            lines.append(f"    from: {chance.choice([*VALUES])}")
        lines += [
            f'    {k}: "{chance.choice(conditions)}"'
            for k in chance.sample(["if", "unless"], chance.randrange(3))
        ]
        field = f"9{number:02} {{{placeholder(names)}}}_ $a{text(names)}$b{{{placeholder(names)}}}"
        lines.append(f'    to: ["{field}", "008/{number:02}-35 {{{placeholder(names)}|first 3}}"]')
    return "\n".join([*lines, "  reads-all:", f"    if: [{', '.join(own)}]", "    warn: all"])


def outcomes(rules, described):
    for day, description in enumerate(described):
        record, after, trace = apply(rules, description, date(2024, 1, 1) + timedelta(day))
        steps = [(p.rule.name, p.statements, output) for p, output in trace]
        yield record, after.left_out, after.warnings, steps


def turn_reuse_off(monkeypatch):
    def every_time(function, varies=None):
        return function

    for module in (expressions, templates):
        for name in ("once_if_constant", "once_per_record", "once_per_short_text"):
            if hasattr(module, name):
                monkeypatch.setattr(module, name, every_time)
    monkeypatch.setattr(expressions.Expression, "_of_text_alone", None)
    monkeypatch.setattr(fixed_fields, "_MAX_CACHED", 0)
    monkeypatch.setattr(crosswalk, "_MAX_CACHED_LOOKUPS", 0)
    monkeypatch.setattr(crosswalk, "rule_cache_key", id)
    monkeypatch.setattr(
        scope.Scope, "heading", lambda self, name: heading_of(self.statement, name, self.language)
    )
    monkeypatch.setattr(
        RecordRules,
        "allowed",
        lambda self, seen: [rule for rule in self._rules if not rule.allows or rule.allows(seen)],
    )


@pytest.fixture(scope="module")
def described():
    return [*descriptions(40)]


@pytest.mark.parametrize("name", ["lc", "rda", "koha", "unimarc", "usmarc-1997", *range(4)])
def test_reuse_changes_no_result(name, described, tmp_path, monkeypatch):
    if isinstance(seed := name, int):
        (name := tmp_path / "overlay.yaml").write_text(random_overlay(seed))
    with_reuse = [*outcomes(Crosswalk(name), described)]
    turn_reuse_off(monkeypatch)
    assert [*outcomes(Crosswalk(name), described)] == with_reuse


def test_cache_of_texts_is_bounded():
    cached = reuse.once_per_short_text(str.upper)
    long = "x" * (reuse.MAX_CACHED_LENGTH + 1)
    for text in (*map(str, range(3 * reuse.MAX_CACHED_TEXTS)), long):
        assert cached(text) == text.upper()
    assert 0 < len(cached.__self__) <= reuse.MAX_CACHED_TEXTS
    assert long not in cached.__self__


def test_trace_can_be_read_twice(described):
    *_, trace = apply(Crosswalk(), described[0], date(2024, 1, 1))
    assert [*trace] == [*trace] != []


def test_text_of_a_crosswalk_is_only_data(crosswalk_file):
    file = crosswalk_file(
        r"""
        rules:
          '{0.x}"); 1/0 #':
            to: '599 __ $a"); 1/0 # \n %s {lcub}0{rcub} {title|first 1|suffix "+1/0}'
        """
    )
    result = Converter(file).convert_html(page(TITLE))
    assert values(result, "599") == [r'"); 1/0 # \n %s {0} T"+1/0']
