// The package as Node.js imports it. The browser tests cover its other entries.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { check } from "loopfold";
import { check as checkLater } from "loopfold/async";

/** Its worst case is c / (1 - p). */
const RETRY = `const p = 0.999 const c = 1 clock x
location Start initial invariant x <= c
location End final
edge Start when x >= 1 -> p : Start do x := 0 -> 1 - p : End`;

/**
 * The exact value, the code of the first error, or "infinite".
 * @param {Parameters<typeof check>} parameters
 */
function outcome(...parameters) {
  const report = check(...parameters);
  if (report.status === "finite") return report.exact;
  return report.status === "error" ? report.errors[0].code : report.status;
}

test("constants may be numbers or fractions", () => {
  assert.equal(outcome(RETRY), "1000");
  assert.equal(outcome(RETRY, { constants: { p: 0.9, c: 1e12 }, target: undefined }), "10000000000000");
  assert.equal(outcome(RETRY, { constants: { p: "1/3", c: 5 }, objective: "min" }), "3/2");
});

test("the scheduler's rules come on request", () => {
  const report = check(RETRY, { constants: { c: 7 }, scheduler: true });
  assert.ok(report.status === "finite");
  // The worst case waits as long as the invariant allows.
  assert.equal(report.scheduler?.rules[0].wait, "wait until x = 7");
  assert.ok(!("scheduler" in check(RETRY)));
});

test("the asynchronous entry gives the same report", async () => {
  const options = { constants: { c: 3 } };
  assert.deepEqual(await checkLater(RETRY, options), check(RETRY, options));
  // @ts-expect-error The source is no text.
  await assert.rejects(checkLater(7), { name: "TypeError" });
});

test("bytes are decoded as a file is", () => {
  assert.equal(outcome(Buffer.from(`\ufeff${RETRY}`, "utf16le")), "1000");
  assert.equal(outcome(new Uint8Array([0x1f, 0x8b, 8, 0])), "syntax");
});

test("a wrong argument is a TypeError that names it", () => {
  // @ts-expect-error The option is misspelt.
  assert.throws(() => check(RETRY, { constant: {} }), { name: "TypeError", message: /`constant`/ });
  // @ts-expect-error The source is no text.
  assert.throws(() => check(7), { name: "TypeError", message: /source/ });
  assert.equal(outcome(RETRY), "1000");
});

test("the report is the command line's", () => {
  const program = process.env.LOOPFOLD_CLI;
  assert.ok(program, "run by `cargo xtask js`, which sets LOOPFOLD_CLI");
  // The answers are finite, finite with more laps than a double counts, infinite, and an error.
  for (const p of ["0.999", "0.999999999999999999", "1", "2"]) {
    const flags = ["check", "-", "--json", "--const", `p=${p}`];
    /** @type {string} */
    const printed = spawnSync(program, flags, { input: RETRY, encoding: "utf8" }).stdout;
    assert.deepEqual(check(RETRY, { constants: { p } }), JSON.parse(printed));
  }
});

test("nesting works up to its limit on the engine's stack", () => {
  for (const [open, close] of [["(", ")"], ["(0 * n + ", ")"], ["max(n, ", ")"], ["(n > 0 ? 0 : ", ")"]]) {
    /** @param {number} depth */
    const nested = (depth) => {
      const bound = `${open.repeat(depth)}c${close.repeat(depth)}`;
      return `var n : 0..1 ${RETRY.replace("<= c", `<= ${bound}`)}`;
    };
    assert.equal(outcome(nested(500)), "1000");
    assert.equal(outcome(nested(100_000)), "limit");
  }
  assert.equal(outcome("[".repeat(100_000)), "limit");
  assert.equal(outcome("<nta>".repeat(100_000)), "limit");
});

test("states without end meet the limit", () => {
  const counter = `var n : 1..1e15 location A initial urgent location B final
    edge A -> n / (n + 1) : A do n := n + 1 -> 1 / (n + 1) : B`;
  assert.equal(outcome(counter, { maxStates: 1000 }), "limit");
});

test("the package has the version of the crates", () => {
  /** @param {string} path */
  const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
  const ofPackage = JSON.parse(read("../package.json")).version;
  const ofCrates = /^version = "(.*)"/m.exec(read("../../Cargo.toml"))?.[1];
  assert.equal(ofPackage, ofCrates);
});
