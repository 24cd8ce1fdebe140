// The state of the tab in the address, as in records/12/reason=name/order=title.
// The number is that of the record in the editor. The rest is the query of the list.

const FILTERS = ["search", "status", "review", "reason", "corrected", "source", "kind", "value"];
const SORTING = ["order", "reversed"];

const only = (names, query) =>
  Object.fromEntries(names.filter((name) => query[name]).map((name) => [name, query[name]]));

export const filtersOf = (query) => only(FILTERS, query);
export const withoutPage = (query) => only([...FILTERS, ...SORTING], query);

export function parseAddress(parts) {
  const pairs = parts.map((part) => part.split(/=(.*)/s));
  const number = /^\d+$/.test(parts[0]) ? Number(parts[0]) : null;
  return { number, query: only([...FILTERS, ...SORTING, "page"], Object.fromEntries(pairs)) };
}

export function recordsLink(collection, query, number) {
  const pairs = Object.entries({
    ...withoutPage(query),
    ...(query.page > 1 && only(["page"], query)),
  });
  const rest = pairs.map((pair) => `/${pair.map(encodeURIComponent).join("=")}`);
  return collection.link("records", ...(number ? [number] : [])) + rest.join("");
}
