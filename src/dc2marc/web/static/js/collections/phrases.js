// The wording of counts and times that several views of collections share.

import { element } from "../dom.js";

const DATE_AND_TIME = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
const HARVEST_COUNTS = {
  converted: "new or changed",
  unchanged: "unchanged",
  deleted: "withdrawn",
  skipped: "skipped",
  failed: "failed",
};

export const figure = (number) => number.toLocaleString("en");
export const sum = (counts) => Object.values(counts).reduce((total, count) => total + count, 0);

/** Takes an ISO 8601 text or milliseconds, and shows it in the user's time zone. */
export function timeElement(time) {
  const date = new Date(time);
  return element("time", { datetime: date.toISOString() }, DATE_AND_TIME.format(date));
}

/** Returns "2 new, 1 changed". `labels` gives the order, and the word for each key. */
function listCounts(counts, labels) {
  const pairs = Object.entries(labels).filter(([key]) => counts[key]);
  return pairs.map(([key, label]) => `${figure(counts[key])} ${label}`).join(", ");
}

export const harvestCounts = (counts) => listCounts(counts, HARVEST_COUNTS);

export const deliveryCounts = (counts) =>
  listCounts(counts, { new: "new", changed: "changed", withdrawn: "withdrawn" });

/** Returns `{ phase, detail }` for the work that is under way, or null if there is none. */
export function workOf({ harvest, mapping, pending, last_harvest: last }) {
  if (harvest === "waiting") return { phase: "Waiting for other harvests", detail: "" };
  if (harvest) {
    const phase = harvest === "elsewhere" ? "Harvesting from the command line" : "Harvesting";
    const read = last && !last.finished && harvestCounts(last.counts);
    const parts = [read, read && pending && `${figure(pending)} to be made into records`];
    return { phase, detail: parts.filter(Boolean).join(" · ") };
  }
  if (!mapping) return null;
  return { phase: "Updating records", detail: pending ? `${figure(pending)} to go` : "" };
}
