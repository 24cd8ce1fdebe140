from itertools import product

import pytest

from dc2marc import Converter
from tests.support.outcomes import titled
from tests.support.server import respond


def stand_in(number):
    return respond(f"<title>Skerry Papers</title><p>Request {number} at /{number} waits its turn.")


def statuses(server, *answers):
    urls = [server.at(f"/{n}", answer) for n, answer in enumerate(answers)]
    results = list(Converter().convert(*urls))
    assert [result.source for result in results] == urls
    return "".join("S" if "the same page" in (r.error or "") else r.status[0] for r in results)


@pytest.mark.parametrize(
    ("pages", "expected"),
    [
        ("sss", "SSS"),
        ("sfss", "SfSS"),
        ("ss", "cc"),
        ("sssc", "cccc"),
        ("csss", "cccc"),
        ("c" + "s" * 9, "c" * 10),
        ("c" + "s" * 11 + "cs", "c" + "S" * 11 + "cS"),
    ],
)
def test_one_page_for_every_address(server, pages, expected):
    others = {"c": titled("Tides"), "f": respond(status=404)}
    answers = (others.get(kind) or stand_in(number) for number, kind in enumerate(pages))
    assert statuses(server, *answers) == expected


def test_real_pages_may_share_the_title_of_their_site(server):
    texts = (" ".join(map("".join, product(letter, "aeiou", "lmnrst"))) for letter in "bcd")
    answers = (respond(f"<title>Skerry Papers</title><p>{text}") for text in texts)
    assert statuses(server, *answers) == "ccc"


def test_addresses_that_differ_only_by_tracking_are_one_address(server):
    url = server.at("/a", stand_in(1))
    results = Converter().convert(url, f"{url}?utm_source=a", f"{url}?utm_source=b")
    assert [result.status for result in results] == ["converted"] * 3
