// scripts/lint runs ESLint with this, from the top of the project.
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
    js.configs.recommended,
    ...typescript.configs.recommended.map((config) => ({ ...config, files: ["**/*.ts"] })),
    { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
    { ignores: ["src/**"], languageOptions: { globals: globals.node } },
    // What is under src runs in the pages that the commands write.
    { files: ["src/**"], languageOptions: { globals: globals.browser } },
];
