// The header of an open collection: its name, its tabs, and the work that is under way.

import { element, fill, pluralise } from "../dom.js";
import { notice } from "../notices.js";

export function collectionHeader(collection, tabs) {
  const links = Object.entries(tabs).map(([key, { label }]) =>
    element("a", { href: collection.link(key), "data-tab": key }, label),
  );
  const summary = element("p.hint");
  const notices = element("div.notices", { role: "alert" });
  collection.onStatus((status) => {
    fill(summary, status && pluralise(status.records, "record"));
    fill(notices, collection.problem && notice("error", collection.problem.message));
  });
  return {
    element: element(
      "div.collection-header",
      {},
      element("div.collection-title", {}, element("h1", {}, collection.name), summary),
      element("nav.tabs", { "aria-label": "Collection" }, links),
      notices,
    ),
    showTab(key) {
      for (const link of links) {
        link.setAttribute("aria-current", link.dataset.tab === key ? "page" : "false");
      }
    },
  };
}
