/**
 * Computes the expected time of a model in `.pta`, PRISM, JANI or UPPAAL XML. Bytes are decoded as a file would be.
 *
 * A faulty model gives a report with the status `"error"`. The call blocks until it is done.
 *
 * @throws {TypeError} if an argument has the wrong type, or an option is unknown.
 */
export function check(source: string | Uint8Array, options?: Options): Report;

/**
 * Answers one question about a model. One that is faulty or refused gives the status `"error"`.
 *
 * The options `target`, `property` and `objective` count only for a quantile.
 *
 * @throws {TypeError} if an argument has the wrong type, or an option is unknown.
 */
export function ask(source: string | Uint8Array, question: Question, options?: Options): Answer | Failure;

/**
 * Answers every question that the model states, or else every one in `questions`, which is a PRISM property file or an
 * UPPAAL `.q` file. One that is refused does not stop the others. A model that cannot be read gives a `Failure`.
 *
 * @throws {TypeError} if an argument has the wrong type, or an option is unknown.
 */
export function verify(
  source: string | Uint8Array,
  questions?: string | Uint8Array | null,
  options?: Options,
): Results | Failure;

/** Whether the worst case or the best is asked for. */
export type Objective = "max" | "min";

/** What to ask, and how. An option that is `undefined` counts as absent. */
export interface Options {
  /**
   * The values of constants. A number counts as the decimal that it prints as, and a string may be a fraction, such as
   * `"1/3"`.
   */
  constants?: Record<string, string | number | boolean>;
  /** The label, location or condition that ends a run. */
  target?: string;
  /** The JANI property to answer. */
  property?: string;
  /** The default is the property's objective, or else `"max"`. */
  objective?: Objective;
  /** Whether to run the naive unrolling too. */
  naive?: boolean;
  /** Whether to list the optimal scheduler's rules. */
  scheduler?: boolean;
  /** The probability below which unrolling stops. The default is 1e-6. */
  delta?: number;
  /** The limit on the number of states. The default is 1,000,000. */
  maxStates?: number;
}

/** The object that `loopfold check --json` prints. */
export type Report = Finite | Infinite | Failure;

/** The expected time is finite. */
export interface Finite {
  status: "finite";
  objective: Objective;
  /** The label, the locations or the condition that ends a run. */
  target: string;
  /** The expected time, as the nearest double. */
  value: number;
  /** A fraction in lowest terms, or null when only bounds are known. */
  exact: string | null;
  /** The expected time is at least this. */
  lower: number;
  /** The expected time is at most this. */
  upper: number;
  /** The size of the graph that was solved. */
  states: number;
  cycles: Cycle[];
  /** It is there only with the option `naive`. */
  naive?: Naive;
  /** It is there only with the option `scheduler`. */
  scheduler?: SchedulerTable;
  warnings: Diagnostic[];
}

/** The optimal scheduler, as a table of rules. */
export interface SchedulerTable {
  rules: Rule[];
  /** False if some laps of a bounded loop are summed together without rules of their own. */
  complete: boolean;
}

/** In this location, wait until then, and take that edge. */
export interface Rule {
  location: string;
  /** The arrivals that it is for, such as `x = 2, n = 1`. Empty if it is the location's only rule. */
  when: string[];
  /** When to leave, such as `wait until x = 4` or `leave at once`. */
  wait: string;
  action: string | null;
  /** The locations that the edge's branches lead to. */
  targets: string[];
  /** The line on which the edge is written. */
  line: number | null;
}

/** A cycle of the optimal scheduler, which the analysis collapsed. */
export interface Cycle {
  locations: string[];
  kind: "constant" | "periodic" | "nested";
  /** The number of laps after which the delays repeat. */
  period: number;
  /** The probability of completing one lap. */
  probability: number;
  /** The laps until the probability falls below `delta`. It is null from 2^64 on. */
  iterations: number | null;
  /** For a loop that a counter or a deadline bounds, the most laps that a run can make, in decimal. Otherwise null. */
  laps: string | null;
}

/** The result of unrolling the model until the probability falls below `delta`. */
export interface Naive {
  value: number;
  states: number;
  /** It is false if the unrolling stopped at the limit on states. */
  complete: boolean;
  /** How long the unrolling took. */
  seconds?: number;
}

/** The expected time is infinite. */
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

/** One step of a run: it arrives in a location, waits, and takes an edge. */
export interface PathStep {
  location: string;
  /** The clocks' values on arrival, as fractions. `+ε` and `-ε` mean just after and just before. */
  clocks: Record<string, string>;
  /** How long the run waits here. */
  delay: string | null;
  /** The source line of the edge that is taken next. */
  line: number | null;
}

/**
 * A question in PRISM's syntax or in UPPAAL's, such as `Pmin=? [ F<=10 Done ]`; or the name of one of the model's own;
 * or the probability with which a run is to have ended, for the least time by which it has.
 */
export type Question = string | { query: string } | { property: string } | { quantile: number | string };

/** The object that `loopfold verify --json` prints. */
export interface Results {
  results: Answer[];
}

/** The object that `loopfold check --query --json` prints. */
export type Answer = (FiniteAnswer | InfiniteAnswer | Verdict | Failure) & {
  /** The question's name, or else its text. */
  name: string;
  /** The question's text. */
  query: string;
};

/** What a number measures. `"value"` is the bound that `sup` or `inf` asks for. */
export type Measure = "time" | "probability" | "reward" | "value";

/** A number that a question asks for. */
export interface Quantity extends Omit<Finite, "status" | "objective" | "target"> {
  measure: Measure;
  /** It is null where the question asks for the value that the greatest and the least share. */
  objective: Objective | null;
  /** The states that a run is to come to, unless the question has none. */
  target?: string;
  /** It is there if a bound or a quantile is only approached. */
  strict?: true;
  /** For `sup` and `inf`, a run that comes to the bound, or near it. */
  witness?: Run;
}

/** The answer is a number. */
export interface FiniteAnswer extends Quantity {
  status: "finite";
}

/** The answer is more than any number. */
export interface InfiniteAnswer extends Pick<Quantity, "measure" | "objective" | "target" | "states" | "warnings"> {
  status: "infinite";
  /** Why it is infinite. */
  message: string;
  witness: Run | null;
}

/** The answer is true or false. */
export interface Verdict {
  status: "verdict";
  holds: boolean;
  /** An example for `E<>` and `E[]` where they hold, or a counterexample for the others. */
  witness: Run | null;
  /** For a threshold, the finite number that was compared with it. */
  compared?: Quantity;
  states: number;
  warnings: Diagnostic[];
}

/** A run that shows an answer. It may also just reach a state, or stop there, and then nothing `repeats`. */
export interface Run extends Omit<Witness, "reason"> {
  reason: Witness["reason"] | "reaches" | "stops";
}

/** The model is faulty, or too large for a limit. */
export interface Failure {
  status: "error";
  errors: Diagnostic[];
}

/** An error or a warning. */
export interface Diagnostic {
  code: Code;
  message: string;
  /** The line, counted from 1. */
  line: number | null;
  /** The column in characters, counted from 1. */
  column: number | null;
  /** What to do about it. */
  help: string | null;
  /** The place, in bytes of the source as UTF-8. */
  span?: { start: number; end: number };
  /** It is there if the place is in the question or the file of questions, and not in the model. */
  in_questions?: true;
  /** The run that leads to the fault. */
  path?: PathStep[];
}

/** The kind of a diagnostic. A later release may add codes. */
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
  | "built-in-label"
  | "missing-reset"
  | "unmatched-channel";
