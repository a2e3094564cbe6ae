import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layers } from './scripts/lint/layers.mjs';
import { noCircles } from './scripts/lint/no-circles.mjs';

/** Each is a reason, and then the imports that it forbids. */
const NO_NODE = ['This runs in a browser too. Ask the platform.', 'node:*', '**/platform/node/*'];
const NO_WEB = ['Only an entry knows its platform.', '**/platform/web/*'];
const NO_EDITOR = ['Other editors must be able to use this.', 'vscode'];
const NO_PROTOCOL = ['Core knows no protocol.', 'vscode-*', '@vscode/*'];
const NO_MIPS = [
  'Adapters translate; MIPS knowledge belongs in core.',
  '**/core/isa/*',
  '**/core/machine/arena',
];
const NO_RUNNING = [
  'The extension host never assembles or runs a program itself.',
  ...['assembler', 'engine', 'machine'].map((folder) => `**/core/${folder}/*`),
];
const ONLY_PROTOCOLS = [
  'The client starts the servers by their bundles, and shares only their protocols.',
  ...['server', 'debugger'].flatMap((folder) => [`../**/${folder}/*`, `!../**/${folder}/protocol`]),
];

const NODE_GLOBALS = ['process', 'Buffer', 'require', 'setImmediate', '__dirname'];
const NODE_ENTRIES = [
  '{server,debugger}/main.ts',
  'client/extension.ts',
  'client/runtime/{process-runtime,language/main}.ts',
];
const WEB_ENTRIES = [
  '{server,debugger}/worker.ts',
  'client/web-extension.ts',
  'client/runtime/project-worker.ts',
];

/** A later entry for a file replaces an earlier one. */
function forbid(files, ...entries) {
  const patterns = entries.map(([message, ...group]) => ({ message, group }));
  return { files, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '.vscode-test', 'test-results', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts', '**/*.mts'],
    ignores: ['test/**'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': [
        'error',
        { allowNumber: true, allowBoolean: true },
      ],
      // `return report(…)` is how a function that returns nothing leaves early here.
      '@typescript-eslint/no-confusing-void-expression': 'off',
      eqeqeq: 'error',
    },
  },
  // The type of a schema is what its value says, and is the source of the options' types.
  {
    files: ['**/*schema.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  // The interpreter generates its functions from the instruction tables.
  {
    files: ['core/engine/executor-factories.ts'],
    rules: { '@typescript-eslint/no-implied-eval': 'off' },
  },
  { files: ['test/**/*.ts', 'test/**/*.mts'], extends: [typescript.configs.recommended] },

  {
    files: ['{core,platform,server,debugger,client,cli}/**/*.ts'],
    plugins: { hilo: { rules: { layers, 'no-circles': noCircles } } },
    rules: { 'hilo/layers': 'error', 'hilo/no-circles': 'error' },
  },
  forbid(['core/**'], NO_NODE, NO_EDITOR, NO_PROTOCOL),
  {
    files: ['core/**'],
    rules: {
      'no-restricted-globals': ['error', ...NODE_GLOBALS, 'Date', 'performance', 'setTimeout'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(Program, ExportNamedDeclaration) > VariableDeclaration[kind!="const"]',
          message: 'Core holds no global mutable state.',
        },
      ],
    },
  },
  forbid(['platform/web/**'], NO_NODE, NO_EDITOR),
  forbid(['platform/node/**', 'cli/**'], NO_EDITOR, NO_MIPS),
  forbid(['{server,debugger}/**'], NO_NODE, NO_WEB, NO_EDITOR, NO_MIPS),
  forbid(['client/**'], NO_NODE, NO_WEB, NO_MIPS, NO_RUNNING, ONLY_PROTOCOLS),
  forbid(['client/*/page/**'], NO_NODE, NO_EDITOR, NO_MIPS, NO_RUNNING, ONLY_PROTOCOLS),
  forbid(NODE_ENTRIES, NO_WEB, NO_MIPS, NO_RUNNING, ONLY_PROTOCOLS),
  forbid(WEB_ENTRIES, NO_NODE, NO_MIPS, NO_RUNNING, ONLY_PROTOCOLS),
  {
    files: ['{server,debugger,client,platform/web}/**'],
    ignores: NODE_ENTRIES,
    rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS] },
  },
);
