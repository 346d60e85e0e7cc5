import js from "@eslint/js";
import svelte from "eslint-plugin-svelte";
import globals from "globals";
import ts from "typescript-eslint";

export default ts.config(
  { ignores: ["target", ".run", ".readers", "src-tauri/gen"] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  {
    files: ["ui/src/**/*.{ts,svelte}"],
    languageOptions: { globals: globals.browser },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["**/*.svelte", "**/*.svelte.ts"], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  // Tests also run code inside the page.
  { files: ["tests/**/*.js", "bench/*.js", "scripts/play-drill.js"], languageOptions: { globals: globals.browser } },
);
