// The button that ends the session.

import { byId, fill } from "../dom.js";
import { notice } from "../notices.js";
import { SESSION, getJson, outcome, send } from "../server.js";

export async function startSignOut() {
  byId("sign-out").addEventListener("click", signOut);
  const { answer } = await outcome(getJson(SESSION));
  if (answer?.signed_in) byId("sign-out").hidden = false;
}

async function signOut() {
  const { problem } = await outcome(send(SESSION, { method: "DELETE" }));
  if (problem) {
    fill(byId("start-notices"), notice("error", `You are still signed in: ${problem.message}`));
  } else {
    location.reload(); // so that the next person at this computer sees no records
  }
}
