// How a record's status and its reasons for review are shown.

import { element, withoutInvisible } from "../../dom.js";

export const STATUSES = {
  new: "New",
  changed: "Changed",
  delivered: "Delivered",
  held: "Held back",
  "left-out": "Left out",
  withdrawn: "Withdrawn",
};
// The label of such a reason says all there is to say.
const GAPS = ["link", "date", "author"];

export const titleOf = (record) => withoutInvisible(record.title) || record.control_number;

export const statusLabel = (status) =>
  element("span.status", { "data-status": status }, STATUSES[status]);

export const reasonLabel = ({ kind, label, is_seen }) =>
  element("span.reason", { "data-reason": is_seen ? "seen" : kind }, label);

export const explanationOf = ({ kind, message }) =>
  GAPS.includes(kind) ? "" : capitalised(message);

export const capitalised = (text) => text.replace(/^./, (first) => first.toUpperCase());
