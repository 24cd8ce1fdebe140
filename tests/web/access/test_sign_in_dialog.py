import pytest
from playwright.sync_api import expect

from tests.support.server import respond
from tests.web.browsing import press
from tests.web.running import limited
from tests.web.test_accessibility import assert_accessible

PASSWORD = "marée haute"
# No route has this address, so 404 shows that a call has passed the check.
START_CALLS = """async () => {
    const { post, outcome } = await import("./workbench/static/js/server.js");
    const call = () => outcome(post("workbench/collections/no/such/route/at/all", {}, "an edit"));
    window.statuses = Promise.all([call(), call()]).then((all) => all.map((o) => o.problem.status));
}"""


@pytest.fixture(scope="module")
def service():
    with limited(password=PASSWORD) as client:
        yield client


def dialog(tab):
    return tab.get_by_role("dialog", name="Sign in")


def sign_in(tab, password=PASSWORD):
    tab.evaluate(START_CALLS)
    dialog(tab).get_by_label("Password").fill(password)
    tab.keyboard.press("Enter")


def test_calls_are_repeated_after_a_session_has_ended(tab, service):
    sign_in(tab)
    assert tab.evaluate("statuses") == [404, 404]
    tab.evaluate("window.unsaved = 'an edit'")
    (cookie,) = tab.context.cookies()
    assert (cookie["path"], tab.evaluate("document.cookie")) == ("/workbench", "")

    service.service.sessions.end(cookie["value"])
    with tab.expect_response(lambda response: response.status == 404) as repeated:
        sign_in(tab)
    assert repeated.value.request.post_data == "an edit"
    assert tab.evaluate("statuses") == [404, 404]
    assert tab.evaluate("unsaved") == "an edit"
    expect(tab.locator("#sign-in-password")).to_have_value("")


def test_declining_fails_the_calls_and_signing_out_ends_the_session(tab, service):
    tab.evaluate(START_CALLS)
    press(tab, "Not now")
    assert tab.evaluate("statuses") == [401, 401]
    expect(tab.get_by_role("button", name="Sign out")).to_be_hidden()

    sign_in(tab)
    tab.evaluate("statuses")
    (cookie,) = tab.context.cookies()
    tab.reload()
    with tab.expect_event("load"):
        press(tab, "Sign out")
    assert not service.service.sessions.resume(cookie["value"])


def test_a_page_on_another_port_cannot_use_the_session(tab, service, site):
    sign_in(tab)
    tab.evaluate("statuses")
    target = f"{service.url}workbench/collections/no/such/route/at/all"
    form = f'<form method="post" action="{target}"><button>Send</button></form>'
    tab.goto(site.at("/other-port", respond(form.encode())))
    press(tab, "Send")
    expect(tab.get_by_text("pages of other sites may not call this server")).to_be_visible()


@pytest.mark.parametrize(("width", "scheme"), [(1440, "light"), (1440, "dark"), (320, "light")])
def test_the_dialog_and_the_button_pass_axe(tab, width, scheme):
    tab.set_viewport_size({"width": width, "height": 900})
    tab.emulate_media(color_scheme=scheme)
    sign_in(tab, "a guess")
    expect(dialog(tab)).to_contain_text("that is not the password")
    expect(dialog(tab).get_by_label("Password")).to_be_focused()
    assert_accessible(tab)
    tab.keyboard.type(PASSWORD)
    press(tab, "Sign in")
    expect(tab.get_by_role("button", name="Sign out")).to_be_visible()
    assert_accessible(tab)
