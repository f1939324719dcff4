import type { Answer, Failure, Options, Question, Report, Results } from "./index.js";

export type * from "./index.js";

/**
 * The same as `check` of `"loopfold"`, from a module without a top-level `await`. In a browser, the first call loads
 * the WebAssembly. The analysis itself still blocks its thread.
 *
 * The promise is rejected with a `TypeError` if an argument is wrong, and with the cause if loading fails.
 */
export function check(source: string | Uint8Array, options?: Options): Promise<Report>;

/** The same as `ask` of `"loopfold"`, in the same way. */
export function ask(source: string | Uint8Array, question: Question, options?: Options): Promise<Answer | Failure>;

/** The same as `verify` of `"loopfold"`, in the same way. */
export function verify(
  source: string | Uint8Array,
  questions?: string | Uint8Array | null,
  options?: Options,
): Promise<Results | Failure>;
