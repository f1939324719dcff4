// The entry "loopfold" in a browser. The import waits for the WebAssembly, so the functions are ready when it returns.

import init from "./pkg/loopfold.js";

await init();

export { ask, check, verify } from "./pkg/loopfold.js";
