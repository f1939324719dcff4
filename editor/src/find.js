// Find and replace, in a panel of two rows that is made of the page's own controls.

import {
  SearchQuery,
  closeSearchPanel,
  findNext,
  findPrevious,
  getSearchQuery,
  openSearchPanel,
  replaceAll,
  replaceNext,
  search,
  setSearchQuery,
} from "@codemirror/search";
import { keymap, runScopeHandlers } from "@codemirror/view";

import { element } from "./element.js";

/** @typedef {import("@codemirror/view").EditorView} EditorView */

/** @param {string} label */
function field(label) {
  const plain = { spellcheck: "false", autocapitalize: "off", autocomplete: "off" };
  return element("input", { class: "field code", placeholder: label, "aria-label": label, ...plain });
}

/**
 * @param {string} face what the button shows
 * @param {string} label what it is called
 * @param {() => void} onClick
 */
function button(face, label, onClick) {
  const made = element("button", { type: "button", class: "button small", title: label, "aria-label": label }, face);
  made.addEventListener("click", onClick);
  return made;
}

/**
 * @param {EditorView} view
 * @returns {import("@codemirror/view").Panel}
 */
function createPanel(view) {
  const query = () => getSearchQuery(view.state);
  const change = (/** @type {Partial<SearchQuery>} */ changed) =>
    view.dispatch({ effects: setSearchQuery.of(new SearchQuery({ ...query(), ...changed })) });

  const sought = field("Find");
  // CodeMirror gives the focus to the field with this attribute.
  sought.setAttribute("main-field", "true");
  sought.addEventListener("input", () => change({ search: sought.value }));
  const replacement = field("Replace with");
  replacement.addEventListener("input", () => change({ replace: replacement.value }));
  const matchCase = button("Aa", "Match case", () => change({ caseSensitive: !query().caseSensitive }));
  const wholeWord = button("Word", "Whole word", () => change({ wholeWord: !query().wholeWord }));
  const previous = button("↑", "Previous match", () => findPrevious(view));
  const next = button("↓", "Next match", () => findNext(view));
  const close = button("×", "Close", () => closeSearchPanel(view));
  const one = button("Replace", "Replace", () => replaceNext(view));
  const all = button("All", "Replace all", () => replaceAll(view));
  const dom = element(
    "div",
    { class: "find", role: "search", "data-testid": "find" },
    sought,
    replacement,
    element("div", { class: "finding" }, previous, next, matchCase, wholeWord, close),
    element("div", { class: "replacing" }, one, all),
  );

  dom.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target === sought) (event.shiftKey ? findPrevious : findNext)(view);
    else if (event.key === "Enter" && event.target === replacement) replaceNext(view);
    else if (!runScopeHandlers(view, event, "find")) return;
    event.preventDefault();
  });

  function showQuery() {
    const shown = query();
    // Writing to a field moves its caret.
    if (sought.value !== shown.search) sought.value = shown.search;
    if (replacement.value !== shown.replace) replacement.value = shown.replace;
    matchCase.setAttribute("aria-pressed", String(shown.caseSensitive));
    wholeWord.setAttribute("aria-pressed", String(shown.wholeWord));
    sought.setAttribute("aria-invalid", String(shown.valid && shown.getCursor(view.state).next().done));
  }

  showQuery();
  return {
    dom,
    top: true,
    mount() {
      sought.focus();
      sought.select();
    },
    update({ startState, docChanged }) {
      if (docChanged || getSearchQuery(startState) !== query()) showQuery();
    },
  };
}

export const find = [
  search({ createPanel, literal: true }),
  keymap.of([
    { key: "Mod-f", run: openSearchPanel, scope: "editor find" },
    { key: "F3", run: findNext, shift: findPrevious, scope: "editor find", preventDefault: true },
    { key: "Escape", run: closeSearchPanel, scope: "editor find" },
  ]),
];
