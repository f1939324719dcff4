// What the editor asks of the page, which keeps the text and its history, and knows the languages.

import { Annotation, Facet } from "@codemirror/state";

/**
 * `web/src/panels/text/host.rs` implements this. Offsets count UTF-16 units.
 * @typedef {object} Host
 * @property {(text: string, replacesAll: boolean) => void} textTyped
 * @property {(offset: number) => void} caretMoved
 * @property {() => void} undo
 * @property {() => void} redo
 * @property {(text: string) => Uint32Array<ArrayBuffer>} colours the start, the end and the colour of each token, in order
 * @property {(line: string) => string[]} commentMarks what starts a comment on this line, and what ends it if need be
 * @property {() => string[]} keywords
 * @property {(offset: number) => string[] | undefined} names those for the word here, unless it is prose
 */

/** @type {Facet<Host, Host>} */
export const host = Facet.define({ combine: ([only]) => only });

/**
 * Marks a change that the page has made, so that it is not reported back.
 * @type {import("@codemirror/state").AnnotationType<boolean>}
 */
export const fromPage = Annotation.define();

/** The longest text that the page is asked to cut into tokens between two keys. */
export const MOST_READ_CHARACTERS = 256_000;
