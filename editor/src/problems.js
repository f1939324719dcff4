// Shows errors and warnings in place: an underline, a mark at the line's number, and the message under the pointer.

import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, GutterMarker, gutterLineClass, hoverTooltip } from "@codemirror/view";

import { element } from "./element.js";

/**
 * @typedef {object} Problem
 * @property {number} from
 * @property {number} to
 * @property {"error" | "warning"} severity
 * @property {string[]} sentences the message and its help, in which backticks quote the model
 */

/** @type {import("@codemirror/state").StateEffectType<Problem[]>} */
export const setProblems = StateEffect.define();

/** @param {Problem} problem */
function underline(problem) {
  return Decoration.mark({ class: problem.severity, problem }).range(problem.from, problem.to);
}

/** The underlines move with the text until the next analysis has answered. */
const underlines = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes }) {
    /** @type {Problem[] | undefined} */
    const problems = effects.find((effect) => effect.is(setProblems))?.value;
    if (!problems) return marks.map(changes);
    return Decoration.set(problems.filter(({ from, to }) => from < to).map(underline), true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * The problems that touch a stretch, each at the place to which it has moved.
 * @param {import("@codemirror/state").EditorState} state
 * @param {number} start
 * @param {number} end
 */
function problemsBetween(state, start, end) {
  /** @type {Problem[]} */
  const found = [];
  state.field(underlines).between(start, end, (from, to, { spec }) => void found.push({ ...spec.problem, from, to }));
  return found;
}

class LineMark extends GutterMarker {
  /** @param {string} severity */
  constructor(severity) {
    super();
    this.elementClass = `has-${severity}`;
  }
}

const lineMarks = gutterLineClass.compute([underlines], (state) => {
  const problems = problemsBetween(state, 0, state.doc.length);
  const marks = problems.map(({ from, severity }) => new LineMark(severity).range(state.doc.lineAt(from).from));
  return RangeSet.of(marks, true);
});

/** @param {Problem} problem */
function message({ severity, sentences }) {
  const withCode = (/** @type {string} */ sentence) =>
    sentence.split("`").map((part, index) => (index % 2 === 1 ? element("code", {}, part) : part));
  const paragraphs = sentences.map((sentence, index) =>
    element("p", index > 0 ? { class: "muted" } : {}, ...withCode(sentence)),
  );
  return element("div", { class: `diagnostic is-${severity}` }, ...paragraphs);
}

const messages = hoverTooltip(
  ({ state }, offset) =>
    problemsBetween(state, offset, offset).map((problem) => ({
      pos: problem.from,
      end: problem.to,
      // Below the text, the message would hide the underline.
      above: true,
      create: () => ({ dom: message(problem) }),
    })),
  { hideOnChange: true },
);

export const problems = [underlines, lineMarks, messages];
