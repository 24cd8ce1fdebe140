import pytest

from dc2marc.sources.harvest.targets import Period, Sitemap
from tests.support.outcomes import harvest, titled
from tests.support.server import respond

ATOM = "http://www.w3.org/2005/Atom"
FEEDS = {
    "RSS 2.0": f"""<rss version="2.0" xmlns:atom="{ATOM}"><channel><link>SITE/home</link>
        <item><description><![CDATA[<html>]]></description><atom:link href="SITE/self"/>
          <link> SITE/p/A </link><pubDate>Thu, 02 Jan 2020 10:00:00 GMT</pubDate></item>
        <item><guid>SITE/p/B</guid><pubDate>Mon, 02 Jan 2012 10:00:00 +0100</pubDate></item>
        </channel></rss>""",
    "RSS 1.0": """<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        xmlns="http://purl.org/rss/1.0/" xmlns:dc="http://purl.org/dc/elements/1.1/">
        <channel><link>SITE/home</link></channel>
        <item><link>SITE/p/A</link></item>
        <item><link>SITE/p/B</link><dc:date>2012-01-02</dc:date></item></r:RDF>""",
    "Atom": f"""<feed xmlns="{ATOM}" xml:base="/p/"><link href="/home"/>
        <entry><link rel="edit" href="edit"/><link type="application/pdf" href="A.pdf"/>
          <link href="A"/><published>2001-01-01T00:00:00Z</published>
          <updated>2020-01-02T10:00:00Z</updated></entry>
        <entry><source><link href="/home"/></source><link rel="alternate" href="SITE/p/B"/>
          <updated>2012-01-02T10:00:00Z</updated></entry></feed>""",
}


@pytest.mark.parametrize("form", FEEDS)
def test_feed_as_a_sitemap(server, form):
    for name in "AB":
        server.at(f"/p/{name}", titled(name))
    url = server.at("/feed", respond(FEEDS[form].replace("SITE", server.url)))
    assert harvest(Sitemap(url)) == ["A", "B"]
    assert harvest(Sitemap(url, Period("2020-01-01"))) == ["A"]


def test_quiet_feed_is_no_failure_and_an_item_without_a_page_is_reported(dc2marc, server):
    feed = "<rss><channel>{}</channel></rss>".format
    item = '<item><title>No page</title><guid isPermaLink="false">17</guid></item>'
    url = server.at("/feed", respond(feed("")), respond(feed(item)))
    assert harvest(Sitemap(url)) == []
    done = dc2marc("--sitemap", url)
    assert (done.returncode, "item 1 links to no page" in done.stderr) == (0, True)
