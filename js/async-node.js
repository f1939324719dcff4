// The entry "loopfold/async" in Node.js, so that one program runs both there and in a browser.

import { check as checkNow } from "./node.js";

/** @type {typeof import("./async.js").check} */
export async function check(source, options) {
  return checkNow(source, options);
}
