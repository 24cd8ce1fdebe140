// The bookmarklet sends the page being viewed. It opens the workbench, and the workbench then
// asks the page for its markup.

import { byId, element } from "../dom.js";
import { fromText } from "../sources.js";
import { current } from "./current.js";

const FRAGMENT = "#page=";
const REQUEST = "dc2marc: send the page";

/** Returns a link to drag to the bookmarks bar. A click on it here does nothing. */
export function bookmarkletLink() {
  const given = JSON.stringify([location.origin + location.pathname + FRAGMENT, REQUEST]);
  const href = `javascript:${encodeURIComponent(`void (${sendPage})(...${given})`)}`;
  return element("a", { href, click: (event) => event.preventDefault() }, "Send to dc2marc");
}

export function startBookmarklet() {
  const link = Object.assign(bookmarkletLink(), { id: "bookmarklet", className: "button" });
  const tell = (text) => (byId("bookmarklet-status").textContent = text);
  byId("copy-bookmarklet").before(link);
  link.addEventListener("click", () =>
    tell("It works from the bookmarks bar, on the page to be catalogued."),
  );
  byId("copy-bookmarklet").hidden = !navigator.clipboard; // there is none over plain http
  byId("copy-bookmarklet").addEventListener("click", async () => {
    await navigator.clipboard.writeText(link.href);
    tell("Copied. Make a new bookmark, and paste this as its address.");
  });
  if (location.hash.startsWith(FRAGMENT)) receivePage();
}

/**
 * Runs in the other site's page. Copies of it stay in people's bookmarks, so the messages
 * that it sends and expects must never change.
 */
function sendPage(address, request) {
  const { origin } = new URL(address);
  const workbench = open(address + encodeURIComponent(location.href));
  addEventListener("message", function answer(event) {
    if (event.source !== workbench || event.origin !== origin || event.data !== request) return;
    removeEventListener("message", answer);
    workbench.postMessage({ html: document.documentElement.outerHTML }, origin);
  });
}

function receivePage() {
  const address = new URLSearchParams(location.hash.slice(1)).get("page");
  history.replaceState(null, "", "#convert");
  // Some sites block messages between windows. The address then stays in the box, to be fetched.
  byId("address").value = address;
  addEventListener("message", function receive({ source, origin, data }) {
    if (source !== window.opener || typeof data?.html !== "string") return;
    removeEventListener("message", receive);
    window.opener = null;
    byId("address").value = "";
    const isItsOwn = /^https?:/.test(address) && new URL(address).origin === origin;
    current.open([fromText(data.html, isItsOwn ? address : "")]);
  });
  window.opener?.postMessage(REQUEST, "*");
}
