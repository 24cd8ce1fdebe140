// Adding files to a collection, and having them read.

import { confirmed } from "../../dialogs.js";
import { element, pluralise } from "../../dom.js";
import { folded, notice } from "../../notices.js";
import { outcome } from "../../server.js";
import { requireSmallEnough } from "../../setup.js";
import { call } from "../collection.js";

const NAME_IS_TAKEN = 409;

/** `sources` are as in ../../sources.js. `report` shows notices. */
export async function upload(collection, sources, report) {
  const numbers = [];
  const errors = [];
  const sendAll = async (own, replace) => {
    const taken = [];
    for (const source of own) {
      report(notice("note", `Adding ${source.name}…`));
      const { answer, problem } = await outcome(send(collection, source, replace));
      if (answer) numbers.push(answer.number);
      else if (problem.status === NAME_IS_TAKEN) taken.push(source);
      else errors.push(notice("error", `${source.name} was not added: ${problem.message}`));
    }
    return taken;
  };
  const taken = await sendAll(sources, false);
  if (taken.length && (await mayReplace(taken))) await sendAll(taken, true);
  if (numbers.length) {
    const { problem } = await outcome(collection.change("POST", "harvest", { sources: numbers }));
    if (problem) errors.push(notice("error", problem.message));
  }
  report(
    numbers.length && addedNotice(collection, pluralise(numbers.length, "file")),
    folded(errors),
  );
}

export function addedNotice(collection, what) {
  const link = element("a", { href: collection.link("records") }, "the table");
  return notice("done", `Added ${what}. The harvest puts the records in `, link, ".");
}

async function send(collection, { name, address, read }, replace) {
  const body = await read();
  requireSmallEnough(body);
  return call("POST", collection.url("sources/uploads"), {
    query: { name, address, replace },
    body,
  });
}

function mayReplace(sources) {
  const what = sources.length > 1 ? `${sources.length} files` : `“${sources[0].name}”`;
  return confirmed(
    `Replace ${what}?`,
    "The collection has a file of the same name. Records that are not in the new file will be " +
      "withdrawn. The others keep their corrections.",
    "Replace",
  );
}
