// `cargo xtask lint` names this file and runs ESLint in the top folder, so the patterns are relative to that folder.

import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", "dist/", "js/pkg/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["static/**"], languageOptions: { sourceType: "script", globals: globals.worker } },
  { files: ["editor/src/**"], languageOptions: { globals: globals.browser } },
  { files: ["js/**", "editor/build.js"], languageOptions: { globals: globals.node } },
];
