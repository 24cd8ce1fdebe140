// A source is `{ name, url }`, or `{ name, read, address }` where `read` gives a Blob.
// Either may have an `encoding`, which is used in place of the detected one.

import { getBlob, post } from "./server.js";
import { requireSmallEnough, setup } from "./setup.js";

export const samples = setup.samples.map((name) => ({
  name,
  read: () => getBlob(`workbench/samples/${encodeURIComponent(name)}`),
}));

export function fromAddress(typed, encoding) {
  const url = /^[a-z][a-z0-9+.-]*:\/\//i.test(typed) ? typed : `https://${typed}`;
  return { name: url.replace(/(?<=:\/\/)[^/?#]*@/, ""), url, encoding };
}

export function fromFile(file, encoding) {
  return { name: file.name, read: () => file, encoding };
}

export function fromText(text, address) {
  // The text is decoded already. A byte order mark overrides any encoding that the page declares.
  const page = new Blob(["\ufeff", text]);
  return { name: address || "Pasted page", address, isUnnamed: !address, read: () => page };
}

export async function listResults(source, options, signal) {
  return (await submit("workbench/results", source, options, {}, signal)).results;
}

export function examine({ source, index }, options) {
  return submit("workbench/examine", source, options, { index });
}

export async function review(draft) {
  return (await post("workbench/review", {}, formWith(draft))).advice;
}

async function submit(path, source, { draft, ...options }, query, signal) {
  const { name, address, url, encoding } = source;
  const body = formWith(draft);
  if (!url) {
    const content = await source.read();
    requireSmallEnough(content);
    body.append("document", content);
  }
  const where = url ? { url, reuse: source.wasFetched } : { name, address };
  const answer = await post(path, { ...where, ...options, encoding, ...query }, body, signal);
  source.wasFetched = true;
  return answer;
}

function formWith(draft) {
  const body = new FormData();
  if (draft !== undefined) body.append("draft", new Blob([draft]));
  return body;
}
