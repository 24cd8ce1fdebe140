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

/** Throws a Problem if the server would refuse the file, so that it is not uploaded in vain. */
export function requireSmallEnough(file) {
  const limit = setup.body_bytes;
  if (file.size > limit) {
    const detail = `larger than the limit of ${limit / 2 ** 20} MiB; use the command line for it`;
    throw new Problem({ detail });
  }
}
