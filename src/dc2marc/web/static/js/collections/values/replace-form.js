// The form that replaces or removes one value in every record.

import { element, fillSelect, pluralise } from "../../dom.js";

export const NAME_KINDS = { person: "a person", body: "a body", meeting: "a meeting" };

/** `onSubmit` is called with `new_value` and `name_kind`. */
export function replaceForm(kind, { value, count }, onSubmit, onCancel) {
  const text = element("textarea", { rows: kind === "note" ? 3 : 1, dir: "auto", required: true });
  text.value = value;
  const nameKind = element("select");
  const kinds = Object.entries(NAME_KINDS).map(([name, label]) => [name, `The name of ${label}`]);
  fillSelect(nameKind, [["", "Let dc2marc tell"], ...kinds]);
  const submit = (event) => {
    event.preventDefault();
    onSubmit({ new_value: text.value.trim(), name_kind: nameKind.value });
  };
  const keydown = (event) => {
    if (event.key === "Escape") onCancel();
    if (event.key !== "Enter" || event.target !== text || event.isComposing) return;
    event.preventDefault();
    form.requestSubmit();
  };
  const form = element(
    "form.replace-form",
    { submit, keydown, "aria-label": `Replace this ${kind}` },
    element("label.control", {}, "Replace it with", text),
    kind === "name" && element("label.control", {}, "It is", nameKind),
    element("button.primary", {}, `Replace in ${pluralise(count, "record")}`),
    element("button", { type: "button", click: onCancel }, "Cancel"),
  );
  return form;
}
