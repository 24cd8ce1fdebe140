"""The parts of a page that are not metadata: scripts, styles, comments, navigation and body."""

from collections.abc import Callable
from random import Random

from benchmarks.inputs.works import WORDS, name, phrase, prose

_VARIANTS = 500


class Stock:
    """Fragments of one kind. Pages reuse them, because making new ones would take too long."""

    def __init__(self, make: Callable[[Random], str]) -> None:
        random = Random(make.__name__)
        self._fragments = [make(random) for _ in range(_VARIANTS)]
        self._mean_length = sum(map(len, self._fragments)) / _VARIANTS

    def draw(self, random: Random, length: float) -> list[str]:
        """Return random fragments whose lengths add up to about `length`."""
        return random.choices(self._fragments, k=round(length / self._mean_length))


def script(random: Random) -> str:
    functions = "".join(
        f"function {word}{random.randrange(999)}(e){{for(var i=0;i<e.length;i++)"
        f'if(e[i]&&e[i].{word}>0)$("#{word}").append(\'<li class="{word}">\'+e[i].id+"</li>")}}\n'
        for word in random.choices(WORDS, k=random.randint(1, 20))
    )
    return (
        f'<script src="/assets/{_slug(random)}.js?v={random.getrandbits(32):x}" defer></script>\n'
        f"<script>\n{functions}</script>\n"
    )


def style(random: Random) -> str:
    rules = "".join(
        f".{_slug(random)} > a:hover {{ color: #{random.getrandbits(24):06x}; margin: 0 1em }}\n"
        for _ in range(random.randint(1, 12))
    )
    links = "".join(
        f'<link rel="stylesheet" href="/assets/{_slug(random)}.css" media="screen">\n'
        for _ in range(random.randint(1, 3))
    )
    return f"{links}<style>\n{rules}</style>\n"


def menu(random: Random) -> str:
    entries = "".join(
        f'            <li class="nav-item nav-item--{_slug(random)}" role="none">\n'
        f'              <a class="nav-link" href="/browse?type={_slug(random)}&amp;page=1"'
        f' role="menuitem">{phrase(random, 1, 3)}</a>\n'
        "            </li>\n"
        for _ in range(random.randint(3, 9))
    )
    outline = " ".join(
        f"L{random.uniform(0, 24):.2f} {random.uniform(0, 24):.2f}" for _ in range(9)
    )
    return (
        f"          <!-- BEGIN block {_slug(random)} -->\n"
        f'          <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M0 0 {outline}z"/></svg>\n'
        f'          <ul class="nav flex-column" role="menu">\n{entries}          </ul>\n'
    )


def section(random: Random) -> str:
    references = "".join(
        f'          <tr class="reference"><td class="col-sm-3">{name(random)} &amp; {name(random)}'
        f'</td>\n            <td><a href="/items/{random.randrange(10**6)}" rel="nofollow">'
        f"{phrase(random, 4, 10)}</a>&nbsp;({random.randint(1950, 2024)})</td></tr>\n"
        for _ in range(random.randint(1, 4))
    )
    return (
        f"      <!-- {phrase(random, 3, 12)} -->\n"
        f'      <div class="row section section--{_slug(random)}" data-block="{_slug(random)}">\n'
        f'        <h2 class="section__heading">{phrase(random, 2, 6)}</h2>\n'
        f"        <p>{prose(random, random.randint(1, 8))} <em>{name(random)}</em> —"
        f" {prose(random, random.randint(1, 5))}</p>\n"
        f'        <img src="/media/{_slug(random)}.jpg" alt="{phrase(random, 2, 6)}">\n'
        f'        <table class="table table-striped">\n{references}        </table>\n'
        "      </div>\n"
    )


def _slug(random: Random) -> str:
    return "-".join(random.choices(WORDS, k=2))
