// What this server offers.

import { byId, fill } from "./dom.js";
import { notice } from "./notices.js";
import { Problem, getJson, outcome } from "./server.js";

const { answer, problem } = await outcome(
  Promise.all([getJson("workbench/setup"), getJson("api/crosswalks")]),
);
if (problem) {
  fill(byId("start-notices"), notice("error", `The workbench cannot start: ${problem.message}`));
  throw problem;
}

export const setup = { ...answer[0], ...answer[1] };

/** Spares the upload of a file that the server would refuse. */
export function requireSmallEnough(file) {
  const most = setup.body_bytes;
  if (file.size > most) {
    const detail = `larger than the limit of ${most / 2 ** 20} MiB; use the command line for it`;
    throw new Problem({ detail });
  }
}
