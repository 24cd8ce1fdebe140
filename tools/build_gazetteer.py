"""Rebuild src/dc2marc/dc/tables/generated/gazetteer.toml.

Run it on Debian, from the root of the project:

    apt-get install unicode-cldr-core wamerican
    pip install geonamescache
    python tools/build_gazetteer.py

The word list is only a filter: a town whose name is also a common word, such as Reading, is left
out. To use unpacked packages, give the folder that stands for /usr/share.
"""

import re
import sys
import textwrap
from pathlib import Path
from xml.etree import ElementTree

from geonamescache import GeonamesCache

from dc2marc.dc.text.spelling import key

OUTPUT = Path("src/dc2marc/dc/tables/generated/gazetteer.toml")
LANGUAGES = ("en", "ca", "de", "es", "fr", "id", "it", "nl", "pl", "pt", "ru", "sv", "tr", "uk")
# The world, the EU, the euro area, the UN, and codes for tests and for unknown regions.
NOT_PLACES = {"001", "EU", "EZ", "UN", "QO", "XA", "XB", "ZZ"}
# Subject headings name the states, provinces and small towns of these countries most often.
FEDERATIONS = ("au", "ca", "us")
ENGLISH_SPEAKING = {"AU", "CA", "GB", "IE", "NZ", "US"}
MIN_SMALL_TOWN, MIN_TOWN, MIN_METROPOLIS = 5_000, 50_000, 1_000_000
HEADER = """\
# Names of places, as `key` spells them. Do not edit: tools/build_gazetteer.py writes this file.
# gazetteer-notice.txt has the sources and their licences.

[words]
"""


def cldr_names(path: Path, tag: str) -> list[tuple[str, str]]:
    """Return each code with its name. A name in brackets is a second name, or a remark."""
    return [
        (node.attrib["type"], re.sub(r" \(.*", "", node.text).replace("&", "and"))
        for node in ElementTree.parse(path).iter(tag)
        if node.text and node.attrib["type"] not in NOT_PLACES and not node.text.isupper()
    ]


def main(share: Path) -> None:
    """Write the well-known places and the other places as two lists of words."""
    cldr = share / "unicode/cldr/common"
    dictionary = (share / "dict/american-english").read_text("utf-8").split()
    common_words = {key(word) for word in dictionary if word.islower() and "'" not in word}
    countries = {
        language: {key(name) for _, name in cldr_names(cldr / f"main/{language}.xml", "territory")}
        for language in LANGUAGES
    }
    well_known = countries["en"] | (set().union(*countries.values()) - common_words)
    others = set()
    for code, name in cldr_names(cldr / "subdivisions/en.xml", "subdivision"):
        (well_known if code.startswith(FEDERATIONS) else others).add(key(name))
    for town in GeonamesCache(min_city_population=MIN_SMALL_TOWN).get_cities().values():
        if town["population"] >= MIN_METROPOLIS:
            well_known |= {key(town["name"])} - common_words
        elif town["population"] >= MIN_TOWN or town["countrycode"] in ENGLISH_SPEAKING:
            others.add(key(town["name"]))
    lists = {"well-known": well_known, "others": others - common_words - well_known}
    with OUTPUT.open("w", encoding="utf-8") as file:
        file.write(HEADER)
        for name, keys in lists.items():
            text = " ".join(sorted(k for k in keys if len(k) > 3))
            file.write(f"{name} = '''\n{textwrap.fill(text, 100)}\n'''\n")


if __name__ == "__main__":
    main(Path(sys.argv[1] if sys.argv[1:] else "/usr/share"))
