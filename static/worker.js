// The script of the Web Worker. It joins the page's messages to the wasm module of the crate `loopfold-worker`.
//
// The first message brings that module, which the page has compiled once for all its workers, and the address of the
// module's JavaScript bindings. The module says when it is ready, and each later message is a job.

/**
 * @param {string} address
 * @param {WebAssembly.Module} module
 */
async function start(address, module) {
  const bindings = await import(address);
  self.onmessage = (/** @type {MessageEvent<[string, Uint8Array, Uint8Array]>} */ { data: [name, job, question] }) => {
    bindings.runJob(name, job, question);
  };
  bindings.initSync({ module });
}

self.onmessage = (/** @type {MessageEvent<[string, WebAssembly.Module]>} */ { data: [address, module] }) => {
  // A rejected promise would not reach the page's listener for errors.
  start(address, module).catch(reportError);
};
