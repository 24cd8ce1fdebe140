import pytest

from dc2marc.dc.values.detection import detect_language


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Winter migration of eels in northern rivers", "eng"),
        ("Die Wanderung der Aale in den Flüssen des Nordens", "ger"),
        ("La migration des anguilles dans les rivières du nord", "fre"),
        ("A MIGRAÇÃO DAS ENGUIAS NOS RIOS DO NORTE: UM ESTUDO DE CASO", "por"),
        ("La migrazione delle anguille nei fiumi del nord", "ita"),
        ("Penelitian ini membahas pengaruh suhu air terhadap ikan sidat", "ind"),
        ("Kuzey nehirlerinde yılan balığı göçü üzerine bir araştırma", "tur"),
        ("Wędrówki węgorzy w rzekach północy oraz ich ochrona", "pol"),
        ("Миграция угрей в северных реках и её значение для рыболовства", "rus"),
        ("川のうなぎ", "jpn"),
        ("북쪽 강의 뱀장어", "kor"),
        ("鳗鱼的迁徙与保护", "chi"),
    ],
)
def test_plain_titles(text, code):
    assert detect_language(text) == code


@pytest.mark.parametrize(
    "text",
    ["", "Tides", "Isolde Marwick", "河川工学", "α β γ", "IMG_0042.JPG", "Fucus vesiculosus L."],
)
def test_no_answer_on_thin_evidence(text):
    assert detect_language(text) == ""


@pytest.mark.parametrize(
    "text",
    ["Juana de la Torre and her circle", "Tides induced by van Orm currents in shallow estuaries"],
)
def test_foreign_name_does_not_make_a_title_foreign(text):
    assert detect_language(text) in ("eng", "")
