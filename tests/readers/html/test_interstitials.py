"""Pages that stand in front of a resource fail by name. Real pages that resemble them do not."""

import pytest

from dc2marc.errors import InputError
from dc2marc.readers.html import read_html
from tests.support.files import crosswalk

ADDRESS = "https://example.org/items/7"
NOINDEX = '<meta name="robots" content="noindex, nofollow">'
SITE_WIDE = (
    '<meta property="og:title" content="Orm Archive"><meta property="og:type" content="website">'
    '<meta property="og:url" content="https://example.org/"><meta name="author" content="Orm">'
    '<meta name="description" content="The research of the University of Orm">'
)
SENTENCE = "<p>Eels climb the ladders of the Orm on dark nights in May, when the river is high.</p>"
PASSWORD = '<form method="post"><label>Nimi</label><input name="u"><input type="Password"></form>'
CAPTCHA = '<div class="g-recaptcha" data-sitekey="k"></div>'
COMMENTS = f"<form><textarea name='comment'></textarea>Show that you are human {CAPTCHA}</form>"
BUNDLE = '<script src="main.js" type="module"></script>'
ROOT = f'<div id="root"></div>{BUNDLE}'


def html(title, body="", head=""):
    return f"<!DOCTYPE html><html><head><title>{title}</title>{head}</head><body>{body}</body>"


def read(page):
    return read_html(page.encode(), crosswalk().read_rules, address=ADDRESS)


# Each has the start of its message, a title, a body and perhaps more of the head.
INTERSTITIALS = [
    (
        "a bot check (Anubis)",
        "Hetki",
        f'{SENTENCE * 12}<script id="anubis_challenge">{{}}</script>',
    ),
    ("a bot check (Cloudflare)", "请稍候…", "<script>window._cf_chl_opt = {}</script>"),
    ("a bot check (Imperva)", "", '<iframe src="/_Incapsula_Resource?CWUDNSAI=5">No</iframe>'),
    ("a bot check (Akamai)", "Orm", '<div id="sec-if-cpt-container"></div>'),
    ("a bot check (AWS WAF)", "", "", "<script>window.gokuProps = {};</script>"),
    ("a bot check (F5)", "", "", '<script>window["bobcmn"] = "10";</script>'),
    (
        "a bot check (DDoS-Guard)",
        "Orm",
        '<script src="/.well-known/ddos-guard/js-challenge/index.js"></script>',
    ),
    ("a bot check,", "Request Rejected", "The URL was rejected.<br>Your support ID is: 40"),
    ("a bot check,", "Making sure you&#39;re not a bot!", "<h1>Wait</h1><p>Calculating...</p>"),
    ("a bot check,", "Tarkistus", f"<p>Vahvista, ole hyvä.</p><form>{CAPTCHA}</form>"),
    ("a bot check,", "Orm", '<form><img src="/captcha.png"><input name="code"></form>'),
    ("a sign-on page,", "Tunnistus", f"<nav>{SENTENCE * 9}</nav><h1>Tunnistus</h1>{PASSWORD}"),
    ("a sign-on page,", "Orm Library | Anmelden", PASSWORD + SENTENCE * 9),
    ("a sign-on page,", "Tunnistus", PASSWORD + SENTENCE * 9, NOINDEX),
    ("a sign-on page (CAS)", "Orm", f'<form action="/cas/login?service=x"></form>{SENTENCE * 20}'),
    ("a sign-on page (Shibboleth)", "Orm", '<input name="shib_idp_ls_supported" type="hidden">'),
    ("a sign-on page (EZproxy)", "Orm", '<form name="EZproxyForm" method="post"></form>'),
    ("a sign-on page (SAML)", "Orm", '<form><input type="hidden" name="SAMLRequest"></form>'),
    ("a sign-on page (Microsoft)", "Orm", "", '<meta name="PageID" content="ConvergedSignIn">'),
    ("a consent page", "Evästeet", '<form action="/consent/save"><button>Kyllä</button></form>'),
    ("a consent page", "Orm", f'{SENTENCE * 9}<form action="/consent"></form>', NOINDEX),
    ("a maintenance notice", "Orm Archive", "<p>The site is down for planned maintenance.</p>"),
    ("a maintenance notice", "Wartungsarbeiten - Orm", "<p>Wir sind bald wieder da.</p>"),
    ("an empty page that JavaScript would fill (DSpace)", "DSpace", f"<ds-app></ds-app>{BUNDLE}"),
    ("an empty page", "Orm", f"<app-root>Loading...</app-root>{BUNDLE}"),
    ("an empty page", "Orm", ROOT),
    ("an empty page", "Orm", f"<noscript>Ota JavaScript käyttöön.</noscript><div></div>{BUNDLE}"),
    ("an empty page that only reloads", "Hetki", "<script>solve(); location.reload()</script>"),
    ("an empty page that only reloads", "Hetki", '<script>window.location = "/?ok"</script>'),
    ("an empty page that only reloads", "Hetki", "Odota.", "<meta http-equiv=refresh content=3>"),
    (
        "only a redirect (META refresh) to https://example.org/new",
        "Moved",
        '<a href="/new">Go on</a>',
        '<meta http-equiv="Refresh" content="0; URL=\'/new\'">',
    ),
]


