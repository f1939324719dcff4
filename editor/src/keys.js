// The keys for editing. `EDITING_KEYS` in `web/src/panels/text/mod.rs` lists them for the help.
//
// The editor has no history of its own. Undo and redo go to the page's, which also has the drawing's gestures.

import { indentWithTab, moveLineDown, moveLineUp, standardKeymap, toggleComment } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

import { host } from "./host.js";

/** @param {"undo" | "redo"} direction */
function travel(direction) {
  return (/** @type {EditorView} */ view) => {
    view.state.facet(host)[direction]();
    return true;
  };
}

const [undo, redo] = [travel("undo"), travel("redo")];

/** The browser's menus, and a phone's gestures, ask for these without a key. */
const historyEvents = EditorView.domEventHandlers({
  beforeinput: ({ inputType }, view) =>
    (inputType === "historyUndo" && undo(view)) || (inputType === "historyRedo" && redo(view)),
});

/** Only the toggle reads these, so the page is asked no sooner. */
const comments = EditorState.languageData.of((state, offset) => [
  {
    get commentTokens() {
      const [open, close] = state.facet(host).commentMarks(state.doc.lineAt(offset).text);
      return close ? { block: { open, close } } : { line: open };
    },
  },
]);

export const keys = [
  comments,
  historyEvents,
  keymap.of([
    { key: "Mod-z", run: undo },
    { key: "Mod-Shift-z", run: redo },
    { key: "Mod-y", run: redo },
    { key: "Mod-/", run: toggleComment, preventDefault: true },
    { key: "Alt-ArrowUp", run: moveLineUp },
    { key: "Alt-ArrowDown", run: moveLineDown },
    // After Escape, CodeMirror lets Tab move the focus.
    indentWithTab,
    ...standardKeymap,
  ]),
];
