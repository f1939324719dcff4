import { check as checkNow } from "./node.js";

/** @type {typeof import("./async.js").check} */
export async function check(source, options) {
  return checkNow(source, options);
}