@pytest.mark.parametrize("site_wide", ["", SITE_WIDE], ids=["plain", "with site-wide tags"])
@pytest.mark.parametrize("case", INTERSTITIALS, ids=[case[0] for case in INTERSTITIALS])
def test_interstitial_fails_by_name(case, site_wide):
    message, title, body, *head = case
    with pytest.raises(InputError) as refusal:
        read(html(title, body, "".join(head) + site_wide))
    assert str(refusal.value).startswith(message)


@pytest.mark.parametrize("name", ["DC.title", "citation_title"])
@pytest.mark.parametrize("case", INTERSTITIALS, ids=[case[0] for case in INTERSTITIALS])
def test_page_with_metadata_of_its_own_is_always_read(case, name):
    _, title, body, *head = case
    page = html(title, body, f'{"".join(head)}<meta name="{name}" content="Tides">')
    assert "Tides" in [statement.value for statement in read(page).statements]


@pytest.mark.parametrize("body", ["<p>Palaamme pian.</p>", "<script>solve()</script>"])
def test_notice_in_an_unknown_language_is_known_by_noindex(body):
    with pytest.raises(InputError, match="a short notice that is marked noindex"):
        read(html("Huoltokatko", body, NOINDEX))


REAL_PAGES = {
    "only a title": ("Tides",),
    "a title that is also a sign": ("Access denied",),
    "a title with a word of a sign": ("Maintenance of weirs", SENTENCE),
    "a title and a counter": ("Tides", '<script src="count.js"></script>'),
    "login box": ("Tides", SENTENCE * 4 + PASSWORD),
    "login box in a sidebar": ("Tides", f'{SENTENCE}<div id="sidebar">{PASSWORD}</div>'),
    "login box beside a short article": ("Tides", f"<article>{SENTENCE}</article>{PASSWORD}"),
    "login box beside Japanese": ("潮", f"<p>{'鰻は五月の夜に川を上る。' * 8}</p>{PASSWORD}"),
    "whole page in a form": ("Tides", f'<form>{SENTENCE * 9}<input type="password"></form>'),
    "link to sign on": ("Tides", f'{SENTENCE}<a href="/idp/profile/SAML2/SSO">Log in</a>'),
    "comment form": ("Tides", SENTENCE + COMMENTS),
    "cookie banner": ("Tides", f'{SENTENCE * 4}<form action="/cookies"></form>'),
    "noindex with text": ("Tides", SENTENCE * 4, NOINDEX),
    "noindex with an author": (
        "Tides",
        SENTENCE,
        f'{NOINDEX}<meta name="author" content="I Tarn">',
    ),
    "noindex article with a login box": (
        "Tides",
        SENTENCE * 4 + PASSWORD,
        f'{NOINDEX}<meta property="og:type" content="article">',
    ),
    "noindex with a film": ("Tides", '<h1>Tides</h1><video src="a.webm"></video>', NOINDEX),
    "about a bot check": ("Just a moment", f"<code>window._cf_chl_opt</code>{SENTENCE * 4}"),
    "watched by a firewall": (
        "Tides",
        f'{SENTENCE}<script src="/_Incapsula_Resource?S=1"></script>',
    ),
    "filled root": ("Tides", f'<div id="root"><h1>Tides</h1></div>{BUNDLE}'),
    "shell with a date": ("Tides", ROOT, '<meta property="article:published_time" content="2020">'),
    "shell with its own address": (
        "Orm",
        ROOT,
        f'<meta property="og:title" content="Tides"><meta property="og:url" content="{ADDRESS}">',
    ),
    "frames": ("Tides", f'<iframe src="a.pdf"></iframe>{ROOT}'),
    "reloads itself": ("Tides", SENTENCE, '<meta http-equiv="refresh" content="10">'),
    "web camera": ("Tides", '<img src="now.jpg">', '<meta http-equiv="refresh" content="10">'),
    "script that reads its address": ("Tides", "<script>count(location.href == a)</script>"),
    "script that can reload": ("Tides", f"{SENTENCE}<script>f = () => location.reload()</script>"),
    "invalid refresh": ("Tides", SENTENCE, '<meta http-equiv="refresh" content="5th edition">'),
    "session ends": ("Tides", SENTENCE, '<meta http-equiv="refresh" content="900; url=/out">'),
    "refresh without scripts": (
        "Tides",
        SENTENCE,
        '<noscript><meta http-equiv="refresh" content="0; url=/plain"></noscript>',
    ),
    "long": ("Log in", SENTENCE * 50 + PASSWORD, NOINDEX),
}


@pytest.mark.parametrize("parts", REAL_PAGES.values(), ids=REAL_PAGES)
def test_real_page_is_read(parts):
    assert parts[0] in [statement.value for statement in read(html(*parts)).statements]


def test_command_names_the_page_and_converts_the_rest(dc2marc, tmp_path):
    (tmp_path / "a.html").write_text(html("Sign in", PASSWORD))
    (tmp_path / "b.html").write_text("<html><title>Tides</title></html>")
    done = dc2marc("a.html", "b.html", "-t", "text")
    assert (done.returncode, done.stdout.count(b"\n245 ")) == (1, 1)
    assert "a.html: failed: a sign-on page, not the resource; pass a token" in done.stderr
