from functools import cache

import pytest

from dc2marc import Converter
from tests.support.authorities import add, record
from tests.support.pages import page

RECORDS = [
    record(
        "n 99000001",
        "024 7_ $a0000-0002-1825-0097$2orcid",
        "100 1_ $aMarwick, Isolde,$d1950-",
        "400 1_ $aFlett, Isolde",
        "670 __ $aHer Tide tables of Skerry Sound, 1997:$bt.p. (Isolde Marwick)",
        "670 __ $aLinklater, Magnus. Eel weirs of the northern isles ... 2001",
    ),
    record("n 99000002", "100 1_ $aMarwick, Isolde,$d1801-1870", "670 __ $aAnnual report, 1850"),
    record("n 99000003", "100 1_ $aRendall, T. B.$q(Thora Beth),$cLady,$d1901-1990"),
    record("n 99000004", "100 1_ $aHarcus, Olaf$c(Boatbuilder)", "670 __ $aClinker boat building"),
    record(
        "n 99000005",
        "100 1_ $aDrever, John",
        "670 __ $aKelp burning on Ormsay, 1990",
        undifferentiated=True,
    ),
    record("n 99000006", "100 1_ $aScollay, Ann", "670 __ $aSalt pans of Ormsay"),
    record("n 99000007", "100 1_ $aScollay, Ann,$d1960-", "670 __ $aSalt pans of Ormsay"),
    record(
        "n 99000010",
        "110 2_ $aSkerry University.$bDepartment of Weirs",
        "410 2_ $aSkerry Weir Institute",
        "410 2_ $aSWI",
    ),
    record("n 99000011", "110 2_ $aHarbour Trust (Ormsay)", "410 2_ $aTide Society"),
    record("n 99000012", "110 2_ $aHarbour Trust", "410 2_ $aTide Society"),
    record("n 99000013", "111 2_ $aKelp Forum$n(3rd :$d2015 :$cSkerry)"),
    record("n 99000014", "151 __ $aTurkey"),
    record("n 99000015", "151 __ $aScotland"),
    record("n 99000016", "151 __ $aScotland (Ormsay)"),
    record("n 99000017", "151 __ $aOrmby"),
    record("sh99000001", "010 __ $zsh 99000099", "150 __ $aTide mills", "450 __ $aSea mills"),
    record("sh99000002", "150 __ $aTide mills$xRepair$vSketchbooks"),
    record("sh99000003", "150 __ $aMercury"),
    record("sh99000004", "151 __ $aMercury (Planet)"),
    record("sh99000005", "150 __ $aMumps"),
    record("sh99000006", "150 __ $aMUMPS (Computer program language)"),
    record("sh99000007", "150 __ $aTurkeys"),
    record("sh99000008", "150 __ $aPain"),
    record("sh99000009", "150 __ $aWeirs", "450 __ $aFish traps"),
    record("sh99000010", "150 __ $aCreels", "450 __ $aFish traps"),
    record("sh99000011", "150 __ $aWeirs (Canon law)"),
    record("sh99000012", "150 __ $aDepressions"),
    record("sh99000013", "150 __ $aPets"),
    record("sh99000014", "150 __ $aSea wheels", "682 __ $iSee$0(DLC)sh 99000001", status="x"),
    record("sh99000015", "150 __ $aEel gear", "682 __ $aWeirs$aCreels", status="s"),
    record("sh99000016", "180 __ $xMooring"),
    record("sh99000017", "100 3_ $aMarwick family"),
    record("sh99000018", "150 __ $aPeriodicals"),
    record("gf99000001", "155 __ $aAcademic theses"),
    record("gf99000002", "155 __ $aTide charts"),
    record("gf99000003", "155 __ $aMaps"),
    record("fst09900001", "150 __ $aTide mills"),
    record("fst09900002", "151 __ $aMaine$zOrmport", "751 _0 $aOrmport (Me.)"),
    record("77", "003 XxU", "150 __ $aNoust building"),
]


@pytest.fixture(scope="session")
def index(tmp_path_factory):
    path = tmp_path_factory.mktemp("index") / "test.authorities"
    add(path, "".join(RECORDS))
    return path


@pytest.fixture(scope="session")
def link(index):
    """Convert a page in English with linking. Each element is as for `page`."""
    converter = cache(lambda crosswalk: Converter(crosswalk, authorities=index))

    def convert(*elements, title="Notes", language="en", crosswalk="rda"):
        markup = page(("DC.title", title), ("DC.language", language), *elements)
        return converter(crosswalk).convert_html(markup)

    return convert
