from playwright.sync_api import expect

from dc2marc.collection.file import Collection
from dc2marc.collection.harvest.mapping import map_pending
from dc2marc.collection.settings import change_settings
from tests.support import authorities
from tests.web.browsing import press
from tests.web.review.collections_on_disk import DUPLICATE, TIDES, stored_fields
from tests.web.test_accessibility import assert_accessible


def test_one_click_accepts_a_heading_in_every_record(visit, path, tmp_path):
    index = tmp_path / "names.authorities"
    cited = "670 __ $aHerring of the northern sounds, 1988"
    known = [
        authorities.record("n1", "100 1_ $aMarwick, Edith,$d1931-2004", cited),
        authorities.record("n2", "100 1_ $aMarwick, Edith,$d1960-"),
    ]
    authorities.add(index, "".join(known))
    with Collection(path) as collection:
        change_settings(collection, authorities=str(index))
        list(map_pending(collection))
    tab = visit(f"records/{TIDES}")
    candidates = tab.locator(".candidates > li")
    expect(candidates).to_have_count(2)
    expect(candidates.filter(has_text="1931")).to_contain_text("Herring of the northern sounds")
    assert_accessible(tab)
    press(tab, "Use everywhere: Marwick, Edith, 1931-2004")
    expect(candidates).to_have_count(0)
    expect(tab.locator(".edit-row .copy").filter(has_text="$d1931-2004")).to_be_visible()
    assert "$d 1931-2004" in stored_fields(path, DUPLICATE, "100")[0]
