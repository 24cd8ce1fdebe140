import ast
import re

import yaml
from playwright.sync_api import expect

from dc2marc.web.wording import REWORDINGS, for_browser
from tests.support.pages import ROOT, page
from tests.web.browsing import drop, go_to
from tests.web.running import DAMAGED

SOURCE = ROOT / "src/dc2marc"
FLAG_OR_COMMAND = re.compile(r"(?<![\w<!-])--[a-z]{2}|(?<!\S)-[a-z] [A-Z]{2}|`dc2marc ")
FOR_THE_OPERATOR = "the person who runs the server"
# The starts of messages that cannot reach a browser, most of them about a wrong use of flags.
NEVER_IN_A_BROWSER = (
    "MARC-8 has no normal forms",
    "--withdraw-missing needs",
    "--withdraw-missing takes",
    "--oai-set and --oai-prefix go with",
    "--from and --until go with",
    "--list goes with",
    "--catalogue-index and",
    "Formats, for",
    "Sets, for",
    "cannot listen on",
    "uv pip install",
    "send the document as the whole body",
)


def texts_in(node):
    """The strings in Python code, without docstrings and SQL. X stands for each placeholder."""
    match node:
        case ast.Expr(value=ast.Constant()):
            pass
        case ast.Constant(value=str(text)):
            if "CREATE TABLE" not in text:
                yield text
        case ast.JoinedStr(values=parts):
            yield "".join(part.value if isinstance(part, ast.Constant) else "X" for part in parts)
        case _:
            for child in ast.iter_child_nodes(node):
                yield from texts_in(child)


def scalars_in(text):
    return [token.value for token in yaml.scan(text) if isinstance(token, yaml.ScalarToken)]


def all_texts():
    for path in SOURCE.rglob("*.py"):
        if SOURCE / "cli" not in path.parents and path != SOURCE / "web/wording.py":
            yield from texts_in(ast.parse(path.read_bytes()))
    for path in (ROOT / "crosswalks").glob("*.yaml"):
        yield from scalars_in(path.read_text("utf-8"))


def test_no_message_advises_a_flag_in_the_browser():
    """Add a new message to REWORDINGS, or to NEVER_IN_A_BROWSER if it cannot get there."""
    texts = list(all_texts())
    worded = [for_browser(text) for text in texts if not text.startswith(NEVER_IN_A_BROWSER)]
    assert [t for t in worded if FLAG_OR_COMMAND.search(t) and FOR_THE_OPERATOR not in t] == []

    # Neither list keeps an entry for a message that has gone.
    everything = "\n".join(texts)
    assert [pattern for pattern in REWORDINGS if not re.search(pattern, everything)] == []
    assert [start for start in NEVER_IN_A_BROWSER if start not in everything] == []


def test_messages_are_reworded_but_not_records_or_answers_of_the_api(service):
    document = page(("DC.title", "How to use --set library=CODE"))
    options = {"params": {"crosswalk": "koha", "set": "item-type="}}
    answer = service.post("workbench/results", files={"document": document}, **options)
    (result,) = answer.json()["results"]
    assert "Koha needs an item type; fill in the setting item-type" in str(result["warnings"])
    assert "How to use --set library=CODE" in str(result["fields"])
    (result,) = service.post("api/explain", data=document, **options).json()["results"]
    assert "use --set item-type=CODE" in str(result["warnings"])


def test_the_page_shows_the_reworded_messages(tab):
    drop(tab, "old.mrc", DAMAGED.read_bytes())
    expect(tab.locator("#result-notices")).to_contain_text("so open it in Inspect")
    go_to(tab, "Inspect")
    drop(tab, "wide.mrc", DAMAGED.read_bytes().decode("latin-1").encode("utf-16"))
    expect(tab.locator("#marc-notices")).to_contain_text("write straight to a file")
