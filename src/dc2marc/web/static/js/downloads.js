// Choosing a form, and saving files.

import { pluralise, element, fill, fillSelect } from "./dom.js";
import { folded, notice } from "./notices.js";
import { outcome } from "./server.js";
import { setup } from "./setup.js";

const URL_LIFETIME_MS = 60_000;
const MAX_STEM_LENGTH = 50; // a character takes up to 4 bytes, and a file name at most 255

/** Fills the two selects. Only the character sets that the chosen form allows are offered. */
export function fillFormSelects(formSelect, charsetSelect, { form, charset }, firstCharsets = []) {
  const fillCharsets = (chosen) => {
    const names = formCalled(formSelect.value).charsets;
    const pairs = [...firstCharsets, ...names.map((n) => [n, n.toUpperCase()])];
    fillSelect(charsetSelect, pairs, chosen);
  };
  fillSelect(
    formSelect,
    setup.forms.map(({ name, label }) => [name, label]),
    form,
  );
  fillCharsets(charset);
  formSelect.addEventListener("change", () => fillCharsets());
}

/** Joins the words of a text, in any script, into a file name that is valid on every system. */
export function fileStem(text) {
  const words = text.normalize().match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ["untitled"];
  return [...words.join("-")].slice(0, MAX_STEM_LENGTH).join("").replace(/-$/, "");
}

/** Saves the records that a call to the server returns, and reports the result in `notices`. */
export async function saveRecords(call, stem, form, notices) {
  fill(notices, notice("note", "Writing the file…"));
  const { answer, problem } = await outcome(call);
  if (problem) {
    fill(notices, notice("error", `Nothing was saved: ${problem.message}`));
    return;
  }
  const name = `${stem}.${formCalled(form).extension}`;
  save(
    name,
    Uint8Array.from(atob(answer.data), (byte) => byte.charCodeAt(0)),
  );
  fill(
    notices,
    notice("done", `${pluralise(answer.records, "record")} saved as ${name}`),
    folded([
      ...answer.omissions.map((text) => notice("error", `Left out: ${text}`)),
      ...answer.warnings.map((text) => notice("warning", text)),
    ]),
  );
}

export function save(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}

function formCalled(name) {
  return setup.forms.find((form) => form.name === name);
}
