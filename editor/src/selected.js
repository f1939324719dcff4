// Marks the declarations of what is selected in the drawing.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

const MARK = Decoration.mark({ class: "selected" });

/**
 * Brings the start and the end of each stretch, in one list.
 * @type {import("@codemirror/state").StateEffectType<number[]>}
 */
export const setSelected = StateEffect.define();

/** @param {number[]} offsets */
function marksAt(offsets) {
  const marks = [];
  for (let index = 0; index < offsets.length; index += 2) {
    if (offsets[index] < offsets[index + 1]) marks.push(MARK.range(offsets[index], offsets[index + 1]));
  }
  return Decoration.set(marks, true);
}

export const selected = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes }) {
    const offsets = effects.find((effect) => effect.is(setSelected))?.value;
    return offsets ? marksAt(offsets) : marks.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
