// The entry "loopfold/async" in a browser. It has no top-level `await`: the first call loads the WebAssembly.

import init, { check as checkNow } from "./pkg/loopfold.js";

/** @type {Promise<unknown> | undefined} */
let loading;

/** @type {typeof import("./async.js").check} */
export async function check(source, options) {
  // Calls that overlap share one download, and one that fails is tried again by the next call.
  loading ??= init().catch((error) => {
    loading = undefined;
    throw error;
  });
  await loading;
  return checkNow(source, options);
}
