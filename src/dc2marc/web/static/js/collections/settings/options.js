// The settings that are no part of the crosswalk: review, harvesting and the feed.

import { button, control, panel, select, textInput, tick } from "../../controls.js";
import { element, fill } from "../../dom.js";
import { notice } from "../../notices.js";
import { figure } from "../phrases.js";

const SCHEDULES = {
  1: "Every hour",
  6: "Every 6 hours",
  24: "Every day",
  168: "Every week",
  720: "Every 30 days",
};
const USUAL_PERCENT = 10;

export function optionPanels(draft) {
  return { review: reviewPanel(draft), harvesting: harvestingPanel(draft), feed: feedPanel(draft) };
}

function reviewPanel(draft) {
  const { options, saved } = draft;
  const reason = ({ kind, label, count }) => {
    const set = (counts) => {
      const others = options.ignored_reasons.filter((other) => other !== kind);
      draft.setter("ignored_reasons")(counts ? others : [...others, kind]);
    };
    const text = [label, count && element("span.hint", {}, ` ${figure(count)}`)];
    return tick(text, !options.ignored_reasons.includes(kind), set);
  };
  const warning = element("div.notices", { role: "status" });
  const hold = (isOn) => {
    draft.setter("holds_back")(isOn);
    const text =
      "If your catalogue pulls the feed, it deletes each record that it already has and that " +
      "needs review, now or after a later harvest. The record returns once it is reviewed.";
    fill(warning, isOn && notice("warning", text));
  };
  hold(options.holds_back);
  return panel(
    "Review",
    element(
      "fieldset",
      {},
      element("legend", {}, "Reasons that call for review"),
      element("div.tick-grid", {}, saved.reason_kinds.map(reason)),
    ),
    tick(
      "Hold back records that need review",
      options.holds_back,
      hold,
      "They are not delivered until they are corrected or marked as seen.",
    ),
    warning,
  );
}

function harvestingPanel(draft) {
  const { options } = draft;
  const hours = options.harvest_hours;
  const schedules = { ...(hours && { [hours]: `Every ${hours} hours` }), ...SCHEDULES };
  const setHours = (text) => draft.setter("harvest_hours")(Number(text) || null);
  const setPercent = () => {
    percent.disabled = !withdraws.querySelector("input").checked;
    draft.setter("withdraw_missing")(percent.disabled ? null : Number(percent.value));
  };
  const limits = { type: "number", min: 0, max: 100, step: "any", required: "" };
  const percent = textInput(options.withdraw_missing ?? USUAL_PERCENT, setPercent, limits);
  percent.disabled = options.withdraw_missing === null;
  const withdraws = tick(
    "Withdraw records that vanish from a source",
    !percent.disabled,
    setPercent,
    "For sites and repositories that do not report deletions. Each harvest then reads their whole list.",
  );
  const encoding = textInput(
    options.encoding ?? "",
    (text) => draft.setter("encoding")(text.trim() || null),
    { placeholder: "detected" },
  );
  return panel(
    "Harvesting",
    control(
      "Schedule",
      select(
        [["", "Only when I ask"], ...Object.entries(schedules)],
        String(hours ?? ""),
        setHours,
      ),
      "It runs while the server does, even if the browser is closed.",
    ),
    withdraws,
    element(
      "div.indented",
      {},
      control("But ask me if more than this percentage vanishes at once", percent),
    ),
    tick(
      "Dublin Core only",
      !options.fallback,
      (isOn) => draft.setter("fallback")(!isOn),
      "Do not fill gaps from a page's other metadata.",
    ),
    control(
      "Encoding of all sources",
      encoding,
      "Name one, such as cp1251, only if letters are misread.",
    ),
  );
}

function feedPanel(draft) {
  const { options, saved } = draft;
  const address = saved.feed;
  const input = element("input", { readonly: "", value: address, focus: () => input.select() });
  const copied = element("span.hint", { role: "status" });
  const copy = async () => {
    await navigator.clipboard.writeText(address);
    fill(copied, "Copied");
  };
  return panel(
    "Feed",
    element(
      "p.hint",
      {},
      "Koha, Alma and other catalogues can pull the records from here by OAI-PMH, in the format marc21, with no files to load.",
    ),
    element(
      "div.row.wrap",
      {},
      element("div.grow", {}, control("Address of the feed", input)),
      navigator.clipboard && button("", "Copy", copy),
      copied,
    ),
    tick(
      "Offer the feed to other machines",
      options.has_public_feed,
      draft.setter("has_public_feed"),
      saved.is_reachable_from_elsewhere
        ? "Anyone who can reach this server can then read the records, without the password. Until then, the feed is off."
        : "This has no effect yet, because the server was started for this machine only.",
    ),
  );
}
