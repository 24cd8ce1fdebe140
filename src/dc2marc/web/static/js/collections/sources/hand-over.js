// Carries what is open in Convert to the tab Sources, which then adds it.
// It is not put in the address, because a link from another site must not add anything.

import { openView } from "../../views.js";

let waiting = null;

/** `sources` are as in ../../sources.js. */
export function handOver(name, sources) {
  waiting = { name, sources };
  openView("collections", name, "sources");
}

export function takeHandedOver(name) {
  const sources = waiting?.name === name ? waiting.sources : [];
  waiting = null;
  return sources;
}
