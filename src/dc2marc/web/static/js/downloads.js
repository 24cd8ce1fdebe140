// Choosing a form, and saving files.

import { counted, element, fill, offer } from "./dom.js";
import { folded, notice } from "./notices.js";
import { outcome } from "./server.js";
import { setup } from "./setup.js";

const URL_LIFETIME_MS = 60_000;
const LONGEST_STEM = 50; // characters of up to 4 bytes, in a name of at most 255

/** Fills two selects, and keeps the character sets to those that the form can hold. */
export function offerForms(formSelect, charsetSelect, { form, charset }, firstCharsets = []) {
  const offerCharsets = (chosen) => {
    const names = formCalled(formSelect.value).charsets;
    offer(charsetSelect, [...firstCharsets, ...names.map((n) => [n, n.toUpperCase()])], chosen);
  };
  offer(
    formSelect,
    setup.forms.map(({ name, label }) => [name, label]),
    form,
  );
  offerCharsets(charset);
  formSelect.addEventListener("change", () => offerCharsets());
}

/** The words of a text in any script, as part of a file name that every system takes. */
export function fileStem(text) {
  const words = text.normalize().match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ["untitled"];
  return [...words.join("-")].slice(0, LONGEST_STEM).join("").replace(/-$/, "");
}

/** Saves the records that a call gives, and tells in `notices` how that went. */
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
    notice("done", `${counted(answer.records, "record")} saved as ${name}`),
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
