// The entry "loopfold" in a browser. The import waits for the WebAssembly, so `check` is ready when it returns.

import init from "./pkg/loopfold.js";

await init();

export { check } from "./pkg/loopfold.js";
