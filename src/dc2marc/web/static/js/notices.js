import { element } from "./dom.js";

const LABELS = {
  error: "Error",
  warning: "Warning",
  unused: "Not used",
  note: "Note",
  done: "Done",
};
const MOST_IN_SIGHT = 6;

export function notice(kind, ...content) {
  return element(
    `p.notice.${kind}`,
    {},
    element("strong", {}, LABELS[kind]),
    element("span", {}, content),
  );
}

/** The first few notices, and the rest behind a summary. */
export function folded(notices) {
  const rest = notices.slice(MOST_IN_SIGHT);
  const summary = element("summary", {}, `${rest.length.toLocaleString("en")} more`);
  const more = element("details", {}, summary, element("div.notices", {}, rest));
  return [notices.slice(0, MOST_IN_SIGHT), rest.length && more];
}
