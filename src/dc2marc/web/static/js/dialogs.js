// Modal dialogs. The browser keeps the focus inside them, and gives it back when they close.

import { element, fill } from "./dom.js";
import { notice } from "./notices.js";
import { outcome } from "./server.js";

/**
 * Shows a form, and resolves to what `submit` resolves to, or to null if the user cancels.
 * If `submit` throws a Problem, the dialog shows it and stays open.
 */
export function askInDialog({ title, content, action, isDangerous, submit = () => true }) {
  let result = null;
  let isBusy = false;
  const notices = element("div.notices", { role: "alert" });
  const cancel = element("button", { type: "button", click: () => dialog.close() }, "Cancel");
  const accept = element(`button.primary${isDangerous ? ".danger" : ""}`, {}, action);
  const onSubmit = async (event) => {
    event.preventDefault();
    if (isBusy) return;
    accept.ariaDisabled = isBusy = true;
    const { answer, problem } = await outcome(submit());
    accept.ariaDisabled = isBusy = false;
    fill(notices, problem && notice("error", problem.message));
    if (problem) return;
    result = answer;
    dialog.close();
  };
  const dialog = element(
    "dialog.modal",
    { "aria-label": title },
    element(
      "form.stack.roomy",
      { submit: onSubmit },
      element("h2", {}, title),
      content,
      notices,
      element("div.row", {}, cancel, accept),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(result);
    });
  });
}

/** Asks a question, and resolves to whether the user pressed the button named `action`. */
export async function confirmed(title, explanation, action) {
  return Boolean(await askInDialog({ title, content: element("p", {}, explanation), action }));
}
