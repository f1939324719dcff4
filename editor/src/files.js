// Leaves dropped and pasted files to the page, which opens them as models. CodeMirror would put them into the text.

import { EditorView } from "@codemirror/view";

/**
 * The same test as `is_copied_file` in `web/src/panels/open/intake.rs`.
 * @param {DataTransfer} data
 */
function isCopiedFile(data) {
  const text = data.getData("text/plain");
  return data.files.length > 0 && (text === "" || text.trim().endsWith(data.files[0].name));
}

export const files = EditorView.domEventHandlers({
  drop: ({ dataTransfer }) => dataTransfer !== null && dataTransfer.files.length > 0,
  paste: ({ clipboardData }) => clipboardData !== null && isCopiedFile(clipboardData),
});
