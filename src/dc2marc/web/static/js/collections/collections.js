// The view of collections: the list at #collections, and one collection at #collections/NAME/TAB.
//
// Each tab is a module that exports `mount(panel, collection, signal)`. It fills the empty panel.
// The signal is aborted when the user leaves the tab. If `mount` returns a function, that is called
// with the rest of the address, at once and whenever the address changes within the tab.

import { byId, element, fill } from "../dom.js";
import { onClose, onOpen } from "../views.js";
import { OpenCollection } from "./collection.js";
import { unsavedReminder } from "./editor/unsaved.js";
import { CollectionHeader } from "./header.js";
import { CollectionList } from "./list.js";

const TABS = {
  records: { label: "Records", load: () => import("./records/tab.js") },
  values: { label: "Common values", load: () => import("./values/tab.js") },
  sources: { label: "Sources", load: () => import("./sources/tab.js") },
  settings: { label: "Settings", load: () => import("./settings/tab.js") },
  deliver: { label: "Deliver", load: () => import("./deliver/tab.js") },
};

const view = byId("collections-view");
let open = null; // { collection, header, body, ready }
let mounted = null; // { key, leaving, shown }

export function startCollections() {
  onOpen("collections", show);
  onClose("collections", close);
}

async function show([name, tab, ...rest]) {
  if (name !== open?.collection.name) close();
  if (!name) {
    close();
    mounted = { leaving: new AbortController() };
    new CollectionList(view, mounted.leaving.signal);
    return;
  }
  const { collection, header, body, ready } = (open ??= openCollection(name));
  const key = Object.hasOwn(TABS, tab) ? tab : "records";
  header.showTab(key);
  document.title = `${TABS[key].label} · ${name} · dc2marc`;
  if (mounted?.key !== key) {
    mounted?.leaving.abort();
    const leaving = new AbortController();
    const panel = element(`div.${key}-tab`);
    fill(body, panel);
    const shown = Promise.all([TABS[key].load(), ready]).then(([{ mount }]) =>
      collection.status && !leaving.signal.aborted
        ? mount(panel, collection, leaving.signal)
        : null,
    );
    mounted = { key, leaving, shown };
  }
  const { leaving, shown } = mounted;
  const showRest = await shown;
  if (!leaving.signal.aborted) showRest?.(rest);
}

function openCollection(name) {
  const collection = new OpenCollection(name);
  const header = new CollectionHeader(collection, TABS);
  const body = element("div.collection-body");
  fill(view, header.element, unsavedReminder(collection), body);
  header.heading.focus({ preventScroll: true });
  const ready = collection.refresh().then(() => void (collection.status && header.catchUp()));
  return { collection, header, body, ready };
}

function close() {
  mounted?.leaving.abort();
  open?.collection.close();
  open = mounted = null;
  fill(view);
}
