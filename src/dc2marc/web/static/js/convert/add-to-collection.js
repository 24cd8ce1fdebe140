// Keeping what is open in Convert, by adding it to a collection.

import { choices, choose } from "../choices.js";
import { COLLECTIONS, call } from "../collections/collection.js";
import { askForNewCollection } from "../collections/new-collection.js";
import { handOver } from "../collections/sources/hand-over.js";
import { control, select } from "../controls.js";
import { askInDialog } from "../dialogs.js";
import { byId, element, fill } from "../dom.js";
import { notice } from "../notices.js";
import { outcome } from "../server.js";
import { current, nameOf } from "./current.js";

const NEW = ""; // no collection has this name

export function startAddToCollection() {
  byId("add-to-collection").addEventListener("click", add);
}

async function add() {
  // A collection knows a file by its name, so each pasted page needs a name of its own.
  const sources = current.sources.map((source) =>
    source.isUnnamed ? { ...source, name: `${source.name}: ${nameOf(current.selected)}` } : source,
  );
  const { answer, problem } = await outcome(call("GET", COLLECTIONS));
  if (problem) return void fill(byId("download-notices"), notice("error", problem.message));
  const names = answer.collections.filter((found) => !found.is_unreadable).map(({ name }) => name);
  const chosen = names.length ? await askWhich(names, sources) : NEW;
  const name = chosen === NEW ? await askForNewCollection() : chosen;
  if (!name) return;
  choose({ collection: name });
  handOver(name, sources);
}

function askWhich(names, sources) {
  const pairs = [...names.map((name) => [name, name]), [NEW, "A new collection…"]];
  const choice = select(pairs, choices.collection);
  return askInDialog({
    title: "Add to a collection",
    content: [
      element(
        "p.source-name",
        {},
        sources.length > 1 ? `${sources.length} files` : sources[0].name,
      ),
      control("Collection", choice, "Its own crosswalk and settings make the records."),
    ],
    action: "Add",
    submit: () => choice.value,
  });
}
