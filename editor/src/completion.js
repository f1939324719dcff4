// Offers the language's keywords and the model's own names.
//
// Nothing in the list is chosen until the user chooses it. Otherwise Enter after a new name `Send` would turn it into
// an older `Sender`, where a new line was meant.

import {
  acceptCompletion,
  autocompletion,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { keymap } from "@codemirror/view";

import { MOST_READ_CHARACTERS, host } from "./host.js";

const WORD = /[\p{L}\p{M}\p{N}_]+/u;

/** @param {import("@codemirror/autocomplete").CompletionContext} context */
function offers(context) {
  const { state, pos, explicit } = context;
  const word = context.matchBefore(WORD);
  if (!(word || explicit) || state.doc.length > MOST_READ_CHARACTERS) return null;
  const page = state.facet(host);
  const names = page.names(pos);
  if (!names) return null;
  const options = [
    // A name in quotes is found by its first letters too.
    ...names.map((name) => ({ label: name.replace(/^"|"$/g, ""), apply: name, boost: 1 })),
    ...page.keywords().map((label) => ({ label, type: "keyword" })),
  ];
  return { from: word?.from ?? pos, options: options.filter(({ label }) => label !== word?.text) };
}

/**
 * Takes the chosen offer, or else the first.
 * @param {import("@codemirror/view").EditorView} view
 */
function takeOffer(view) {
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

export const completion = [
  autocompletion({
    override: [offers],
    selectOnOpen: false,
    // The delay guards against Enter taking an offer that nobody has seen, which cannot happen here.
    interactionDelay: 0,
    filterStrict: true,
    icons: false,
    optionClass: ({ type }) => type ?? "",
  }),
  keymap.of([{ key: "Tab", run: takeOffer }]),
];
