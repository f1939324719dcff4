// The entry "loopfold" in Node.js, which reads the WebAssembly from the disk and so needs no `await`.

import { readFileSync } from "node:fs";
import { initSync } from "./pkg/loopfold.js";

initSync({ module: readFileSync(new URL("./pkg/loopfold_bg.wasm", import.meta.url)) });

export { ask, check, verify } from "./pkg/loopfold.js";
