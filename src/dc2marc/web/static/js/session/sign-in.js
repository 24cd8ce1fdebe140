// The dialog that asks for the password. The page stays as it is behind it, with any unsaved edits.

import { byId, fill } from "../dom.js";
import { notice } from "../notices.js";

const [dialog, form, password, notices] = [
  "sign-in",
  "sign-in-form",
  "sign-in-password",
  "sign-in-notices",
].map(byId);
let asking;

/**
 * Resolves to true once the user has signed in, and to false if the user declines.
 * `signIn` sends a password, and resolves to `{ problem }` if it is refused.
 * Calls that are made while the dialog is open share its answer.
 */
export function askToSignIn(signIn) {
  asking ??= ask(signIn).finally(() => (asking = undefined));
  return asking;
}

function ask(signIn) {
  form.onsubmit = async (event) => {
    event.preventDefault();
    fill(notices);
    const { problem } = await signIn(password.value);
    if (problem) {
      fill(notices, notice("error", problem.message));
      password.select();
    } else {
      byId("sign-out").hidden = false;
      dialog.close("signed-in");
    }
  };
  byId("sign-in-decline").onclick = () => dialog.close();
  byId("sign-out").hidden = true;
  fill(notices);
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      form.reset();
      resolve(dialog.returnValue === "signed-in");
    };
  });
}

// Keys that are typed in the dialog must not reach the shortcuts of the view behind it.
dialog.addEventListener("keydown", (event) => event.stopPropagation());
