// Colours the tokens that the page's own readers find. Only those in view get a mark.

import { RangeSetBuilder, StateField } from "@codemirror/state";
import { Decoration, ViewPlugin } from "@codemirror/view";

import { MOST_READ_CHARACTERS, host } from "./host.js";

/** The order is that of `Colour` in `web/src/panels/text/colours.rs`. */
const MARKS = ["keyword", "literal", "comment"].map((name) => Decoration.mark({ class: name }));

const tokens = StateField.define({
  create: () => new Uint32Array(),
  update(known, { docChanged, newDoc, startState }) {
    if (!docChanged) return known;
    return newDoc.length > MOST_READ_CHARACTERS ? new Uint32Array() : startState.facet(host).colours(newDoc.toString());
  },
});

/** @param {import("@codemirror/view").EditorView} view */
function marksInView({ state, viewport }) {
  const all = state.field(tokens);
  /** @type {RangeSetBuilder<Decoration>} */
  const marks = new RangeSetBuilder();
  for (let index = 0; index < all.length && all[index] < viewport.to; index += 3) {
    const [from, to] = [all[index], all[index + 1]];
    if (to > viewport.from && to > from) marks.add(from, to, MARKS[all[index + 2]]);
  }
  return marks.finish();
}

const painter = ViewPlugin.define(
  (view) => ({
    marks: marksInView(view),
    update({ docChanged, viewportChanged }) {
      if (docChanged || viewportChanged) this.marks = marksInView(view);
    },
  }),
  { decorations: ({ marks }) => marks },
);

export const colours = [tokens, painter];
