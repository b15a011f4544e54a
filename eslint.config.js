import js from "@eslint/js";
import globals from "globals";

const served = "server/web/src/assets/*.js";

export default [
  { ignores: ["**/target/", ".tools/", "tacho-data/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-eval": "error" } },
  { ignores: [served], languageOptions: { globals: globals.node } },
  // The browser test also holds functions that run in the page.
  { files: [served, "tests/browser/*.js"], languageOptions: { globals: globals.browser } },
  {
    files: [served],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "AssignmentExpression[left.property.name=/^(inner|outer)HTML$/], [callee.property.name='insertAdjacentHTML']",
          message: "Text stays text: build elements with make().",
        },
      ],
    },
  },
];
