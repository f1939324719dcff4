// Tells the page what the user types, and where the caret goes.

import { EditorView } from "@codemirror/view";

import { fromPage, host } from "./host.js";

/**
 * Whether the whole text was selected, and something else takes its place. Indenting all of it does not count.
 * @param {import("@codemirror/view").ViewUpdate} update
 */
function replacesAll({ startState, changes, view }) {
  const isAll = (/** @type {number} */ from, /** @type {number} */ to) => from === 0 && to === startState.doc.length;
  const { from, to, empty } = startState.selection.main;
  let isAllChanged = false;
  changes.iterChangedRanges((changedFrom, changedTo) => (isAllChanged ||= isAll(changedFrom, changedTo)));
  return !empty && isAll(from, to) && isAllChanged && !view.composing;
}

/** @param {EditorView} view */
function reportCaret({ state }) {
  state.facet(host).caretMoved(state.selection.main.from);
}

export const reporting = [
  EditorView.updateListener.of((update) => {
    if (update.transactions.some((transaction) => transaction.annotation(fromPage))) return;
    if (update.docChanged) update.state.facet(host).textTyped(update.state.doc.toString(), replacesAll(update));
    if (update.docChanged || update.selectionSet) reportCaret(update.view);
  }),
  // A click where the caret already is moves nothing, but must still take the selection back from the drawing.
  EditorView.domEventHandlers({ click: (_, view) => reportCaret(view) }),
];
