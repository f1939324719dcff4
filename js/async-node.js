// The entry "loopfold/async" in Node.js, so that one program runs both there and in a browser.

import { ask as askNow, check as checkNow, verify as verifyNow } from "./node.js";

/** @type {typeof import("./async.js").check} */
export async function check(source, options) {
  return checkNow(source, options);
}

/** @type {typeof import("./async.js").ask} */
export async function ask(source, question, options) {
  return askNow(source, question, options);
}

/** @type {typeof import("./async.js").verify} */
export async function verify(source, questions, options) {
  return verifyNow(source, questions, options);
}
