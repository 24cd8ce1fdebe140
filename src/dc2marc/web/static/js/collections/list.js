// The list of collections.

import { element, fill } from "../dom.js";
import { notice } from "../notices.js";
import { outcome } from "../server.js";
import { addressOf } from "../views.js";
import { COLLECTIONS, call } from "./collection.js";

export async function mountList(view, signal) {
  const { answer, problem } = await outcome(call("GET", COLLECTIONS));
  if (signal.aborted) return;
  const links = answer?.collections.map(({ name }) =>
    element("li", {}, element("a", { href: addressOf("collections", name) }, name)),
  );
  const content = problem ? notice("error", problem.message) : element("ul", {}, links);
  fill(view, element("h1", {}, "Collections"), content);
}
