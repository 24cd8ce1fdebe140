import { element } from "./dom.js";

const LABELS = {
  error: "Error",
  warning: "Warning",
  unused: "Not used",
  note: "Note",
  done: "Done",
};
const MAX_UNFOLDED = 6;

export function notice(kind, ...content) {
  return element(
    `p.notice.${kind}`,
    {},
    element("strong", {}, LABELS[kind]),
    element("span", {}, content),
  );
}

/** Returns the first few notices, followed by the rest in a closed `details` element. */
export function folded(notices) {
  const rest = notices.slice(MAX_UNFOLDED);
  const summary = element("summary", {}, `${rest.length.toLocaleString("en")} more`);
  const more = element("details", {}, summary, element("div.notices", {}, rest));
  return [notices.slice(0, MAX_UNFOLDED), rest.length && more];
}
