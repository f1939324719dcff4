// The entry "loopfold/async" in a browser. It has no top-level `await`: the first call loads the WebAssembly.

import init, { ask as askNow, check as checkNow, verify as verifyNow } from "./pkg/loopfold.js";

/** @type {Promise<unknown> | undefined} */
let loading;

/** Calls that overlap share one download, and one that fails is tried again by the next call. */
function load() {
  loading ??= init().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** @type {typeof import("./async.js").check} */
export async function check(source, options) {
  await load();
  return checkNow(source, options);
}

/** @type {typeof import("./async.js").ask} */
export async function ask(source, question, options) {
  await load();
  return askNow(source, question, options);
}

/** @type {typeof import("./async.js").verify} */
export async function verify(source, questions, options) {
  await load();
  return verifyNow(source, questions, options);
}
