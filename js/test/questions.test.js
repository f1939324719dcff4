// Questions other than the expected time.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";

import { ask, verify } from "loopfold";
import * as later from "loopfold/async";

/** A try takes from 1 to 3, and fails with probability p. At worst, n tries are over by 3n. */
const RETRY = `const p = 0.9 clock x
location Start initial invariant x <= 3
location End final
edge Start when x >= 1 -> p : Start do x := 0 -> 1 - p : End
query "in time" : Pmin=? [ F<=10 End ]
query Tmax=? [ F End ]
query A<> End`;

/**
 * The exact value, the verdict, "infinite", or the code of the first error.
 * @param {ReturnType<typeof ask>} answer
 */
function outcome(answer) {
  if (answer.status === "finite") return answer.exact;
  if (answer.status === "verdict") return answer.holds;
  return answer.status === "error" ? answer.errors[0].code : answer.status;
}

test("a question is a query, a property or a quantile", () => {
  // 1 - 0.9^3, and with p = 1/2 it is 1 - 1/8.
  assert.equal(outcome(ask(RETRY, "Pmin=? [ F<=10 End ]")), "271/1000");
  assert.equal(outcome(ask(RETRY, { property: "in time" }, { constants: { p: 0.5 } })), "7/8");
  assert.equal(outcome(ask(RETRY, { query: "E<> x > 3 && Start" })), false);
  // 0.9^66 is the first power below 0.001.
  assert.equal(outcome(ask(RETRY, { quantile: 0.999 })), "198");
  assert.equal(outcome(ask(RETRY, { quantile: "999/1000" }, { objective: "min" })), "66");
});

test("a typo is placed in its question", () => {
  const answer = ask(RETRY, "E<> Edn");
  assert.ok(answer.status === "error");
  assert.deepEqual([answer.errors[0].in_questions, answer.errors[0].column], [true, 5]);
});

test("verify answers the model's questions, or those of a file", () => {
  const own = verify(RETRY);
  assert.ok("results" in own);
  assert.deepEqual(own.results.map(outcome), ["271/1000", "30", false]);
  assert.deepEqual(own.results.map(({ name }) => name), ["in time", "Tmax=? [ F End ]", "A<> End"]);

  const file = Buffer.from("const int T;\nPr[<=T](<> End)\nPmax=? [ F<=T End ]");
  const given = verify(RETRY, file, { constants: { T: 2 } });
  assert.ok("results" in given);
  assert.deepEqual(given.results.map(outcome), ["unsupported", "19/100"]);
  assert.ok("errors" in verify("location"));
});

test("the answers are the command line's", () => {
  const program = process.env.LOOPFOLD_CLI;
  assert.ok(program, "run by `cargo xtask js`, which sets LOOPFOLD_CLI");
  // With the second, a cycle has more laps than a double counts.
  for (const p of ["0.9", "0.999999999999999999"]) {
    const flags = ["verify", "-", "--json", "--const", `p=${p}`];
    /** @type {string} */
    const printed = spawnSync(program, flags, { input: RETRY, encoding: "utf8" }).stdout;
    assert.deepEqual(verify(RETRY, null, { constants: { p } }), JSON.parse(printed));
  }
});

test("the asynchronous entry gives the same answers", async () => {
  assert.deepEqual(await later.ask(RETRY, "sup: x"), ask(RETRY, "sup: x"));
  assert.deepEqual(await later.verify(RETRY), verify(RETRY));
});

test("a wrong question is a TypeError", () => {
  // @ts-expect-error The key is misspelt.
  assert.throws(() => ask(RETRY, { quantil: 0.5 }), { name: "TypeError", message: /`quantile`/ });
  assert.throws(() => ask(RETRY, { query: "E<> End", property: "in time" }), { name: "TypeError" });
  // @ts-expect-error The options come third.
  assert.throws(() => verify(RETRY, { constants: {} }), { name: "TypeError", message: /questions/ });
});
