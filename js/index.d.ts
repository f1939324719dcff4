/**
 * Computes the expected time of a model in `.pta`, PRISM, JANI or UPPAAL XML. Bytes are decoded as a file would be.
 *
 * A faulty model gives a report with the status `"error"`. The call blocks until it is done.
 *
 * @throws {TypeError} if an argument has the wrong type, or an option is unknown.
 */
export function check(source: string | Uint8Array, options?: Options): Report;

export type Objective = "max" | "min";

export interface Options {
  /** A number counts as the decimal that it prints as; a string may be a fraction, such as `"1/3"`. */
  constants?: Record<string, string | number | boolean>;
  /** The label, location or condition that ends a run. */
  target?: string;
  /** The JANI property to answer. */
  property?: string;
  /** By default the property's objective, else `"max"`. */
  objective?: Objective;
  /** Whether to run the naive unrolling too. */
  naive?: boolean;
  /** The probability below which unrolling stops; 1e-6 by default. */
  delta?: number;
  /** 1,000,000 by default. */
  maxStates?: number;
}

/** The object that `loopfold check --json` prints. */
export type Report = Finite | Infinite | Failure;

export interface Finite {
  status: "finite";
  objective: Objective;
  /** The label, the locations or the condition that ends a run. */
  target: string;
  /** The nearest double. */
  value: number;
  /** A fraction in lowest terms, or null when only bounds are known. */
  exact: string | null;
  lower: number;
  upper: number;
  /** The size of the graph that was solved. */
  states: number;
  cycles: Cycle[];
  naive?: Naive;
  warnings: Diagnostic[];
}

export interface Cycle {
  locations: string[];
  kind: "constant" | "periodic" | "nested";
  period: number;
  /** The probability of completing one lap. */
  probability: number;
  /** The laps until the probability falls below `delta`; null from 2^64 on. */
  iterations: number | null;
}

export interface Naive {
  value: number;
  states: number;
  /** False if it ran out of states. */
  complete: boolean;
  seconds?: number;
}

export interface Infinite {
  status: "infinite";
  objective: Objective;
  /** The label, the locations or the condition that ends a run. */
  target: string;
  witness: Witness;
  warnings: Diagnostic[];
}

/** A run that never ends: `path`, and then `repeats` for ever. */
export interface Witness {
  reason: "waits-forever" | "loops-forever";
  message: string;
  path: PathStep[];
  repeats: PathStep[];
}

export interface PathStep {
  location: string;
  /** On arrival, as fractions. `+ε` and `-ε` mean just after and just before. */
  clocks: Record<string, string>;
  delay: string | null;
  /** The source line of the edge that is taken next. */
  line: number | null;
}

export interface Failure {
  status: "error";
  errors: Diagnostic[];
}

export interface Diagnostic {
  code: Code;
  message: string;
  /** From 1. */
  line: number | null;
  /** In characters, from 1. */
  column: number | null;
  help: string | null;
  /** In bytes of the source as UTF-8. */
  span?: { start: number; end: number };
  /** The run that leads to the fault. */
  path?: PathStep[];
}

/** A later release may add codes. */
export type Code =
  | "syntax"
  | "unknown-name"
  | "type"
  | "missing-constant"
  | "missing-target"
  | "probability-sum"
  | "out-of-range"
  | "timelock"
  | "invariant-violated"
  | "unsupported"
  | "limit"
  | "instant-loop"
  | "inexact"
  | "rescaled"
  | "built-in-label";
