import { element } from "../../dom.js";

/** Asks in a modal dialog, and resolves to whether the user pressed the button named `action`. */
export function confirmed(question, explanation, action) {
  const closer = (answer) => ({ click: () => dialog.close(answer) });
  const dialog = element(
    "dialog.question",
    { "aria-label": question },
    element("h2", {}, question),
    element("p", {}, explanation),
    element(
      "div.row",
      {},
      element("button", closer(""), "Cancel"),
      element("button.primary", closer("yes"), action),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "yes");
    });
  });
}
